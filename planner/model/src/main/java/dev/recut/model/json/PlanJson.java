package dev.recut.model.json;

import static dev.recut.model.json.ModelBinder.BINDER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Job;
import dev.recut.model.Plan;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;

/** Plans and their parts as JSON. */
public final class PlanJson {
    private PlanJson() {}

    /**
     * Reads a plan's form; {@code Verifier} says whether it is true.
     *
     * @throws InvalidInputException with all its faults
     */
    public static Plan read(String text) {
        return BINDER.read(Plan.class, Json.parse(text));
    }

    public static Plan plan(Fields fields) {
        return BINDER.read(Plan.class, fields);
    }

    public static Job job(Fields fields) {
        return BINDER.read(Job.class, fields);
    }

    public static Shortfall shortfall(Fields fields) {
        return BINDER.read(Shortfall.class, fields);
    }

    public static ObjectNode write(Plan plan) {
        return BINDER.write(plan);
    }

    public static ObjectNode write(Job job) {
        return BINDER.write(job);
    }

    public static ObjectNode write(Shortfall shortfall) {
        return BINDER.write(shortfall);
    }

    /** The plan with the cut sequence of each job, and the number and length of all cuts. */
    public static ObjectNode write(Plan plan, Figures figures) {
        ObjectNode json =
                write(plan).put("cutCount", figures.cutCount()).put("cutLength", figures.total(Layout::cutLength));
        json.putArray("jobs")
                .addAll(figures.layouts().stream().map(PlanJson::write).toList());
        return json;
    }

    /** The job with its stock's lot and location, and its cut sequence. */
    public static ObjectNode write(Layout layout) {
        return write(layout.job())
                .put("lot", layout.stock().lot())
                .put("location", layout.stock().location())
                .removeNulls()
                .set("cuts", BINDER.node(layout.cuts()));
    }
}

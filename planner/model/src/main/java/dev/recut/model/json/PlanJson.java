package dev.recut.model.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Block;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.OffWeight;
import dev.recut.model.Outlook;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Strip;
import dev.recut.model.check.Cut;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Plans and their parts as JSON. */
public final class PlanJson {
    private PlanJson() {}

    /**
     * Reads a plan's form; {@code Verifier} says whether it is true.
     *
     * @throws InvalidInputException with all its faults
     */
    public static Plan read(String text) {
        return Fields.read(Json.parse(text), PlanJson::plan);
    }

    public static Plan plan(Fields fields) {
        fields.require("jobs");
        skip(fields, "cutCount", "cutLength");
        return new Plan(
                cost(fields),
                fields.decimal("bound").map(BigDecimal::doubleValue).orElse(null),
                fields.decimal("settledGap").map(BigDecimal::doubleValue).orElse(null),
                fields.whole("millis").orElse(0L),
                jobs(fields),
                shortfalls(fields),
                fields.list("outlooks", PlanJson::outlook).orElse(List.of()),
                fields.list("late", PlanJson::late).orElse(List.of()),
                fields.list("offWeight", PlanJson::offWeight).orElse(List.of()));
    }

    public static Job job(Fields fields) {
        skip(fields, "cuts");
        return new Job(
                fields.text("id").orElse(""),
                fields.requiredText("stock"),
                fields.whole("repeat").orElse(1L),
                fields.choice("firstCut", List.of(FirstCut.LENGTHWISE, FirstCut.WIDTHWISE), FirstCut::text)
                        .orElse(null),
                fields.decimal("length").orElse(null),
                fields.list("strips", PlanJson::strip).orElse(List.of()),
                fields.list("pieces", PlanJson::piece).orElse(List.of()),
                fields.text("machine").orElse(null),
                fields.date("cutOn").orElse(null));
    }

    public static Shortfall shortfall(Fields fields) {
        fields.require("missing");
        return new Shortfall(
                fields.requiredText("order"),
                fields.decimal("missing").orElse(BigDecimal.ZERO),
                fields.text("reason").orElse(""));
    }

    public static ObjectNode write(Plan plan) {
        return write(plan, new Written(), plan.jobs(), PlanJson::write);
    }

    /** The plan with the cut sequence of each job, and the number and length of all cuts. */
    public static ObjectNode write(Plan plan, Figures figures) {
        Written totals =
                new Written().put("cutCount", figures.cutCount()).put("cutLength", figures.total(Layout::cutLength));
        return write(plan, totals, figures.layouts(), PlanJson::write);
    }

    /** The job with its cut sequence. */
    public static ObjectNode write(Layout layout) {
        ObjectNode job = write(layout.job());
        return job.setAll(new Written().list("cuts", layout.cuts(), PlanJson::write).node);
    }

    private static <T> ObjectNode write(Plan plan, Written totals, List<T> jobs, Function<T, ObjectNode> writer) {
        Written written = new Written()
                .put("cost", plan.cost())
                .put("bound", plan.bound())
                .put("settledGap", plan.settledGap())
                .put("millis", plan.millis());
        written.node.setAll(totals.node);
        written.list("jobs", jobs, writer)
                .list("shortfall", plan.shortfall(), PlanJson::write)
                .listIfAny("offWeight", plan.offWeight(), PlanJson::write);
        if (plan.jobs().stream().anyMatch(job -> job.machine() != null)) {
            written.list(
                    "late",
                    plan.late(),
                    late -> new Written().put("order", late.order()).put("days", late.days()).node);
        }
        return written.listIfAny("outlooks", plan.outlooks(), PlanJson::write).node;
    }

    public static ObjectNode write(Job job) {
        FirstCut firstCut = job.firstCut();
        return new Written()
                .put("id", job.id())
                .put("stock", job.stock())
                .put("repeat", job.repeat())
                .put("machine", job.machine())
                .put("cutOn", job.cutOn())
                .put("firstCut", firstCut == null ? null : firstCut.text())
                .put("length", job.length())
                .listIfAny("strips", job.strips(), PlanJson::write)
                .listIfAny("pieces", job.pieces(), PlanJson::write)
                .node;
    }

    public static ObjectNode write(Shortfall shortfall) {
        return new Written()
                .put("order", shortfall.order())
                .put("missing", shortfall.missing())
                .put("reason", shortfall.reason())
                .node;
    }

    private static ObjectNode write(OffWeight off) {
        return new Written()
                .put("order", off.order())
                .put("count", off.count())
                .put("weight", off.weight())
                .put("ordered", off.ordered())
                .put("tolerance", off.tolerance())
                .node;
    }

    private static ObjectNode write(Outlook outlook) {
        return new Written()
                .put("scenario", outlook.scenario())
                .put("cost", outlook.cost())
                .list("jobs", outlook.jobs(), PlanJson::write)
                .list("shortfall", outlook.shortfall(), PlanJson::write)
                .node;
    }

    private static ObjectNode write(Strip strip) {
        List<ObjectNode> parts = Stream.concat(
                        strip.pieces().stream().map(PlanJson::write),
                        strip.blocks().stream().map(PlanJson::write))
                .toList();
        return new Written()
                .put("size", strip.size())
                .put("count", strip.count())
                .list("pieces", parts, part -> part)
                .node;
    }

    private static ObjectNode write(Block block) {
        return new Written()
                .put("size", block.size())
                .put("count", block.count())
                .list("strips", block.strips(), PlanJson::write)
                .node;
    }

    private static ObjectNode write(Piece piece) {
        return new Written()
                .put("order", piece.order())
                .put("count", piece.count())
                .put("rotated", piece.rotated(), false)
                .node;
    }

    private static ObjectNode write(Cut cut) {
        Shape workpiece = cut.workpiece();
        FirstCut direction = cut.direction();
        return new Written()
                .put("number", cut.number())
                .put("type", cut.type().text())
                .put("stage", cut.stage())
                .put("workpiece", workpiece == null ? null : ProblemJson.write(workpiece))
                .put("workpieces", cut.workpieces())
                .put("turn", cut.turn())
                .put("direction", direction == null ? null : direction.text())
                .put("measure", cut.measure())
                .put("count", cut.count())
                .put("length", cut.length())
                .node;
    }

    /** These follow from the layouts, and are worked out anew. */
    private static void skip(Fields fields, String... names) {
        Stream.of(names).forEach(fields::raw);
    }

    private static LateOrder late(Fields fields) {
        fields.require("days");
        return new LateOrder(fields.requiredText("order"), fields.whole("days").orElse(0L));
    }

    private static OffWeight offWeight(Fields fields) {
        return new OffWeight(
                fields.requiredText("order"),
                fields.whole("count").orElse(0L),
                fields.decimal("weight").orElse(BigDecimal.ZERO),
                fields.decimal("ordered").orElse(BigDecimal.ZERO),
                fields.decimal("tolerance").orElse(BigDecimal.ZERO));
    }

    private static Outlook outlook(Fields fields) {
        return new Outlook(fields.requiredText("scenario"), cost(fields), jobs(fields), shortfalls(fields));
    }

    /** Blocks stand among the pieces, and are told from them by their strips. */
    private static Strip strip(Fields fields) {
        fields.require("size");
        List<Record> parts = fields.<Record>list(
                        "pieces", part -> part.raw("strips").isPresent() ? block(part) : piece(part))
                .orElse(List.of());
        return new Strip(
                fields.decimal("size").orElse(BigDecimal.ZERO),
                fields.whole("count").orElse(1L),
                only(Piece.class, parts),
                only(Block.class, parts));
    }

    private static Block block(Fields fields) {
        fields.require("size");
        return new Block(
                fields.decimal("size").orElse(BigDecimal.ZERO),
                fields.whole("count").orElse(1L),
                fields.list("strips", PlanJson::strip).orElse(List.of()));
    }

    private static Piece piece(Fields fields) {
        return new Piece(
                fields.requiredText("order"),
                fields.whole("count").orElse(1L),
                fields.flag("rotated").orElse(false));
    }

    private static <T> List<T> only(Class<T> type, List<Record> parts) {
        return parts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private static double cost(Fields fields) {
        return fields.decimal("cost").orElse(BigDecimal.ZERO).doubleValue();
    }

    private static List<Job> jobs(Fields fields) {
        return fields.list("jobs", PlanJson::job).orElse(List.of());
    }

    private static List<Shortfall> shortfalls(Fields fields) {
        return fields.list("shortfall", PlanJson::shortfall).orElse(List.of());
    }
}

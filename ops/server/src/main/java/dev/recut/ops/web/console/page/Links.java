package dev.recut.ops.web.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.entry.Claim;
import dev.recut.ops.readmodel.SearchHit;
import io.javalin.http.Context;
import java.net.URLEncoder;

/** The addresses of pages. */
public final class Links {
    public static final String LISTS = "/sendings";

    private Links() {}

    public static String material(String id) {
        return "/materials/" + step(id);
    }

    public static String machine(String id) {
        return "/machines/" + step(id);
    }

    public static String project(String name) {
        return "/projects/" + step(name);
    }

    public static String lot(String lot) {
        return "/lots/" + step(lot);
    }

    /** The page to print of the lots that a project was cut from. */
    public static String lotsOf(String project) {
        return project(project) + "/lots";
    }

    public static String cutList(String code) {
        return "/cut-lists/" + encode(code);
    }

    /** The page for editing a job's layout, or with an empty id a new one. */
    public static String editor(String material, String job) {
        return material(material) + "/layout" + (job.isEmpty() ? "" : "?job=" + encode(job));
    }

    public static String order(String material, String id) {
        return material(material) + "/orders/" + step(id);
    }

    public static String job(String material, String id) {
        return material(material) + "/jobs/" + encode(id);
    }

    public static String offcut(String material, String id) {
        return material(material) + "/offcuts/" + step(id);
    }

    public static String label(String code) {
        return "/labels/" + encode(code);
    }

    /** The page that offers the labels of a material's plan. */
    public static String labels(String material) {
        return material(material) + "/labels";
    }

    public static String jobLabels(String material, String job) {
        return labels(material) + "?job=" + encode(job);
    }

    public static String claimLabels(String material, String claim) {
        return labels(material) + "?claim=" + encode(claim);
    }

    /** A look at a claim that says nothing about who looks. */
    public static String anothersClaim(String material, String claim) {
        return material(material) + "/cutter?other=" + encode(claim) + "#other";
    }

    /** The cutter's way through the next repeat of a claim. */
    public static String steps(String material, Claim claim, String cutter, long repeat) {
        return material(material) + "/cutter?cutter=" + encode(cutter) + "&claim=" + encode(claim.id()) + "&repeat="
                + repeat;
    }

    public static String dxf(String material, String job) {
        return job(material, job) + "/drawing.dxf";
    }

    public static String of(SearchHit hit) {
        return switch (hit.type()) {
            case PROJECT -> project(hit.id());
            case LOT -> lot(hit.id());
            case ORDER -> order(hit.material(), hit.id());
            case JOB -> job(hit.material(), hit.id());
            case LABEL -> label(hit.id());
            case OFFCUT -> offcut(hit.material(), hit.id());
        };
    }

    /** A browser takes one or two points for a move in the path, however they are encoded. So they get a tilde before them. */
    private static String step(String id) {
        return encode(id.matches("~*\\.\\.?") ? "~" + id : id);
    }

    /** The id that a step of a path stands for. */
    public static String id(Context request, String parameter) {
        String step = request.pathParam(parameter);
        return step.matches("~+\\.\\.?") ? step.substring(1) : step;
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}

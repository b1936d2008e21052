package dev.recut.ops.report;

import java.util.List;
import java.util.Map;

/** The printable cut list: one file, with no script and nothing to load. */
public final class CutListHtml {
    public static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

    private CutListHtml() {}

    public static String of(List<VerifiedPlan> plans) {
        String style = Resources.text(CutListHtml.class, "paper.css") + JobCard.style();
        return Templates.render("report/cutList", Map.of("plans", plans, "style", style));
    }
}

package dev.recut.ops.report;

import dev.recut.model.Rules;
import dev.recut.model.check.Layout;
import java.util.List;
import java.util.stream.Collectors;

/** The printable cut list: one file, with no script and nothing to load. */
public final class CutListHtml {
    public static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

    private CutListHtml() {}

    public static String of(List<VerifiedPlan> plans) {
        return Html.of(
                        """
                        <!doctype html>
                        <html lang="en"><head><meta charset="utf-8">
                        <meta name="viewport" content="width=device-width, initial-scale=1">
                        <meta http-equiv="Content-Security-Policy" content="{}">
                        <title>Cut list: {}</title><style>{}</style></head>
                        <body>{}{}</body></html>
                        """,
                        POLICY,
                        plans.stream().map(planned -> planned.rules().id()).collect(Collectors.joining(", ")),
                        Html.of(Resources.text(CutListHtml.class, "paper.css") + JobCard.style()),
                        JobCard.PATTERNS,
                        Html.join(plans.stream().map(CutListHtml::material)))
                .toString();
    }

    private static Html material(VerifiedPlan planned) {
        Rules rules = planned.rules();
        var notation = new Notation(rules);
        // Printed pages get parted, so each job names its material.
        boolean named = !rules.id().equals(Rules.builder(rules.kind()).build().id());
        Html material = Html.of("<bdi class=\"material\">{}</bdi>", rules.id()).when(named);
        Html cards = Html.join(planned.figures().layouts().stream()
                .map(layout -> new JobCard(rules, layout, planned::order).html(material, Html.NONE)));
        return Html.of(
                """
                <section><h1>Cut list{}</h1>
                <p>{} · unit {} · kerf {} · trim {} · {} · yield {}{}</p>
                <p><strong>Stock:</strong> {}</p>{}{}{}</section>
                """,
                Html.of(": {}", material).when(named),
                rules.kind().text(),
                rules.unit(),
                notation.dimension(rules.kerf()),
                notation.dimension(rules.trim()),
                Notation.count(planned.plan().jobs().size(), "job"),
                Notation.percent(planned.share(Layout::pieceMeasure)),
                rules.kind().hasOffcuts() ? " · " + Notation.count(planned.offcuts(), "offcut") : "",
                String.join(", ", planned.stockUsed()),
                shortfall(planned, notation),
                JobCard.LEGEND,
                cards);
    }

    private static Html shortfall(VerifiedPlan planned, Notation notation) {
        Html items = Html.join(planned.plan().shortfall().stream()
                .map(missing -> Html.of(
                        "<li><bdi>{}</bdi>: {} missing ({})</li>",
                        Notation.name(planned.order(missing.order())),
                        notation.amount(missing.missing()),
                        missing.reason())));
        return Html.of("<div class=\"shortfall\"><strong>Not in this plan</strong><ul>{}</ul></div>", items)
                .when(!planned.plan().shortfall().isEmpty());
    }
}

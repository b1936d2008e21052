package dev.recut.ops.web.console;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.model.Problem;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.RevisionSummary;
import dev.recut.ops.report.Html;
import dev.recut.ops.web.console.Frame.Page;
import java.util.List;

/** All materials at a glance, or how to begin. */
final class OverviewPage {
    private static final int PAGE = 100;
    private static final List<String> HEADINGS = List.of(
            "Material", "Kind", "#Open orders", "#Jobs", "#Yield", "#Gap", "#Short", "#Late", "Last revision", "State");

    private static final Html BEGINNING = Html.of("""
            <section class="panel begin" id="begin"><h2>Nothing to plan yet</h2><ol>
            <li><strong>Define a material:</strong> what is cut, and the saw's kerf and trim.</li>
            <li><strong>Upload its orders and stock</strong> as CSV or xlsx, or type them in.</li>
            <li><strong>Cut.</strong> The plan appears here, and follows each change.</li></ol>
            <p class="muted">An upload defines its materials by itself. To watch a simulated plant instead, run
            <code>recut demo</code>.</p></section>""");

    private OverviewPage() {}

    static Page of(ReadModel model, Query query) {
        List<String> materials = model.materials();
        Html list = Html.of(
                "<section class=\"panel\" id=\"materials\">{}</section>",
                query.paged(
                        "materials",
                        materials,
                        PAGE,
                        shown -> Frame.table(HEADINGS, Html.join(shown.stream().map(id -> row(model, id))))));
        return new Page("Materials", Html.of("""
                        <header class="heading" id="heading"><h1>Materials</h1><div class="actions">\
                        <button data-open="rules-form">Define a material</button>\
                        <a class="button primary" href="/upload">Upload a table</a></div></header>{}""", materials.isEmpty() ? BEGINNING : list), Forms.newMaterial());
    }

    private static Html row(ReadModel model, String id) {
        Html link = Html.of("<a href=\"{}\"><bdi>{}</bdi></a>", Frame.path(id), id);
        Snapshot snapshot;
        try {
            snapshot = model.snapshot(id).orElseThrow();
        } catch (IllegalStateException damaged) {
            return Html.of("<tr><th>{}</th><td colspan=\"9\">{}</td></tr>", link, damaged.getMessage());
        }
        Problem problem = snapshot.problem();
        PlanTotals totals = snapshot.totals();
        List<RevisionSummary> revisions = model.revisions(id);
        RevisionSummary last = revisions.isEmpty() ? null : revisions.get(revisions.size() - 1);
        return Html.of(
                """
                <tr data-key="{}"><th>{}</th><td>{}</td><td class="number">{}</td><td class="number">{}</td>\
                <td class="number">{}{}</td><td class="number">{}</td><td class="number">{}</td><td class="number">{}</td>\
                <td>{}</td><td>{}</td></tr>""",
                id,
                link,
                problem == null ? "–" : problem.material().kind().text(),
                MaterialStatus.openOrders(snapshot),
                totals.jobs(),
                Html.of(
                                "<progress max=\"{}\" value=\"{}\" aria-hidden=\"true\"></progress>",
                                totals.stockMeasure(),
                                totals.pieceMeasure())
                        .when(totals.jobs() > 0),
                MaterialStatus.yieldOf(totals),
                MaterialStatus.gap(totals, snapshot.plan().bound()),
                alarm(totals.shortOrders(), snapshot.settled()),
                alarm(totals.lateOrders(), true),
                last == null
                        ? "–"
                        : Html.of("{} <span class=\"muted\">· {}</span>", last.number(), Frame.time(last.at())),
                MaterialStatus.state(snapshot));
    }

    /** An order that is short only until the next solve is no cause for alarm. */
    private static Html alarm(long count, boolean lasting) {
        return count == 0 || !lasting ? Html.of("{}", count) : Frame.badge("warn", String.valueOf(count));
    }
}

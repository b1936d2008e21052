package dev.recut.ops.web.console;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.model.Problem;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.Notation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a material stands, in the words and figures that several pages show. */
final class MaterialStatus {
    private MaterialStatus() {}

    static String yieldOf(PlanTotals totals) {
        return totals.stockMeasure() > 0 ? Notation.percent(totals.pieceMeasure() / totals.stockMeasure()) : "–";
    }

    static String gap(PlanTotals totals, @Nullable Double bound) {
        return bound == null || totals.jobs() == 0 ? "–" : Notation.percent(totals.gap(bound));
    }

    static long openOrders(Snapshot snapshot) {
        return snapshot.orders().stream().filter(line -> !line.cancelled()).count();
    }

    static Html state(Snapshot snapshot) {
        if (snapshot.problem() == null) {
            return Frame.badge("warn", "Not defined");
        }
        return snapshot.settled() ? Frame.badge("good", "Up to date") : Frame.badge("", "Planning…");
    }

    /** The material's name, rules and tabs. */
    static Html heading(Snapshot snapshot, String tab, Html actions) {
        Problem problem = snapshot.problem();
        String rules = "";
        if (problem != null) {
            var notation = new Notation(problem.material());
            rules = problem.material().kind().text() + " · kerf "
                    + notation.withUnit(problem.material().kerf()) + " · trim "
                    + notation.withUnit(problem.material().trim());
        }
        Html tabs = Html.join(
                List.of(List.of("Plan", ""), List.of("Cutter", "/cutter"), List.of("History", "/history")).stream()
                        .map(each -> Html.of(
                                "<a href=\"{}\" aria-current=\"{}\">{}</a>",
                                Frame.path(snapshot.material()) + each.get(1),
                                each.get(0).equals(tab) ? "page" : "false",
                                each.get(0))));
        return Html.of(
                """
                <header class="heading" id="heading"><h1><bdi>{}</bdi></h1>{}<span class="muted">{}</span>\
                <div class="actions">{}</div></header><nav class="tabs" id="tabs" aria-label="Views">{}{}</nav>""",
                snapshot.material(),
                state(snapshot),
                rules,
                actions,
                tabs,
                Html.of("""
                                <a class="jump" href="#book">Revision ↓</a><a class="jump" href="#orders">Orders ↓</a>\
                                <a class="jump" href="#stock">Stock ↓</a>""").when(problem != null && tab.equals("Plan")));
    }

    static Html figures(Snapshot snapshot) {
        PlanTotals totals = snapshot.totals();
        return Html.of(
                "<dl class=\"figures\" id=\"figures\">{}{}{}{}{}{}{}</dl>",
                figure("Open orders", openOrders(snapshot), false),
                figure("Jobs", totals.jobs(), false),
                figure("Stock to cut", totals.repeats(), false),
                figure("Yield", yieldOf(totals), false),
                figure("Gap", gap(totals, snapshot.plan().bound()), false),
                figure("Short orders", totals.shortOrders(), totals.shortOrders() > 0 && snapshot.settled()),
                figure("Late orders", totals.lateOrders(), totals.lateOrders() > 0));
    }

    private static Html figure(String name, Object value, boolean alarming) {
        return Html.of("<div class=\"{}\"><dt>{}</dt><dd>{}</dd></div>", alarming ? "alarming" : "", name, value);
    }
}

package dev.recut.ops.web.console;

import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Problem;
import dev.recut.model.check.Layout;
import dev.recut.ops.readmodel.RevisionSummary;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.web.console.Frame.Page;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The planner's view of one material: the plan, the last revision, orders and stock. */
final class MaterialPage {
    private static final int JOBS_PER_PAGE = 20;
    private static final int CAUSES_SHOWN = 4;

    private MaterialPage() {}

    static Page of(Snapshot snapshot, List<RevisionSummary> revisions, Query query) {
        Problem problem = snapshot.problem();
        if (problem == null) {
            return undefined(snapshot, "Plan");
        }
        String id = snapshot.material();
        RevisionSummary last = revisions.isEmpty() ? null : revisions.get(revisions.size() - 1);
        Html actions = Html.of(
                """
                <button data-open="rules-form" data-drawn="{}">Rules</button>\
                <a class="button" href="{}/cut-list.html">Print</a><a class="button" href="{}/cut-list.csv" download>CSV</a>\
                <a class="button primary" href="/upload?material={}">Upload a table</a>""", Forms.drawn(Forms.values(problem.material())), Frame.path(id), Frame.path(id), Frame.encode(id));
        var book = new BookPanels(snapshot, problem, query);
        return new Page(
                id,
                Html.of(
                        "{}{}<div class=\"columns\" id=\"columns\"><div id=\"plan\">{}</div><aside id=\"book\">{}{}{}{}</aside></div>",
                        MaterialStatus.heading(snapshot, "Plan", actions),
                        MaterialStatus.figures(snapshot),
                        jobs(snapshot, problem, last, query),
                        last == null ? Html.NONE : lastRevision(id, last),
                        Frame.panel("yield", "Yield over time", Html.NONE, Revisions.chart(revisions)),
                        book.orders(),
                        book.stock()),
                Html.of(
                        "{}{}{}",
                        Forms.rules(problem.material()),
                        Forms.order(problem.material()),
                        Forms.stock(problem.material())));
    }

    static Page undefined(Snapshot snapshot, String tab) {
        return new Page(
                snapshot.material(),
                Html.of(
                        "{}{}",
                        MaterialStatus.heading(
                                snapshot,
                                tab,
                                Html.of(
                                        "<button class=\"primary\" data-open=\"rules-form\" data-material=\"{}\">Define it</button>",
                                        snapshot.material())),
                        Frame.notice(
                                "warn",
                                "This material has no rules yet, with "
                                        + Notation.count(snapshot.waiting().size(), "event") + " waiting for them.")),
                Forms.newMaterial());
    }

    /** The plan as cards, with the marks of a revision. */
    static Html jobs(Snapshot snapshot, Problem problem, @Nullable RevisionSummary marked, Query query) {
        Html cards = cards(
                VerifiedPlan.of(problem, snapshot.plan()),
                query,
                JOBS_PER_PAGE,
                layout -> marked == null
                        ? Html.NONE
                        : Revisions.mark(marked, layout.job().id()),
                layout -> Html.NONE);
        return snapshot.plan().jobs().isEmpty()
                ? Frame.panel("jobs", "Jobs", Html.NONE, Frame.empty(whyNoJobs(snapshot, problem)))
                : Frame.panel("jobs", "Jobs", JobCard.LEGEND, cards);
    }

    /** One page of a plan's jobs. */
    static Html cards(
            VerifiedPlan planned, Query query, int size, Function<Layout, Html> badge, Function<Layout, Html> footer) {
        return query.paged(
                "jobs",
                planned.figures().layouts(),
                size,
                shown -> Html.join(shown.stream()
                        .map(layout -> new JobCard(planned.rules(), layout, planned::order)
                                .html(badge.apply(layout), footer.apply(layout)))));
    }

    static String whyNoJobs(Snapshot snapshot, Problem problem) {
        if (problem.orders().isEmpty()) {
            return "No order is waiting to be cut.";
        } else if (problem.stock().isEmpty()) {
            return "There is no stock to cut the orders from.";
        }
        return snapshot.settled() ? "None of the orders can be cut from this stock." : "The plan is being made.";
    }

    private static Html lastRevision(String material, RevisionSummary last) {
        return Frame.panel(
                "revision",
                "Revision " + last.number(),
                Html.of("<a href=\"{}/history\">History</a>", Frame.path(material)),
                Revisions.account(last, CAUSES_SHOWN));
    }
}

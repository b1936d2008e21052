package dev.recut.ops.web.console;

import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.fact.Fact;
import dev.recut.ops.readmodel.RevisionSummary;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.Notation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Revisions in words, and the yield across them as a chart. */
final class Revisions {
    private static final int LEFT = 38;
    private static final int RIGHT = 352;
    private static final int TOP = 8;
    private static final int BOTTOM = 88;

    private Revisions() {}

    /** What a revision changed and why, naming up to {@code most} of each. */
    static Html account(RevisionSummary revision, int most) {
        Html causes = Html.join(revision.causes().stream().limit(most).map(Revisions::cause));
        Html withdrawn = Html.join(revision.withdrawn().stream()
                .limit(most)
                .map(each -> Html.of("<li><strong>{}</strong> {}</li>", each.job(), each.reason())));
        Long millis = revision.solveMillis();
        return Html.of(
                """
                <p class="muted">{} · {}</p><p class="counts">{}{}{}{}</p><h3>Why</h3><ul class="plain">{}{}</ul>{}""",
                Frame.time(revision.at()),
                millis == null ? "without the solver" : "solved in " + millis + " ms",
                Frame.badge("good", revision.addedCount() + " added").when(revision.addedCount() > 0),
                Frame.badge("warn", revision.changedCount() + " changed").when(revision.changedCount() > 0),
                Frame.badge("bad", revision.withdrawnCount() + " withdrawn").when(revision.withdrawnCount() > 0),
                Frame.badge("", (revision.kept() - revision.changedCount()) + " kept"),
                revision.causeCount() == 0 ? Html.of("<li>A further solve, with no new event</li>") : causes,
                more(revision.causeCount() - Math.min(most, revision.causes().size())),
                Html.of(
                                "<h3>Withdrawn</h3><ul class=\"plain\">{}{}</ul>",
                                withdrawn,
                                more((long) revision.withdrawnCount()
                                        - Math.min(most, revision.withdrawn().size())))
                        .when(revision.withdrawnCount() > 0));
    }

    /** Marks a job that this revision added or changed. */
    static Html mark(RevisionSummary revision, String job) {
        if (revision.added().contains(job)) {
            return Frame.badge("good", "New");
        }
        return Frame.badge("warn", "Changed")
                .when(revision.changed().stream().anyMatch(each -> each.job().equals(job)));
    }

    static Html chart(List<RevisionSummary> revisions) {
        List<RevisionSummary> planned = revisions.stream()
                .filter(revision ->
                        revision.solveMillis() != null && revision.totals().stockMeasure() > 0)
                .toList();
        if (planned.size() < 2) {
            return Frame.empty("The chart starts with the second plan.");
        }
        double[] yields = planned.stream()
                .map(RevisionSummary::totals)
                .mapToDouble(Revisions::percent)
                .toArray();
        double low = 5 * Math.floor(Arrays.stream(yields).min().orElseThrow() / 5 - 0.01);
        double high = 5 * Math.ceil(Arrays.stream(yields).max().orElseThrow() / 5);
        String points = IntStream.range(0, yields.length)
                .mapToObj(index -> (LEFT + (RIGHT - LEFT) * index / (yields.length - 1)) + ","
                        + Math.round(BOTTOM - (BOTTOM - TOP) * (yields[index] - low) / (high - low)))
                .collect(Collectors.joining(" "));
        return Html.of(
                """
                <svg class="chart" viewBox="0 0 360 96" role="img" aria-label="Yield by revision, now {}">\
                <path d="M38 8H352M38 48H352M38 88H352"/><text x="32" y="12">{}%</text><text x="32" y="92">{}%</text>\
                <polyline points="{}"/></svg><p class="axis muted"><span>{}</span><span>{}</span></p>""",
                Notation.percent(yields[yields.length - 1] / 100),
                Math.round(high),
                Math.round(low),
                points,
                Frame.time(planned.get(0).at()),
                Frame.time(planned.get(planned.size() - 1).at()));
    }

    private static double percent(PlanTotals totals) {
        return 100 * totals.pieceMeasure() / totals.stockMeasure();
    }

    private static Html cause(Fact.Cause cause) {
        // The id of a claim or a report means nothing to a reader.
        boolean ofClaim =
                Set.of("JobCompleted", "JobReleased", "ReportReversed").contains(cause.type());
        return Html.of(
                "<li>{} <strong><bdi>{}</bdi></strong></li>",
                ChangeText.words(cause.type()),
                ofClaim ? "" : cause.subject());
    }

    private static Html more(long count) {
        return Html.of("<li class=\"muted\">and {} more</li>", count).when(count > 0);
    }
}

package dev.recut.ops.web.console;

import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Problem;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.RevisionSummary;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Html;
import dev.recut.ops.web.console.Frame.Page;
import dev.recut.schemas.avro.Rejection;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A material's revisions one at a time, and the events that were rejected or still wait. */
final class HistoryPage {
    private static final int PAGE = 15;
    private static final int CAUSES_SHOWN = 12;

    private final ReadModel model;

    /** A past plan never changes, and replaying it is dear, so the one last looked at is kept. */
    private volatile @Nullable Snapshot lastReplayed;

    HistoryPage(ReadModel model) {
        this.model = model;
    }

    Page of(Snapshot now, Query query) throws IOException {
        List<RevisionSummary> revisions = newestFirst(model.revisions(now.material()));
        long number = Math.max(1, Math.min(now.revision(), query.number("revision", now.revision())));
        RevisionSummary revision = revisions.stream()
                .filter(each -> each.number() == number)
                .findFirst()
                .orElse(null);
        Snapshot shown = number >= now.revision()
                ? now
                : replayed(now.material(), number).orElse(now);
        Problem problem = shown.problem();
        Html steps = Html.of(
                "<nav class=\"pager\" aria-label=\"Revisions\">{}{}</nav>",
                Html.of("<a class=\"button\" rel=\"prev\" href=\"?revision={}\">← Older</a>", number - 1)
                        .when(number > 1),
                Html.of("<a class=\"button\" rel=\"next\" href=\"?revision={}\">Newer →</a>", number + 1)
                        .when(number < now.revision()));
        Html plan = problem == null || now.revision() == 0
                ? Frame.panel("revision", "Revisions", Html.NONE, Frame.empty("No plan has been published yet."))
                : Html.of(
                        "{}{}",
                        Frame.panel(
                                "revision",
                                "Revision " + number + " of " + now.revision(),
                                steps,
                                revision == null
                                        ? Frame.empty(
                                                "Its causes are older than the console keeps. The journal has them.")
                                        : Revisions.account(revision, CAUSES_SHOWN)),
                        MaterialPage.jobs(shown, problem, revision, query));
        List<Rejection> rejections = newestFirst(model.rejections().stream()
                .filter(rejection -> now.material().equals(rejection.getMaterial()))
                .toList());
        return new Page(
                now.material() + " · History",
                Html.of(
                        "{}<div class=\"columns\" id=\"columns\"><div id=\"plan\">{}</div><aside id=\"book\">{}{}{}</aside></div>",
                        MaterialStatus.heading(now, "History", Html.NONE),
                        plan,
                        list(revisions, number, query).when(!revisions.isEmpty()),
                        waiting(now, query),
                        rejected(rejections, false, query)),
                Html.NONE);
    }

    /** The latest rejections of all materials, and of input that names none. */
    Page rejections(Query query) {
        return new Page(
                "Rejections",
                Html.of(
                        "<header class=\"heading\" id=\"heading\"><h1>Rejections</h1><span class=\"muted\">The latest 1,000</span></header>{}",
                        rejected(newestFirst(model.rejections()), true, query)),
                Html.NONE);
    }

    private Optional<Snapshot> replayed(String material, long revision) throws IOException {
        Snapshot kept = lastReplayed;
        if (kept != null && kept.material().equals(material) && kept.revision() == revision) {
            return Optional.of(kept);
        }
        Optional<Snapshot> replayed = model.snapshotAt(material, revision);
        lastReplayed = replayed.orElse(null);
        return replayed;
    }

    private static Html list(List<RevisionSummary> revisions, long current, Query query) {
        return Frame.panel(
                "revisions",
                "Latest revisions",
                Html.NONE,
                query.paged(
                        "revisions",
                        revisions,
                        PAGE,
                        shown -> Frame.table(
                                List.of("No.", "Time", "#Added", "#Withdrawn", "#Yield"),
                                Html.join(shown.stream()
                                        .map(each -> Html.of(
                                                """
                                                <tr data-key="{}" aria-current="{}"><th><a href="{}">{}</a></th><td>{}</td>\
                                                <td class="number">{}</td><td class="number">{}</td><td class="number">{}</td></tr>""",
                                                each.number(),
                                                each.number() == current,
                                                query.with("revision", each.number()),
                                                each.number(),
                                                Frame.time(each.at()),
                                                each.addedCount(),
                                                each.withdrawnCount(),
                                                MaterialStatus.yieldOf(each.totals())))))));
    }

    private static Html waiting(Snapshot snapshot, Query query) {
        Html list = query.paged(
                "waiting",
                snapshot.waiting(),
                PAGE,
                shown -> Html.of(
                        "<ul class=\"entries\">{}</ul>",
                        Html.join(shown.stream()
                                .map(waiting -> Html.of(
                                        "<li>{} <strong><bdi>{}</bdi></strong><br><span class=\"muted\">Waits for the material's rules since {}</span></li>",
                                        ChangeText.words(waiting.event().type()),
                                        waiting.event().change().subject(),
                                        Frame.time(Instant.ofEpochMilli(waiting.since())))))));
        return Frame.panel(
                "waiting", "Waiting events", Html.NONE, snapshot.waiting().isEmpty() ? Frame.empty("None.") : list);
    }

    private static Html rejected(List<Rejection> rejections, boolean withMaterial, Query query) {
        Html list = query.paged(
                "rejected",
                rejections,
                withMaterial ? 50 : PAGE,
                shown -> Html.of(
                        "<ul class=\"entries\">{}</ul>",
                        Html.join(shown.stream()
                                .map(rejection -> Html.of(
                                        "<li>{}<br><span class=\"muted\">{} · {}<bdi>{}</bdi></span></li>",
                                        rejection.getReason(),
                                        Frame.time(rejection.getAt()),
                                        withMaterial && rejection.getMaterial() != null
                                                ? Html.of(
                                                        "<a href=\"{}/history\"><bdi>{}</bdi></a> · ",
                                                        Frame.path(rejection.getMaterial()),
                                                        rejection.getMaterial())
                                                : Html.NONE,
                                        rejection.getEventId() != null
                                                ? "event " + rejection.getEventId()
                                                : rejection.getOrigin())))));
        return Frame.panel(
                "rejected", "Rejected events", Html.NONE, rejections.isEmpty() ? Frame.empty("None.") : list);
    }

    private static <T> List<T> newestFirst(List<T> oldestFirst) {
        List<T> reversed = new ArrayList<>(oldestFirst);
        Collections.reverse(reversed);
        return reversed;
    }
}

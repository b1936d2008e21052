package dev.recut.ops.web.console;

import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ingest.sync.SendingEventId;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.Notation;
import java.util.Comparator;
import java.util.List;

/** What an upload or its undoing would change, with the button that sends just that. */
final class Preview {
    /** The field that has the fingerprint of the changes that were shown. */
    static final String SEEN = "seen";

    private static final int CHANGES_SHOWN = 200;

    private Preview() {}

    /** @param action where the button posts, below {@code /console/} */
    static Html of(ChangeSet changes, String action, String button, String ifEmpty) {
        List<ChangeSet.Step> steps = changes.steps();
        Html remarks = Html.of(
                "{}<ul class=\"plain muted\">{}</ul>",
                Html.join(changes.warnings().stream().map(warning -> Frame.notice("warn", warning))),
                Html.join(changes.notes().stream().map(note -> Html.of("<li>{}</li>", note))));
        if (steps.isEmpty()) {
            return Html.of("{}{}", Frame.notice("good", ifEmpty), remarks);
        }
        // What replaces or removes something matters more than what is new.
        Html rows = Html.join(steps.stream()
                .sorted(Comparator.comparing(step -> step.before() == null))
                .limit(CHANGES_SHOWN)
                .map(step -> Html.of(
                        """
                        <tr><td class="name"><bdi>{}</bdi></td><td>{}</td><td class="name"><strong><bdi>{}</bdi></strong></td>\
                        <td class="name">{}</td><td class="name">{}</td><td>{}</td></tr>""",
                        step.event().material(),
                        ChangeText.words(step.event().type()),
                        step.progress() == null
                                ? step.event().change().subject()
                                : Notation.name(step.progress().order()),
                        ChangeText.before(step),
                        ChangeText.after(step),
                        ChangeText.progress(step))));
        return Html.of(
                "{}{}{}<p class=\"send\"><button class=\"primary\" formaction=\"/console/{}\">{}</button>{}</p>{}{}",
                remarks,
                Frame.hidden(PostedForm.ID, SendingEventId.newBatch()),
                Frame.hidden(SEEN, changes.fingerprint()),
                action,
                button,
                ChangeText.tally(changes.events()),
                Frame.table(List.of("Material", "Change", "Of", "Old", "New", "Pieces"), rows),
                Frame.empty("And " + Notation.count((long) steps.size() - CHANGES_SHOWN, "more change") + ".")
                        .when(steps.size() > CHANGES_SHOWN));
    }
}

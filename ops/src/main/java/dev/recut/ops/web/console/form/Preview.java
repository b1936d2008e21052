package dev.recut.ops.web.console.form;

import dev.recut.ingest.sync.ChangeSet;
import java.util.Comparator;
import java.util.List;

/** What an upload or its undoing would change. Its button sends just that. */
public record Preview(ChangeSet changes, boolean undoes) {
    private static final int CHANGES_SHOWN = 200;

    /** What replaces or removes something matters more than what is new. */
    public List<ChangeSet.Step> shown() {
        return changes.steps().stream()
                .sorted(Comparator.comparing(step -> step.before() == null))
                .limit(CHANGES_SHOWN)
                .toList();
    }

    /** Whether the form was drawn with just these changes. */
    boolean wasSeenBy(PostedForm form) {
        return changes.steps().isEmpty() || changes.fingerprint().equals(form.text("seen"));
    }
}

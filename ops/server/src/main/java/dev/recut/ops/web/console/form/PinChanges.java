package dev.recut.ops.web.console.form;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Change;
import dev.recut.model.Job;
import dev.recut.ops.web.console.page.PrintQuery;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The changes that the forms stand for by which a planner pins, moves and edits jobs. If a job is gone, the ledger's refusal says why. */
final class PinChanges {
    /** By one form. A person cuts no more from one list. */
    private static final int MOST_PINS = 1000;

    private final PostedForm form;
    private final Snapshot book;

    PinChanges(PostedForm form, Snapshot book) {
        this.form = form;
        this.book = book;
    }

    List<Change> pin() {
        LocalDate day = form.given("cutOn") == null ? null : PrintQuery.day("cutOn", form.value("cutOn"));
        return pinned(day, !form.text("next").isEmpty());
    }

    List<Change> next() {
        return pinned(null, true);
    }

    private List<Change> pinned(@Nullable LocalDate day, boolean first) {
        String id = unmovedJob();
        long repeats = form.count("repeat");
        boolean all = open(id).filter(job -> job.repeat() == repeats).isPresent();
        return List.of(new Change.JobPinned(id, all ? null : repeats, form.given("machine"), day, null, null, first));
    }

    List<Change> unpin() {
        return List.of(new Change.JobUnpinned(unmovedJob()));
    }

    /** The plan may have moved it meanwhile, which is no matter: the form says where it is to be. */
    private String unmovedJob() {
        String id = form.subject();
        open(id).ifPresent(job -> form.requireUnmoved(List.of("repeat", "pin"), FormState.ofPin(job), "Job " + id));
        return id;
    }

    /** Each on the machine and the day that it has. A pin that waits for another place keeps asking for that. */
    List<Change> printed() {
        List<Job> jobs = form.text("job").isEmpty()
                ? PrintQuery.scope(form.query()).of(book.plan().jobs())
                : open(form.text("job")).stream().toList();
        List<Change> pins = jobs.stream()
                .filter(PrintQuery::lacksPin)
                .<Change>map(job -> Change.JobPinned.of(job.id(), job.machine(), job.cutOn()))
                .toList();
        if (jobs.isEmpty()) {
            throw new Refusal("None of these jobs is open any more. Nothing was pinned.");
        } else if (pins.size() > MOST_PINS) {
            throw new Refusal("That would pin " + pins.size() + " jobs, and at most " + MOST_PINS
                    + " are pinned at once. Choose fewer.");
        }
        return pins;
    }

    /** It keeps the place to which the job that it replaces is pinned. */
    List<Change> layout() {
        Job before = open(form.text("replaces")).orElse(null);
        form.requireUnmoved(FormState.ofReplaced(before), "Job " + form.text("replaces"));
        Job job = LayoutEditor.posted(form);
        if (job.pieceCount() == 0) {
            throw new Refusal("The layout is empty. Add a piece first.");
        }
        return List.of(byHand(job, before));
    }

    static Change.JobPinned byHand(Job job, @Nullable Job before) {
        return before == null
                ? Change.JobPinned.byHand(job.on(null, null), null)
                : Change.JobPinned.byHand(
                        job.on(
                                Objects.equals(before.pinnedTo(), before.machine()) ? before.machine() : null,
                                Objects.equals(before.pinnedOn(), before.cutOn()) ? before.cutOn() : null),
                        before.id());
    }

    private Optional<Job> open(String id) {
        return book.plan().jobs().stream().filter(job -> job.id().equals(id)).findAny();
    }
}

package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that only a planner's event pins a job, and that no solve replaces one that is pinned or was frozen for it. */
final class PinCheck implements JournalReplay.Observer {
    private final Book book;
    /** The jobs that the latest solve had to leave alone, beside the pinned ones. */
    private Set<String> frozen = Set.of();

    private boolean justSolved;
    /** The cuts, on any stock, that the decision under way has pinned by hand or handed back. */
    private final Set<Job> brought = new HashSet<>();

    PinCheck(Book book) {
        this.book = book;
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.SolveRequested request) {
            frozen = Set.copyOf(request.frozen());
        } else if (fact instanceof Fact.Accepted accepted) {
            note(accepted.event().change());
        } else if (fact instanceof Fact.PlanChanged change) {
            check(change);
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        justSolved = fact instanceof Fact.SolveAnswered;
        if (entry.getLast()) {
            brought.clear();
        }
    }

    private void note(Change change) {
        if (change instanceof Change.JobPinned pin && pin.job() != null) {
            brought.add(layoutOf(pin.job()));
        } else if (change instanceof Change.JobReleased) {
            book.claim(change.subject())
                    .map(claim -> claim.cutting().job())
                    .filter(Job::pinned)
                    .ifPresent(job -> brought.add(layoutOf(job)));
        }
    }

    private void check(Fact.PlanChanged change) {
        List<Job> touched = Stream.concat(
                        change.withdrawn().stream().map(Fact.Withdrawal::job),
                        change.changed().stream().map(Fact.Repeat::job))
                .map(id -> book.state().job(id).job())
                .toList();
        Set<Job> known = new HashSet<>(brought);
        for (Job job : touched) {
            if (justSolved && (job.pinned() || frozen.contains(job.id()))) {
                throw new IllegalStateException(
                        "a solve changed job " + job.id() + ", which was " + (job.pinned() ? "pinned" : "frozen"));
            } else if (job.pinned()) {
                known.add(layoutOf(job));
            }
        }
        for (Job job : change.added()) {
            if (job.pinned() && !known.contains(layoutOf(job))) {
                throw new IllegalStateException("job " + job.id() + " was added as pinned, and nobody had pinned it");
            }
        }
    }

    private static Job layoutOf(Job job) {
        return job.cuts().withStock("");
    }
}

package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Fault;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One material in the read model. Whole decisions are applied under its lock, so readers never see half of one. */
final class FollowedMaterial {
    private static final int REVISIONS_KEPT = 200;

    private final JournalReplay replay;
    private final List<JournalEntry> begun = new ArrayList<>();
    private final Deque<RevisionSummary> revisions = new ArrayDeque<>();
    private final RecentPast past = new RecentPast();
    private @Nullable Snapshot snapshot;
    private @Nullable String damage;
    private Instant lastDecision = Instant.EPOCH;

    FollowedMaterial(String material) {
        replay = new JournalReplay(material);
    }

    /** Takes the next entry, and returns the facts of the decision that it ends, if it ends one. */
    synchronized List<Fact> accept(JournalEntry entry) {
        if (damage != null) {
            return List.of();
        }
        begun.add(entry);
        if (!entry.getLast()) {
            return List.of();
        }
        List<Fact> facts = new ArrayList<>();
        snapshot = null;
        lastDecision = entry.getAt();
        try {
            JournalReplay.Observer observer = new JournalReplay.Observer() {
                @Override
                public void before(Fact fact, JournalEntry from) {
                    past.note(fact, from.getAt(), replay.book());
                }

                @Override
                public void after(Fact fact, JournalEntry from) {
                    facts.add(fact);
                    if (fact instanceof Fact.Revised revised) {
                        remember(RevisionSummary.of(revised, replay.book().lastChange(), from.getAt()));
                    }
                }
            };
            begun.forEach(each -> replay.accept(each, observer));
        } catch (RuntimeException failure) {
            damage = "The journal of " + Fault.quote(entry.getMaterial()) + " is damaged near entry "
                    + entry.getSequence() + ": " + failure.getMessage() + ". Run `recut audit`.";
            throw new IllegalStateException(damage, failure);
        } finally {
            begun.clear();
        }
        return facts;
    }

    private void remember(RevisionSummary revision) {
        revisions.addLast(revision);
        if (revisions.size() > REVISIONS_KEPT) {
            revisions.removeFirst();
        }
    }

    synchronized Snapshot snapshot() {
        if (damage != null) {
            throw new IllegalStateException(damage);
        }
        if (snapshot == null) {
            snapshot = replay.book().snapshot();
        }
        return snapshot;
    }

    synchronized List<RevisionSummary> revisions() {
        return List.copyOf(revisions);
    }

    synchronized <T> T past(Function<RecentPast, T> question) {
        return question.apply(past);
    }

    synchronized long events() {
        return replay.book().events();
    }

    synchronized Instant lastDecision() {
        return lastDecision;
    }

    synchronized HashChain head() {
        return replay.chain();
    }
}

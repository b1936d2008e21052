package dev.recut.ops.readmodel;

import dev.recut.ingest.sync.BaselineTracker;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Fault;
import dev.recut.stream.journal.BookImage;
import dev.recut.stream.journal.Decision;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One material in the projection. Whole decisions are applied under its lock, so readers never see half of one. Its book is read
 * when it is first needed, since most commands need few.
 */
final class FollowedMaterial {
    private record Loaded(JournalReplay replay, MaterialHistory history) {}

    /** What is asked of all materials, and can be said without the book. */
    record Outline(boolean removed, boolean isShort) {
        static final Outline NOTHING = new Outline(false, false);
    }

    private final String material;

    private final Outline stored;
    private final Database db;
    private final boolean ofConsole;
    private volatile @Nullable Loaded loaded;
    private @Nullable Snapshot snapshot;
    private @Nullable String damage;
    private Instant lastDecision = Instant.EPOCH;

    /** All that it holds in memory, between two decisions. */
    record Stored(BookImage book, BaselineTracker.Stored lists, PlanHistory.Stored plans, Instant lastDecision) {
        static final Stored NOTHING =
                new Stored(BookImage.EMPTY, BaselineTracker.Stored.NOTHING, PlanHistory.Stored.NOTHING, Instant.EPOCH);
    }

    FollowedMaterial(String material, Outline stored, Database db, boolean ofConsole) {
        this.material = material;
        this.stored = stored;
        this.db = db;
        this.ofConsole = ofConsole;
    }

    private synchronized Loaded load() {
        Loaded known = loaded;
        if (known == null) {
            // Within the query, so that a row which cannot be read marks the file as damaged.
            known = db.first(
                            "SELECT state FROM materials WHERE id = ?",
                            row -> restore(StoredJson.read(row.getBytes(1), Stored.class)),
                            material)
                    .orElseGet(() -> restore(Stored.NOTHING));
            loaded = known;
        }
        return known;
    }

    private Loaded restore(Stored from) {
        var replay = new JournalReplay(material, from.book());
        lastDecision = from.lastDecision();
        return new Loaded(replay, new MaterialHistory(db, replay, from.lists(), from.plans(), ofConsole));
    }

    synchronized Stored stored() {
        MaterialHistory history = history();
        return new Stored(load().replay().image(), history.baselines.stored(), history.plans.stored(), lastDecision);
    }

    /** @throws IllegalStateException at the first decision that does not follow from those before it */
    synchronized void accept(Decision decision, boolean catchingUp) {
        if (damage != null) {
            return;
        }
        MaterialHistory history = history();
        snapshot = null;
        try {
            history.accept(decision, catchingUp);
            lastDecision = decision.entries().get(0).entry().getAt();
        } catch (Database.Failure failure) {
            throw failure;
        } catch (RuntimeException failure) {
            damage = "The journal of " + Fault.quote(decision.material()) + " is damaged near entry "
                    + head().sequence() + ": " + failure.getMessage() + ". Run `recut audit`.";
            throw new IllegalStateException(damage, failure);
        }
    }

    synchronized Snapshot snapshot() {
        if (snapshot == null) {
            snapshot = ask(same -> same.book.snapshot());
        }
        return snapshot;
    }

    /** For what reads only tables, or the latest revisions. */
    MaterialHistory history() {
        Loaded known = loaded;
        return (known != null ? known : load()).history();
    }

    /** Answers a question between two decisions. */
    synchronized <T> T ask(Function<MaterialHistory, T> question) {
        if (damage != null) {
            throw new IllegalStateException(damage);
        }
        return question.apply(history());
    }

    synchronized Outline outline() {
        if (loaded == null) {
            return stored;
        }
        Book book = history().book;
        return new Outline(book.isRemoved(), !book.state().shortOrders().isEmpty());
    }

    synchronized long events() {
        return history().book.events();
    }

    synchronized Instant lastDecision() {
        load();
        return lastDecision;
    }

    synchronized HashChain head() {
        return load().replay().chain();
    }
}

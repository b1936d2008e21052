package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows the facts of one material, and logs what each list changes, so that undoing one reads only its own steps. */
public final class UndoLog {
    /** Where the log is kept. */
    public interface Archive {
        void add(String list, Step step);

        /** Oldest first. */
        List<Step> steps(String list);

        /** Notes that a list, or with an empty name some other event, has set a line's amount. */
        void count(String line, String list, long event);

        void takeBackCount(String line, String list);

        /** Whether a count stands that came after this event. */
        boolean isCountedAfter(String line, long event);

        /** What claims have taken from a line, less what was released, since the material's start. */
        BigDecimal drawn(String line);

        void draw(String line, BigDecimal amount);
    }

    /** A list, or its undoing, has reached the material, and has changed at most one of these things. */
    public record Step(
            boolean undo,
            String delivery,
            @Nullable OrderChange order,
            @Nullable StockChange stock,
            @Nullable Arrival arrival,
            @Nullable Replaced<Rules> rules,
            @Nullable Replaced<List<Scenario>> forecast) {}

    /**
     * An order before the list, and as that left it.
     *
     * @param before null if there was none, or it was cancelled
     * @param after null if the list cancelled it
     */
    public record OrderChange(
            String id, @Nullable Order before, @Nullable Order after) {}

    /**
     * A stock line before the list and after it.
     *
     * @param before null if the rack had none
     * @param drawn what claims had taken from it by then
     * @param event how many the material had had by then
     */
    public record StockChange(@Nullable StockLine before, StockLine after, BigDecimal drawn, long event) {}

    /**
     * So many pieces of a line on order were booked as arrived.
     *
     * @param ordered the line before that
     * @param lines the ids of those that it changed
     */
    public record Arrival(StockLine ordered, long quantity, List<String> lines) {}

    /** The rules or the forecast; {@code before} is null for a material that the list defined. */
    public record Replaced<T>(@Nullable T before, T after) {}

    private final Book book;
    private final Archive archive;

    /** The lines that the fact being applied is about, as they were before it. */
    private final Map<String, StockLine> linesBefore = new HashMap<>();

    /** Of the event last accepted. */
    private @Nullable Origin origin;

    private long arriving;
    /** The line that the event being applied is about, which for a delivery need not be the one that it names. */
    private String subject = "";

    public UndoLog(Book book, Archive archive) {
        this.book = book;
        this.archive = archive;
    }

    /** What a list has changed and is not undone. Empty if the material has taken nothing of it. */
    public Optional<ListChanges> changesOf(String list, BaselineTracker baselines) {
        List<Step> steps = archive.steps(list);
        return steps.isEmpty() ? Optional.empty() : Optional.of(new ListChanges(book, archive, steps, baselines));
    }

    /** To be called just before the book applies the fact. */
    public void before(Fact fact, Instant at) {
        linesBefore.clear();
        if (fact instanceof Fact.BatchTaken batch) {
            origin = batch.origin();
            log(null, null, null, null, null);
        } else if (fact instanceof Fact.StockMoved moved) {
            moved.lines().forEach(line -> remember(line.stock().id()));
        } else if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            origin = Origins.ofList(accepted);
            arriving = change instanceof Change.StockArrived arrived ? arrived.quantity() : 0;
            subject = change instanceof Change.StockReceived received
                    ? book.state().lineFor(received, at.toEpochMilli())
                    : change.subject();
            remember(subject);
            if (change instanceof Change.JobCompleted report && report.stockId() != null) {
                Claim claim = book.state().claimAsCut(report);
                draw(claim.cutting().withRepeat(claim.repeatsOf(report)));
            } else if (change instanceof Change.ReportReversed && book.report().stock() != null) {
                draw(book.state()
                        .claim(book.report().claim())
                        .cutting()
                        .withRepeat(book.report().repeats()));
            }
            if (origin != null) {
                log(
                        orderChange(change),
                        null,
                        null,
                        change instanceof Change.MaterialDefined defined
                                ? new Replaced<>(book.rules().orElse(null), defined.rules())
                                : null,
                        change instanceof Change.ForecastSet set
                                ? new Replaced<>(book.state().scenarios(), set.scenarios())
                                : null);
            }
        }
    }

    private @Nullable OrderChange orderChange(Change change) {
        Order standing = book.order(change.subject())
                .filter(line -> !line.cancelled())
                .map(OrderLine::order)
                .orElse(null);
        return change instanceof Change.OfOrder
                ? new OrderChange(
                        change.subject(), standing, change instanceof Change.OrderSet set ? set.order() : null)
                : null;
    }

    private void log(
            @Nullable OrderChange order,
            @Nullable StockChange stock,
            @Nullable Arrival arrival,
            @Nullable Replaced<Rules> rules,
            @Nullable Replaced<List<Scenario>> forecast) {
        if (origin != null) {
            archive.add(
                    origin.name(),
                    new Step(
                            origin.action() == Origin.Action.UNDO,
                            origin.delivery(),
                            order,
                            stock,
                            arrival,
                            rules,
                            forecast));
        }
    }

    private void draw(DetailedJob cutting) {
        archive.draw(
                cutting.stock().id(),
                cutting.layout()
                        .drawn()
                        .multiply(BigDecimal.valueOf(cutting.job().repeat())));
    }

    private void remember(String line) {
        book.stock(line).ifPresent(held -> linesBefore.put(line, held));
    }

    /** To be called just after the book has applied the fact. */
    public void after(Fact fact) {
        if (fact instanceof Fact.StockBooked booked && !booked.offcut()) {
            archive.draw(booked.stock().id(), booked.amount().negate());
        } else if (fact instanceof Fact.Accepted accepted && accepted.event().change() instanceof Change.JobClaimed) {
            draw(book.touchedClaims().get(0).cutting());
        } else if (fact instanceof Fact.Accepted accepted
                && accepted.event().change() instanceof Change.OfStock change
                && !(change instanceof Change.MovesStock)) {
            StockLine line = book.stock(subject).orElseThrow();
            noteStock(line, setsAmount(change, line));
        } else if (fact instanceof Fact.StockMoved moved) {
            noteMove(moved.lines());
        }
    }

    /** An arrival adds and takes away as a delivery does, unless it makes a line on order the rack's. */
    private void noteMove(List<StockLine> lines) {
        if (arriving > 0 && origin != null) {
            List<String> ids = lines.stream().map(line -> line.stock().id()).toList();
            log(null, null, new Arrival(requireNonNull(linesBefore.get(ids.get(0))), arriving, ids), null, null);
        }
        for (StockLine line : lines) {
            StockLine before = linesBefore.get(line.stock().id());
            noteStock(line, before != null && before.isOnOrder() != line.isOnOrder());
        }
    }

    private void noteStock(StockLine line, boolean setsAmount) {
        String id = line.stock().id();
        if (origin != null) {
            log(null, new StockChange(linesBefore.get(id), line, archive.drawn(id), book.events()), null, null, null);
        }
        if (origin != null && origin.action() == Origin.Action.UNDO) {
            archive.takeBackCount(id, origin.name());
        } else if (setsAmount) {
            archive.count(id, origin == null ? "" : origin.name(), book.events());
        }
    }

    private boolean setsAmount(Change change, StockLine line) {
        StockLine lineBefore = linesBefore.get(subject);
        boolean amountMoved = lineBefore == null || !line.holds(lineBefore.free());
        return change instanceof Change.StockCounted
                || (change instanceof Change.StockWithdrawn withdrawn && withdrawn.quantity() == null)
                || (change instanceof Change.StockAmended && amountMoved)
                || (change instanceof Change.StockReceived received && received.unlimited());
    }
}

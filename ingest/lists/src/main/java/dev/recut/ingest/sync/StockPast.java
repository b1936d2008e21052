package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNullElse;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Kind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What lists need to know of stock beyond its material's book: what the saw has taken, and the lines that have run empty. */
public final class StockPast {
    /** Each offcut that is cut has an entry, so only the latest are kept. */
    private static final int ENTRIES = 10_000;

    /**
     * All that it has, to be saved.
     *
     * @param drawn what claims have taken from each line since its amount was last stated
     * @param drawnBeforeCount by list, what its counts have set aside of that, for when it is undone
     * @param emptied the lines that have left the book, but for offcuts
     * @param purchases see {@link StockPast#purchases}
     */
    public record Stored(
            Map<String, BigDecimal> drawn,
            Map<String, Map<String, BigDecimal>> drawnBeforeCount,
            Map<String, StockLine> emptied,
            Set<String> purchases) {
        static final Stored NOTHING = new Stored(Map.of(), Map.of(), Map.of(), Set.of());
    }

    private final Book book;
    private final Map<String, BigDecimal> drawn;
    private final Map<String, Map<String, BigDecimal>> drawnBeforeCount;
    private final Map<String, StockLine> emptied;
    private final Set<String> purchases;

    StockPast(Book book, Stored from) {
        this.book = book;
        drawn = new LinkedHashMap<>(from.drawn());
        drawnBeforeCount = new LinkedHashMap<>(from.drawnBeforeCount());
        emptied = new LinkedHashMap<>(from.emptied());
        purchases = new HashSet<>(from.purchases());
    }

    Stored stored() {
        return new Stored(
                new LinkedHashMap<>(drawn),
                new LinkedHashMap<>(drawnBeforeCount),
                new LinkedHashMap<>(emptied),
                purchases());
    }

    /** To be called just before the book applies the fact. */
    void note(Fact fact, Instant at) {
        if (fact instanceof Fact.StockBooked booked && !booked.offcut()) {
            drawn.computeIfPresent(
                    booked.stock().id(),
                    (id, amount) -> amount.compareTo(booked.amount()) > 0 ? amount.subtract(booked.amount()) : null);
        } else if (fact instanceof Fact.StockEmptied gone) {
            book.stock(gone.stock())
                    .filter(line -> line.stock().parent() == null)
                    .ifPresent(line -> putLatest(emptied, gone.stock(), line));
        } else if (fact instanceof Fact.BatchTaken batch
                && batch.origin() != null
                && batch.origin().action() == Origin.Action.UNDO) {
            requireNonNullElse(drawnBeforeCount.remove(batch.origin().name()), Map.<String, BigDecimal>of())
                    .forEach(this::draw);
        } else if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            if (change instanceof Change.StockReceived received) {
                note(received, accepted, at);
            } else {
                note(change, Origins.ofList(accepted));
            }
        }
    }

    /** A line that had run empty is back in the book by now, with nothing in it. A count that refills it states its amount. */
    private void note(Change.StockReceived received, Fact.Accepted accepted, Instant at) {
        String id = received.subject();
        if (!book.stock(id).map(StockLine::isEmpty).orElse(true)
                || !book.state().lineFor(received, at.toEpochMilli()).equals(id)) {
            return;
        }
        Origin origin = Origins.of(accepted);
        boolean bought = origin != null
                && (origin.action() == Origin.Action.FORM || !origin.delivery().isEmpty());
        if (bought && received.stock().availableAt() != null) {
            purchases.add(id);
        } else {
            purchases.remove(id);
        }
        if (book.stock(id).isEmpty() || (origin != null && !bought)) {
            forgetCuts(id, Origins.ofList(accepted));
        }
    }

    private void note(Change change, @Nullable Origin origin) {
        if (change instanceof Change.JobClaimed claimed) {
            DetailedJob cutting = book.state().jobAsClaimed(claimed);
            draw(
                    cutting.stock().id(),
                    book.state()
                            .job(claimed.jobId())
                            .layout()
                            .drawn()
                            .multiply(BigDecimal.valueOf(cutting.job().repeat())));
        } else if (change instanceof Change.JobCompleted report && report.stockId() != null) {
            Claim claim = book.state().claim(report.claimId());
            draw(
                    report.stockId(),
                    claim.cutting().layout().drawn().multiply(BigDecimal.valueOf(claim.repeatsOf(report))));
        } else if (statesAmount(change)) {
            forgetCuts(change.subject(), origin);
        }
    }

    private void forgetCuts(String line, @Nullable Origin origin) {
        if (origin != null && origin.action() == Origin.Action.UNDO) {
            return;
        }
        BigDecimal before = drawn.remove(line);
        if (before != null && origin != null) {
            Map<String, BigDecimal> lines = new HashMap<>(drawnBeforeCount.getOrDefault(origin.name(), Map.of()));
            lines.put(line, before);
            putLatest(drawnBeforeCount, origin.name(), lines);
        }
    }

    private boolean statesAmount(Change change) {
        return change instanceof Change.StockCounted
                || (change instanceof Change.StockWithdrawn withdrawn && withdrawn.quantity() == null)
                || (change instanceof Change.StockAmended amended
                        && book.state().rules().kind() == Kind.SHEETER
                        && amended.stock().supply(Kind.SHEETER) != null);
    }

    private void draw(String line, BigDecimal amount) {
        putLatest(drawn, line, amount.add(drawn.getOrDefault(line, BigDecimal.ZERO)));
    }

    private static <T> void putLatest(Map<String, T> latest, String key, T value) {
        latest.remove(key);
        latest.put(key, value);
        if (latest.size() > ENTRIES) {
            latest.remove(latest.keySet().iterator().next());
        }
    }

    /** The lines on order that a form or a delivery has opened, so that no count has stated them. */
    Set<String> purchases() {
        purchases.removeIf(id -> book.stock(id).filter(StockLine::isOnOrder).isEmpty());
        return Set.copyOf(purchases);
    }

    Map<String, BigDecimal> drawn() {
        return Map.copyOf(drawn);
    }

    /** Of these, only those that wait for their arrival to be booked are on order. A roll that is used up does not come back. */
    Map<String, StockLine> emptied() {
        ZoneId zone = book.state().rules().timeZone();
        LocalDate today = book.state().now().day(zone);
        Map<String, StockLine> lines = new HashMap<>();
        emptied.forEach((id, line) -> {
            if (Deliveries.awaitsBooking(line, today, zone)) {
                lines.put(id, line);
            } else if (book.state().rules().kind() != Kind.SHEETER) {
                lines.put(
                        id,
                        line.withStock(line.stock().toBuilder()
                                        .availableAt(null)
                                        .build())
                                .onOrder(false));
            }
        });
        lines.keySet().removeIf(id -> book.stock(id).isPresent());
        return lines;
    }
}

package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows the facts of one material for what one sending changed in it, and has not been undone. */
public final class SendingTrace {
    /**
     * An order before the sending, and as that left it.
     *
     * @param before null if there was none, or it was cancelled
     * @param after null if the sending cancelled it
     */
    record OrderChange(@Nullable Order before, @Nullable Order after) {}

    /**
     * A stock line before the sending and after it.
     *
     * @param before null if the rack had none
     * @param drawn what claims had taken from it by then
     * @param laterCounts the sendings and events that have set its amount since, and stand
     */
    record StockChange(@Nullable StockLine before, StockLine after, BigDecimal drawn, Set<String> laterCounts) {}

    /**
     * So many pieces of a line on order were booked as arrived.
     *
     * @param ordered the line before that
     * @param lines the ids of those that it changed
     */
    record Arrival(StockLine ordered, long quantity, List<String> lines) {}

    /** The rules or the forecast; {@code before} is null for a material that the sending defined. */
    record Replaced<T>(@Nullable T before, T after) {}

    final Book book;
    final Map<String, OrderChange> orders = new TreeMap<>();
    final Map<String, StockChange> stock = new TreeMap<>();
    final List<Arrival> arrivals = new ArrayList<>();

    @Nullable
    Replaced<Rules> rules;

    @Nullable
    Replaced<List<Scenario>> forecast;

    /** Whether the material has taken anything of the sending, and whether that has been undone since. */
    boolean seen;

    boolean undone;

    /** The reference of its delivery; else empty. */
    String delivery = "";

    private final String sending;
    private final Map<String, BigDecimal> drawn = new HashMap<>();

    /** The lines that the fact being applied is about, as they were before it. */
    private final Map<String, StockLine> linesBefore = new HashMap<>();

    /** Of the event last accepted. */
    private @Nullable Origin origin;

    private String eventId = "";
    private long arriving;
    private List<Scenario> scenarios = List.of();

    public SendingTrace(String sending, Book book) {
        this.sending = sending;
        this.book = book;
    }

    /** What claims have taken from a line, less what was released, since the material's start. */
    BigDecimal drawn(String line) {
        return drawn.getOrDefault(line, BigDecimal.ZERO);
    }

    /** To be called just before the book applies the fact. */
    public void before(Fact fact) {
        linesBefore.clear();
        if (fact instanceof Fact.BatchTaken batch) {
            noteOwn(batch.origin());
        } else if (fact instanceof Fact.StockMoved moved) {
            moved.lines().forEach(line -> remember(line.stock().id()));
        }
        if (!(fact instanceof Fact.Accepted accepted)) {
            return;
        }
        Change change = accepted.event().change();
        String subject = change.subject();
        origin = Origins.ofList(accepted);
        eventId = accepted.event().eventId();
        arriving = change instanceof Change.StockArrived arrived ? arrived.quantity() : 0;
        remember(subject);
        if (noteOwn(origin)) {
            boolean undo = undone;
            if (change instanceof Change.OrderSet || change instanceof Change.OrderCancelled) {
                Order standing = book.order(subject)
                        .filter(line -> !line.cancelled())
                        .map(OrderLine::order)
                        .orElse(null);
                Order after = change instanceof Change.OrderSet set ? set.order() : null;
                orders.compute(
                        subject,
                        (key, first) -> undo ? null : new OrderChange(first == null ? standing : first.before, after));
            } else if (change instanceof Change.MaterialDefined defined) {
                rules = undo
                        ? null
                        : new Replaced<>(rules == null ? book.rules().orElse(null) : rules.before, defined.rules());
            } else if (change instanceof Change.ForecastSet set) {
                forecast = undo ? null : new Replaced<>(scenarios, set.scenarios());
            }
        }
        if (change instanceof Change.ForecastSet set) {
            scenarios = set.scenarios();
        }
    }

    private boolean noteOwn(@Nullable Origin of) {
        if (of == null || !of.name().equals(sending)) {
            return false;
        }
        seen = true;
        undone = of.action() == Origin.Action.UNDO;
        if (undone) {
            arrivals.clear();
        }
        delivery = of.delivery().isEmpty() ? delivery : of.delivery();
        return true;
    }

    private void remember(String line) {
        book.stock(line).ifPresent(held -> linesBefore.put(line, held));
    }

    /** To be called just after the book has applied the fact. */
    public void after(Fact fact) {
        if (fact instanceof Fact.StockBooked booked && !booked.offcut()) {
            drawn.merge(booked.stock().id(), booked.amount().negate(), BigDecimal::add);
        } else if (fact instanceof Fact.Accepted accepted && accepted.event().change() instanceof Change.JobClaimed) {
            DetailedJob cutting = book.touchedClaims().get(0).cutting();
            drawn.merge(
                    cutting.stock().id(),
                    cutting.layout()
                            .drawn()
                            .multiply(BigDecimal.valueOf(cutting.job().repeat())),
                    BigDecimal::add);
        } else if (fact instanceof Fact.Accepted accepted
                && accepted.event().change() instanceof Change.OfStock change
                && !(change instanceof Change.StockArrived)) {
            StockLine line = book.stock(change.subject()).orElseThrow();
            noteStock(line, setsAmount(change, line));
        } else if (fact instanceof Fact.StockMoved moved) {
            noteMove(moved.lines());
        }
    }

    /** An arrival adds and takes away as a delivery does, unless it makes a line on order the rack's. */
    private void noteMove(List<StockLine> lines) {
        if (arriving > 0 && origin != null && origin.name().equals(sending)) {
            List<String> ids = lines.stream().map(line -> line.stock().id()).toList();
            arrivals.add(new Arrival(requireNonNull(linesBefore.get(ids.get(0))), arriving, ids));
        }
        for (StockLine line : lines) {
            StockLine before = linesBefore.get(line.stock().id());
            noteStock(line, before != null && before.isOnOrder() != line.isOnOrder());
        }
    }

    private void noteStock(StockLine line, boolean setsAmount) {
        String id = line.stock().id();
        Origin of = origin;
        boolean undo = of != null && of.action() == Origin.Action.UNDO;
        StockChange first = stock.get(id);
        if (of != null && of.name().equals(sending)) {
            stock.compute(
                    id,
                    (key, old) -> undo
                            ? null
                            : new StockChange(
                                    first == null ? linesBefore.get(id) : first.before,
                                    line,
                                    drawn(id),
                                    new HashSet<>()));
        } else if (first != null && undo) {
            first.laterCounts.remove(requireNonNull(of).name());
        } else if (first != null && setsAmount) {
            first.laterCounts.add(of == null ? eventId : of.name());
        }
    }

    private boolean setsAmount(Change change, StockLine line) {
        StockLine lineBefore = linesBefore.get(change.subject());
        boolean amountMoved = lineBefore == null || !line.holds(lineBefore.free());
        return change instanceof Change.StockCounted
                || (change instanceof Change.StockWithdrawn withdrawn && withdrawn.quantity() == null)
                || (change instanceof Change.StockAmended && amountMoved)
                || (change instanceof Change.StockReceived received && received.unlimited());
    }
}

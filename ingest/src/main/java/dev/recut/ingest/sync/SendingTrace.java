package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import java.math.BigDecimal;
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

    /** The rules or the forecast; {@code before} is null for a material that the sending defined. */
    record Replaced<T>(@Nullable T before, T after) {}

    final Book book;
    final Map<String, OrderChange> orders = new TreeMap<>();
    final Map<String, StockChange> stock = new TreeMap<>();

    @Nullable
    Replaced<Rules> rules;

    @Nullable
    Replaced<List<Scenario>> forecast;

    /** Whether the sending had any event for this material. */
    boolean seen;

    private final String sending;
    private final Map<String, BigDecimal> drawn = new HashMap<>();
    private @Nullable StockLine lineBefore;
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
        if (!(fact instanceof Fact.Accepted accepted)) {
            return;
        }
        Change change = accepted.event().change();
        String subject = change.subject();
        SendingEventId id = SendingEventId.parse(accepted.event().eventId());
        lineBefore = book.stock(subject).orElse(null);
        if (id != null && id.sending().equals(sending)) {
            seen = true;
            boolean undo = id.type() == SendingEventId.Type.UNDO;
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
                && accepted.event().change() instanceof Change.OfStock change) {
            noteStock(accepted.event().eventId(), change);
        }
    }

    private void noteStock(String eventId, Change change) {
        String subject = change.subject();
        SendingEventId id = SendingEventId.parse(eventId);
        boolean undo = id != null && id.type() == SendingEventId.Type.UNDO;
        StockChange first = stock.get(subject);
        StockLine line = book.stock(subject).orElseThrow();
        if (id != null && id.sending().equals(sending)) {
            stock.compute(
                    subject,
                    (key, old) -> undo
                            ? null
                            : new StockChange(
                                    first == null ? lineBefore : first.before, line, drawn(subject), new HashSet<>()));
        } else if (first != null && undo) {
            first.laterCounts.remove(requireNonNull(id).sending());
        } else if (first != null && setsAmount(change, line)) {
            first.laterCounts.add(id == null ? eventId : id.sending());
        }
    }

    private boolean setsAmount(Change change, StockLine line) {
        boolean amountMoved = lineBefore == null || !line.holds(lineBefore.free());
        return change instanceof Change.StockCounted
                || (change instanceof Change.StockWithdrawn withdrawn && withdrawn.quantity() == null)
                || (change instanceof Change.StockAmended && amountMoved)
                || (change instanceof Change.StockReceived received && received.unlimited());
    }
}

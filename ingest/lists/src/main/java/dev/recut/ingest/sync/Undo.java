package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.importer.Specification;
import dev.recut.ingest.sync.ListChanges.Line;
import dev.recut.ingest.sync.UndoLog.OrderChange;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the events that take a list back. They leave alone what has been cut or claimed, and what others have
 * changed since, and a warning names each such thing.
 */
public final class Undo {
    private static final String NOT_UNDONE = "things that cannot be undone";

    private final ListChanges sent;
    private final ChangeCollector.Of changes;
    private final Kind kind;

    /** Whether all the stock that the list brought goes again. */
    private boolean whole = true;

    private final Set<String> emptied = new HashSet<>();

    private Undo(ListChanges sent, ChangeCollector.Of changes) {
        this.sent = sent;
        this.changes = changes;
        this.kind = changes.rules.kind();
    }

    /**
     * The undoing of a list.
     *
     * @param touched what it has changed in each material, by their ids
     * @param batch from {@link Origins#newName}
     */
    public static ChangeSet of(String list, List<ListChanges> touched, String batch) {
        var all = new ChangeCollector(List.of(), List.of());
        for (ListChanges sent : touched) {
            Baseline held = sent.baseline;
            if (held.rules() == null) {
                all.note(sent.material + ": the material has been removed.");
                continue;
            }
            ChangeCollector.Of changes = all.of(held.rules(), held, Specification.NONE);
            var undo = new Undo(sent, changes);
            undo.rules();
            Map<String, Line> stock = new TreeMap<>(sent.stock);
            sent.arrivals.forEach(arrival -> undo.arrival(arrival, stock));
            stock.forEach(undo::stock);
            sent.orders.forEach(undo::order);
            undo.material();
            if (!sent.undone) {
                changes.takeBack(undo.whole ? sent.delivery : "");
            }
        }
        return all.finish(Origin.Action.UNDO, list, "", batch);
    }

    private void rules() {
        Rules before = sent.rules == null ? null : sent.rules.before();
        if (sent.rules != null && before != null) {
            if (sent.rules.after().equals(changes.rules)) {
                changes.add(new Change.MaterialDefined(before));
            } else {
                changes.warn(NOT_UNDONE, "the rules have been changed since, and stay as they are.");
            }
        }
        if (sent.forecast != null && sent.forecast.after().equals(changes.held.forecast())) {
            changes.add(new Change.ForecastSet(requireNonNull(sent.forecast.before())));
        } else if (sent.forecast != null) {
            changes.warn(NOT_UNDONE, "the forecast has been changed since, and stays as it is.");
        }
    }

    /** A material that the list has defined goes with it, unless it has been used since. */
    private void material() {
        if (sent.rules == null || sent.rules.before() != null) {
            return;
        }
        Baseline held = changes.held;
        Set<String> cancelled = changes.subjectsOf(Change.OrderCancelled.class);
        boolean unused = whole
                && sent.rules.after().equals(changes.rules)
                && held.drawn().isEmpty()
                && (held.forecast().isEmpty()
                        || !changes.subjectsOf(Change.ForecastSet.class).isEmpty())
                && held.orders().values().stream()
                        .allMatch(line -> line.taken().signum() == 0
                                && (!held.isOpen(line.order().id())
                                        || cancelled.contains(line.order().id())))
                && emptied.containsAll(held.stock().keySet());
        if (unused) {
            changes.add(new Change.MaterialRemoved());
        } else {
            changes.note("the material stays defined, since it has been used or changed since.");
        }
    }

    private void order(String id, OrderChange change) {
        OrderLine line = changes.held.orders().get(id);
        if (line == null) {
            return;
        }
        Order present = line.cancelled() ? null : line.order();
        Order before = change.before();
        String name = OrderReconciliation.name(line);
        BigDecimal taken = line.cut().add(line.claimed());
        if (!Objects.equals(present, change.after())) {
            if (!Objects.equals(present, before)) {
                changes.warn(
                        NOT_UNDONE,
                        name + " has been " + (present == null ? "cancelled" : "changed")
                                + " since, and stays as it is.");
            }
        } else if (before == null) {
            if (changes.held.isOpen(id)) {
                changes.add(new Change.OrderCancelled(id));
            }
            if (taken.signum() > 0) {
                changes.warn(
                        NOT_UNDONE,
                        name + " has " + OrderReconciliation.progress(line) + ", which cannot be undone."
                                + (line.claimed().signum() > 0 ? " Its cutter is told that it is cancelled." : ""));
            }
        } else if (taken.signum() > 0 && !before.isShapedAs(line.order())) {
            changes.warn(
                    NOT_UNDONE,
                    name + " keeps its new dimensions, since it has " + OrderReconciliation.progress(line) + ".");
        } else {
            changes.add(present == null ? new Change.OrderPlaced(before) : new Change.OrderAmended(before));
            if (taken.compareTo(before.demand(changes.rules).most()) > 0) {
                changes.warn(
                        NOT_UNDONE,
                        name + " has " + OrderReconciliation.progress(line) + ", which is more than it goes back to.");
            }
        }
    }

    private void stock(String id, Line change) {
        String name = "stock " + Fault.quote(id);
        StockLine before = change.before();
        StockLine after = change.after();
        StockLine present = change.present();
        Stock goods = present.stock();
        if (before != null && !before.stock().equals(after.stock())) {
            if (goods.equals(after.stock())) {
                goods = before.stock();
                changes.add(Change.StockAmended.to(before.stock(), present.stock()));
            } else {
                changes.warn(NOT_UNDONE, name + " has been corrected since, and keeps its dimensions, cost and date.");
            }
        }
        BigDecimal was = before == null ? BigDecimal.ZERO : before.free();
        if (after.holds(was)) {
            if (before != null && before.stock().equals(after.stock()) && present.equals(after)) {
                // The list only made the line its source's.
                changes.add(Change.StockAmended.to(before.stock(), present.stock()));
            }
        } else if (change.countedSince()) {
            whole = false;
            changes.warn(NOT_UNDONE, name + " has been counted or has arrived since, and keeps its amount.");
        } else if (was == null) {
            changes.add(new Change.StockReceived(goods, kind != Kind.SHEETER));
        } else {
            // All that came and went since stands. Unlimited stock kept no count of that, but the claims did.
            BigDecimal amount = after.free() == null || present.free() == null
                    ? was.subtract(change.drawnSince())
                    : was.add(present.free().subtract(after.free()));
            if (amount.signum() < 0) {
                whole = false;
                changes.warn(
                        NOT_UNDONE,
                        Decimals.text(amount.negate()) + " of " + name
                                + " have been claimed, cut or withdrawn since, and cannot be taken back.");
            }
            restore(present, amount.max(BigDecimal.ZERO), goods);
        }
    }

    /**
     * Puts back on order what is still in the rack of an arrival whose lines have changed since.
     *
     * @param stock the lines that are left to be restored one by one; it loses those that this takes care of
     */
    private void arrival(UndoLog.Arrival arrival, Map<String, Line> stock) {
        StockLine ordered = arrival.ordered();
        String name = "stock " + Fault.quote(ordered.stock().id());
        BigDecimal come = BigDecimal.valueOf(arrival.quantity());
        BigDecimal taken = come.min(requireNonNull(ordered.claimedOnOrder()));
        if (taken.signum() > 0) {
            whole = false;
            changes.warn(
                    NOT_UNDONE,
                    Decimals.text(taken) + " of " + name
                            + " had been claimed, so they have arrived. Leave them out of a corrected delivery.");
        }
        Map<String, Line> lines = new TreeMap<>(stock);
        lines.keySet().retainAll(arrival.lines());
        if (kind == Kind.SHEETER
                || ordered.free() == null
                || lines.values().stream().allMatch(Undo::isAsLeft)) {
            return;
        }
        stock.keySet().removeAll(lines.keySet());
        lines.forEach((id, change) -> {
            if (!change.after().isOnOrder()) {
                reorder(ordered.stock(), unload(id, change).min(come.subtract(taken)));
            }
        });
    }

    private static boolean isAsLeft(Line change) {
        return !change.countedSince() && change.present().holds(change.after().free());
    }

    /** Takes out of the rack what the list has put there, and returns how much of that was left. */
    private BigDecimal unload(String id, Line change) {
        StockLine before = change.before();
        StockLine present = change.present();
        BigDecimal added = requireNonNull(change.after().free())
                .subtract(before == null || before.isOnOrder() ? BigDecimal.ZERO : requireNonNull(before.free()));
        BigDecimal left = change.countedSince() ? BigDecimal.ZERO : present.upTo(added);
        if (left.compareTo(added) < 0) {
            whole = false;
            changes.warn(
                    NOT_UNDONE,
                    Decimals.text(added.subtract(left)) + " of stock " + Fault.quote(id)
                            + " have been claimed, cut or counted since, and cannot be taken back.");
        }
        if (before != null
                && !before.isOnOrder()
                && !before.stock().equals(present.stock())
                && present.stock().equals(change.after().stock())) {
            changes.add(Change.StockAmended.to(before.stock(), present.stock()));
        }
        if (left.signum() > 0) {
            changes.add(new Change.StockCounted(
                    id, requireNonNull(present.free()).subtract(left).longValueExact()));
        }
        return left;
    }

    private void reorder(Stock purchase, BigDecimal amount) {
        if (amount.signum() == 0) {
            return;
        }
        String id = Deliveries.namedFor(
                Deliveries.nameOf(purchase.id()),
                requireNonNull(purchase.availableAt()).day(changes.rules.timeZone()));
        changes.add(changes.held
                .onOrder()
                .filter(line -> line.stock().id().equals(id) && line.free() != null)
                .findFirst()
                .<Change>map(line ->
                        new Change.StockCounted(id, amount.add(line.free()).longValueExact()))
                .orElse(new Change.StockReceived(
                        purchase.toBuilder()
                                .id(id)
                                .quantity(amount.longValueExact())
                                .build(),
                        false)));
    }

    /** A count also brings back a line that was withdrawn, just as it was. */
    private void restore(StockLine present, BigDecimal amount, Stock goods) {
        if (present.free() != null && present.free().compareTo(amount) == 0) {
            return;
        }
        if (amount.signum() == 0) {
            emptied.add(goods.id());
        }
        changes.add(
                kind == Kind.SHEETER && amount.signum() > 0
                        ? new Change.StockAmended(new StockLine(0, goods, amount).current(kind))
                        : new Change.StockCounted(goods.id(), amount.longValueExact()));
    }
}

package dev.recut.ledger.decide;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.ChangeVisitor;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventValidation;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Validation;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of the shop floor: whether an event may take effect on the book as it stands. Changes nothing. */
public final class Admission {
    private final BookState state;
    private final StockRules stock;
    private final ClaimRules claims;
    private final PinRules pins;

    Admission(BookState state) {
        this.state = state;
        stock = new StockRules(state);
        claims = new ClaimRules(state);
        pins = new PinRules(state);
    }

    /** Why the event cannot take effect at the moment {@code at}; null if it can. */
    @Nullable
    String objection(Event event, long at) {
        List<Fault> faults = EventValidation.of(
                event,
                state.definition() != null ? state.definition() : (Rules) state.stored(StoreTable.REMOVED_RULES, ""));
        if (!faults.isEmpty()) {
            return new InvalidInputException(faults).getMessage();
        }
        Change change = event.change();
        Instant last = lastTime(event);
        if (last != null && last.isAfter(event.at())) {
            return "The event is stale: it is of " + event.at() + ", and one of " + last + " about "
                    + Fault.quote(change.subject())
                    + " has taken effect. If it still holds, send it under a new id, with a later `at` or with none.";
        }
        return new Objections(at).visit(change);
    }

    /** The rule of each event. */
    @SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
    private final class Objections implements ChangeVisitor<@Nullable String> {
        private final long at;

        Objections(long at) {
            this.at = at;
        }

        @Override
        public @Nullable String on(Change.MaterialDefined defined) {
            return toRules(defined.rules());
        }

        @Override
        public @Nullable String on(Change.MaterialRemoved removed) {
            return toRemoval();
        }

        @Override
        public @Nullable String on(Change.MachineSet set) {
            return null;
        }

        @Override
        public @Nullable String on(Change.ForecastSet forecast) {
            return null;
        }

        @Override
        public @Nullable String on(Change.OrderPlaced placed) {
            return toOrder(placed.order());
        }

        @Override
        public @Nullable String on(Change.OrderAmended amended) {
            return toOrder(amended.order());
        }

        @Override
        public @Nullable String on(Change.OrderCancelled cancelled) {
            return null;
        }

        @Override
        public @Nullable String on(Change.StockReceived received) {
            return stock.toDelivery(received, at);
        }

        @Override
        public @Nullable String on(Change.StockAmended amended) {
            return stock.toCorrection(amended);
        }

        @Override
        public @Nullable String on(Change.StockCounted counted) {
            return stock.toCorrection(counted);
        }

        @Override
        public @Nullable String on(Change.StockArrived arrived) {
            return stock.toArrival(arrived);
        }

        @Override
        public @Nullable String on(Change.StockWithdrawn withdrawn) {
            return stock.toCorrection(withdrawn);
        }

        @Override
        public @Nullable String on(Change.StockReserved reserved) {
            return stock.toReservation(reserved);
        }

        @Override
        public @Nullable String on(Change.LotBlocked blocked) {
            return state.blockedLots().size() < Limits.STOCK_LINES
                    ? null
                    : Limits.STOCK_LINES + " lots are blocked, which is the most. Unblock some.";
        }

        @Override
        public @Nullable String on(Change.LotUnblocked unblocked) {
            return state.blockedLots().containsKey(unblocked.lot())
                    ? null
                    : "Lot " + Fault.quote(unblocked.lot()) + " is not blocked.";
        }

        @Override
        public @Nullable String on(Change.JobPinned pin) {
            return pins.toPin(pin, at);
        }

        @Override
        public @Nullable String on(Change.JobUnpinned unpinned) {
            return pins.toUnpin(unpinned.jobId());
        }

        @Override
        public @Nullable String on(Change.JobClaimed claimed) {
            return claims.toClaim(claimed, at);
        }

        @Override
        public @Nullable String on(Change.JobCompleted completed) {
            return claims.toCompletion(completed, at);
        }

        @Override
        public @Nullable String on(Change.JobReleased released) {
            return claims.toReport(released);
        }

        @Override
        public @Nullable String on(Change.ClaimHandedOver handover) {
            return claims.toReport(handover);
        }

        @Override
        public @Nullable String on(Change.ReportReversed reversed) {
            return claims.toReversal(reversed.reportId());
        }

        @Override
        public @Nullable String on(Change.PiecesSpoiled spoiled) {
            return toSpoiled(spoiled);
        }
    }

    /** Whether the event brings the order that was cancelled before it came, and nothing shows it to be a later one. */
    boolean isCancelledAlready(Event event) {
        String id = event.change().subject();
        return event.change() instanceof Change.OrderSet
                && !state.orders().containsKey(id)
                && state.stored(StoreTable.CANCELLED_EARLY, id) != null
                && state.anyOrder(id) == null
                && lastTime(event) == null;
    }

    /** That of the last event about the same thing, if both have one. */
    private @Nullable Instant lastTime(Event event) {
        StoreTable times = StoreTable.timesOf(event.change());
        return times == null || event.at() == null
                ? null
                : (Instant) state.stored(times, event.change().subject());
    }

    private @Nullable String toRules(Rules rules) {
        return Stream.concat(
                        state.orders().values().stream().map(OrderLine::order),
                        state.scenarios().stream().flatMap(scenario -> scenario.orders().stream()))
                .filter(order -> order.weight() != null || order.isMitred(rules))
                .flatMap(order -> Validation.of(order, rules).stream()
                        .map(fault -> (fault.field().equals("size") ? "rules.depth" : "rules.weightPerSize")
                                + ": does not suit order " + Fault.quote(order.id()) + ", whose " + fault.field() + " "
                                + fault.message()))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private @Nullable String toRemoval() {
        return state.orders().isEmpty()
                        && state.stock().isEmpty()
                        && state.claims().isEmpty()
                        && state.scenarios().isEmpty()
                ? null
                : "Only an empty material can be removed. Open orders: "
                        + state.orders().size() + ", stock lines: "
                        + state.stock().size() + ", claims: " + state.claims().size() + ", forecast scenarios: "
                        + state.scenarios().size() + ". Cancel, withdraw, release or clear them first.";
    }

    private @Nullable String toSpoiled(Change.PiecesSpoiled spoiled) {
        String name = Fault.quote(spoiled.orderId());
        OrderLine line = state.anyOrder(spoiled.orderId());
        String label = spoiled.label();
        if (line == null) {
            return "There is no order " + name + ". Correct the order's id.";
        } else if (label != null && state.stored(StoreTable.SPOILED_LABEL, label) != null) {
            return "The piece with the label " + Fault.quote(label) + " is already booked as spoiled.";
        } else if (spoiled.amountOf(line.order()).compareTo(line.cut()) > 0) {
            return "Only " + Decimals.text(line.cut()) + " of order " + name
                    + " are booked as cut. Correct the count, or"
                    + " report a piece of an open claim as spoiled when that is completed.";
        }
        return toOrder(line.order());
    }

    private @Nullable String toOrder(Order order) {
        if (!state.orders().containsKey(order.id()) && state.orders().size() >= Limits.ORDERS) {
            return "The material has " + Limits.ORDERS + " open orders, which is the most. Cut or cancel some.";
        }
        OrderLine line = state.anyOrder(order.id());
        if (line != null && line.taken().signum() > 0 && !line.order().isShapedAs(order)) {
            return "Pieces of order " + Fault.quote(order.id())
                    + " are already cut or claimed, so its shape cannot change. Place the new shape under a new id.";
        }
        return order.isTooShortForItsAngles(state.rules())
                ? "Order " + Fault.quote(order.id())
                        + " is too short for its angles at the depth that the material has now. Place the piece under a new id."
                : null;
    }
}

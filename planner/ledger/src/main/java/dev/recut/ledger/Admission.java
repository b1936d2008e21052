package dev.recut.ledger;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of the shop floor: whether an event may take effect on the book as it stands. Changes nothing. */
final class Admission {
    /** Leaves room below {@link Limits#STOCK_LINES} for offcuts, which cannot be refused. */
    private static final int DELIVERED_LINES = Limits.STOCK_LINES * 8 / 10;

    private final Contents book;

    Admission(Contents book) {
        this.book = book;
    }

    /** Why the event cannot take effect at the moment {@code at}; null if it can. */
    @Nullable
    String objection(Event event, long at) {
        List<Fault> faults = EventValidation.of(event, book.definition);
        if (!faults.isEmpty()) {
            return new InvalidInputException(faults).getMessage();
        }
        Change change = event.change();
        if (change instanceof Change.MaterialDefined defined) {
            return toRules(defined.rules());
        } else if (change instanceof Change.OrderSet set) {
            return toOrder(set.order());
        } else if (change instanceof Change.StockReceived received) {
            return toDelivery(received.stock());
        } else if (change instanceof Change.OfStock) {
            return toCorrection(change);
        } else if (change instanceof Change.JobClaimed claimed) {
            return toClaim(claimed, at);
        } else if (change instanceof Change.ReportReversed) {
            return toReversal(change.subject());
        }
        return change instanceof Change.OfFloor ? toReport(change) : null;
    }

    private @Nullable String toRules(Rules rules) {

        return Stream.concat(
                        book.orders.values().stream().map(OrderLine::order),
                        book.scenarios.stream().flatMap(scenario -> scenario.orders().stream()))
                .filter(order -> order.weight() != null)
                .flatMap(order -> Validation.of(order, rules).stream()
                        .map(fault -> "rules.weightPerSize: does not suit order " + Fault.quote(order.id()) + ", whose "
                                + fault.field() + " " + fault.message()))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private @Nullable String toOrder(Order order) {
        if (!book.orders.containsKey(order.id()) && book.orders.size() >= Limits.ORDERS) {
            return "The material has " + Limits.ORDERS + " open orders, which is the most. Cut or cancel some.";
        }
        OrderLine line = book.anyOrder(order.id());
        if (line != null && line.taken().signum() > 0 && !line.order().shape().equals(order.shape())) {
            return "Pieces of order " + Fault.quote(order.id())
                    + " are already cut or claimed, so its shape cannot change. Place the new shape under a new id.";
        }
        return null;
    }

    private @Nullable String toDelivery(Stock stock) {
        Kind kind = book.rules().kind();
        StockLine line = book.stock.get(stock.id());
        String name = Fault.quote(stock.id());
        if (line == null) {
            return book.stock.size() < DELIVERED_LINES
                    ? null
                    : "The material has " + book.stock.size() + " stock lines, and takes no more. Withdraw some.";
        }
        if (kind == Kind.SHEETER) {
            return "Roll " + name + " is already in stock. Give each roll its own id, or send StockAmended.";
        }
        Stock held = line.stock();
        if (!held.shape().equals(stock.shape())
                || held.costAs(kind).compareTo(stock.costAs(kind)) != 0
                || held.newCostAs(kind).compareTo(stock.newCostAs(kind)) != 0
                || !Objects.equals(held.availableAt(), stock.availableAt())) {
            return "Stock " + name + " is in the book with other dimensions, cost or date. "
                    + "Give this delivery its own id, or correct the line with StockAmended.";
        }
        if (line.free() != null
                && stock.quantity() != null
                && line.free().longValue() + stock.quantity() > Limits.QUANTITY) {
            return "Stock " + name + " would have more than " + Limits.QUANTITY + " pieces. Make it unlimited.";
        }
        return null;
    }

    private @Nullable String toCorrection(Change change) {
        String name = Fault.quote(change.subject());
        StockLine line = book.stock.get(change.subject());
        if (line == null) {
            line = (StockLine) book.storage.get(Table.EMPTIED_STOCK, change.subject());
        }
        if (line == null) {
            return "There is no stock " + name + ". Book it with StockReceived first.";
        }
        Long quantity = change instanceof Change.StockCounted counted
                ? Long.valueOf(counted.quantity())
                : change instanceof Change.StockWithdrawn withdrawn ? withdrawn.quantity() : null;
        if (quantity == null) {
            return null;
        }
        if (book.rules().kind() == Kind.SHEETER) {
            return quantity > (line.isEmpty() ? 0 : 1)
                    ? "Stock " + name + " is one roll, or none once it is used up. Set its length with StockAmended."
                    : null;
        }
        if (change instanceof Change.StockCounted) {
            return null;
        }
        if (line.free() == null) {
            return "Stock " + name + " is unlimited. Withdraw it without a quantity, or count it first.";
        }
        return quantity > line.free().longValue()
                ? "Only " + line.free() + " of stock " + name + " are free, not " + quantity
                        + ". Count it to correct that."
                : null;
    }

    private @Nullable String toClaim(Change.JobClaimed claimed, long at) {
        String name = "Job " + Fault.quote(claimed.jobId());
        OpenJobs.Entry entry = book.jobs.get(claimed.jobId());
        if (entry == null) {
            Object fate = book.storage.get(Table.CLOSED_JOB, claimed.jobId());
            return name + " " + (fate == null ? "is not in the plan" : fate) + ".";
        }
        Moment arrival = entry.cutting().stock().availableAt();
        if (arrival != null && arrival.instant(book.rules().timeZone()).toEpochMilli() > at) {
            return name + " is on stock that arrives at " + arrival + ".";
        }
        long open = entry.job().repeat();
        return claimed.repeat() != null && claimed.repeat() > open
                ? name + " has only " + open + " of the " + claimed.repeat() + " repeats open."
                : null;
    }

    private @Nullable String toReport(Change change) {
        String name = "Claim " + Fault.quote(change.subject());
        Claim claim = book.claims.get(change.subject());
        if (claim == null) {
            Object fate = book.storage.get(Table.CLOSED_CLAIM, change.subject());
            return name + " " + (fate == null ? "was never granted" : fate) + ".";
        }
        if (change instanceof Change.JobCompleted completion) {
            if (claim.repeatsOf(completion) > claim.remaining()) {
                return name + " has only " + claim.remaining() + " of the " + completion.repeat() + " repeats left.";
            }
            try {
                claim.spoiledAmounts(completion);
            } catch (InvalidInputException tooMany) {
                return tooMany.getMessage();
            }
        }
        return null;
    }

    private @Nullable String toReversal(String id) {
        String name = "Report " + Fault.quote(id);
        if (!(book.storage.get(Table.REPORT, id) instanceof CutReport report)) {
            return name + " is not known. Give the eventId of an accepted JobCompleted. One that Recut 0.1.0 booked"
                    + " cannot be reversed: amend its orders and count its stock.";
        } else if (report.reversed()) {
            return name + " is already reversed.";
        }
        for (Map.Entry<String, BigDecimal> offcut : report.offcuts().entrySet()) {
            StockLine line = book.stock.get(offcut.getKey());
            boolean allThere = line != null && line.upTo(offcut.getValue()).compareTo(offcut.getValue()) == 0;
            if (!allThere && book.offcutsTaken(offcut.getKey()).signum() > 0) {
                return name + " cannot be reversed, since its offcut " + Fault.quote(offcut.getKey())
                        + " is claimed or cut. Release that claim first, after reversing its reports.";
            }
        }
        for (Order order : book.claimOf(report).cutting().orders()) {
            if (!requireNonNull(book.anyOrder(order.id())).order().shape().equals(order.shape())) {
                return name + " cannot be reversed, since order " + Fault.quote(order.id()) + " has another shape now.";
            }
        }
        return null;
    }
}

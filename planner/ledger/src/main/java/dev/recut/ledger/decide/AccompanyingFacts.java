package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StockBooking;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Demand;
import dev.recut.model.Kind;
import java.math.BigDecimal;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The facts that surround one event or revision: lines return to the book before it, stock is booked after it, and
 * finished lines leave at the end, so that the book holds only what is open.
 */
final class AccompanyingFacts {

    private final BookState state;
    private final Consumer<Fact> emit;
    private final Set<String> orders = new TreeSet<>();
    private final Set<String> stock = new TreeSet<>();
    private @Nullable Claim claim;
    /** The same with the stock that a report names. */
    private @Nullable Claim asCut;

    /** The line on order that the event is an arrival of. */
    private String arriving = "";

    private final Set<String> moved = new TreeSet<>();

    AccompanyingFacts(BookState state, Consumer<Fact> emit) {
        this.state = state;
        this.emit = emit;
    }

    /** Recalls what an admitted event refers to. */
    void before(Change change, long at) {
        String id = change.subject();
        if (change instanceof Change.OrderSet
                || change instanceof Change.OrderCancelled
                || change instanceof Change.PiecesSpoiled) {
            orders.add(id);
            if (state.orders().containsKey(id)) {
                return;
            }
            if (state.stored(StoreTable.CLOSED_ORDER, id) instanceof OrderLine closed) {
                emit.accept(new Fact.OrderRecalled(closed));
            }
        } else if (change instanceof Change.StockReceived received) {
            // A delivery that names no price keeps the last one, even if the rack has run empty.
            if (state.rules().kind() != Kind.SHEETER
                    && state.stored(StoreTable.EMPTIED_STOCK, id) instanceof StockLine emptied
                    && emptied.stock().isSameGoodsAs(received.stock())) {
                recallStock(id);
            }
            stock.add(state.lineFor(received, at));
        } else if (change instanceof Change.StockArrived) {
            arriving = requireNonNull(Arrivals.lineOf(id, state)).stock().id();
            recallStock(arriving);
        } else if (change instanceof Change.OfStock) {
            recallStock(id);
        } else if (change instanceof Change.JobClaimed claimed) {
            stock.add(state.jobAsClaimed(claimed).stock().id());
        } else if (change instanceof Change.ReportReversed) {
            recallReport((CutReport) requireNonNull(state.stored(StoreTable.REPORT, id)));
        } else if (change instanceof Change.OfFloor) {
            claim = state.claim(id);
            asCut = change instanceof Change.JobCompleted report ? state.claimAsCut(report) : null;
            orders.addAll(claim.cutting().job().orders());
        } else if (change instanceof Change.MaterialDefined) {
            orders.addAll(state.orders().keySet());
        }
    }

    /** Books the stock that comes from an arrival, a reservation, a report, a reversal or a release. */
    void book(Change change) {
        if (change instanceof Change.StockArrived arrived) {
            move(Arrivals.of(state.stock(arriving), arrived, state));
        } else if (change instanceof Change.StockReserved reserved) {
            move(Reservations.of(reserved, state));
        } else if (change instanceof Change.ReportReversed && state.report().stock() != null) {
            Claim reopened = state.claim(state.report().claim());
            stock.add(reopened.cutting().stock().id());
            putBack(reopened.from(state.report().stock()), state.report().repeats());
        } else if (change instanceof Change.JobCompleted completion && claim != null && asCut != null) {
            new StockBooking(state, asCut)
                    .offcuts(new Completion(asCut, completion))
                    .forEach(emit);
            if (completion.stockId() != null) {
                stock.add(completion.stockId());
                putBack(claim, claim.repeatsOf(completion));
            }
        } else if (change instanceof Change.JobReleased released && claim != null) {
            if (!released.defects().isEmpty()) {
                emit.accept(new StockBooking(state, claim).flawed(released.defects()));
            }
            if (released.setAside() < claim.remaining()) {
                putBack(claim, claim.remaining() - released.setAside());
            }
        }
    }

    private void putBack(Claim of, long repeats) {
        String id = of.cutting().stock().id();
        recallStock(id);
        StockLine before = state.stock(id);
        emit.accept(new StockBooking(state, of).uncut(repeats));
        StockLine after = state.stock(id);
        if (after.isOnOrder() && after.free() != null && state.rules().kind() != Kind.SHEETER) {
            // What was booked as arrived while it was under the claim is no longer on order.
            BigDecimal come = requireNonNull(after.awaited()).subtract(before.awaited());
            if (come.signum() > 0) {
                move(Arrivals.toRack(after, after.stock(), come, state));
            }
        }
    }

    private void move(Fact.StockMoved fact) {
        emit.accept(fact);
        fact.lines().forEach(line -> moved.add(line.stock().id()));
        stock.addAll(moved);
    }

    /** The lines that arrivals and reservations have changed. */
    Set<String> moved() {
        return moved;
    }

    /** Notes the orders that a change of plan, not yet applied, may leave finished. */
    void watch(Fact.PlanChanged change) {
        change.withdrawn()
                .forEach(withdrawal ->
                        orders.addAll(state.job(withdrawal.job()).job().orders()));
    }

    void close() {
        for (String id : orders) {
            OrderLine line = state.orders().get(id);
            if (line != null
                    && line.claimed().signum() == 0
                    && state.jobs().planned(id).signum() == 0) {
                if (line.cancelled() || isFilled(line)) {
                    emit.accept(new Fact.OrderClosed(id, line.cancelled()));
                }
            }
        }
        for (String id : stock) {
            if (state.stock(id).isEmpty()) {
                emit.accept(new Fact.StockEmptied(id));
            }
        }
    }

    /** An order that has its minimum stays open only while more of it would earn something. */
    private boolean isFilled(OrderLine line) {
        Demand open = line.open(state.rules());
        return open.most().signum() == 0
                || (open.least().signum() == 0
                        && line.cut().signum() > 0
                        && line.order().revenue().signum() == 0);
    }

    private void recallReport(CutReport report) {
        Claim reported = state.claimOf(report);
        for (String id : reported.cutting().job().orders()) {
            if (!state.orders().containsKey(id)) {
                emit.accept(new Fact.OrderRecalled(requireNonNull(state.anyOrder(id))));
            }
        }
        if (!state.claims().containsKey(reported.id())) {
            emit.accept(new Fact.ClaimRecalled(reported));
        }
        emit.accept(new Fact.ReportRecalled(report));
        report.offcuts().keySet().stream().filter(state.stock()::containsKey).forEach(stock::add);
    }

    private void recallStock(String id) {
        if (!state.stock().containsKey(id)) {
            emit.accept(new Fact.StockRecalled((StockLine) requireNonNull(state.stored(StoreTable.EMPTIED_STOCK, id))));
        }
        stock.add(id);
    }
}

package dev.recut.ledger.decide;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Moment;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stock that a cutter takes in place of a job's own: the oldest line of the lot that will do. */
public final class OtherLot {
    private final BookState state;
    private final DetailedJob cutting;
    private final boolean isCut;
    private final long at;
    private final String wanted;
    private final List<StockLine> named;

    private OtherLot(
            BookState state,
            DetailedJob cutting,
            @Nullable String lot,
            @Nullable String stockId,
            boolean isCut,
            long at) {
        this.state = state;
        this.cutting = cutting;
        this.isCut = isCut;
        this.at = at;
        wanted = ((stockId == null ? "" : Fault.quote(stockId)) + (lot == null ? "" : " of lot " + Fault.quote(lot)))
                .strip();
        named = state.stock().values().stream()
                .filter(line -> matches(line.stock(), lot, stockId))
                .sorted(Comparator.comparing((StockLine line) -> !line.stock().isSameGoodsAs(cutting.stock()))
                        .thenComparingLong(StockLine::number))
                .toList();
    }

    /** Empty if the claim takes the job's own stock. The job must be open. */
    static Optional<OtherLot> of(Change.JobClaimed claimed, BookState state, long at) {
        return of(state, state.jobAsClaimed(claimed.from(null, null)), claimed.lot(), claimed.stockId(), false, at);
    }

    /** Empty if the report is of the claimed stock. The claim must be open. */
    static Optional<OtherLot> of(Change.JobCompleted report, BookState state, long at) {
        Claim claim = state.claim(report.claimId());
        return of(state, claim.cutting().withRepeat(claim.repeatsOf(report)), report.lot(), report.stockId(), true, at);
    }

    private static Optional<OtherLot> of(
            BookState state,
            DetailedJob cutting,
            @Nullable String lot,
            @Nullable String stockId,
            boolean isCut,
            long at) {
        return matches(cutting.stock(), lot, stockId)
                ? Optional.empty()
                : Optional.of(new OtherLot(state, cutting, lot, stockId, isCut, at));
    }

    /** The other lines that would do for a job's repeats, oldest first. */
    public static Stream<StockLine> choices(BookState state, DetailedJob cutting, boolean isCut, long at) {
        var any = new OtherLot(state, cutting, null, null, isCut, at);
        return any.named.stream()
                .takeWhile(line -> line.stock().isSameGoodsAs(cutting.stock()))
                .filter(line -> !line.stock().id().equals(cutting.stock().id()) && any.objection(line) == null);
    }

    private static boolean matches(Stock stock, @Nullable String lot, @Nullable String stockId) {
        return (lot == null || lot.equals(stock.lot())) && (stockId == null || stockId.equals(stock.id()));
    }

    /** Why none will do; null if one does. */
    @Nullable
    String objection() {
        if (named.isEmpty()) {
            return "There is no stock " + wanted + " in the rack. Check it, or have it booked in first.";
        }
        return named.stream().anyMatch(line -> objection(line) == null) ? null : objection(named.get(0));
    }

    /** There must be no objection. */
    String line() {
        return named.stream()
                .filter(line -> objection(line) == null)
                .findFirst()
                .orElseThrow()
                .stock()
                .id();
    }

    /** What is cut from a blocked lot is booked all the same, since its recall must find the pieces. */
    private @Nullable String objection(StockLine line) {
        Stock stock = line.stock();
        String name = "Stock " + Fault.quote(stock.id());
        Moment arrival = stock.availableAt();
        BigDecimal needed = cutting.layout()
                .drawn()
                .multiply(BigDecimal.valueOf(cutting.job().repeat()));
        if (!isCut && state.isBlocked(stock)) {
            return name + " is of a blocked lot. Take another.";
        } else if (!stock.isSameGoodsAs(cutting.stock())) {
            return name + " has other dimensions, trims or defects than the job's stock "
                    + Fault.quote(cutting.stock().id()) + ".";
        } else if (arrival != null && arrival.instant(state.rules().timeZone()).toEpochMilli() > at) {
            return name + " arrives only at " + arrival + ". Have its arrival booked first.";
        } else if (line.free() != null && line.free().compareTo(needed) < 0) {
            return name + " has only " + Decimals.text(line.free()) + " left, and these repeats take "
                    + Decimals.text(needed) + ". Name fewer, or have it counted.";
        }
        return cutting.orders().stream()
                .flatMap(order -> Stream.ofNullable(order.objectionTo(stock)))
                .findFirst()
                .map(reason -> "This stock will not do: " + reason + "."
                        + (isCut
                                ? " If it is cut, set the pieces aside, release the claim and have that stock withdrawn."
                                : ""))
                .orElse(null);
    }
}

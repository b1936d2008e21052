package dev.recut.stream.journal;

import static dev.recut.model.definition.Limit.AREA;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.StockBooking;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.event.Change;
import dev.recut.model.Kind;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a report or release did. A reversal has its report's numbers, negated.
 *
 * @param stock what was used up: cut, damaged, or given a line of its own for its defects
 * @param pieces the good ones
 * @param offcuts under the ids that they have in the rack
 * @param scrap the size, area or volume of the stock, less that of pieces, spoiled pieces and offcuts
 */
@Defined
public record Booked(
        BookedStock stock,
        @Default List<BookedPieces> pieces,
        @Default List<BookedPieces> spoiled,
        @Default List<BookedStock> offcuts,
        BigDecimal scrap) {
    /**
     * So many pieces of a stock line; for a sheeter, sheets from that roll.
     *
     * @param shape of one piece
     * @param cost of one piece; null for stock without a price
     */
    @Defined
    public record BookedStock(
            String id,
            long count,
            Shape shape,
            @Nullable BigDecimal cost,
            @Nullable String lot) {}

    /** So many pieces of an order. For a coil, {@code area} is that of all of them. */
    @Defined
    public record BookedPieces(
            String order, long count, @Is(AREA) @Nullable BigDecimal area) {}

    /** Of a change that the book has just applied to the claim; null if it books nothing. */
    static @Nullable Booked of(Change change, Claim granted, Book book) {
        if (change instanceof Change.JobReleased released) {
            BigDecimal scrap =
                    granted.cutting().layout().stockMeasure().multiply(BigDecimal.valueOf(released.damaged()));
            return new Booked(
                    used(granted, released.setAside()), List.of(), List.of(), flawed(released, granted, book), scrap);
        } else if (change instanceof Change.ClaimHandedOver || !(change instanceof Change.OfFloor)) {
            return null;
        }
        CutReport report = book.report();
        Claim claim = granted.from(report.stock());
        Completion done = new Completion(claim, report.completion());
        int sign = change instanceof Change.ReportReversed ? -1 : 1;
        var booking = new StockBooking(book.state(), claim);
        List<String> ids = sign < 0
                ? report.offcutIds()
                : booking.offcuts(done).stream()
                        .map(offcut -> offcut.stock().id())
                        .toList();
        List<BookedStock> offcuts = new ArrayList<>();
        for (Completion.Offcut offcut : done.offcuts()) {
            offcuts.add(new BookedStock(
                    ids.isEmpty() ? offcut.id() : ids.get(offcuts.size()),
                    sign * offcut.count().longValueExact(),
                    offcut.shape(),
                    booking.value(offcut),
                    claim.cutting().stock().lot()));
        }
        return new Booked(
                used(claim, sign * report.repeats()),
                pieces(claim, sign, done::goodPieces, done::good),
                pieces(claim, sign, done::spoiledPieces, done::spoiled),
                offcuts,
                done.scrapMeasure().multiply(BigDecimal.valueOf(sign)));
    }

    private static List<BookedStock> flawed(Change.JobReleased released, Claim claim, Book book) {
        if (released.defects().isEmpty()) {
            return List.of();
        }
        Stock line =
                new StockBooking(book.state(), claim).flawed(released.defects()).stock();
        return List.of(new BookedStock(line.id(), 1, line.shape(), line.cost(), line.lot()));
    }

    private static BookedStock used(Claim claim, long count) {
        Layout layout = claim.cutting().layout();
        Stock stock = claim.cutting().stock();
        return new BookedStock(
                stock.id(),
                count,
                layout.whole(),
                stock.cost() == null ? null : BigDecimal.valueOf(layout.stockCost()),
                stock.lot());
    }

    private static List<BookedPieces> pieces(
            Claim claim, int sign, ToLongFunction<String> count, Function<String, BigDecimal> amount) {
        boolean coil = claim.cutting().rules().kind() == Kind.COIL;
        return claim.cutting().job().orders().stream()
                .map(order -> new BookedPieces(
                        order,
                        sign * count.applyAsLong(order),
                        coil ? amount.apply(order).multiply(BigDecimal.valueOf(sign)) : null))
                .filter(pieces -> pieces.count() != 0)
                .toList();
    }
}

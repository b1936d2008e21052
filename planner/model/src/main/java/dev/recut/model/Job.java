package dev.recut.model;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One layout, cut {@code repeat} times from one stock line. All is in cutting order, from the stock's origin.
 *
 * @param firstCut the direction of the strips of a panel or plate
 * @param length the length of a sheeter's sheet
 * @param strips empty for linear stock
 * @param pieces the pieces of linear stock, else empty
 * @param machine what cuts it, if the problem has machines
 * @param cutOn the day on which that does
 * @param pinned whether it stays as it is, and the rest is planned around it
 * @param pinnedTo in a live plan: the machine that its pin asks for
 * @param pinnedOn in a live plan: the day that its pin asks for
 * @param pinnedFirst in a live plan: whether its pin asks to be first, on that day or else as soon as it can
 */
@Defined(avro = "Layout")
public record Job(
        @Default @Stated String id,
        String stock,
        @Default("1") @Stated long repeat,
        @Nullable FirstCut firstCut,
        @Is(DIMENSION) @Nullable BigDecimal length,
        @Default List<Strip> strips,
        @Default List<Piece> pieces,
        @Nullable String machine,
        @Nullable LocalDate cutOn,
        @Default boolean pinned,
        @Nullable String pinnedTo,
        @Nullable LocalDate pinnedOn,
        @Default boolean pinnedFirst) {
    public Job {
        length = Decimals.normalOrNull(length);
        strips = List.copyOf(strips);
        pieces = List.copyOf(pieces);
    }

    public static Job linear(String id, String stock, long repeat, List<Piece> pieces) {
        return new Builder().id(id).stock(stock).repeat(repeat).pieces(pieces).build();
    }

    /** A job of any kind but linear. */
    public static Job ofStrips(
            String id,
            String stock,
            long repeat,
            @Nullable FirstCut firstCut,
            @Nullable BigDecimal length,
            List<Strip> strips) {
        return new Builder()
                .id(id)
                .stock(stock)
                .repeat(repeat)
                .firstCut(firstCut)
                .length(length)
                .strips(strips)
                .build();
    }

    public Job withId(String value) {
        return toBuilder().id(value).build();
    }

    public Job withRepeat(long value) {
        return toBuilder().repeat(value).build();
    }

    /** The same cuts, for the orders that these have become. */
    public Job withOrders(UnaryOperator<String> renamed) {
        return toBuilder()
                .pieces(Piece.withOrders(pieces, renamed))
                .strips(Strip.withOrders(strips, renamed))
                .build();
    }

    /** The job on a machine and a day, or with nulls on none. */
    public Job on(@Nullable String otherMachine, @Nullable LocalDate day) {
        return toBuilder().machine(otherMachine).cutOn(day).build();
    }

    public Job withStock(String value) {
        return toBuilder().stock(value).build();
    }

    /** The job with a pin, which asks for a machine and a day where they are not null. */
    public Job withPin(@Nullable String toMachine, @Nullable LocalDate onDay) {
        return toBuilder().pinned(true).pinnedTo(toMachine).pinnedOn(onDay).build();
    }

    public Job withPinnedFirst(boolean value) {
        return toBuilder().pinnedFirst(value).build();
    }

    /** Whether it has the machine and the day that its pin asks for, as far as that asks for any. */
    public boolean isWherePinned() {
        return (pinnedTo == null || pinnedTo.equals(machine)) && (pinnedOn == null || pinnedOn.equals(cutOn));
    }

    public Job withoutPin() {
        return pinned
                ? toBuilder()
                        .pinned(false)
                        .pinnedTo(null)
                        .pinnedOn(null)
                        .pinnedFirst(false)
                        .build()
                : this;
    }

    /** The job without its id, repeat, pin, machine and day: equal for two jobs that cut the same pieces for the same orders. */
    public Job cuts() {
        return toBuilder()
                .id("")
                .repeat(1)
                .machine(null)
                .cutOn(null)
                .pinned(false)
                .pinnedTo(null)
                .pinnedOn(null)
                .pinnedFirst(false)
                .build();
    }

    /** The ids of the orders that it serves, in cutting order. */
    public Set<String> orders() {
        Set<String> orders = new LinkedHashSet<>();
        forEachPiece((piece, count) -> orders.add(piece.order()));
        return orders;
    }

    /** Visits each run of pieces in cutting order, inside blocks too, with how many pieces it gives in one repeat. */
    public void forEachPiece(ObjLongConsumer<Piece> visitor) {
        pieces.forEach(piece -> visitor.accept(piece, piece.count()));
        strips.forEach(strip -> strip.forEachPiece(1, visitor));
    }

    /** The pieces of one repeat. */
    public long pieceCount() {
        long[] sum = {0};
        forEachPiece((piece, count) -> sum[0] += count);
        return sum[0];
    }

    /** Whether a strip holds a block, which takes a third stage. */
    public boolean hasBlocks() {
        return strips.stream().anyMatch(strip -> !strip.blocks().isEmpty());
    }

    /** Whether anything is left out before a run. */
    public boolean hasSkips() {
        return pieces.stream().anyMatch(piece -> piece.skip().signum() != 0);
    }

    private Builder toBuilder() {
        return new Builder().from(this);
    }

    static final class Builder extends JobSetters {}
}

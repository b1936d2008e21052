package dev.recut.model;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;

/**
 * A run of equal strips, each {@code size} across and cut into the same pieces, and after those the same blocks.
 *
 * @param blocks empty unless the material allows three or more {@link Rules#stages}
 */
@Defined(avro = "LayoutStrip")
public record Strip(
        @Is(DIMENSION) BigDecimal size,
        @Default("1") @Stated long count,
        @Default @Stated List<Piece> pieces,
        @Default List<Block> blocks) {
    /** Strips without blocks. */
    public Strip(BigDecimal size, long count, List<Piece> pieces) {
        this(size, count, pieces, List.of());
    }

    public Strip {
        size = Decimals.normal(size);
        pieces = List.copyOf(pieces);
        blocks = List.copyOf(blocks);
    }

    static List<Strip> withOrders(List<Strip> strips, UnaryOperator<String> renamed) {
        return strips.stream()
                .map(strip -> new Strip(
                        strip.size,
                        strip.count,
                        Piece.withOrders(strip.pieces, renamed),
                        strip.blocks.stream()
                                .map(block ->
                                        new Block(block.size(), block.count(), withOrders(block.strips(), renamed)))
                                .toList()))
                .toList();
    }

    /** Visits each run of pieces, inside blocks too, with how many pieces it gives if these strips are cut so often. */
    void forEachPiece(long times, ObjLongConsumer<Piece> visitor) {
        pieces.forEach(piece -> visitor.accept(piece, times * count * piece.count()));
        for (Block block : blocks) {
            block.strips().forEach(strip -> strip.forEachPiece(times * count * block.count(), visitor));
        }
    }
}

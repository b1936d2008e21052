package dev.recut.model;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A run of equal pieces for one order. An unrotated piece has its length along the stock's length. A rotated linear piece is
 * turned end for end, with its faces swapped.
 *
 * @param skip linear: so much is left out before the run, beyond the kerf
 */
@Defined(avro = "LayoutPiece")
public record Piece(
        String order,
        @Default("1") @Stated long count,
        @Default boolean rotated,
        @Default @Is(DIMENSION) BigDecimal skip) {

    public Piece {
        skip = Decimals.normal(skip);
    }

    /** A run that follows the one before at once. */
    public Piece(String order, long count, boolean rotated) {
        this(order, count, rotated, BigDecimal.ZERO);
    }

    static List<Piece> withOrders(List<Piece> pieces, UnaryOperator<String> renamed) {
        return pieces.stream()
                .map(piece -> new Piece(renamed.apply(piece.order), piece.count, piece.rotated, piece.skip))
                .toList();
    }
}

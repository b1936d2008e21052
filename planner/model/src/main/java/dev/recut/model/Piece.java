package dev.recut.model;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Stated;
import java.util.List;
import java.util.function.UnaryOperator;

/** A run of equal pieces for one order. An unrotated piece has its length along the stock's length. */
@Defined(avro = "LayoutPiece")
public record Piece(
        String order,
        @Default("1") @Stated long count,
        @Default boolean rotated) {
    static List<Piece> withOrders(List<Piece> pieces, UnaryOperator<String> renamed) {
        return pieces.stream()
                .map(piece -> new Piece(renamed.apply(piece.order), piece.count, piece.rotated))
                .toList();
    }
}

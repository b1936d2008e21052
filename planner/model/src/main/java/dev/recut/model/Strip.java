package dev.recut.model;

import java.math.BigDecimal;
import java.util.List;

/** A run of equal strips, each {@code size} across and cut into the same pieces. */
public record Strip(BigDecimal size, long count, List<Piece> pieces) {
    public Strip {
        size = Decimals.normal(size);
        pieces = List.copyOf(pieces);
    }
}

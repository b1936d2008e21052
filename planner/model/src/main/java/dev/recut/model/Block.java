package dev.recut.model;

import java.math.BigDecimal;
import java.util.List;

/**
 * A run of equal blocks. Each is parted off its strip like a piece, {@code size} long, and then cut into narrower strips
 * that run the same way. Its size is that of its longest strip.
 */
public record Block(BigDecimal size, long count, List<Strip> strips) {
    public Block {
        size = Decimals.normal(size);
        strips = List.copyOf(strips);
    }
}

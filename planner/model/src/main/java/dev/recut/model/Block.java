package dev.recut.model;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.util.List;

/**
 * A run of equal blocks. Each is parted off its strip like a piece, {@code size} long, and then cut into narrower strips
 * that run the same way. Its size is that of its longest strip.
 */
@Defined(avro = "LayoutBlock")
public record Block(
        @Is(DIMENSION) BigDecimal size,
        @Default("1") @Stated long count,
        @Default @Stated List<Strip> strips) {
    public Block {
        size = Decimals.normal(size);
        strips = List.copyOf(strips);
    }
}

package dev.recut.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is lost at single edges of the stock, each with its cut. An edge that is null has no trim of its own.
 *
 * @param start at the origin of the size or length
 * @param end opposite the start
 * @param near at the origin of the width
 * @param far opposite the near edge
 */
public record Trims(
        @Nullable BigDecimal start,
        @Nullable BigDecimal end,
        @Nullable BigDecimal near,
        @Nullable BigDecimal far) {
    public static final Trims NONE = new Trims(null, null, null, null);

    public Trims {
        start = Decimals.normalOrNull(start);
        end = Decimals.normalOrNull(end);
        near = Decimals.normalOrNull(near);
        far = Decimals.normalOrNull(far);
    }

    /** These, and for the edges that they leave open, the others. */
    public Trims or(Trims others) {
        return new Trims(
                start != null ? start : others.start,
                end != null ? end : others.end,
                near != null ? near : others.near,
                far != null ? far : others.far);
    }
}

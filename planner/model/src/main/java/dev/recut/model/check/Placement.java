package dev.recut.model.check;

import dev.recut.model.Order;
import dev.recut.model.Outline;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Where a piece or a remainder lies on the stock. Linear stock lies along x and has no width.
 *
 * @param order the order that the piece is for; null for a remainder
 * @param offcut whether this is a remainder that returns to stock
 * @param strip the number of its strip from 1; 0 on linear stock and beyond the last strip
 * @param x from the stock's origin, along its length
 * @param y from the stock's origin, across its width
 * @param length its extent along x
 * @param width its extent along y
 * @param outline of a piece of linear stock, as it lies; else null. Nested pieces overlap along x
 */
public record Placement(
        @Nullable Order order,
        boolean rotated,
        boolean offcut,
        long strip,
        BigDecimal x,
        BigDecimal y,
        BigDecimal length,
        BigDecimal width,
        @Nullable Outline outline) {}

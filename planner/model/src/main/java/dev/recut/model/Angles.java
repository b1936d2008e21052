package dev.recut.model;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;

/**
 * The ends of a linear piece, in degrees inside it at its near face. A frame's side has 45 and 45, and a brace 45 and 135.
 *
 * @param start at the end towards the stock's origin
 * @param end at the other
 */
@Defined
public record Angles(
        @Default("90") @Stated @Is(DIMENSION) BigDecimal start,
        @Default("90") @Stated @Is(DIMENSION) BigDecimal end) {
    static final BigDecimal RIGHT = BigDecimal.valueOf(90);
    private static final BigDecimal STRAIGHT = BigDecimal.valueOf(180);

    public static final Angles SQUARE = new Angles(RIGHT, RIGHT);

    public Angles {
        start = Decimals.normal(start);
        end = Decimals.normal(end);
    }

    public static Angles of(long start, long end) {
        return new Angles(BigDecimal.valueOf(start), BigDecimal.valueOf(end));
    }

    public boolean isSquare() {
        return equals(SQUARE);
    }

    /** Those of the piece turned end for end, with its faces swapped. */
    public Angles rotated() {
        return new Angles(supplement(end), supplement(start));
    }

    /** The angle on the other side of the same cut. */
    public static BigDecimal supplement(BigDecimal angle) {
        return STRAIGHT.subtract(angle);
    }
}

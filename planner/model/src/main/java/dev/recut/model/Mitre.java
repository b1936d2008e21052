package dev.recut.model;

import java.math.BigDecimal;

/**
 * One end of a linear piece, as it lies on its stock.
 *
 * @param angle in degrees inside the piece, at its near face
 * @param near how far the near face stops short of the piece's overall length
 * @param far the same for the far face. At most one of the two is above 0
 * @param cut what the blade takes, along the stock
 */
public record Mitre(BigDecimal angle, BigDecimal near, BigDecimal far, BigDecimal cut) {

    public static Mitre square(BigDecimal kerf) {
        return new Mitre(Angles.RIGHT, BigDecimal.ZERO, BigDecimal.ZERO, kerf);
    }

    /** Without a depth, every end is planned as square. */
    public static Mitre of(Rules rules, BigDecimal angle) {
        BigDecimal depth = rules.depth();
        int side = angle.compareTo(Angles.RIGHT);
        if (depth == null || side == 0) {
            return square(rules.kerf());
        }
        // StrictMath gives every platform the same layout, which a replay depends on.
        double radians = Math.toRadians(angle.doubleValue());
        BigDecimal lead = thousandths(depth.doubleValue() / Math.abs(StrictMath.tan(radians)));
        return new Mitre(
                angle,
                side > 0 ? lead : BigDecimal.ZERO,
                side < 0 ? lead : BigDecimal.ZERO,
                thousandths(rules.kerf().doubleValue() / StrictMath.sin(radians)));
    }

    public boolean isSquare() {
        return angle.compareTo(Angles.RIGHT) == 0;
    }

    /** From the tip to the other corner, along the stock. */
    public BigDecimal lead() {
        return near.add(far);
    }

    /** From the tip of this end to that of the next piece's start: below 0 where the two nest. */
    public BigDecimal gapTo(Mitre start) {
        return cut.max(start.cut).subtract(near.add(start.near).min(far.add(start.far)));
    }

    /** Whether the cut that makes this end makes the next piece's start too. */
    public boolean matches(Mitre start) {
        return Angles.supplement(angle).compareTo(start.angle) == 0;
    }

    private static BigDecimal thousandths(double value) {
        return Decimals.normal(BigDecimal.valueOf((long) Math.floor(value * 1000 + 0.5), 3));
    }
}

package dev.recut.model;

import java.math.BigDecimal;

/** A linear piece as it lies on its stock: its overall size, and its two ends. */
public record Outline(BigDecimal size, Mitre start, Mitre end) {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    public static Outline of(Rules rules, Order order, boolean rotated) {
        Angles angles = rotated ? order.angles().rotated() : order.angles();
        return new Outline(order.shape().size(), Mitre.of(rules, angles.start()), Mitre.of(rules, angles.end()));
    }

    public boolean isSquare() {
        return start.isSquare() && end.isSquare();
    }

    /** The mean of its two faces. */
    public BigDecimal measure() {
        return isSquare() ? size : Decimals.normal(nearFace().add(farFace()).multiply(HALF));
    }

    /** From its start to that of an equal piece that follows it. */
    public BigDecimal pitch() {
        return size.add(end.gapTo(start));
    }

    /** False if its two cuts would cross inside the stock. */
    public boolean exists() {
        return nearFace().signum() >= 0 && farFace().signum() >= 0 && measure().signum() > 0;
    }

    private BigDecimal nearFace() {
        return size.subtract(start.near()).subtract(end.near());
    }

    private BigDecimal farFace() {
        return size.subtract(start.far()).subtract(end.far());
    }
}

package dev.recut.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** What is cut. */
public enum Kind {
    /** Bars by length, paper rolls by width, slabs by weight. */
    LINEAR,
    /** Boards, glass and stone, in two or more stages of guillotine cuts. */
    PANEL,
    /** Panels whose pieces may also be trimmed in thickness. */
    PLATE,
    /** Rolled metal, cut across at lengths that the planner chooses and then slit. */
    COIL,
    /** Formats from sheets that are cut off a roll. */
    SHEETER;

    /** The name used in files and events. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean hasOffcuts() {
        return this == LINEAR || this == PANEL || this == PLATE;
    }

    /** Whether it is cut from boards, in {@link Rules#stages}. */
    public boolean hasStages() {
        return this == PANEL || this == PLATE;
    }

    public boolean hasRotation() {
        return this == PANEL || this == PLATE || this == SHEETER;
    }

    /** The dimensions of a shape that count for this kind. */
    public List<BigDecimal> sides(Shape shape) {
        return switch (this) {
            case LINEAR -> List.of(shape.size());
            case PLATE -> List.of(shape.length(), shape.width(), shape.thickness());
            case PANEL, COIL, SHEETER -> List.of(shape.length(), shape.width());
        };
    }

    /** The shape's size, area or volume. */
    public BigDecimal measure(Shape shape) {
        return switch (this) {
            case LINEAR -> shape.size();
            case PLATE -> shape.length().multiply(shape.width()).multiply(shape.thickness());
            case PANEL, COIL, SHEETER -> shape.length().multiply(shape.width());
        };
    }
}

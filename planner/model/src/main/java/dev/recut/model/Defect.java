package dev.recut.model;

import static dev.recut.model.Kind.PANEL;
import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A flaw in a piece of stock, measured from its untrimmed origin. No piece overlaps one, and a cut may.
 *
 * @param x where it begins, along the size or length
 * @param y where it begins across a board. On linear stock it takes the whole section
 * @param length its extent along x
 * @param width its extent along y
 */
@Defined
public record Defect(
        @Is(DIMENSION) BigDecimal x,
        @Default @For(PANEL) @Is(DIMENSION) BigDecimal y,
        @Is(DIMENSION) BigDecimal length,
        @Default @For(PANEL) @Is(DIMENSION) BigDecimal width) {

    public Defect {
        x = Decimals.normal(x);
        y = Decimals.normal(y);
        length = Decimals.normal(length);
        width = Decimals.normal(width);
    }

    /** One of linear stock. */
    public static Defect along(BigDecimal x, BigDecimal length) {
        return new Defect(x, BigDecimal.ZERO, length, BigDecimal.ZERO);
    }

    /** One of linear stock. */
    public static Defect along(long x, long length) {
        return along(BigDecimal.valueOf(x), BigDecimal.valueOf(length));
    }

    /** Where it ends along x. */
    public BigDecimal end() {
        return x.add(length);
    }

    /**
     * The defects of a part of linear stock, from its own origin and in their order along it. Where that origin is known only
     * to lie between two places, each is lengthened to cover both.
     */
    public static List<Defect> ofPart(
            List<Defect> defects, BigDecimal origin, BigDecimal otherOrigin, BigDecimal size) {
        List<Defect> inside = new ArrayList<>();
        for (Defect defect : defects) {
            BigDecimal from = defect.x.subtract(origin.max(otherOrigin)).max(BigDecimal.ZERO);
            BigDecimal to = defect.end().subtract(origin.min(otherOrigin)).min(size);
            if (from.compareTo(to) < 0) {
                inside.add(along(from, to.subtract(from)));
            }
        }
        inside.sort(Comparator.comparing(Defect::x).thenComparing(Defect::length));
        return List.copyOf(inside);
    }
}

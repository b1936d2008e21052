package dev.recut.model.check;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks a checked layout in cutting order and gives the position of each piece and remainder. */
final class Placements {
    private final Rules rules;
    private final Geometry geometry;
    private final BigDecimal thickness;
    private final Predicate<Placement> visitor;

    Placements(Rules rules, Geometry geometry, Predicate<Placement> visitor) {
        this.rules = rules;
        this.geometry = geometry;
        this.thickness = geometry.whole().thickness();
        this.visitor = visitor;
    }

    /** Returns false as soon as the visitor does. */
    boolean walk(Job job) {
        if (rules.kind() == Kind.LINEAR) {
            return strip(new Strip(BigDecimal.ZERO, 1, job.pieces()), 0, BigDecimal.ZERO);
        }
        BigDecimal edge = geometry.lengthwise() ? geometry.margins.near() : geometry.margins.start();
        BigDecimal across = edge;
        long number = 0;
        for (Strip strip : job.strips()) {
            for (long copy = 0; copy < strip.count(); copy++) {
                if (!strip(strip, ++number, across)) {
                    return false;
                }
                across = across.add(strip.size()).add(rules.kerf());
            }
        }
        return remainder(
                0,
                start(),
                across,
                geometry.along(),
                geometry.across().add(edge).subtract(across));
    }

    private BigDecimal start() {
        return geometry.lengthwise() || rules.kind() == Kind.LINEAR
                ? geometry.margins.start()
                : geometry.margins.near();
    }

    private boolean strip(Strip strip, long number, BigDecimal across) {
        BigDecimal along = start();
        for (Piece piece : strip.pieces()) {
            Order order = geometry.order(piece);
            Shape print = rules.kind() == Kind.LINEAR
                    ? Shape.of(order.shape().size(), BigDecimal.ZERO)
                    : geometry.footprint(piece, strip);
            BigDecimal taken = print.width().add(rules.kerf());
            for (long copy = 0; copy < piece.count(); copy++) {
                boolean more =
                        visit(order, piece.rotated(), false, number, along, across, print.length(), print.width())
                                && (rules.kind() == Kind.LINEAR
                                        || remainder(
                                                number,
                                                along,
                                                across.add(taken),
                                                print.length(),
                                                strip.size().subtract(taken)));
                if (!more) {
                    return false;
                }
                along = along.add(print.length()).add(rules.kerf());
            }
        }
        return remainder(number, along, across, geometry.along().add(start()).subtract(along), strip.size());
    }

    private boolean remainder(long strip, BigDecimal along, BigDecimal across, BigDecimal length, BigDecimal width) {
        boolean linear = rules.kind() == Kind.LINEAR;
        if (length.signum() <= 0 || (!linear && width.signum() <= 0)) {
            return true;
        }
        boolean offcut = rules.isOffcut(linear ? Shape.ofSize(length) : Shape.of(length, width, thickness));
        return visit(null, false, offcut, strip, along, across, length, width);
    }

    private boolean visit(
            @Nullable Order order,
            boolean rotated,
            boolean offcut,
            long strip,
            BigDecimal along,
            BigDecimal across,
            BigDecimal length,
            BigDecimal width) {
        return visitor.test(
                geometry.lengthwise() || rules.kind() == Kind.LINEAR
                        ? new Placement(order, rotated, offcut, strip, along, across, length, width)
                        : new Placement(order, rotated, offcut, strip, across, along, width, length));
    }
}

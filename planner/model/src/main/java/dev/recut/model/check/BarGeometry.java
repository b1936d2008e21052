package dev.recut.model.check;

import static dev.recut.model.check.InvalidPlanException.require;

import dev.recut.model.Decimals;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.Limits;
import dev.recut.model.Margins;
import dev.recut.model.Mitre;
import dev.recut.model.Order;
import dev.recut.model.Outline;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Lays the pieces of a linear job along its stock, one run after the other. */
final class BarGeometry {
    /** A run of pieces, the first of which has its tip at {@code x}. */
    record Run(Piece piece, Order order, Outline outline, BigDecimal x) {
        /** The tip of the last piece's end. */
        BigDecimal end() {
            return x.add(outline.pitch().multiply(BigDecimal.valueOf(piece.count() - 1)))
                    .add(outline.size());
        }

        /** Only the first piece that ends after the defect begins need be asked. */
        boolean overlaps(Defect defect) {
            BigDecimal clear = defect.x().subtract(x).subtract(outline.size());
            BigDecimal first = clear.signum() < 0
                    ? BigDecimal.ZERO
                    : clear.divide(outline.pitch(), 0, RoundingMode.FLOOR).add(BigDecimal.ONE);
            return first.compareTo(BigDecimal.valueOf(piece.count())) < 0
                    && x.add(outline.pitch().multiply(first)).compareTo(defect.end()) < 0;
        }
    }

    final List<Run> runs = new ArrayList<>();

    /** Where the trim at the end begins. */
    final BigDecimal limit;

    /** Where the remainder begins, and its size, which is 0 or less if there is none. */
    final BigDecimal restStart;

    final BigDecimal rest;

    /** Those of the remainder, from its own start. */
    final List<Defect> restDefects;

    /** Whether the remainder has a sound stretch that is worth keeping. */
    final boolean keepsRest;

    /** @param pieces at least one run, with counts that are in range */
    BarGeometry(Rules rules, Stock stock, List<Piece> pieces, Function<Piece, Order> orders) {
        Margins margins = Margins.of(rules, stock);
        limit = stock.shape().size().subtract(margins.end());
        BigDecimal x = margins.start();
        Mitre last = null;
        long mitred = 0;
        for (Piece piece : pieces) {
            Order order = orders.apply(piece);
            Outline outline = Outline.of(rules, order, piece.rotated());
            check(piece, outline);
            Run run = new Run(
                    piece,
                    order,
                    outline,
                    x.add(piece.skip()).add(last == null ? BigDecimal.ZERO : last.gapTo(outline.start())));
            for (Defect defect : stock.defects()) {
                require(
                        !run.overlaps(defect),
                        () -> "a piece of order " + Fault.quote(order.id()) + " lies on the defect at "
                                + Decimals.text(defect.x()));
            }
            runs.add(run);
            x = run.end();
            last = outline.end();
            mitred += outline.isSquare() ? 0 : piece.count();
        }
        BigDecimal needed = x.subtract(margins.start());
        BigDecimal room = limit.subtract(margins.start());
        require(
                needed.compareTo(room) <= 0,
                () -> "its pieces need " + Decimals.text(needed) + ", but there is " + Decimals.text(room));
        Geometry.limit("the limit on mitred pieces", Limits.MITRED_PIECES, mitred);
        restStart = x.add(Objects.requireNonNull(last).cut());
        rest = limit.subtract(restStart);
        restDefects = Defect.ofPart(stock.defects(), restStart, restStart, rest);
        keepsRest = rules.isOffcut(Shape.ofSize(longestSound()));
    }

    private static void check(Piece piece, Outline outline) {
        BigDecimal skip = piece.skip();
        require(
                skip.signum() >= 0 && skip.scale() <= Limits.DECIMALS && skip.doubleValue() <= Limits.DIMENSION,
                () -> "a skip of " + Decimals.text(skip) + " is out of range");
        require(outline.exists(), () -> "order " + Fault.quote(piece.order()) + " is too short for its angles");
    }

    private BigDecimal longestSound() {
        BigDecimal longest = BigDecimal.ZERO;
        BigDecimal from = BigDecimal.ZERO;
        for (Defect defect : restDefects) {
            longest = longest.max(defect.x().subtract(from));
            from = from.max(defect.end());
        }
        return longest.max(rest.subtract(from));
    }
}

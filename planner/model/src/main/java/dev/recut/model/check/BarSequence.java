package dev.recut.model.check;

import dev.recut.model.Angles;
import dev.recut.model.FirstCut;
import dev.recut.model.Mitre;
import dev.recut.model.Outline;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Walks a checked linear layout from its origin. A piece whose start the cut before it has not made gets a trim first, which
 * takes off its skip and its wedge. Every measure is taken from the workpiece's tip.
 */
final class BarSequence extends Steps {
    private final Stock stock;
    private final BarGeometry bar;
    private final Mitre square;

    /** Where the workpiece begins. */
    private BigDecimal tip = BigDecimal.ZERO;

    BarSequence(Rules rules, Stock stock, BarGeometry bar) {
        this.stock = stock;
        this.bar = bar;
        square = Mitre.square(rules.kerf());
        BarGeometry.Run first = bar.runs.get(0);
        if (first.x().signum() > 0 || !first.outline().start().isSquare()) {
            trimStart(first.x(), first.outline().start());
        }
        // The end is trimmed only for an offcut. Else that trim goes with the scrap.
        if (bar.keepsRest && bar.limit.compareTo(stock.shape().size()) < 0) {
            int number = cut(Cut.Type.TRIM_END, bar.limit.subtract(tip), 1, null);
            nodes.add(new LayoutNode.Trim(line(number, bar.limit, BigDecimal.ZERO)));
        }
        Mitre last = null;
        for (BarGeometry.Run run : bar.runs) {
            if (last != null
                    && (run.piece().skip().signum() > 0
                            || !last.matches(run.outline().start()))) {
                trimStart(run.x(), run.outline().start());
            }
            walk(run);
            last = run.outline().end();
        }
        if (bar.rest.signum() > 0) {
            remainder(Objects.requireNonNull(last));
        }
    }

    private void walk(BarGeometry.Run run) {
        Outline outline = run.outline();
        long together = outline.end().matches(outline.start()) ? run.piece().count() : 1;
        for (long done = 0; done < run.piece().count(); done += together) {
            BigDecimal x = run.x().add(outline.pitch().multiply(BigDecimal.valueOf(done)));
            if (done > 0) {
                trimStart(x, outline.start());
            }
            partOff(run, x, together);
        }
    }

    /** A square piece that ends with the stock needs no cut. */
    private void partOff(BarGeometry.Run run, BigDecimal x, long count) {
        Outline outline = run.outline();
        Mitre end = outline.end();
        BigDecimal firstEnd = x.add(outline.size());
        BigDecimal lastEnd = firstEnd.add(outline.pitch().multiply(BigDecimal.valueOf(count - 1)));
        long needed = end.isSquare() && lastEnd.compareTo(stock.shape().size()) == 0 ? count - 1 : count;
        List<LayoutNode> piece = List.of(new LayoutNode.Placed(new Placement(
                run.order(),
                run.piece().rotated(),
                false,
                0,
                x,
                BigDecimal.ZERO,
                outline.size(),
                BigDecimal.ZERO,
                outline)));
        CutLine line = null;
        if (needed > 0) {
            int number = cut(Cut.Type.PIECE, outline.size(), needed, end.isSquare() ? null : end.angle());
            line = line(number, firstEnd.subtract(end.near()), end.near().subtract(end.far()));
            yields.put(number, piece);
        }
        nodes.add(new LayoutNode.Row(
                count, new LayoutNode.Point(outline.pitch(), BigDecimal.ZERO), false, line, needed, piece));
        tip = lastEnd.subtract(end.lead()).add(end.cut());
    }

    private void trimStart(BigDecimal x, Mitre start) {
        int number = cut(
                Cut.Type.TRIM_START, x.subtract(tip), 1, start.isSquare() ? null : Angles.supplement(start.angle()));
        nodes.add(new LayoutNode.Trim(line(
                number, x.add(start.near()).subtract(start.cut()), start.far().subtract(start.near()))));
        removes.put(
                number,
                stock.defects().stream()
                        .filter(defect ->
                                defect.end().compareTo(tip) > 0 && defect.end().compareTo(x) <= 0)
                        .toList());
        tip = x;
    }

    /** An offcut is squared, since it is planned as any other stock. */
    private void remainder(Mitre last) {
        if (bar.keepsRest && !last.isSquare()) {
            trimStart(bar.restStart, square);
        }
        Shape shape = Shape.ofSize(bar.rest);
        boolean atEnd = bar.limit.compareTo(stock.shape().size()) == 0;
        leaves.put(cuts.size(), shape);
        trims.put(shape, new Trims(BigDecimal.ZERO, atEnd ? stock.trims().end() : BigDecimal.ZERO, null, null));
        nodes.add(new LayoutNode.Placed(new Placement(
                null, false, bar.keepsRest, 0, bar.restStart, BigDecimal.ZERO, bar.rest, BigDecimal.ZERO, null)));
    }

    /** Adds a step, and returns its number. */
    private int cut(Cut.Type type, BigDecimal measure, long count, @Nullable BigDecimal angle) {
        cuts.add(new Cut(
                cuts.size() + 1,
                type,
                type == Cut.Type.PIECE ? 1 : 0,
                cuts.isEmpty() ? stock.shape() : null,
                1,
                false,
                null,
                measure,
                count,
                BigDecimal.ZERO,
                angle));
        return cuts.size();
    }

    private static CutLine line(int number, BigDecimal x, BigDecimal lean) {
        return new CutLine(number, FirstCut.WIDTHWISE, x, BigDecimal.ZERO, BigDecimal.ZERO, lean);
    }
}

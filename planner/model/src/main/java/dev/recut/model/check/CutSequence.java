package dev.recut.model.check;

import static dev.recut.model.FirstCut.LENGTHWISE;
import static dev.recut.model.FirstCut.WIDTHWISE;
import static dev.recut.model.check.Workpiece.across;
import static dev.recut.model.check.Workpiece.along;
import static dev.recut.model.check.Workpiece.sized;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import dev.recut.model.Block;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks a checked layout of strips as the saw does, and gathers its cuts, pieces and remainders. A workpiece gets all its cuts
 * before its parts are taken up, one after the other. Equal parts are walked once, so the cost is that of the job's text.
 */
final class CutSequence extends Steps {
    /** Equal parts, each {@code size} across, and how each is cut up in its turn. */
    private record Run(Cut.Type type, BigDecimal size, long count, Function<Workpiece, List<LayoutNode>> cutUp) {}

    private final Rules rules;
    private final Kind kind;
    private final Stock stock;
    private final Map<String, Order> orders;
    private final Margins margins;
    private final Shape whole;

    /** The directions of the cuts that part off strips, and of those that part off pieces and blocks. */
    private final FirstCut rip;

    private final FirstCut cross;

    CutSequence(Rules rules, Stock stock, Job job, Map<String, Order> orders) {
        this.rules = rules;
        this.stock = stock;
        this.orders = orders;
        kind = rules.kind();
        margins = Margins.of(rules, stock);
        whole = kind == Kind.SHEETER
                ? Shape.of(requireNonNull(job.length()), stock.shape().width())
                : stock.shape();
        rip = kind == Kind.COIL || (kind.hasStages() && job.firstCut() == WIDTHWISE) ? WIDTHWISE : LENGTHWISE;
        cross = rip == LENGTHWISE ? WIDTHWISE : LENGTHWISE;
        nodes.addAll(stock(job));
    }

    /** The edges {@code end} and {@code far} are trimmed only for a piece or an offcut. Else the trim goes with the scrap. */
    private List<LayoutNode> stock(Job job) {
        var board = new Workpiece(
                whole,
                Shape.of(
                        whole.length().subtract(margins.ofLength()),
                        whole.width().subtract(margins.ofWidth()),
                        whole.thickness()));
        List<LayoutNode> found = new ArrayList<>();
        if (kind == Kind.SHEETER) {
            Shape roll = Shape.ofWidth(whole.width());
            cuts.add(new Cut(1, Cut.Type.SHEET, 0, roll, 1, false, WIDTHWISE, whole.length(), 1, whole.width(), null));
        }
        List<Run> runs = strips(job.strips(), 1);
        boolean offcutBeyond = rules.isOffcut(rest(board.room, rip, runs));
        if (kind.hasStages()) {
            boolean reached = job.strips().stream().anyMatch(strip -> reachesEnd(strip, board.room));
            trim(board, cross, offcutBeyond || reached, found);
        }
        trim(board, rip, offcutBeyond, found);
        found.addAll(divide(board, rip, 1, runs));
        return found;
    }

    private boolean reachesEnd(Strip strip, Shape room) {
        Shape rest = rest(sized(room, rip, strip.size()), cross, parts(strip, 1));
        return rules.isOffcut(rest) || across(rest, cross).add(rules.kerf()).signum() == 0;
    }

    private void trim(Workpiece work, FirstCut direction, boolean bothEdges, List<LayoutNode> found) {
        boolean sides = direction == LENGTHWISE;
        BigDecimal first = sides ? margins.near() : margins.start();
        if (first.signum() > 0) {
            int number = cut(work, sides ? Cut.Type.TRIM_NEAR : Cut.Type.TRIM_START, 0, direction, first, 1);
            found.add(new LayoutNode.Trim(work.line(number, direction, first.subtract(rules.kerf()))));
            work.advance(direction, first);
        }
        BigDecimal kept = across(work.room, direction);
        if (bothEdges && kept.compareTo(across(work.shape, direction)) < 0) {
            int number = cut(work, sides ? Cut.Type.TRIM_FAR : Cut.Type.TRIM_END, 0, direction, kept, 1);
            found.add(new LayoutNode.Trim(work.line(number, direction, kept)));
            work.shape = sized(work.shape, direction, kept);
        }
    }

    private List<Run> strips(List<Strip> strips, int stage) {
        return strips.stream()
                .map(strip -> new Run(Cut.Type.STRIP, strip.size(), strip.count(), work -> strip(strip, stage, work)))
                .toList();
    }

    private List<LayoutNode> strip(Strip strip, int stage, Workpiece work) {
        List<LayoutNode> found = new ArrayList<>();
        if (kind == Kind.COIL) {
            // The slitter trims the side as it slits.
            trim(work, cross, false, found);
        }
        found.addAll(divide(work, cross, isTrimmedToSize(strip, stage) ? stage : stage + 1, parts(strip, stage)));
        return found;
    }

    /** Whether it is a block's strip with a single piece, which takes no further stage. */
    private static boolean isTrimmedToSize(Strip strip, int stage) {
        return stage > 1
                && strip.blocks().isEmpty()
                && strip.pieces().size() == 1
                && strip.pieces().get(0).count() == 1;
    }

    private List<Run> parts(Strip strip, int stage) {
        List<Run> runs = new ArrayList<>();
        Cut.Type type = isTrimmedToSize(strip, stage) ? Cut.Type.SIZE : Cut.Type.PIECE;
        int partedAt = type == Cut.Type.SIZE ? stage : stage + 1;
        for (Piece piece : strip.pieces()) {
            Order order = requireNonNull(orders.get(piece.order()));
            Shape lying = kind == Kind.COIL
                    ? Shape.of(strip.size(), order.shape().width())
                    : piece.rotated() ? order.shape().turned() : order.shape();
            var toSize = new Run(
                    Cut.Type.SIZE, across(lying, rip), 1, work -> piece(order, piece.rotated(), partedAt, work));
            runs.add(new Run(
                    type, across(lying, cross), piece.count(), work -> divide(work, rip, partedAt, List.of(toSize))));
        }
        for (Block block : strip.blocks()) {
            runs.add(new Run(
                    Cut.Type.BLOCK,
                    block.size(),
                    block.count(),
                    work -> divide(work, rip, stage + 2, strips(block.strips(), stage + 2))));
        }
        return runs;
    }

    private List<LayoutNode> piece(Order order, boolean rotated, int stage, Workpiece work) {
        BigDecimal thickness = order.shape().thickness();
        BigDecimal above = whole.thickness().subtract(thickness);
        List<LayoutNode> piece = List.of(placed(order, rotated, false, work));
        if (above.signum() > 0) {
            int number = cut(work, Cut.Type.THICKNESS, stage, null, thickness, 1);
            yields.put(number, piece);
            noteRemainder(number, work, Shape.of(work.room.length(), work.room.width(), above.subtract(rules.kerf())));
        }
        return piece;
    }

    /** Parts the runs off the workpiece, then cuts each up. A part that ends at the workpiece's edge needs no cut. */
    private List<LayoutNode> divide(Workpiece work, FirstCut direction, int stage, List<Run> runs) {
        record Parted(Run run, Workpiece parts, @Nullable CutLine cut, long cuts) {}
        List<Parted> parted = new ArrayList<>();
        for (Run run : runs) {
            Workpiece parts = work.parts(direction, run.size, pitch(run), run.count);
            BigDecimal taken = pitch(run).multiply(BigDecimal.valueOf(run.count));
            boolean atEdge = taken.subtract(rules.kerf()).compareTo(across(work.shape, direction)) == 0;
            long count = atEdge ? run.count - 1 : run.count;
            CutLine line = count == 0
                    ? null
                    : work.line(cut(work, run.type, stage, direction, run.size, count), direction, run.size);
            parted.add(new Parted(run, parts, line, count));
            work.advance(direction, taken);
        }
        int lastStep = cuts.size();
        List<LayoutNode> found = new ArrayList<>();
        for (Parted each : parted) {
            each.parts.lastCut = work.lastCut;
            List<LayoutNode> inside = each.run.cutUp.apply(each.parts);
            if (each.cut != null) {
                yields.put(each.cut.number(), inside);
            }
            found.add(new LayoutNode.Row(
                    each.run.count,
                    Workpiece.step(direction, pitch(each.run)),
                    each.run.type == Cut.Type.STRIP && stage == 1,
                    each.cut,
                    each.cuts,
                    inside));
        }
        work.room = rest(work.room, direction, runs);
        if (across(work.room, direction).signum() > 0) {
            noteRemainder(lastStep, work, work.room);
            found.add(placed(null, false, rules.isOffcut(work.room), work));
        }
        return found;
    }

    /** Adds a step, and returns its number. */
    private int cut(
            Workpiece work, Cut.Type type, int stage, @Nullable FirstCut direction, BigDecimal measure, long count) {
        cuts.add(new Cut(
                cuts.size() + 1,
                type,
                stage,
                work.onSaw ? null : work.shape,
                work.copies,
                kind.hasStages() && direction != null && work.lastCut != null && work.lastCut != direction,
                direction,
                measure,
                count,
                direction == null ? work.shape.length().max(work.shape.width()) : along(work.shape, direction),
                null));
        work.onSaw = true;
        work.lastCut = direction;
        return cuts.size();
    }

    /** An edge that is the stock's own was not sawn, and keeps the stock line's trim. Equal remainders share theirs. */
    private void noteRemainder(int step, Workpiece work, Shape remainder) {
        leaves.put(step, remainder);
        LayoutNode.Point last = work.corner.plus(work.spread, 1);
        Trims own = stock.trims();
        Trims others = trims.getOrDefault(remainder, new Trims(ZERO, ZERO, ZERO, ZERO));
        boolean atEnd = last.x().add(work.room.length()).compareTo(whole.length()) == 0;
        boolean atFar = last.y().add(work.room.width()).compareTo(whole.width()) == 0;
        trims.put(
                remainder,
                new Trims(
                        work.corner.x().signum() == 0 ? own.start() : others.start(),
                        atEnd ? own.end() : others.end(),
                        work.corner.y().signum() == 0 ? own.near() : others.near(),
                        atFar ? own.far() : others.far()));
    }

    private static LayoutNode placed(@Nullable Order order, boolean rotated, boolean offcut, Workpiece work) {
        return new LayoutNode.Placed(new Placement(
                order,
                rotated,
                offcut,
                0,
                work.corner.x(),
                work.corner.y(),
                work.room.length(),
                work.room.width(),
                null));
    }

    /** What the runs and their kerfs leave of the room: less than nothing if the last kerf overhangs it. */
    private Shape rest(Shape room, FirstCut direction, List<Run> runs) {
        BigDecimal left = across(room, direction);
        for (Run run : runs) {
            left = left.subtract(pitch(run).multiply(BigDecimal.valueOf(run.count)));
        }
        return sized(room, direction, left);
    }

    private BigDecimal pitch(Run run) {
        return run.size.add(rules.kerf());
    }
}

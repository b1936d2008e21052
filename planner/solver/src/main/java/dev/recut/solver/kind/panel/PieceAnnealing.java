package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing (Kirkpatrick et al., 1983) over the single pieces of a few sheets, at their true cost. A
 * knapsack sees the value of offcuts only in part; this finds the arrangements that leave few and large ones. It takes
 * up to 120 pieces, and a trial is linear in the pieces of two sheets.
 */
final class PieceAnnealing {
    private static final int MOST_PIECES = 120;
    private static final int STAGES = 20;

    private final PanelPricer pricer;
    private final Instance instance;
    private final ResidualProblem residual;
    private final SplittableRandom random;
    private List<Board> current = new ArrayList<>();

    /** A sheet with its strips of items. Its lists are changed only in a fresh copy. */
    private record Board(OrientedSheet sheet, List<List<Integer>> strips) {
        Board copy() {
            return new Board(
                    sheet,
                    strips.stream()
                            .<List<Integer>>map(ArrayList::new)
                            .collect(Collectors.toCollection(ArrayList::new)));
        }
    }

    PieceAnnealing(PanelPricer pricer, ResidualProblem residual) {
        this.pricer = pricer;
        this.residual = residual;
        instance = residual.instance;
        random = pricer.random;
    }

    /** The best rearrangement of the uses' pieces, or null if they are none or too many. */
    @Nullable
    List<ColumnUse> run(List<ColumnUse> start, long work) {
        double pieces = start.stream()
                .mapToDouble(use -> Arrays.stream(use.column().amounts).sum() * (double) use.repeat())
                .sum();
        if (pieces == 0 || pieces > MOST_PIECES) {
            return null;
        }
        start.forEach(use -> current.addAll(Collections.nCopies((int) use.repeat(), board(use.column().pattern))));
        List<Board> best = current;
        double cost = 0;
        double lowest = 0;
        double hottest = start.stream()
                        .mapToDouble(use -> instance.supply(use.column().supply).newCost() * (double) use.repeat())
                        .sum()
                / pieces
                * (0.01 + 0.1 * random.nextDouble());
        for (int stage = 0; stage < STAGES; stage++) {
            double temperature = hottest * Math.pow(0.02, (double) stage / STAGES);
            for (long end = pricer.steps.done() + work / STAGES; pricer.steps.done() < end; ) {
                cost += step(temperature);
                if (cost < lowest) {
                    lowest = cost;
                    best = current;
                }
            }
        }
        List<ColumnUse> uses = new ArrayList<>();
        for (Board board : best) {
            Column column = pricer.build(cuts(board));
            if (column == null) {
                return null;
            }
            uses.add(new ColumnUse(column, 1));
        }
        return uses;
    }

    /** Tries a change to one or two boards; returns by how much the cost has changed. */
    private double step(double temperature) {
        int first = random.nextInt(current.size());
        int second = random.nextBoolean() ? first : random.nextInt(current.size());
        Board from = current.get(first).copy();
        Board to = second == first ? from : current.get(second).copy();
        List<Integer> strip = from.strips().get(random.nextInt(from.strips().size()));
        int move = random.nextInt(20);
        pricer.steps.add(600 + 150L * (from.strips().size() + to.strips().size()));
        if (move == 0 && second == first) {
            from = onOtherSheet(from);
            to = from;
        } else {
            change(move, strip, to);
        }
        from.strips().removeIf(List::isEmpty);
        double change = cost(from) + (second == first ? 0 : cost(to));
        if (change == Double.POSITIVE_INFINITY) {
            return 0;
        }
        change -= cost(current.get(first)) + (second == first ? 0 : cost(current.get(second)));
        if (change > -temperature * Math.log(1 - random.nextDouble())) {
            return 0;
        }
        current = new ArrayList<>(current);
        current.set(second, to);
        current.set(first, from);
        current.removeIf(board -> board.strips().isEmpty());
        return change;
    }

    /** Moves a strip, or moves or swaps a piece, perhaps turning it. */
    private void change(int move, List<Integer> strip, Board to) {
        List<Integer> target = to.strips().get(random.nextInt(to.strips().size()));
        if (move < 3) {
            List<Integer> moved = new ArrayList<>(strip);
            strip.clear();
            if (move < 2) {
                to.strips().add(moved);
            } else {
                target.addAll(moved);
            }
            return;
        }
        int item = perhapsTurned(strip.remove(random.nextInt(strip.size())));
        if (move < 6) {
            to.strips().add(new ArrayList<>(List.of(item)));
        } else {
            if (move < 13 && !target.isEmpty()) {
                strip.add(perhapsTurned(target.remove(random.nextInt(target.size()))));
            }
            target.add(item);
        }
    }

    /** The same strips on another supply, or in the other direction. */
    private Board onOtherSheet(Board board) {
        int supply = residual.supplies[random.nextInt(residual.supplies.length)];
        boolean free = residual.stock[supply]
                >= 1
                        + current.stream()
                                .filter(other -> other.sheet().supply == supply)
                                .count();
        boolean lengthwise = pricer.directions.get(random.nextInt(pricer.directions.size()));
        if (lengthwise != board.sheet().lengthwise) {
            board.strips().forEach(strip -> strip.replaceAll(this::turned));
        }
        return new Board(pricer.sheet(free ? supply : board.sheet().supply, lengthwise), board.strips());
    }

    private int perhapsTurned(int item) {
        return random.nextInt(3) == 0 ? turned(item) : item;
    }

    private int turned(int item) {
        return instance.row(StripRun.row(item)).rotatable()
                ? StripRun.item(StripRun.row(item), !StripRun.rotated(item))
                : item;
    }

    /** Infinite if it cannot be cut. */
    private double cost(Board board) {
        OrientedSheet sheet = board.sheet();
        long rest = sheet.acrossCapacity;
        double cost = instance.supply(sheet.supply).newCost();
        for (List<Integer> strip : board.strips()) {
            long size = 0;
            long along = sheet.alongCapacity;
            for (int item : strip) {
                size = Math.max(size, sheet.oriented(item).across());
            }
            for (int item : strip) {
                OrientedSheet.OrientedPiece piece = sheet.oriented(item);
                along -= piece.weight();
                if (along < 0
                        || !pricer.fits(piece.row(), sheet.supply)
                        || (instance.rules.exact() && piece.across() < size)) {
                    return Double.POSITIVE_INFINITY;
                }
                cost += instance.costs.piece(piece.row(), sheet.supply) - sheet.pieceCredit(piece, size);
            }
            cost -= sheet.credit(along - instance.kerf, size);
            rest -= size + instance.kerf;
            if (rest < 0 || strip.size() > instance.maxPieces) {
                return Double.POSITIVE_INFINITY;
            }
            pricer.steps.add(40L * strip.size());
        }
        if (board.strips().isEmpty()) {
            return 0;
        }
        boolean allowed = board.strips().size() <= instance.maxStrips
                && (instance.maxGroups == Integer.MAX_VALUE || cuts(board).withinLimits(instance));
        return allowed
                ? cost - sheet.credit(rest - instance.kerf, sheet.alongCapacity - instance.kerf)
                : Double.POSITIVE_INFINITY;
    }

    private Board board(CuttingPattern pattern) {
        List<List<Integer>> strips = new ArrayList<>();
        for (StripRun run : pattern.strips()) {
            List<Integer> strip = IntStream.range(0, run.items.length)
                    .boxed()
                    .flatMap(p -> Collections.nCopies(run.counts[p], run.items[p]).stream())
                    .toList();
            strips.addAll(Collections.nCopies(run.count, strip));
        }
        return new Board(pricer.sheet(pattern.supply(), pattern.lengthwise()), strips);
    }

    private static CuttingPattern cuts(Board board) {
        List<StripRun> strips = new ArrayList<>();
        for (List<Integer> strip : board.strips()) {
            Map<Integer, Integer> pieces = new TreeMap<>();
            strip.forEach(item -> pieces.merge(item, 1, Integer::sum));
            strips.add(StripRun.of(0, 1, pieces));
        }
        return new CuttingPattern(board.sheet().supply, board.sheet().lengthwise, 0, strips);
    }
}

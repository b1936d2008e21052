package dev.recut.solver.kind.panel;

import dev.recut.solver.colgen.GroupSubsets;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Prices panels, and with a {@link Thickness} plates, by a {@link TwoStageKnapsack} for each direction of the first
 * cut.
 */
final class PanelPricer implements Pricer {
    final StepCounter steps;
    final SplittableRandom random;
    final DynamicProgrammingKnapsack stripTable;
    final DynamicProgrammingKnapsack stackTable;
    /** By row: the pieces in the layout that is being built. */
    final int[] taken;

    private final Instance instance;
    private final Thickness thickness;
    private final MinimumOffcut minimumOffcut;
    final List<Boolean> directions;

    PanelPricer(Instance instance, StepCounter steps, SplittableRandom random, Thickness thickness) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        this.thickness = thickness;
        stripTable = new DynamicProgrammingKnapsack(steps);
        stackTable = new DynamicProgrammingKnapsack(steps);
        taken = new int[instance.rows.size()];
        minimumOffcut = MinimumOffcut.of(instance.rules);
        directions = switch (instance.rules.firstCut()) {
            case LENGTHWISE -> List.of(true);
            case WIDTHWISE -> List.of(false);
            case ANY -> List.of(true, false);
        };
    }

    @Override
    public boolean fits(int row, int supply) {
        DemandRow piece = instance.row(row);
        long length = instance.supply(supply).usableLength();
        long width = instance.supply(supply).usableWidth();
        return ((piece.length() <= length && piece.width() <= width)
                        || (piece.rotatable() && piece.width() <= length && piece.length() <= width))
                && thickness.admits(row, supply);
    }

    @Override
    public @Nullable Column build(CuttingPattern pattern) {
        steps.add(400L * pattern.strips().size() + 300);
        if (!directions.contains(pattern.lengthwise()) || !pattern.withinLimits(instance)) {
            return null;
        }
        OrientedSheet sheet = sheet(pattern.supply(), pattern.lengthwise());
        List<StripRun> strips = new ArrayList<>();
        long rest = sheet.acrossCapacity;
        for (StripRun run : pattern.strips()) {
            StripRun strip = sheet.tidied(run);
            if (strip == null || strip.count > rest / (strip.size + instance.kerf)) {
                return null;
            }
            rest -= strip.count * (strip.size + instance.kerf);
            strips.add(strip);
        }
        List<StripRun> sorted = StripRun.widestFirst(strips);
        return Column.of(
                instance, new CuttingPattern(pattern.supply(), pattern.lengthwise(), 0, sorted), sheet.credit(sorted));
    }

    @Override
    public double price(PricingProblem pricing) {
        return GroupSubsets.price(pricing, candidates(pricing.supply(), pricing.residual()), random, (asked, rows) -> {
            double bound = Double.NEGATIVE_INFINITY;
            for (boolean lengthwise : directions) {
                bound = Math.max(
                        bound, new TwoStageKnapsack(this, sheet(asked.supply(), lengthwise), asked, rows).price());
            }
            return bound;
        });
    }

    @Override
    public List<ColumnUse> firstFit(ResidualProblem rest, int supply) {
        return new FirstFitDecreasingHeight(this, rest, supply).cut();
    }

    @Override
    public boolean hasRelaxation() {
        return true;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        Map<Map<Integer, Double>, Column> cheapest = new LinkedHashMap<>();
        for (boolean lengthwise : directions) {
            List<List<StripRun>> layouts = new SubsetEnumeration(
                            sheet(supply, lengthwise), candidates(supply, residual), steps, limit)
                    .layouts(residual);
            if (layouts == null) {
                return null;
            }
            for (List<StripRun> strips : layouts) {
                Column column = build(new CuttingPattern(supply, lengthwise, 0, strips));
                if (column != null) {
                    Map<Integer, Double> amounts = new HashMap<>();
                    for (int k = 0; k < column.rows.length; k++) {
                        amounts.put(column.rows[k], column.amounts[k]);
                    }
                    cheapest.merge(amounts, column, (first, second) -> second.cost < first.cost ? second : first);
                }
            }
        }
        return cheapest.size() > limit ? null : List.copyOf(cheapest.values());
    }

    @Override
    public void localSearch(
            ResidualProblem residual,
            List<ColumnUse> start,
            double[] surcharge,
            long work,
            Consumer<List<ColumnUse>> sink) {
        List<ColumnUse> uses =
                instance.rules.minOffcut() == null ? null : new PieceAnnealing(this, residual).run(start, work);
        if (uses != null) {
            sink.accept(uses);
        }
    }

    private int[] candidates(int supply, ResidualProblem residual) {
        steps.add(15L * residual.rows.length + 100);
        return Arrays.stream(residual.rows)
                .filter(row -> residual.open(row) && fits(row, supply))
                .toArray();
    }

    OrientedSheet sheet(int supply, boolean lengthwise) {
        return new OrientedSheet(instance, thickness, minimumOffcut, supply, lengthwise);
    }
}

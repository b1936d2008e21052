package dev.recut.solver.kind.panel;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.GroupSubsets;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Exposure;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices panels, and with a {@link Thickness} plates, for each direction of the first cut: by a {@link TwoStageKnapsack},
 * or by {@link StagedPricing} where there may be blocks.
 */
final class PanelPricer implements Pricer {
    /** Of rows and supplies, for which the least costs are worked out. */
    private static final int MOST_PAIRS = 400_000;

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
    private final @Nullable OrientedSheet[] sheets;
    private double @Nullable [] leastCosts;

    PanelPricer(Instance instance, StepCounter steps, SplittableRandom random, Thickness thickness) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        this.thickness = thickness;
        stripTable = new DynamicProgrammingKnapsack(steps);
        stackTable = new DynamicProgrammingKnapsack(steps);
        taken = new int[instance.rows.size()];
        sheets = new OrientedSheet[2 * instance.supplies.size()];
        minimumOffcut = MinimumOffcut.of(instance.rules);
        directions = switch (instance.rules.firstCut()) {
            case LENGTHWISE -> List.of(true);
            case WIDTHWISE -> List.of(false);
            case ANY -> List.of(true, false);
        };
    }

    @Override
    public boolean fits(int row, int supply) {
        return instance.eligibility.accepts(row, supply) && fitsBySize(row, supply);
    }

    @Override
    public boolean fitsBySize(int row, int supply) {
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
        List<StripRun> strips = new NormalForm(sheet).strips(pattern.strips());
        if (strips == null) {
            return null;
        }
        Remainders remainders = new Remainders(sheet, strips);
        return Column.of(
                instance,
                new CuttingPattern(pattern.supply(), pattern.lengthwise(), 0, strips),
                remainders.credit(),
                remainders.handling());
    }

    /** One use of each pattern, or null if one cannot be cut. */
    @Nullable
    List<ColumnUse> uses(List<CuttingPattern> patterns) {
        List<ColumnUse> uses = new ArrayList<>();
        for (CuttingPattern pattern : patterns) {
            Column column = build(pattern);
            if (column == null) {
                return null;
            }
            uses.add(new ColumnUse(column, 1));
        }
        return uses;
    }

    @Override
    public double price(PricingProblem pricing) {
        return GroupSubsets.price(pricing, candidates(pricing.supply(), pricing.residual()), random, (asked, rows) -> {
            double bound = Double.NEGATIVE_INFINITY;
            for (boolean lengthwise : directions) {
                OrientedSheet sheet = sheet(asked.supply(), lengthwise);
                bound = Math.max(
                        bound,
                        hasBlocks() || StagedPricing.annealsInTwoStages(asked)
                                ? new StagedPricing(this, sheet, asked, rows).price()
                                : new TwoStageKnapsack(this, sheet, asked, rows).price());
            }
            return bound;
        });
    }

    @Override
    public List<ColumnUse> firstFit(ResidualProblem rest, int supply) {
        return new FirstFitDecreasingHeight(this, rest, supply).cut();
    }

    @Override
    public double @Nullable [] leastCosts() {
        int supplies = instance.supplies.size();
        if (leastCosts == null && (long) instance.rows.size() * supplies <= MOST_PAIRS) {
            leastCosts = IntStream.range(0, instance.rows.size())
                    .mapToDouble(row -> IntStream.range(0, supplies)
                            .filter(supply -> fits(row, supply))
                            .mapToDouble(supply -> sheet(supply, true).leastCost(row))
                            .min()
                            .orElse(0))
                    .toArray();
        }
        return leastCosts;
    }

    /** How much more a piece costs from this sheet than it must, if nothing is scrap. */
    double excess(int row, OrientedSheet sheet) {
        double[] least = instance.supplies.size() > 1 ? leastCosts() : null;
        return least == null ? 0 : sheet.leastCost(row) - least[row];
    }

    @Override
    public boolean hasRelaxation() {
        return true;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        if (hasBlocks()) {
            return null;
        }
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
                    cheapest.merge(
                            column.byRow(), column, (first, second) -> second.cost < first.cost ? second : first);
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
                instance.rules.minOffcut() == null ? null : SheetPolishing.forCost(this, residual, start, work);
        if (uses != null) {
            sink.accept(uses);
        }
    }

    @Override
    public void lessenExposure(
            ResidualProblem residual,
            List<ColumnUse> uses,
            Exposure exposure,
            long work,
            Consumer<List<ColumnUse>> sink) {
        Optional.ofNullable(SheetPolishing.forExposure(this, residual, uses, exposure, work))
                .ifPresent(sink);
    }

    private boolean hasBlocks() {
        return instance.rules.stages() > Limits.LEAST_STAGES;
    }

    private int[] candidates(int supply, ResidualProblem residual) {
        steps.add(15L * residual.rows.length + 100);
        return Arrays.stream(residual.rows)
                .filter(row -> residual.open(row) && fits(row, supply))
                .toArray();
    }

    OrientedSheet sheet(int supply, boolean lengthwise) {
        int index = 2 * supply + (lengthwise ? 1 : 0);
        OrientedSheet sheet = sheets[index];
        if (sheet == null) {
            sheet = new OrientedSheet(instance, thickness, minimumOffcut, supply, lengthwise);
            sheets[index] = sheet;
        }
        return sheet;
    }
}

package dev.recut.solver.shortfall;

import dev.recut.model.Decimals;
import dev.recut.model.Shortfall;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.portfolio.ParallelSearch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Says why each short order is short. A reason states what is so in this plan or is proven, or else what the search found. */
public final class ShortfallReasons {
    /** The smallest waste limit is searched for this many orders, since each takes several solves. */
    private static final int SEARCHED = 20;

    private final ParallelSearch search;
    private final Instance instance;
    private final Candidate candidate;
    private final IntFunction<@Nullable String> known;

    private final Map<Integer, String> byRow = new HashMap<>();
    private int searched;
    private @Nullable LayoutExistence layouts;

    /** @param known gives a reason that comes before all others, if there is one */
    public ShortfallReasons(ParallelSearch search, Candidate candidate, IntFunction<@Nullable String> known) {
        this.known = known;
        this.search = search;
        this.candidate = candidate;

        instance = search.instance;
    }

    public List<Shortfall> explain(Map<String, BigDecimal> missing) {
        if (missing.isEmpty()) {
            return List.of();
        }
        ResidualProblem rest = search.residual.after(candidate.uses());
        int[] left = Arrays.stream(rest.supplies)
                .filter(supply -> rest.stock[supply] >= 1)
                .toArray();

        List<Shortfall> shortfall = new ArrayList<>();
        missing.forEach((order, amount) -> {
            int row = Objects.requireNonNull(instance.rowOf.get(order));
            shortfall.add(new Shortfall(
                    order, amount, byRow.computeIfAbsent(row, unused -> reason(row, rest, left, missing))));
        });
        return shortfall;
    }

    private String reason(int row, ResidualProblem rest, int[] left, Map<String, BigDecimal> missing) {
        String reason = known.apply(row);
        if (reason != null) {
            return reason;
        }
        if (instance.supplies.isEmpty()) {
            return "no stock left";
        }
        if (search.residual.most[row] == 0) {
            return "fits no stock";
        }
        if (!rest.open(row)) {
            return "one more piece would exceed its maxArea";
        }
        int[] fitting = Arrays.stream(left)
                .filter(supply -> search.pricer.fits(row, supply))
                .toArray();
        if (fitting.length == 0) {
            return "no stock left";
        }
        if (instance.rules.singleWidth() && !candidate.uses().isEmpty()) {
            long width =
                    instance.supply(candidate.uses().get(0).column().supply).width();
            fitting = Arrays.stream(fitting)
                    .filter(supply -> instance.supply(supply).width() == width)
                    .toArray();
            if (fitting.length == 0) {
                return "no stock left of the plan's one roll width";
            }
        }
        if (instance.formulation.divisibleStock()
                && Arrays.stream(fitting).allMatch(supply -> rest.stock[supply] < shortestSheet(row, supply))) {
            return "no roll has enough length left";
        }
        return instance.rules.maxWaste() == null
                ? "the search found no room for it in the time allowed"
                : wasteReason(row, rest.view(rest.rows, fitting), missing);
    }

    /** In ticks, whichever way round the piece lies on the roll. */
    private double shortestSheet(int row, int supply) {
        DemandRow piece = instance.row(row);
        long across = instance.supply(supply).usableWidth();
        long along = Math.min(
                piece.width() <= across ? piece.length() : Long.MAX_VALUE,
                piece.rotatable() && piece.length() <= across ? piece.width() : Long.MAX_VALUE);
        return (double) Math.max(along, Ticks.of(instance.rules.minSheetLength()));
    }

    private String wasteReason(int row, ResidualProblem rest, Map<String, BigDecimal> missing) {
        if (layouts == null) {
            layouts = new LayoutExistence(search.kind, instance);
        }
        String finding = !layouts.provesNone(row, rest)
                ? "the search found no layout for it that keeps to maxWaste"
                : layouts.provesNone(row, search.residual)
                        ? "no layout for it keeps to maxWaste"
                        : "no layout for it keeps to maxWaste with the stock and pieces that this plan leaves";
        BigDecimal limit = searched++ < SEARCHED
                ? new WasteLimitBisection(search.kind, instance.problem, missing, search.clock)
                        .smallest(instance.row(row).orders())
                : null;
        return limit == null ? finding : finding + "; a limit of " + Decimals.text(limit) + " would let it be cut";
    }
}

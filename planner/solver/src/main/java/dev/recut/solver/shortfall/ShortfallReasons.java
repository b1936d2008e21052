package dev.recut.solver.shortfall;

import dev.recut.model.Decimals;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.steps.StepCounter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why each short order is short. A reason states what is so in this plan or is proven, or else what the search found. */
public final class ShortfallReasons {
    /** The smallest waste limit is searched for this many orders, since each takes several solves. */
    private static final int SEARCHED = 20;

    private static final String NO_STOCK = "no stock left";
    private static final String FITS_NONE = "fits no stock";
    private static final String ONE_WIDTH = "no stock left of the plan's one roll width";

    private final ParallelSearch search;
    private final Instance instance;
    private final Candidate candidate;
    private final IntFunction<@Nullable String> known;

    private final Map<Integer, String> byRow = new HashMap<>();
    private final Map<Integer, Optional<Stock>> refused = new HashMap<>();
    private int searched;
    private @Nullable SearchContext unpinned;
    private @Nullable LayoutExistence layouts;

    /** @param known gives a reason that comes before all others, if there is one */
    public ShortfallReasons(ParallelSearch search, Candidate candidate, IntFunction<@Nullable String> known) {
        this.known = known;
        this.search = search;
        this.candidate = candidate;

        instance = search.instance;
    }

    /** For the short orders of the whole problem, as it was before its pinned jobs were taken off. */
    public List<Shortfall> explain(Problem whole, Map<String, BigDecimal> missing) {
        if (missing.isEmpty()) {
            return List.of();
        }
        ResidualProblem rest = search.residual.after(candidate.uses());
        int[] left = Arrays.stream(rest.supplies)
                .filter(supply -> rest.stock[supply] >= 1)
                .toArray();

        List<Shortfall> shortfall = new ArrayList<>();
        for (Order order : whole.orders()) {
            BigDecimal amount = missing.get(order.id());
            if (amount != null) {
                int row = Objects.requireNonNull(instance.rowOf.get(order.id()));
                String reason = byRow.computeIfAbsent(row, unused -> reason(whole, row, rest, left, missing));
                Optional<String> objection =
                        refused.getOrDefault(row, Optional.empty()).map(order::objectionTo);
                shortfall.add(new Shortfall(
                        order.id(),
                        amount,
                        objection.map(text -> "no stock left for it: " + text).orElse(reason)));
            }
        }
        return shortfall;
    }

    private String reason(Problem whole, int row, ResidualProblem rest, int[] left, Map<String, BigDecimal> missing) {
        String reason = known.apply(row);
        if (reason != null) {
            return reason;
        }
        if (Arrays.binarySearch(rest.rows, row) >= 0 && !rest.open(row)) {
            return "one more piece would exceed its maxArea";
        }
        int[] fitting = Arrays.stream(instance.eligibility.narrowed(row, rest.supplies))
                .filter(supply -> rest.stock[supply] >= 1 && search.pricer.fits(row, supply))
                .toArray();
        if (fitting.length == 0) {
            noteRefused(row, rest, left);
            return withoutStock(whole, row);
        }
        if (instance.rules.singleWidth() && !candidate.uses().isEmpty()) {
            long width =
                    instance.supply(candidate.uses().get(0).column().supply).width();
            fitting = Arrays.stream(fitting)
                    .filter(supply -> instance.supply(supply).width() == width)
                    .toArray();
            if (fitting.length == 0) {
                return ONE_WIDTH;
            }
        }
        if (instance.formulation.divisibleStock()
                && Arrays.stream(fitting).allMatch(supply -> rest.stock[supply] < shortestSheet(row, supply))) {
            noteRefused(row, rest, left);
            return "no roll has enough length left";
        }
        return instance.rules.maxWaste() == null
                ? "the search found no room for it in the time allowed"
                : wasteReason(row, rest.view(rest.rows, fitting), missing);
    }

    /** Looks for stock that is left and large enough, but that the row does not accept. */
    private void noteRefused(int row, ResidualProblem rest, int[] left) {
        if (instance.eligibility.restricts()) {
            refused.put(
                    row,
                    Arrays.stream(left)
                            .filter(supply -> !instance.eligibility.accepts(row, supply)
                                    && search.pricer.fitsBySize(row, supply)
                                    && (!instance.formulation.divisibleStock()
                                            || rest.stock[supply] >= shortestSheet(row, supply)))
                            .mapToObj(supply -> instance.supply(supply).lines())
                            // A supply's first lines are used up first.
                            .map(lines -> lines.get(lines.size() - 1))
                            .findFirst());
        }
    }

    /** For a row that none of the stock that is left can serve. The pinned jobs may have taken what could, or its width. */
    private String withoutStock(Problem whole, int row) {
        if (fitting(search.instance, search.pricer, row).findAny().isPresent()) {
            return NO_STOCK;
        } else if (whole.pinned().isEmpty()) {
            return instance.supplies.isEmpty() ? NO_STOCK : FITS_NONE;
        }
        if (unpinned == null) {
            unpinned = search.kind.context(
                    new Instance(whole.withPinned(List.of()), search.kind), StepCounter.unlimited(), 0);
        }
        Instance before = unpinned.instance;
        List<Supply> fitted = fitting(
                        before,
                        unpinned.pricer,
                        Objects.requireNonNull(
                                before.rowOf.get(instance.row(row).first().id())))
                .mapToObj(before::supply)
                .toList();
        long width = before.supply(Objects.requireNonNull(
                        before.supplyOf.get(whole.pinned().get(0).stock())))
                .width();
        return fitted.isEmpty()
                ? FITS_NONE
                : instance.rules.singleWidth() && fitted.stream().anyMatch(supply -> supply.width() != width)
                        ? ONE_WIDTH
                        : NO_STOCK;
    }

    private static IntStream fitting(Instance instance, Pricer pricer, int row) {
        return IntStream.range(0, instance.supplies.size()).filter(supply -> pricer.fitsBySize(row, supply));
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

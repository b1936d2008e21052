package dev.recut.solver.schedule;

import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says whether it is for the machines that a row is short. */
final class MachineShortfall {
    private final ParallelSearch search;
    private final Problem problem;
    private final Timetable table;
    private @Nullable SearchContext anyStock;

    /** @param problem with all its stock, also what no machine takes */
    MachineShortfall(ParallelSearch search, Problem problem, Timetable table) {
        this.search = search;
        this.problem = problem;
        this.table = table;
    }

    @Nullable
    String reason(int row) {
        int[] left = Arrays.stream(table.rest.supplies)
                .filter(supply -> table.rest.stock[supply] >= 1 && search.pricer.fits(row, supply))
                .limit(100)
                .toArray();
        if (left.length > 0) {
            long from = table.problem.dates().earliest(row);
            if (Arrays.stream(left).anyMatch(supply -> table.hasDayFor(supply, from))) {
                return null;
            }
            return Arrays.stream(left).anyMatch(table.problem.days()::usuallyHasTimeFor)
                    ? "no machine has time for it within the horizon of " + Limits.HORIZON_DAYS + " days"
                    : "no machine has a day with enough time for it";
        }
        if (anyStock == null) {
            anyStock = search.kind.context(search.instance.of(problem), StepCounter.unlimited(), 0);
        }
        long taken = lines(search.instance, search.pricer, row);
        int own = Objects.requireNonNull(
                anyStock.instance.rowOf.get(search.instance.row(row).first().id()));
        return lines(anyStock.instance, anyStock.pricer, own) > taken
                ? "the stock that " + (taken == 0 ? "it fits" : "is left for it") + " is too large for every machine"
                : null;
    }

    /** How many stock lines a row fits. */
    private static long lines(Instance instance, Pricer pricer, int row) {
        return IntStream.range(0, instance.supplies.size())
                .filter(supply -> pricer.fits(row, supply))
                .mapToLong(supply -> instance.supply(supply).lines().size())
                .sum();
    }
}

package dev.recut.solver.heuristic.lns;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A repair step that needs no linear program: a few passes of {@link SequentialValueCorrection} over all that the kept
 * uses leave, then the kind's local search. Where pricing is slow or inexact, it does better than a dive in its time.
 */
public final class RepairByValueCorrection {
    /** The later passes learn from the first, and fewer leave time for more choices of what to free. */
    private static final int PASSES = 3;

    private RepairByValueCorrection() {}

    /** The kept uses, with the best that it finds for the rest. */
    public static List<ColumnUse> solve(SearchContext context, ResidualProblem residual, List<ColumnUse> kept) {
        ResidualProblem rest = residual.after(kept);
        ResidualProblem part =
                rest.view(Arrays.stream(rest.rows).filter(rest::wanted).toArray(), rest.supplies);
        SequentialValueCorrection correction = new SequentialValueCorrection(context, part);
        Incumbent local = new Incumbent(part, context.steps, List.of(), false, candidate -> {});
        for (int pass = 0; pass < PASSES; pass++) {
            local.offer(correction.pass(PricingMode.THOROUGH));
        }
        long work = (1 + part.rows.length / 3) * StepCounter.MILLISECOND;
        context.pricer.localSearch(part, local.best().uses(), new double[part.stock.length], work, local::offer);
        context.steps.add(30L * kept.size() + 10L * residual.rows.length);
        return Stream.concat(kept.stream(), local.best().uses().stream()).toList();
    }
}

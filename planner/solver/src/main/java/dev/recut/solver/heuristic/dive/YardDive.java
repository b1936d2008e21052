package dev.recut.solver.heuristic.dive;

import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.colgen.YardRelaxation;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A dive on a {@link YardRelaxation}. Each round cuts the layouts that its solution is surest of, and prices the most
 * promising supplies again for what is left. The last pieces are planned by {@link SequentialValueCorrection}.
 */
public final class YardDive {
    /** The part of a round's solution that is cut: a better plan, for more rounds. */
    private static final double SHARE = 0.25;

    private static final int ROUNDS = 30;

    private final SearchContext context;
    private final YardRelaxation relaxation;
    private final Incumbent incumbent;

    public YardDive(SearchContext context, YardRelaxation relaxation, Incumbent incumbent) {
        this.context = context;
        this.relaxation = relaxation;
        this.incumbent = incumbent;
    }

    public boolean turn() {
        ResidualProblem rest = incumbent.residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        relaxation.aside(() -> {
            int supplies = 0;
            for (int round = 0; round < ROUNDS && rest.shortRows().length > 0; round++) {
                supplies = cutSurest(relaxation.solve(rest, supplies), rest, uses);
            }
        });
        uses.addAll(new SequentialValueCorrection(context, rest).pass(PricingMode.QUICK));
        incumbent.offer(uses).cost();
        return true;
    }

    /** Returns how many supplies are worth pricing again. */
    private int cutSurest(List<ColumnValue> solution, ResidualProblem rest, List<ColumnUse> uses) {
        double total = solution.stream().mapToDouble(ColumnValue::value).sum();
        double left = SHARE * total;
        solution.sort(Comparator.comparingDouble(use -> -use.value()));
        for (ColumnValue use : solution) {
            long repeat = Math.min(rest.maxRepeat(use.column()), Math.max(1, (long) use.value()));
            if (left > 0 && repeat > 0) {
                rest.take(use.column(), repeat);
                uses.add(new ColumnUse(use.column(), repeat));
                left -= (double) repeat;
            }
        }
        context.steps.add(300L * solution.size());
        return 20 + (int) total;
    }
}

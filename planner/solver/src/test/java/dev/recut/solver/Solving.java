package dev.recut.solver;

import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;

/** Solves for a fixed amount of work and never for a time, so that a test gives the same plan on a busy machine. */
public final class Solving {
    private Solving() {}

    /** Options for about so many milliseconds of work in each phase, on one thread. */
    static SolveOptions work(long millis) {
        return SolveOptions.within(Duration.ZERO).withThreads(1).withSteps(Collections.nCopies(40, millis * 1_000_000));
    }

    static Plan plan(Problem problem) {
        return plan(problem, work(200));
    }

    static Plan plan(Problem problem, SolveOptions options) {
        Plan plan = Solver.solve(problem, options).plan();
        Verifier.check(problem, plan);
        return plan;
    }

    /** A problem from its three parts in JSON, with single quotes. */
    public static Problem problem(String material, String stock, String orders) {
        return ProblemJson.read(
                ("{'material': {" + material + "}, 'stock': [" + stock + "], 'orders': [" + orders + "]}")
                        .replace('\'', '"'));
    }

    static Figures figures(Problem problem, Plan plan) {
        return Verifier.figures(problem, plan.jobs());
    }

    /** The pieces that a plan cuts for an order. */
    static long cut(Problem problem, Plan plan, String order) {
        return figures(problem, plan)
                .total(layout -> layout.amounts().getOrDefault(order, BigDecimal.ZERO))
                .longValueExact();
    }
}

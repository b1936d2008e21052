package dev.recut.solver;

import dev.recut.model.Job;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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

    /** Jobs in JSON, with single quotes. */
    static List<Job> jobs(String jobs) {
        return PlanJson.read(("{'jobs': [" + jobs + "]}").replace('\'', '"')).jobs();
    }

    /** The repeats that a plan cuts, by stock line, in the order of their first jobs. */
    static Map<String, Long> used(Plan plan) {
        return plan.jobs().stream().collect(Collectors.toMap(Job::stock, Job::repeat, Long::sum, LinkedHashMap::new));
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

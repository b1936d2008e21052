package dev.recut.ops.advice;

import dev.recut.model.Limits;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.time.Duration;
import java.util.Optional;

/** How long to search while a person is waiting. */
public final class SolveTimes {
    /** A solve makes a first plan however long that takes. Beyond this it would overrun its time. */
    private static final int ORDERS_PER_MILLISECOND = 2;

    private SolveTimes() {}

    /** How long to go on without a better plan. Boards are saved one at a time, with long pauses between. */
    public static Duration patience(Problem problem) {
        Rules rules = problem.material();
        boolean slow = rules.kind().hasStages() || !problem.machines().isEmpty();
        long least = !slow
                ? 0
                : Math.min(1000, 25L * problem.orders().size()) * (rules.stages() > Limits.LEAST_STAGES ? 2 : 1);
        return Duration.ofMillis(
                Math.max(least, Math.min(3000, 100 + 20L * problem.orders().size())));
    }

    /** For a further search after a plan: a tenth of its time limit, or what it left of that. Empty if that is too short. */
    public static Optional<Duration> forAdvice(Problem problem, Plan plan, Duration limit, Duration longest) {
        long millis = Math.min(longest.toMillis(), Math.max(limit.toMillis() / 10, limit.toMillis() - plan.millis()));
        return problem.orders().size() > ORDERS_PER_MILLISECOND * millis
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(millis));
    }
}

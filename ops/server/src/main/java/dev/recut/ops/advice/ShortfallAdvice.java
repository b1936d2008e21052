package dev.recut.ops.advice;

import dev.recut.model.LateOrder;
import dev.recut.model.Moment;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.ops.purchase.PurchasePlanning;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.solver.SolveOptions;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code solve} says about a shortfall beyond naming it: which of its orders are due, and what to buy. */
public final class ShortfallAdvice {
    private static final int SHOWN = 40;

    /** A longer search finds cheaper purchases, and keeps everyone waiting. */
    private static final Duration LONGEST = Duration.ofSeconds(1);

    private ShortfallAdvice() {}

    /** The short orders that are due by a moment, or without one by today, and that its jobs do not show as late. */
    public static List<String> due(VerifiedPlan planned, @Nullable Moment now) {
        ZoneId zone = planned.rules().timeZone();
        LocalDate today = now == null ? LocalDate.now(zone) : now.day(zone);
        Set<String> named = planned.plan().late().stream().map(LateOrder::order).collect(Collectors.toSet());
        List<String> lines = new ArrayList<>();
        for (Shortfall shortfall : planned.plan().shortfall()) {
            Moment due = planned.order(shortfall.order()).due();
            if (due != null && !due.day(zone).isAfter(today) && !named.contains(shortfall.order())) {
                lines.add("Late in " + planned.rules().id() + ": order " + shortfall.order() + " is short, and due on "
                        + due.day(zone) + ".");
            }
        }
        return first(lines);
    }

    /**
     * What to buy, if there is time to search for it.
     *
     * @param settings gives the search the seed and stop of the solve
     */
    public static List<String> purchases(VerifiedPlan planned, Duration limit, UnaryOperator<SolveOptions> settings) {
        Problem problem = planned.problem();
        Optional<Duration> time = SolveTimes.forAdvice(problem, planned.plan(), limit, LONGEST);
        if (planned.plan().shortfall().isEmpty()) {
            return List.of();
        } else if (time.isEmpty()) {
            return List.of("No time was left to work out what to buy for "
                    + planned.rules().id() + ".");
        }
        SolveOptions options = settings.apply(SolveOptions.within(time.get()).forCostAlone())
                .withPatience(LONGEST.dividedBy(2))
                // Loading the native libraries takes longer than this search.
                .withoutNativeCode();
        return first(PurchasePlanning.of(problem, planned.plan(), problem.stock(), options)
                .sentences());
    }

    /** So many lines as a person will read, and a count of the rest. */
    public static List<String> first(List<String> lines) {
        return lines.size() <= SHOWN
                ? lines
                : Stream.concat(lines.stream().limit(SHOWN), Stream.of("… and " + (lines.size() - SHOWN) + " more."))
                        .toList();
    }
}

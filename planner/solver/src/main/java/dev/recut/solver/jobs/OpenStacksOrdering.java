package dev.recut.solver.jobs;

import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.solver.instance.DemandRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Puts jobs in the sequence to cut them: by day and machine, then by their earliest due date, and within a date the highest priority first, the pinned in their own sequence before the others, and those with room to spare last, where a new order can still fill them. The others go by a greedy rule for the minimisation of open stacks (Yuen, 1991). Next comes the job that opens the fewest orders for those that it
 * finishes. It looks a fixed number of jobs ahead, so after a sort its time is linear.
 */
final class OpenStacksOrdering {
    /** How many of the waiting jobs are looked at for each place. */
    private static final int LOOKAHEAD = 150;
    /** A job has room to spare if it leaves this share of its stock more than the median job does. */
    private static final double ROOM = 0.1;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final int[] jobsLeft;
    private final boolean[] open;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Waiting(Job job, int[] orders, long due, double priority, int pin, boolean roomy) {}

    private static final Comparator<Waiting> SEQUENCE = Comparator.<Waiting, LocalDate>comparing(
                    waiting -> Objects.requireNonNullElse(waiting.job().cutOn(), LocalDate.MIN))
            .thenComparing(waiting -> Objects.requireNonNullElse(waiting.job().machine(), ""))
            .thenComparingLong(Waiting::due)
            .thenComparingDouble(waiting -> -waiting.priority())
            .thenComparingInt(Waiting::pin)
            .thenComparing(Waiting::roomy);

    private OpenStacksOrdering(Problem problem) {
        problem.orders().forEach(order -> numbers.put(order.id(), numbers.size()));
        jobsLeft = new int[numbers.size()];
        open = new boolean[numbers.size()];
    }

    /** @param waste the share of a job's stock that is not pieces */
    static List<Job> of(Problem problem, List<Job> pinned, List<Job> jobs, ToDoubleFunction<Job> waste) {
        double median = jobs.stream()
                .mapToDouble(waste)
                .sorted()
                .skip(Math.max(0, jobs.size() - 1) / 2)
                .findFirst()
                .orElse(0);
        return new OpenStacksOrdering(problem)
                .arrange(
                        problem,
                        Stream.concat(pinned.stream(), jobs.stream()).toList(),
                        job -> !job.pinned() && waste.applyAsDouble(job) > median + ROOM);
    }

    private List<Job> arrange(Problem problem, List<Job> jobs, Predicate<Job> roomy) {
        long[] due = problem.orders().stream()
                .map(Order::due)
                .mapToLong(moment -> moment == null
                        ? DemandRow.NO_DAY
                        : moment.day(problem.material().timeZone()).toEpochDay())
                .toArray();
        List<Waiting> waiting = new ArrayList<>();
        for (Job job : jobs) {
            int[] orders = job.orders().stream()
                    .mapToInt(id -> Objects.requireNonNull(numbers.get(id)))
                    .toArray();
            for (int order : orders) {
                jobsLeft[order]++;
            }
            waiting.add(new Waiting(
                    job,
                    orders,
                    Arrays.stream(orders).mapToLong(order -> due[order]).min().orElse(DemandRow.NO_DAY),
                    Arrays.stream(orders)
                            .mapToDouble(order ->
                                    problem.orders().get(order).priority().doubleValue())
                            .max()
                            .orElse(0),
                    job.pinned() ? waiting.size() : Integer.MAX_VALUE,
                    roomy.test(job)));
        }
        waiting.sort(SEQUENCE);
        for (int place = 0; place < waiting.size(); place++) {
            int best = place;
            double least = Double.POSITIVE_INFINITY;
            for (int at = place;
                    at < Math.min(waiting.size(), place + LOOKAHEAD)
                            && SEQUENCE.compare(waiting.get(at), waiting.get(place)) == 0;
                    at++) {
                double burden = burden(waiting.get(at));
                if (burden < least) {
                    least = burden;
                    best = at;
                }
            }
            Collections.swap(waiting, place, best);
            for (int order : waiting.get(place).orders()) {
                open[order] = --jobsLeft[order] > 0;
            }
        }
        return waiting.stream().map(Waiting::job).toList();
    }

    /** An order that opens weighs 1; one that is open counts in the job's favour, the more the nearer it is to its end. */
    private double burden(Waiting waiting) {
        double burden = 0;
        for (int order : waiting.orders()) {
            if (open[order]) {
                burden -= 1.0 / jobsLeft[order];
            } else if (jobsLeft[order] > 1) {
                burden += 1;
            }
        }
        return burden;
    }
}

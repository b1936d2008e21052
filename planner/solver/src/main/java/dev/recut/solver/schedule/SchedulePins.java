package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.check.PinnedWork;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The pinned jobs of a problem with machines. Those that fix their machine and day are taken off the {@link MachineDays}.
 *
 * @param loose the others, the earliest due first
 * @param leastTiming the least that the days of all can cost
 */
record SchedulePins(List<Job> jobs, List<LoosePin> loose, double leastTiming) {
    /** @param earlier may have a job with a pin's id, which says where it was announced */
    static SchedulePins of(Problem problem, PinnedWork work, MachineDays days, List<Job> earlier) {
        List<Job> jobs = problem.pinned();
        if (jobs.isEmpty()) {
            return new SchedulePins(jobs, List.of(), 0);
        }
        Map<String, Order> orders = problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        Map<String, Job> announced =
                earlier.stream().collect(Collectors.toMap(Job::id, job -> job, (first, second) -> second));
        List<LoosePin> all = IntStream.range(0, jobs.size())
                .mapToObj(pin -> new LoosePin(
                        pin,
                        work,
                        days,
                        problem.material(),
                        orders,
                        announced.get(jobs.get(pin).id())))
                .toList();
        return new SchedulePins(
                jobs,
                all.stream()
                        .filter(pin -> !isFixed(jobs.get(pin.index)))
                        .sorted(Comparator.comparingLong(pin -> pin.due))
                        .toList(),
                all.stream().mapToDouble(pin -> pin.leastTiming).sum());
    }

    static boolean isFixed(Job pin) {
        return pin.machine() != null && pin.cutOn() != null;
    }

    /** All, each on its machine and day. */
    List<Job> placed(MachineDays days, Schedule schedule) {
        List<Job> placed = new ArrayList<>(jobs);
        for (int at = 0; at < loose.size(); at++) {
            Slot slot = schedule.pins().get(at);
            int index = loose.get(at).index;
            placed.set(index, jobs.get(index).on(days.name(slot.machine()), LocalDate.ofEpochDay(slot.day())));
        }
        return placed;
    }
}

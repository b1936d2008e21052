package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shares machines among problems that are solved one after the other. A first plan of each says what time it needs by
 * when, and {@link DueDateScheduling} reserves that time. Each problem then gets all that the earlier ones have not
 * used and the later ones have not reserved.
 */
public final class SharedMachines {
    private final List<Problem> problems;

    /** By problem: its reservation, and once it is solved, what it uses. */
    private final List<MachineLoad> taken = new ArrayList<>();

    /**
     * Reserves the time.
     *
     * @param problems all with the same machines, and each with its moment
     * @param firstPlan gives the jobs of a quick plan, made as if the problem had the machines to itself
     */
    public SharedMachines(List<Problem> problems, Function<Problem, List<Job>> firstPlan) {
        this.problems = problems;
        // Each job stays on its machine, whose largest stock is given in the unit of each problem.
        List<Machine> machines = problems.get(0).machines().stream()
                .map(machine -> machine.withMaxStock(null))
                .toList();
        List<TimeRequest> requests = new ArrayList<>();
        for (Problem problem : problems) {
            String name = String.valueOf(taken.size());
            Rules rules = problem.material();
            List<Job> first = problems.size() > 1 ? firstPlan.apply(problem) : List.of();
            Work.of(
                            problem,
                            first.stream()
                                    .map(job -> job.pinned() ? job.withPin(job.machine(), job.cutOn()) : job)
                                    .toList())
                    .stream()
                    .collect(Collectors.groupingBy(Work::machine, TreeMap::new, Collectors.toList()))
                    .forEach((machine, work) -> requests.add(new TimeRequest(
                            name,
                            0,
                            0,
                            0,
                            List.of(machine),
                            rules.holdingCost().signum() > 0,
                            work,
                            List.of(),
                            rules.timeZone().getId(),
                            null)));
            taken.add(new MachineLoad(machines));
        }
        Instant now = problems.stream()
                .map(problem ->
                        requireNonNull(problem.now()).instant(problem.material().timeZone()))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        DueDateScheduling scheduling = DueDateScheduling.share(machines, requests, now);
        requests.forEach(request -> taken.set(Integer.parseInt(request.material()), scheduling.load(request)));
    }

    /** One of the problems, with the time that is left for it. */
    public Problem problem(int number) {
        Problem problem = problems.get(number);
        return problem.withMachines(problem.machines().stream()
                .map(machine -> left(machine, number))
                .toList());
    }

    /** Books the minutes of a problem's plan in place of its reservation. */
    public void solved(int number, Map<MachineDay, BigDecimal> minutes) {
        taken.set(number, new MachineLoad(problems.get(number).machines()));
        minutes.forEach(taken.get(number)::add);
    }

    private Machine left(Machine machine, int number) {
        Moment now = requireNonNull(problems.get(number).now());
        ZoneId zone = problems.get(number).material().timeZone();
        LocalDate today = now.day(zone);
        var others = new MachineLoad(List.of(machine));
        IntStream.range(0, taken.size())
                .filter(other -> other != number)
                .forEach(other -> others.addAll(taken.get(other)));
        Machine left = others.subtractedFrom(machine, today);
        BigDecimal takenToday = others.on(new MachineDay(machine.id(), today));
        return takenToday.signum() == 0
                ? left
                : left.withMinutesLeft(
                        machine.minutesOn(today, now, zone).subtract(takenToday).max(BigDecimal.ZERO), now, zone);
    }
}

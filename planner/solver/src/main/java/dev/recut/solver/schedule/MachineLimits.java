package dev.recut.solver.schedule;

import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** States as rules and stock what machines rule out however much time they have, so that a search without them heeds it. */
final class MachineLimits {
    /** Stock is moved by at most so many days. Less than it has to wait is always right. */
    private static final int LONGEST_WAIT = 366;

    private MachineLimits() {}

    /** The problem without the stock and sheet lengths that no machine takes, and with stock arriving on working days. */
    static Problem applied(Problem problem) {
        Rules rules = problem.material();
        List<Machine> machines = problem.usableMachines();
        BigDecimal longest = machines.stream()
                .map(Machine::maxStock)
                .map(most -> most == null || most.length().signum() == 0
                        ? rules.maxSheetLength()
                        : most.length().min(rules.maxSheetLength()))
                .reduce(rules.minSheetLength(), BigDecimal::max);
        LocalDate today = Objects.requireNonNull(problem.now()).day(rules.timeZone());
        Map<LocalDate, LocalDate> workingDays = new HashMap<>();
        List<Stock> stock = new ArrayList<>();
        for (Stock line : problem.stock()) {
            Shape smallest = longest.signum() > 0
                    ? Shape.of(rules.minSheetLength(), line.shape().width())
                    : line.shape();
            Moment arrival = line.availableAt();
            LocalDate first = arrival == null ? today : Collections.max(List.of(today, arrival.day(rules.timeZone())));
            if (machines.stream().anyMatch(machine -> machine.takes(smallest))) {
                stock.add(line.toBuilder()
                        .availableAt(Moment.of(workingDays.computeIfAbsent(first, day -> workingDay(machines, day))))
                        .build());
            }
        }
        return problem.withMaterial(rules.toBuilder().maxSheetLength(longest).build())
                .withStock(stock);
    }

    private static LocalDate workingDay(List<Machine> machines, LocalDate from) {
        return from.datesUntil(from.plusDays(LONGEST_WAIT))
                .filter(day -> machines.stream()
                        .anyMatch(machine -> machine.minutesOn(day).signum() > 0))
                .findFirst()
                .orElse(from);
    }
}

package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.MovePortfolio;
import dev.recut.solver.portfolio.Ripeness;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One thread's search with machines: first plans, then large neighbourhood search with several repairs, and column
 * generation for the bound. A cold solve also dives on the whole problem, and accepts slightly worse plans on its way.
 */
final class ScheduleThread {
    private static final long MS = StepCounter.MILLISECOND;

    /** The first plans' discounts for a later due date: one that hardly mixes days, one that does freely, and one that never does. */
    private static final double[] DISCOUNTS = {0.3, 0.02, 1};

    /** A gain below this share of a piece of stock does not count as progress. */
    private static final double PROGRESS = 1e-4;

    /** Where all jobs are pinned, so many moves look for their best days. */
    private static final int PIN_TURNS = 500;

    private final SearchContext context;
    private final ScheduleProblem problem;
    private final ScheduleProof proof;
    private final Consumer<Schedule> onBetter;
    private final ScheduleRepair repair;
    private final double scale;
    private final boolean nativeCode;
    private Schedule best;
    private Schedule current;
    private int gains;
    private long lastGain;
    private int failures;

    ScheduleThread(
            SearchContext context,
            ScheduleProblem problem,
            ScheduleProof proof,
            boolean nativeCode,
            Consumer<Schedule> onBetter) {
        this.nativeCode = nativeCode;
        this.context = context;
        this.problem = problem;
        this.proof = proof;
        this.onBetter = onBetter;
        repair = new ScheduleRepair(context);
        scale = context.instance.costs.scale();
        best = Schedule.empty(problem);
        current = best;
    }

    Schedule best() {
        return best;
    }

    /**
     * Searches until it has finished, or until {@link StepCounter.Stop} is thrown.
     *
     * @param layouts a plan without days to start from, if there is one
     * @param settledGap of the last thorough solve; with 0, a warm start is thorough itself
     * @param others gives the best plans of the other threads, as they become known
     */
    void run(
            List<ColumnUse> layouts,
            boolean bounds,
            double settledGap,
            Ripeness ripeness,
            Supplier<List<Schedule>> others) {
        context.steps.uninterruptible(() -> offer(firstPlan(layouts, true)));
        if (problem.residual().rows.length == 0) {
            for (int turn = 0;
                    turn < PIN_TURNS && !problem.pins().isEmpty() && best.lateness() + best.timing() > 0;
                    turn++) {
                movePin();
            }
            return;
        }
        isRipe(ripeness);
        boolean warm = !problem.announced().uses.isEmpty();
        if (warm) {
            offer(firstPlan(layouts, false));
        }
        for (int k = 0; k < DISCOUNTS.length && !warm && !proof.proves(best); k++) {
            Timetable table = new Timetable(problem, context.steps);
            repair.complete(table, table.rest, DISCOUNTS[k]);
            offer(table);
        }
        MovePortfolio portfolio = new MovePortfolio(context.steps, () -> gains);
        boolean relaxed = addMoves(portfolio, bounds, warm);
        while (!proof.proves(best)
                && !(isRipe(ripeness)
                        && warm
                        && settledGap > 0
                        && settled(relaxed ? settledGap : Double.POSITIVE_INFINITY))) {
            portfolio.next();
            for (Schedule other : others.get()) {
                if (other.beats(best, PROGRESS * scale)) {
                    offer(new Timetable(problem, context.steps, other));
                }
            }
        }
        Timetable table = new Timetable(problem, context.steps, best);
        repair.interchange(table, Schedule.empty(problem));
        new PinPlacement(table).settleAll();
        offer(table);
    }

    /** @param inPlace whether announced work takes its own place before any other work gets one */
    private Timetable firstPlan(List<ColumnUse> layouts, boolean inPlace) {
        Timetable table = new Timetable(problem, context.steps);
        List<ColumnUse> all = new ArrayList<>(layouts);
        if (inPlace) {
            Map<Column, Long> left = new LinkedHashMap<>();
            layouts.forEach(use -> left.merge(use.column(), use.repeat(), Long::sum));
            problem.announced().places.forEach((place, repeat) -> {
                long count = Math.min(Math.min(repeat, left.getOrDefault(place.column(), 0L)), table.room(place));
                table.assign(place, count);
                left.merge(place.column(), -count, Long::sum);
            });
            all = left.entrySet().stream()
                    .map(each -> new ColumnUse(each.getKey(), each.getValue()))
                    .toList();
        } else {
            all.addAll(new SequentialValueCorrection(
                            context, table.rest.after(layouts), new DueDateUrgency(problem, DISCOUNTS[0]))
                    .first());
        }
        new ListScheduling(context, table).add(all);
        repair.complete(table, table.rest, DISCOUNTS[0]);
        return table;
    }

    private boolean isRipe(Ripeness ripeness) {
        return ripeness.judge(best.layouts().dearerBy(best.timing()), proof.bound(best));
    }

    private boolean settled(double gap) {
        double allowed = (gap + context.instance.rules.stability().doubleValue() + Tuning.TRUSTED_GAP)
                * best.layouts().stockCost();
        return context.steps.done() > lastGain + Tuning.QUIET_SCHEDULE && !(best.cost() - proof.bound(best) > allowed);
    }

    /** Returns whether the problem is small enough for a linear program. */
    private boolean addMoves(MovePortfolio portfolio, boolean bounds, boolean warm) {
        boolean exact = !context.pricer.hasRelaxation();
        portfolio.add(this::interchange, Tuning.INTERCHANGE, () -> true);
        portfolio.add(this::movePin, problem.pins().isEmpty() ? 0 : Tuning.MOVING_PINS, () -> true);
        portfolio.add(
                () -> search(exact ? 24 : 6, this::dive),
                exact ? Tuning.EXACT_SCHEDULE_DIVING : Tuning.SCHEDULE_DIVING,
                () -> true);
        portfolio.add(
                () -> search(8, this::correctValues),
                exact ? Tuning.EXACT_DUE_DATE_CORRECTION : Tuning.DUE_DATE_CORRECTION,
                () -> true);
        portfolio.add(() -> search(10, this::saveStock), Tuning.SAVING_STOCK, () -> true);
        portfolio.add(
                () -> search(6, near -> ScheduleMip.repair(context, near)),
                nativeCode ? Tuning.SCHEDULE_MIP : 0,
                () -> context.steps.done() > Tuning.MIP_DELAY);
        ResidualProblem whole = problem.residual();
        List<Period> periods = Period.covering(problem.days(), best.lastDay(problem.days().today) + 1);
        if (periods.isEmpty()
                || whole.rows.length + whole.supplies.length + periods.size() > Tuning.MOST_SCHEDULE_ROWS) {
            return false;
        }
        portfolio.add(() -> diveOnAll(periods), exact ? Tuning.WHOLE_SCHEDULE_DIVING : 0, () -> !warm);
        if (bounds) {
            ScheduleRelaxation relaxation = new ScheduleRelaxation(context, problem, periods, proof, this::best);
            portfolio.add(relaxation::turn, Tuning.SCHEDULE_BOUND, relaxation::due);
        }
        return true;
    }

    private boolean interchange() {
        Timetable table = new Timetable(problem, context.steps, current);
        repair.interchange(table, current);
        return offer(table);
    }

    private boolean movePin() {
        Timetable table = new Timetable(problem, context.steps, current);
        PinPlacement pins = new PinPlacement(table);
        if (pins.displace(context)) {
            repair.interchange(table, current);
            pins.settleSome(context.random);
            offer(table);
        }
        return true;
    }

    /** One turn of large neighbourhood search. Its neighbourhood grows, up to a size, while nothing improves. */
    private boolean search(int largest, Predicate<Neighbourhood> step) {
        int size = 1
                + context.random.nextInt(Math.min(largest, largest / 2 + failures / 10))
                + current.repeats().size() / 200;
        Neighbourhood near = new Neighbourhood(context, problem, start(), size + context.random.nextInt(2));
        failures++;
        if (near.part.rows.length > 0 && step.test(near)) {
            repair.complete(near.table, near.part, DISCOUNTS[0]);
            repair.interchange(near.table, current);
            new PinPlacement(near.table).settleSome(context.random);
            offer(near.table);
        }
        return true;
    }

    /** The current plan, at times with a pin elsewhere: that may pay only once the layouts around it have changed too. */
    private Schedule start() {
        if (problem.pins().isEmpty() || context.random.nextInt(3) > 0) {
            return current;
        }
        Timetable table = new Timetable(problem, context.steps, current);
        return new PinPlacement(table).displace(context) ? table.schedule() : current;
    }

    private boolean dive(Neighbourhood near) {
        boolean comparable = current.layouts().shortfall() == 0 && context.instance.setupCost == 0;
        return repair.dive(
                near, comparable ? -tolerated() : Double.NEGATIVE_INFINITY, (2L + near.part.rows.length / 2) * MS);
    }

    private boolean correctValues(Neighbourhood near) {
        double discount = Math.min(1, Math.exp(context.random.nextDouble(Math.log(0.003), Math.log(1.5))));
        repair.correctValues(
                near.table, new SequentialValueCorrection(context, near.part, new DueDateUrgency(problem, discount)));
        return true;
    }

    private boolean saveStock(Neighbourhood near) {
        repair.saveStock(near);
        return true;
    }

    private boolean diveOnAll(List<Period> periods) {
        Timetable table = new Timetable(problem, context.steps);
        ScheduleMaster master = new ScheduleMaster(context, table, table.rest, periods, false);
        best.layouts().uses().forEach(use -> master.addEverywhere(use.column()));
        new ScheduleDive(context, master).run(Double.POSITIVE_INFINITY, (20 + 6L * table.rest.rows.length) * MS);
        repair.complete(table, table.rest, DISCOUNTS[0]);
        repair.interchange(table, best);
        return offer(table);
    }

    /** By how much the plan that the search stands on may be dearer than the best. */
    private double tolerated() {
        return problem.announced().uses.isEmpty() ? Tuning.SCHEDULE_DEVIATION * scale : 0;
    }

    private boolean offer(Timetable table) {
        Schedule schedule = table.schedule();
        boolean progress = gains == 0 || schedule.beats(best, PROGRESS * scale);
        if (progress || schedule.beats(best, 0)) {
            best = schedule;
        }
        if (progress || schedule.beats(current, 0) || schedule.beats(best, -tolerated() - 1e-12 * scale)) {
            current = schedule;
        }
        if (progress) {
            gains++;
            failures /= 2;
            lastGain = context.steps.done();
            onBetter.accept(best);
        }
        return true;
    }
}

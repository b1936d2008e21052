package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Simulated annealing of all groups at once, with the limits on stock relaxed in the Lagrangian manner. Each group has
 * a {@link MetropolisWalk} of its own. It may take a coil that another group holds, for the coil's price and a premium
 * that rises as the temperature falls, and a subgradient step moves each price with the coil's overuse. Now and then a
 * {@link CoilAssignment} makes the plan feasible, and near the end no overuse is allowed.
 *
 * <p>No two groups may share a coil. A sweep over the groups is linear in their coils × rows.
 */
final class LagrangianAnnealing {
    /** Temperatures, premiums and steps of a price are shares of a coil's cost. */
    private static final double HOTTEST = 0.04;

    private static final double COLDEST = 0.005;
    private static final double LEAST_PREMIUM = 0.1;
    private static final double MOST_PREMIUM = 1;
    private static final double PRICE_STEP = 0.01;

    /** The share of its price that a coil's cost counts with for a temperature: more chains among scarce coils, for worse layouts. */
    private static final double HEAT_BY_PRICE = 0.7;

    /** How far a price moves towards an assignment's. */
    private static final double PULL = 0.15;

    /** The work of a group's turn, for each of its coils and rows. */
    private static final double BURST = 7500;

    /** Points in time, as shares of the work. */
    private static final double FIRST_ASSIGNMENT = 0.3;

    private static final double FULL_PREMIUM = 0.7;
    private static final double CLOSING = 0.85;
    private static final double LAST_ASSIGNMENT = 0.95;

    /** In sweeps over all groups. */
    private static final int ASSIGN_EVERY = 10;

    private static final int RETURN_EVERY = 20;

    private final CoilPricer pricer;
    private final StepCounter steps;
    private final ResidualProblem residual;
    private final List<GroupWalk> groups = new ArrayList<>();
    private final List<ColumnUse> untouched = new ArrayList<>();
    private final double[] price;
    private final int[] used;
    private final double scale;
    private boolean assigned;
    private int sweeps;

    /** A group. Its walk passes through plans that miss its ranges, but it holds the coils of the last that met them. */
    private static final class GroupWalk {
        final MetropolisWalk walk;
        MetropolisWalk.State held;
        List<SlitCoil> roaming;

        /** The best plan that it has held, for each choice of coils. */
        final Map<Long, MetropolisWalk.State> found = new LinkedHashMap<>();

        GroupWalk(MetropolisWalk walk) {
            this.walk = walk;
            held = walk.current();
            roaming = held.coils();
        }

        void hold(MetropolisWalk.State state) {
            held = state;
            if (state.complete()) {
                found.merge(
                        state.choiceOfCoils(), state, (old, next) -> next.plainCost() < old.plainCost() ? next : old);
            }
        }
    }

    /** @param price by supply: what its scarcity is worth. It is kept up to date */
    LagrangianAnnealing(CoilPricer pricer, ResidualProblem whole, List<ColumnUse> start, double[] price) {
        this.pricer = pricer;
        this.price = price;
        steps = pricer.steps;
        residual = whole.copy();
        used = new int[price.length];
        scale = residual.instance.costs.scale();
        for (ResidualProblem part : residual.byGroup()) {
            List<ColumnUse> own = start.stream()
                    .filter(use -> Arrays.stream(part.rows).anyMatch(row -> row == use.column().rows[0]))
                    .toList();
            if (MetropolisWalk.takes(part, own)) {
                groups.add(new GroupWalk(new MetropolisWalk(pricer, part, own, price)));
            } else {
                untouched.addAll(own);
                own.forEach(use -> residual.take(use.column(), use.repeat()));
            }
        }
        count();
    }

    /** Cools down once, over so much work, and offers the best plans that it passes. */
    void run(long work, Consumer<List<ColumnUse>> sink) {
        long start = steps.done();
        double best = Double.POSITIVE_INFINITY;
        List<MetropolisWalk.State> unsent = null;
        double nextOffer = 0;
        for (double time = 0; time < 1 && !groups.isEmpty(); sweeps++) {
            if (time > FIRST_ASSIGNMENT
                    && time < LAST_ASSIGNMENT
                    && (sweeps % ASSIGN_EVERY == 0 || (time > CLOSING && !assigned))) {
                reassign(time);
            } else {
                sweep(time);
            }
            double cost = cost();
            if (cost < best) {
                best = cost;
                unsent = groups.stream().map(group -> group.held).toList();
            }
            time = (double) (steps.done() - start) / (double) work;
            if (unsent != null && time >= nextOffer) {
                offer(unsent, sink);
                unsent = null;
                nextOffer = Math.min(1, time + 0.25);
            }
        }
    }

    /** The plans for single groups that it has passed through. */
    List<List<ColumnUse>> groupPlans() {
        return groups.stream()
                .flatMap(group -> group.found.values().stream().map(state -> group.walk.withBestLengths(state.coils())))
                .filter(Objects::nonNull)
                .toList();
    }

    private void sweep(double time) {
        boolean closed = assigned && time > CLOSING;
        double temperature = HOTTEST * Math.pow(COLDEST / HOTTEST, time);
        double premium =
                scale * LEAST_PREMIUM * Math.pow(MOST_PREMIUM / LEAST_PREMIUM, Math.min(1, time / FULL_PREMIUM));
        for (GroupWalk group : groups) {
            CoilEvaluator evaluator = group.walk.evaluator;
            List<SlitCoil> coils = group.held.coils();
            double meanPrice = 0;
            for (SlitCoil coil : coils) {
                used[coil.supply]--;
                meanPrice += price[coil.supply] / coils.size();
            }
            for (int supply : residual.supplies) {
                evaluator.stock[supply] = residual.stock[supply] - used[supply];
                evaluator.surcharge[supply] = closed ? 0 : Math.max(0, price[supply] - premium / 2);
                evaluator.premium[supply] =
                        closed ? Double.POSITIVE_INFINITY : price[supply] + premium - evaluator.surcharge[supply];
            }
            steps.add(5L * residual.supplies.length);
            group.walk.resume(time > CLOSING || sweeps % RETURN_EVERY == 0 ? coils : group.roaming);
            MetropolisWalk.State complete = group.walk.run(
                    (long) (BURST
                            * Math.max(1, residual.supplies.length / 128.0)
                            * (1 + coils.size())
                            * (1 + evaluator.rows.length)),
                    temperature * (scale + HEAT_BY_PRICE * meanPrice),
                    1.15,
                    state -> {});
            group.roaming = group.walk.current().coils();
            group.hold(complete != null ? complete : group.held.complete() ? group.held : group.walk.current());
            group.held.coils().forEach(coil -> used[coil.supply]++);
        }
        assigned &= closed;
        for (int supply : residual.supplies) {
            double excess = Math.max(-1, Math.min(2, used[supply] - residual.stock[supply]));
            price[supply] = Math.max(0, price[supply] + (closed ? 0 : (PRICE_STEP * scale + 0.03 * premium) * excess));
        }
    }

    private void reassign(double time) {
        for (GroupWalk group : groups) {
            group.walk.evaluator.dropSurcharges();
            group.walk.resume(group.held.coils());
        }
        CoilAssignment assignment = new CoilAssignment(
                pricer, residual, groups.stream().map(group -> group.walk).toList(), used);
        if (assignment.run()) {
            for (GroupWalk group : groups) {
                group.hold(group.walk.current());
                group.roaming = group.held.coils();
            }
            count();
            assigned = true;
            for (int supply : residual.supplies) {
                double scarcity = Math.min(assignment.shadowPrice(supply), 3 * (price[supply] + scale));
                price[supply] += time > CLOSING ? 0 : PULL * (scarcity - price[supply]);
            }
        }
    }

    private void count() {
        Arrays.fill(used, 0);
        groups.forEach(group -> group.held.coils().forEach(coil -> used[coil.supply]++));
    }

    /** Of what the groups hold; infinite unless that is a plan. */
    private double cost() {
        for (int supply : residual.supplies) {
            if (used[supply] > residual.stock[supply]) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double sum = 0;
        for (GroupWalk group : groups) {
            sum += group.held.complete() ? group.held.plainCost() : Double.POSITIVE_INFINITY;
        }
        return sum;
    }

    private void offer(List<MetropolisWalk.State> states, Consumer<List<ColumnUse>> sink) {
        List<ColumnUse> uses = new ArrayList<>(untouched);
        for (int k = 0; k < states.size(); k++) {
            List<ColumnUse> settled =
                    groups.get(k).walk.withBestLengths(states.get(k).coils());
            if (settled == null) {
                return;
            }
            uses.addAll(settled);
        }
        sink.accept(uses);
    }
}

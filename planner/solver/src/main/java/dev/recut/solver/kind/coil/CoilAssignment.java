package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.lp.LinearAssignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives all groups' layouts their coils anew, as a linear assignment problem with a slot for each piece of stock. That
 * finds the long chains in which each layout moves on by one coil, which no single change does. It evaluates each
 * layout on some 40 supplies, and solves the assignment again where moves that are each allowed together put a group
 * out of range.
 */
final class CoilAssignment {
    /** A layout is tried on so many supplies to either side of its own, in order of arrival and size. */
    private static final int NEAR = 14;

    private static final int FAR = 8;
    private static final int ATTEMPTS = 12;

    /** What a move must gain, as a share of a coil's cost. */
    private static final double INERTIA = 0.01;

    private final CoilPricer pricer;
    private final ResidualProblem residual;
    private final List<MetropolisWalk> walks;

    /** By supply: its place among the residual problem's. By place: the first of its slots. */
    private final int[] place;

    private final int[] firstSlot;

    /** By layout and slot: what its group's cost changes by if it alone moves there, and how it is then slit. */
    private final double[][] costs;

    private final SlitCoil[][] moved;
    private final double[] prices;

    /** @param used by supply: the pieces that the walks hold */
    CoilAssignment(CoilPricer pricer, ResidualProblem residual, List<MetropolisWalk> walks, int[] used) {
        this.pricer = pricer;
        this.residual = residual;
        this.walks = walks;
        place = new int[used.length];
        firstSlot = new int[residual.supplies.length + 1];
        for (int k = 0; k < residual.supplies.length; k++) {
            int supply = residual.supplies[k];
            place[supply] = k;
            firstSlot[k + 1] = firstSlot[k] + (int) Math.min(residual.stock[supply], used[supply] + 2);
        }
        prices = new double[firstSlot[residual.supplies.length] + 1];
        costs = new double[Arrays.stream(used).sum()][prices.length];
        moved = new SlitCoil[costs.length][prices.length];
    }

    /** Moves the walks to states in which no supply is overdrawn; returns false if it finds none. */
    boolean run() {
        int layout = 0;
        for (MetropolisWalk walk : walks) {
            for (int at = 0; at < walk.current().coils().size(); at++) {
                evaluate(walk, at, layout++);
            }
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int[] slots = LinearAssignment.solve(costs, prices, pricer.steps);
            if (slots == null) {
                return false;
            }
            List<List<SlitCoil>> plans = new ArrayList<>();
            boolean sound = true;
            int first = 0;
            for (MetropolisWalk walk : walks) {
                List<SlitCoil> coils = new ArrayList<>();
                for (; coils.size() < walk.current().coils().size(); first++) {
                    coils.add(moved[first][slots[first]]);
                }
                plans.add(coils);
                if (walk.current().complete() && !walk.evaluate(coils).complete()) {
                    forbid(walk, coils, first - coils.size());
                    sound = false;
                }
            }
            if (sound) {
                for (int k = 0; k < walks.size(); k++) {
                    walks.get(k).resume(plans.get(k));
                }
                return true;
            }
        }
        return false;
    }

    /** What the last assignment would gain by one more piece of a supply. */
    double shadowPrice(int supply) {
        return prices[firstSlot[place[supply]]];
    }

    private void evaluate(MetropolisWalk walk, int at, int layout) {
        Arrays.fill(costs[layout], Double.POSITIVE_INFINITY);
        MetropolisWalk.State current = walk.current();
        int own = place[current.coils().get(at).supply];
        for (int offset = -NEAR; offset <= NEAR + FAR; offset++) {
            int k = offset > NEAR ? pricer.random.nextInt(residual.supplies.length) : own + offset;
            if (k < 0 || k >= residual.supplies.length || (offset > NEAR && Math.abs(k - own) <= NEAR)) {
                continue;
            }
            MetropolisWalk.State state = k == own ? current : walk.moved(at, residual.supplies[k]);
            if (state != null && (state.complete() || !current.complete())) {
                double inertia = k == own ? 0 : INERTIA * residual.instance.costs.scale();
                Arrays.fill(
                        costs[layout],
                        firstSlot[k],
                        firstSlot[k + 1],
                        state.penalised() - current.penalised() + inertia);
                Arrays.fill(
                        moved[layout],
                        firstSlot[k],
                        firstSlot[k + 1],
                        state.coils().get(at));
            }
        }
        pricer.steps.add(2L * prices.length);
    }

    /** Moves that each keep a group within its ranges may not do so together. This rules out those that tip it over. */
    private void forbid(MetropolisWalk walk, List<SlitCoil> wanted, int first) {
        List<SlitCoil> coils = new ArrayList<>(walk.current().coils());
        for (int at = 0; at < coils.size(); at++) {
            SlitCoil before = coils.set(at, wanted.get(at));
            if (!walk.evaluate(coils).complete()) {
                coils.set(at, before);
                int k = place[wanted.get(at).supply];
                Arrays.fill(costs[first + at], firstSlot[k], firstSlot[k + 1], Double.POSITIVE_INFINITY);
            }
        }
    }
}

package dev.recut.solver.coil;

import dev.recut.solver.engine.Room;
import dev.recut.solver.lp.Assignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives all groups' layouts their coils anew, as an assignment problem in which each piece of stock is a seat. That finds
 * the long chains in which each layout moves up by one coil, which no walk does.
 */
final class Reseating {
    /** A layout is tried on so many supplies to either side of its own, in order of arrival and size. */
    private static final int NEAR = 14;

    private static final int FAR = 8;
    private static final int ATTEMPTS = 12;

    /** What a move must gain, as a share of a coil's cost. */
    private static final double INERTIA = 0.01;

    private final CoilGenerator generator;
    private final Room room;
    private final List<Walk> walks;

    /** By supply: its place among the room's. By place: the first of its seats. */
    private final int[] place;

    private final int[] firstSeat;

    /** By layout and seat: what its group's cost changes by if it alone moves there, and how it is then slit. */
    private final double[][] costs;

    private final Slit[][] moved;
    private final double[] prices;

    /** @param used by supply: the pieces that the walks hold */
    Reseating(CoilGenerator generator, Room room, List<Walk> walks, int[] used) {
        this.generator = generator;
        this.room = room;
        this.walks = walks;
        place = new int[used.length];
        firstSeat = new int[room.supplies.length + 1];
        for (int k = 0; k < room.supplies.length; k++) {
            int supply = room.supplies[k];
            place[supply] = k;
            firstSeat[k + 1] = firstSeat[k] + (int) Math.min(room.stock[supply], used[supply] + 2);
        }
        prices = new double[firstSeat[room.supplies.length] + 1];
        costs = new double[Arrays.stream(used).sum()][prices.length];
        moved = new Slit[costs.length][prices.length];
    }

    /** Moves the walks to states in which no supply is overdrawn; returns false if it finds none. */
    boolean run() {
        int layout = 0;
        for (Walk walk : walks) {
            for (int at = 0; at < walk.current().coils().size(); at++) {
                appraise(walk, at, layout++);
            }
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int[] seats = Assignment.solve(costs, prices, generator.steps);
            if (seats == null) {
                return false;
            }
            List<List<Slit>> plans = new ArrayList<>();
            boolean sound = true;
            int first = 0;
            for (Walk walk : walks) {
                List<Slit> coils = new ArrayList<>();
                for (; coils.size() < walk.current().coils().size(); first++) {
                    coils.add(moved[first][seats[first]]);
                }
                plans.add(coils);
                if (walk.current().complete() && !walk.appraise(coils).complete()) {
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
    double scarcity(int supply) {
        return prices[firstSeat[place[supply]]];
    }

    private void appraise(Walk walk, int at, int layout) {
        Arrays.fill(costs[layout], Double.POSITIVE_INFINITY);
        Walk.State current = walk.current();
        int own = place[current.coils().get(at).supply];
        for (int offset = -NEAR; offset <= NEAR + FAR; offset++) {
            int k = offset > NEAR ? generator.random.nextInt(room.supplies.length) : own + offset;
            if (k < 0 || k >= room.supplies.length || (offset > NEAR && Math.abs(k - own) <= NEAR)) {
                continue;
            }
            Walk.State state = k == own ? current : walk.moved(at, room.supplies[k]);
            if (state != null && (state.complete() || !current.complete())) {
                double inertia = k == own ? 0 : INERTIA * room.instance.costs.scale();
                Arrays.fill(
                        costs[layout],
                        firstSeat[k],
                        firstSeat[k + 1],
                        state.penalised() - current.penalised() + inertia);
                Arrays.fill(
                        moved[layout],
                        firstSeat[k],
                        firstSeat[k + 1],
                        state.coils().get(at));
            }
        }
        generator.steps.add(2L * prices.length);
    }

    /** Moves that each keep a group within its ranges may not do so together. This rules out those that tip it over. */
    private void forbid(Walk walk, List<Slit> wanted, int first) {
        List<Slit> coils = new ArrayList<>(walk.current().coils());
        for (int at = 0; at < coils.size(); at++) {
            Slit before = coils.set(at, wanted.get(at));
            if (!walk.appraise(coils).complete()) {
                coils.set(at, before);
                int k = place[wanted.get(at).supply];
                Arrays.fill(costs[first + at], firstSeat[k], firstSeat[k + 1], Double.POSITIVE_INFINITY);
            }
        }
    }
}

package dev.recut.solver.coil;

import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Anneals all groups side by side. While it is hot, two groups may hold the same coil at a premium, and a coil's price
 * follows the demand for it. Now and then {@link Reseating} settles all disputes, and in the end none may arise.
 */
final class Negotiation {
    /** Temperatures, premiums and steps of a price are shares of a coil's cost. */
    private static final double HOTTEST = 0.04;

    private static final double COLDEST = 0.005;
    private static final double LEAST_PREMIUM = 0.1;
    private static final double MOST_PREMIUM = 1;
    private static final double PRICE_STEP = 0.01;

    /** How far a price moves towards an assignment's. */
    private static final double PULL = 0.15;

    /** The work of a group's turn, for each of its coils and rows. */
    private static final double BURST = 7500;

    /** Points in time, as shares of the work. */
    private static final double FIRST_SEATING = 0.3;

    private static final double DEAREST = 0.7;
    private static final double CLOSING = 0.85;
    private static final double LAST_SEATING = 0.95;

    /** In sweeps over all groups. */
    private static final int SEATING_EVERY = 10;

    private static final int RETURN_EVERY = 20;

    private final CoilGenerator generator;
    private final Steps steps;
    private final Room room;
    private final List<Party> parties = new ArrayList<>();
    private final List<Use> untouched = new ArrayList<>();
    private final double[] price;
    private final int[] used;
    private final double scale;
    private boolean seated;
    private int sweeps;

    /** A group. Its walk roams through plans that miss its ranges, but it holds the coils of the last that met them. */
    private static final class Party {
        final Walk walk;
        Walk.State held;
        List<Slit> roaming;

        Party(Walk walk) {
            this.walk = walk;
            held = walk.current();
            roaming = held.coils();
        }
    }

    /** @param price by supply: what its scarcity is worth. It is kept up to date */
    Negotiation(CoilGenerator generator, Room whole, List<Use> start, double[] price) {
        this.generator = generator;
        this.price = price;
        steps = generator.steps;
        room = whole.copy();
        used = new int[price.length];
        scale = room.instance.costs.scale();
        for (Room part : room.byGroup()) {
            List<Use> own = start.stream()
                    .filter(use -> Arrays.stream(part.rows).anyMatch(row -> row == use.column().rows[0]))
                    .toList();
            if (Walk.takes(part, own)) {
                parties.add(new Party(new Walk(generator, part, own, price)));
            } else {
                untouched.addAll(own);
                own.forEach(use -> room.take(use.column(), use.repeat()));
            }
        }
        count();
    }

    /** Cools down once, over so much work, and offers the best plans that it passes. */
    void run(long work, Consumer<List<Use>> sink) {
        long start = steps.done();
        double best = Double.POSITIVE_INFINITY;
        List<Walk.State> unsent = null;
        double nextOffer = 0;
        for (double time = 0; time < 1 && !parties.isEmpty(); sweeps++) {
            if (time > FIRST_SEATING
                    && time < LAST_SEATING
                    && (sweeps % SEATING_EVERY == 0 || (time > CLOSING && !seated))) {
                reseat(time);
            } else {
                sweep(time);
            }
            double cost = cost();
            if (cost < best) {
                best = cost;
                unsent = parties.stream().map(party -> party.held).toList();
            }
            time = (double) (steps.done() - start) / (double) work;
            if (unsent != null && time >= nextOffer) {
                offer(unsent, sink);
                unsent = null;
                nextOffer = Math.min(1, time + 0.25);
            }
        }
    }

    private void sweep(double time) {
        boolean closed = seated && time > CLOSING;
        double temperature = HOTTEST * Math.pow(COLDEST / HOTTEST, time);
        double premium = scale * LEAST_PREMIUM * Math.pow(MOST_PREMIUM / LEAST_PREMIUM, Math.min(1, time / DEAREST));
        for (Party party : parties) {
            Workpiece work = party.walk.work;
            List<Slit> coils = party.held.coils();
            double meanPrice = 0;
            for (Slit coil : coils) {
                used[coil.supply]--;
                meanPrice += price[coil.supply] / coils.size();
            }
            for (int supply : room.supplies) {
                work.stock[supply] = room.stock[supply] - used[supply];
                work.surcharge[supply] = closed ? 0 : Math.max(0, price[supply] - premium / 2);
                work.premium[supply] =
                        closed ? Double.POSITIVE_INFINITY : price[supply] + premium - work.surcharge[supply];
            }
            steps.add(5L * room.supplies.length);
            party.walk.resume(time > CLOSING || sweeps % RETURN_EVERY == 0 ? coils : party.roaming);
            Walk.State complete = party.walk.run(
                    (long) (BURST
                            * Math.max(1, room.supplies.length / 128.0)
                            * (1 + coils.size())
                            * (1 + work.rows.length)),
                    temperature * (scale + 0.2 * meanPrice),
                    1.15,
                    state -> {});
            party.roaming = party.walk.current().coils();
            party.held = complete != null ? complete : party.held.complete() ? party.held : party.walk.current();
            party.held.coils().forEach(coil -> used[coil.supply]++);
        }
        seated &= closed;
        for (int supply : room.supplies) {
            double excess = Math.max(-1, Math.min(2, used[supply] - room.stock[supply]));
            price[supply] = Math.max(0, price[supply] + (closed ? 0 : (PRICE_STEP * scale + 0.03 * premium) * excess));
        }
    }

    private void reseat(double time) {
        for (Party party : parties) {
            party.walk.work.waive();
            party.walk.resume(party.held.coils());
        }
        Reseating reseating = new Reseating(
                generator, room, parties.stream().map(party -> party.walk).toList(), used);
        if (reseating.run()) {
            for (Party party : parties) {
                party.held = party.walk.current();
                party.roaming = party.held.coils();
            }
            count();
            seated = true;
            for (int supply : room.supplies) {
                double scarcity = Math.min(reseating.scarcity(supply), 3 * (price[supply] + scale));
                price[supply] += time > CLOSING ? 0 : PULL * (scarcity - price[supply]);
            }
        }
    }

    private void count() {
        Arrays.fill(used, 0);
        parties.forEach(party -> party.held.coils().forEach(coil -> used[coil.supply]++));
    }

    /** Of what the groups hold; infinite unless that is a plan. */
    private double cost() {
        for (int supply : room.supplies) {
            if (used[supply] > room.stock[supply]) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double sum = 0;
        for (Party party : parties) {
            sum += party.held.complete() ? party.held.bare() : Double.POSITIVE_INFINITY;
        }
        return sum;
    }

    private void offer(List<Walk.State> states, Consumer<List<Use>> sink) {
        List<Use> uses = new ArrayList<>(untouched);
        for (int k = 0; k < states.size(); k++) {
            List<Use> settled = parties.get(k).walk.settle(states.get(k).coils());
            if (settled == null) {
                return;
            }
            uses.addAll(settled);
        }
        sink.accept(uses);
    }
}

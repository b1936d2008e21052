package dev.recut.solver.heuristic.setups;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;

/**
 * Pattern reduction by combining layouts, in the manner of KOMBI (Foerster and Wäscher, 2000): it frees two to five
 * layouts, draws repeats for one fewer, and asks a {@link FixedRepeatSearch} for layouts with those repeats. It also
 * accepts as many layouts, and rarely one more, to leave a local optimum. Half of the work goes to an {@link
 * ExhaustionDive} on larger parts.
 *
 * <p>It works on any plan. A turn is a few hundred small searches, or one dive.
 */
public final class SetupReduction {
    private static final int MOVES = 10;
    private static final int TRIES = 24;

    private final SearchContext context;
    private final Instance instance;
    private final Incumbent incumbent;
    private final FixedRepeatSearch search;
    private Candidate current;
    private Candidate origin;
    /** By how many steps combining layouts is ahead of the exhaustion dive. */
    private long lead;

    public SetupReduction(SearchContext context, Incumbent incumbent, FixedRepeatSearch search) {
        this.search = search;
        this.context = context;
        this.incumbent = incumbent;
        instance = context.instance;
        current = incumbent.best();
        origin = incumbent.cheapest();
    }

    public boolean turn() {
        Candidate cheapest = incumbent.cheapest();
        if (!cheapest.equals(origin) && origin.runCost() - cheapest.runCost() > instance.setupCost) {
            current = cheapest;
        }
        origin = cheapest;
        if (incumbent.best().compareShortfall(current) < 0 || current.uses().isEmpty()) {
            current = incumbent.best();
        }
        long start = context.steps.done();
        if (instance.setupCost > 0 && !instance.formulation.continuousDemand() && lead > 0) {
            exhaust();
            lead -= context.steps.done() - start;
        } else {
            for (int move = 0; move < MOVES && !current.uses().isEmpty(); move++) {
                move();
            }
            lead += context.steps.done() - start;
        }
        context.steps.add(1000);
        return true;
    }

    private void exhaust() {
        Destroy destroyed = Destroy.related(
                context,
                current.uses(),
                6 + context.random.nextInt(Math.min(60, current.uses().size() + 1)),
                Long.MAX_VALUE);
        ResidualProblem part = part(destroyed);
        Candidate before = Candidate.of(part, destroyed.freed());
        List<ColumnUse> uses = part.rows.length == 0
                ? null
                : new ExhaustionDive(context, part, before).plan(before.uses().size());
        if (uses != null && Candidate.of(part, uses).compareCost(before, true) <= 0) {
            current = incumbent.offer(destroyed.with(uses));
        }
    }

    /** The residual problem of the freed uses, with its rows largest first. */
    private ResidualProblem part(Destroy destroyed) {
        ResidualProblem rest = incumbent.residual.after(destroyed.kept());
        context.steps.add(15L * destroyed.kept().size() + rest.least.length + 4000);
        return rest.view(
                destroyed.freed().stream()
                        .flatMapToInt(use -> Arrays.stream(use.column().rows))
                        .distinct()
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                row -> -instance.row(row).measure()))
                        .mapToInt(row -> row)
                        .toArray(),
                rest.supplies);
    }

    private void move() {
        Destroy destroyed = Destroy.related(context, current.uses(), 2 + context.random.nextInt(4), Long.MAX_VALUE);
        List<ColumnUse> freed = destroyed.freed();
        ResidualProblem part = part(destroyed);
        Candidate before = Candidate.of(part, freed);
        boolean climbs = instance.setupCost > 0
                && current.cost() <= incumbent.best().cost() + instance.setupCost
                && context.random.nextInt(400) == 0;
        for (int tried = 0; tried < TRIES; tried++) {
            int layouts = Math.max(1, freed.size() - (tried < TRIES / 2 ? 1 : climbs ? -1 : 0));
            int supply = context.random.nextInt(8) == 0
                    ? part.supplies[context.random.nextInt(part.supplies.length)]
                    : freed.get(context.random.nextInt(freed.size())).column().supply;
            long[] repeats = repeats(part, freed, total(freed, supply, freed.size() - layouts), layouts);
            List<ColumnUse> uses = repeats.length == 0 ? null : search.layouts(context, supply, part, repeats);
            if (uses == null || part.after(uses).stock[supply] < 0) {
                continue;
            }
            Candidate after = Candidate.of(part, uses);
            boolean same = after.uses().size() == freed.size() && new HashSet<>(after.uses()).containsAll(freed);
            if (!same && (after.compareCost(before, true) <= 0 || (climbs && after.compareCost(before, false) <= 0))) {
                current = incumbent.offer(destroyed.with(uses));
                return;
            }
        }
    }

    /** The pieces of a supply that match the freed stock; perhaps more, as far as the set-ups saved pay for them. */
    private long total(List<ColumnUse> freed, int supply, int saved) {
        Supply stock = instance.supply(supply);
        double measure = 0;
        for (ColumnUse use : freed) {
            measure += instance.supply(use.column().supply).measure() * (double) use.repeat();
        }
        long total = Math.max(1, Math.round(measure / stock.measure()));
        long affordable = (long) Math.min(
                (double) total * (1 + context.random.nextInt(2) * 8),
                Math.max(0, saved) * instance.setupCost / Math.max(stock.cost(), 1e-9));
        if (affordable > 0) {
            return total + context.random.nextLong(affordable + 1);
        }
        return current.runCost() > origin.runCost() && total > 1 && context.random.nextInt(3) == 0 ? total - 1 : total;
    }

    /** Repeats that add up to a total, in falling order, or none. They are drawn from numbers likely to divide the demand. */
    private long[] repeats(ResidualProblem part, List<ColumnUse> freed, long total, int layouts) {
        long[] repeats = new long[layouts];
        long left = total;
        for (int k = 1; k < layouts; k++) {
            long most = left - (layouts - k);
            if (most < 1) {
                return new long[0];
            }
            long first = freed.get(context.random.nextInt(freed.size())).repeat();
            long second = freed.get(context.random.nextInt(freed.size())).repeat();
            int row = part.rows[context.random.nextInt(part.rows.length)];
            long likely = switch (context.random.nextInt(8)) {
                case 0, 1, 2 -> first;
                case 3 -> first + second;
                case 4 -> Math.abs(first - second);
                case 5, 6 ->
                    (long) (part.missing(row) / instance.row(row).smallest()) / (1 + context.random.nextInt(3));
                default -> 0;
            };
            repeats[k] = likely >= 1 && likely <= most ? likely : 1 + context.random.nextLong(most);
            left -= repeats[k];
        }
        repeats[0] = left;
        Arrays.sort(repeats);
        context.steps.add(40L * layouts);
        long[] falling = new long[layouts];
        Arrays.setAll(falling, k -> repeats[layouts - 1 - k]);
        return falling;
    }
}

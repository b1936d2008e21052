package dev.recut.solver.kind.linear;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a shortfall that a limit on waste causes. The other moves fill bars to the brim, and may leave over too few pieces to fill one
 * more. This starts that bar with them, and trades its pieces for slightly longer ones from bars that have room to spare, until it is full enough.
 */
final class Levelling {
    private static final int MOST_TRADES = 200;
    private static final int DONORS = 60;
    private static final int NONE = -1;

    private final SearchContext context;
    private final Instance instance;
    private final Incumbent incumbent;

    /** One repeat of a use becomes {@code donor}, and the new bar has these rows. */
    private record Trade(int use, Column donor, List<Integer> bar) {}

    Levelling(SearchContext context, Incumbent incumbent) {
        this.context = context;
        this.incumbent = incumbent;
        instance = context.instance;
    }

    boolean turn() {
        List<ColumnUse> uses = new ArrayList<>(incumbent.cheapest().uses());
        ResidualProblem rest = incumbent.residual.after(uses);
        int supply = rest.supplies[context.random.nextInt(rest.supplies.length)];
        List<Integer> bar = rest.stock[supply] < 1 ? List.of() : leftOver(rest, supply);
        for (int trades = 0; trades < MOST_TRADES && !bar.isEmpty(); trades++) {
            Column full = context.pricer.build(pattern(supply, bar));
            if (full != null) {
                uses.add(new ColumnUse(full, 1));
                incumbent.offer(uses);
                break;
            }
            Trade trade = bestTrade(uses, supply, bar);
            if (trade == null) {
                break;
            }
            ColumnUse before = uses.set(trade.use, new ColumnUse(trade.donor, 1));
            if (before.repeat() > 1) {
                uses.add(new ColumnUse(before.column(), before.repeat() - 1));
            }
            bar = trade.bar;
        }
        return true;
    }

    /** The row of each piece. */
    private List<Integer> leftOver(ResidualProblem rest, int supply) {
        List<Integer> bar = new ArrayList<>();
        int[] rows = rest.shortRows();
        long room = capacity(supply);
        for (int k = 0, start = context.random.nextInt(Math.max(1, rows.length)); k < rows.length; k++) {
            int row = rows[(start + k) % rows.length];
            for (int taken = 0;
                    taken < rest.missing(row)
                            && weight(row) <= room
                            && bar.size() < MOST_TRADES
                            && context.pricer.fits(row, supply);
                    taken++) {
                bar.add(row);
                room -= weight(row);
            }
        }
        context.steps.add(20L * rest.rows.length);
        return bar;
    }

    /** The one that adds most to the bar: of one or two pieces, for one or for none. */
    private @Nullable Trade bestTrade(List<ColumnUse> uses, int supply, List<Integer> bar) {
        long room = capacity(supply) - bar.stream().mapToLong(this::weight).sum();
        List<Integer> offered =
                Stream.concat(Stream.of(NONE), bar.stream().distinct()).toList();
        Trade best = null;
        long most = 0;
        for (int k = 0, start = context.random.nextInt(Math.max(1, uses.size()));
                k < Math.min(DONORS, uses.size());
                k++) {
            int use = (start + k) % uses.size();
            Column column = uses.get(use).column();
            long spare = spare(column);
            for (int[] pair : pairs(column)) {
                for (int given : offered) {
                    long gain = weight(pair[0]) + weight(pair[1]) - weight(given);
                    if (gain > most && gain <= Math.min(room, spare)) {
                        List<Integer> grown = traded(bar, new int[] {given}, pair);
                        Column donor = pattern(supply, grown).withinLimits(instance)
                                ? context.pricer.build(
                                        pattern(column.supply, traded(pieces(column), pair, new int[] {given})))
                                : null;
                        if (donor != null) {
                            best = new Trade(use, donor, grown);
                            most = gain;
                        }
                    }
                }
            }
            context.steps.add(20L * column.rows.length * column.rows.length * offered.size());
            context.steps.check();
        }
        return best;
    }

    /** How much a bar can lose before its waste is too much. */
    private long spare(Column column) {
        double limit = Objects.requireNonNull(instance.rules.maxWaste()).doubleValue()
                * (double) instance.supply(column.supply).size();
        double cut = IntStream.range(0, column.rows.length)
                .mapToDouble(k -> column.amounts[k]
                        * (double) instance.row(column.rows[k]).size())
                .sum();
        return (long) (limit + cut) - instance.supply(column.supply).size();
    }

    /** Its pieces alone, and in twos. */
    private static List<int[]> pairs(Column column) {
        List<int[]> pairs = new ArrayList<>();
        for (int one = 0; one < column.rows.length; one++) {
            pairs.add(new int[] {column.rows[one], NONE});
            for (int other = column.amounts[one] > 1 ? one : one + 1; other < column.rows.length; other++) {
                pairs.add(new int[] {column.rows[one], column.rows[other]});
            }
        }
        return pairs;
    }

    private static List<Integer> pieces(Column column) {
        return IntStream.range(0, column.rows.length)
                .boxed()
                .flatMap(k -> Collections.nCopies((int) column.amounts[k], column.rows[k]).stream())
                .toList();
    }

    private static List<Integer> traded(List<Integer> pieces, int[] out, int[] in) {
        List<Integer> after = new ArrayList<>(pieces);
        Arrays.stream(out).boxed().forEach(after::remove);
        Arrays.stream(in).filter(row -> row != NONE).forEach(after::add);
        return after;
    }

    private static CuttingPattern pattern(int supply, List<Integer> pieces) {
        Map<Integer, Integer> counts = new TreeMap<>();
        pieces.forEach(row -> counts.merge(StripRun.item(row, false), 1, Integer::sum));
        return new CuttingPattern(supply, true, 0, List.of(StripRun.of(0, 1, counts)));
    }

    private long weight(int row) {
        return row == NONE ? 0 : instance.row(row).size() + instance.kerf;
    }

    private long capacity(int supply) {
        return instance.lengthCapacity(instance.supply(supply));
    }
}

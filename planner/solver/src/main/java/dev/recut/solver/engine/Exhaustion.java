package dev.recut.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds layouts for given repeats, so that few of them exhaust the demand. After the exhaustion method of Kallrath et
 * al. (2014, section 3.4), with the kind's generator in place of their MILP.
 */
public final class Exhaustion {
    private Exhaustion() {}

    /** The layout of a supply that yields most of what is missing, and can be cut so often. */
    public static @Nullable Column fullest(Generator generator, int supply, Room room, long repeat) {
        Instance instance = room.instance;
        Room share = room.copy();
        double[] prices = new double[room.least.length];
        Supply stock = instance.supply(supply);
        double rate = 8 * Math.max(stock.newCost(), instance.costs.scale()) / stock.measure();
        share.stock[supply] = Math.floor(room.stock[supply] / (double) repeat);
        for (int row : room.rows) {
            double most = (room.most[row] + instance.row(row).slack()) / (double) repeat;
            double least = room.missing(row) / (double) repeat;
            share.least[row] = least;
            share.most[row] = instance.byArea()
                    ? room.most[row] / (double) repeat
                    : Math.floor(instance.rules.maxWaste() == null ? Math.min(most, Math.ceil(least)) : most);
            boolean finishes = least > 0 && share.most[row] >= least;
            prices[row] = instance.costs.piece(row, supply)
                    + (least > 0 ? rate * instance.row(row).measure() * (finishes ? 1.05 : 1) : 0);
        }
        List<Column> found = new ArrayList<>();
        generator.price(new Request(supply, share, prices, Double.NEGATIVE_INFINITY, 0, Effort.GOOD, found::add));
        return found.stream()
                .filter(column -> room.capacity(column) >= repeat)
                .max(Comparator.comparingDouble(column -> column.gain(prices)))
                .orElse(null);
    }

    static @Nullable List<Use> cover(Generator generator, int supply, Room room, long[] repeats) {
        Room rest = room.copy();
        List<Use> uses = new ArrayList<>();
        for (long repeat : repeats) {
            Column column = fullest(generator, supply, rest, repeat);
            if (column == null) {
                return null;
            }
            // A sheet's length is free, so the last layout sets its own repeat.
            long times = uses.size() == repeats.length - 1
                    ? Math.max(1, Math.min(rest.capacity(column), rest.toFinish(column)))
                    : repeat;
            rest.take(column, times);
            uses.add(new Use(column, times));
        }
        return Arrays.stream(room.rows).allMatch(row -> rest.missing(row) == 0) ? uses : null;
    }
}

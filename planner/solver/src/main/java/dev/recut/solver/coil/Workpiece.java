package dev.recut.solver.coil;

import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.knapsack.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A few rows of a room in flat arrays, and a quick appraisal of coils that are slit for them. */
final class Workpiece {
    /** A bit for each row's group must fit a long. */
    static final int MOST_ROWS = 40;

    final Instance instance;
    final Room room;
    final int[] rows;
    final long[] shortest;
    final long[] longest;
    final long[] weight;
    final long[] group;
    final double[] width;
    final double[] least;
    final double[] most;
    /** Of the last appraisal: each row's area, the area missing below minima, and that above maxima. */
    final double[] area;

    double missing;
    double excess;
    private final double[] surcharge;
    private final double[][] costs;
    private double[] spare = new double[64];
    private double[] free = new double[16];

    Workpiece(Room room, Ranges ranges, double[] surcharge) {
        this.room = room;
        this.surcharge = surcharge;
        instance = room.instance;
        rows = room.rows;
        shortest = Arrays.stream(rows).mapToLong(row -> ranges.shortest[row]).toArray();
        longest = Arrays.stream(rows).mapToLong(row -> ranges.longest[row]).toArray();
        weight = Arrays.stream(rows)
                .mapToLong(row -> instance.row(row).width() + instance.kerf)
                .toArray();
        List<Integer> groups =
                Arrays.stream(rows).mapToObj(row -> instance.row(row).group()).toList();
        group = groups.stream().mapToLong(each -> 1L << groups.indexOf(each)).toArray();
        width = Arrays.stream(rows)
                .mapToDouble(row -> Ticks.units(instance.row(row).width()))
                .toArray();
        least = Arrays.stream(rows).mapToDouble(room::missing).toArray();
        most = Arrays.stream(rows).mapToDouble(row -> room.most[row]).toArray();
        area = new double[rows.length];
        costs = new double[room.stock.length][];
    }

    double[] costs(int supply) {
        if (costs[supply] == null) {
            costs[supply] = Arrays.stream(rows)
                    .mapToDouble(row -> instance.costs.piece(row, supply))
                    .toArray();
        }
        return costs[supply];
    }

    double coilCost(int supply) {
        return instance.supply(supply).newCost() + surcharge[supply];
    }

    Slit slit(Cuts cuts) {
        List<Knives> runs = new ArrayList<>();
        for (StripRun strip : cuts.strips()) {
            int[] counts = new int[rows.length];
            for (int p = 0; p < strip.items.length; p++) {
                for (int i = 0; i < rows.length; i++) {
                    counts[i] += rows[i] == StripRun.row(strip.items[p]) ? strip.counts[p] : 0;
                }
            }
            runs.add(new Knives(this, counts, strip.count));
        }
        return new Slit(this, cuts.supply(), runs);
    }

    /** The cuts with all strips at their shortest. */
    Cuts cuts(Slit slit) {
        return new Cuts(
                slit.supply,
                false,
                0,
                slit.runs.stream()
                        .map(run -> {
                            Map<Integer, Integer> pieces = new LinkedHashMap<>();
                            IntStream.range(0, rows.length)
                                    .filter(i -> run.counts[i] > 0)
                                    .forEach(i -> pieces.put(StripRun.item(rows[i], false), run.counts[i]));
                            return StripRun.of(run.shortest, run.copies, pieces);
                        })
                        .toList());
    }

    /** The cost of some coils with greedy lengths: from their shortest, strips stretch for minima first and then for gain. */
    double appraise(List<Slit> coils) {
        Arrays.fill(area, 0);
        double cost = 0;
        int number = 0;
        if (free.length < coils.size()) {
            free = new double[2 * coils.size()];
        }
        for (int c = 0; c < coils.size(); c++) {
            Slit coil = coils.get(c);
            cost += coilCost(coil.supply);
            free[c] = Ticks.units(coil.free);
            if (spare.length < number + coil.runs.size()) {
                spare = Arrays.copyOf(spare, 2 * (number + coil.runs.size()));
            }
            for (int r = 0; r < coil.runs.size(); r++) {
                Knives run = coil.runs.get(r);
                cost += lengthen(run, Ticks.units(run.shortest) * run.copies) * coil.slopes[r];
                spare[number++] = Ticks.units(run.longest - run.shortest) * run.copies;
            }
        }
        cost += stretch(coils, false);
        measure();
        if (missing > 0) {
            cost += stretch(coils, true);
            measure();
        }
        return cost;
    }

    private double stretch(List<Slit> coils, boolean forMinima) {
        double cost = 0;
        int number = 0;
        for (int c = 0; c < coils.size(); c++) {
            Slit coil = coils.get(c);
            for (int r = 0; r < coil.runs.size(); r++, number++) {
                double more = Math.min(spare[number], free[c]);
                if (more <= 0 || (!forMinima && coil.slopes[r] >= 0)) {
                    continue;
                }
                Knives run = coil.runs.get(r);
                double needed = forMinima ? 0 : more;
                for (int i = 0; i < rows.length; i++) {
                    if (run.counts[i] > 0) {
                        double perLength = 1 / (run.counts[i] * width[i]);
                        more = Math.min(more, (most[i] - area[i]) * perLength);
                        needed = Math.max(needed, (least[i] - area[i]) * perLength);
                    }
                }
                more = Math.max(0, Math.min(more, needed));
                cost += lengthen(run, more) * coil.slopes[r];
                spare[number] -= more;
                free[c] -= more;
            }
        }
        return cost;
    }

    private double lengthen(Knives run, double length) {
        for (int i = 0; i < rows.length; i++) {
            area[i] += run.counts[i] * width[i] * length;
        }
        return length;
    }

    private void measure() {
        missing = 0;
        excess = 0;
        for (int i = 0; i < rows.length; i++) {
            missing += area[i] < least[i] * (1 - 1e-13) ? least[i] - area[i] : 0;
            excess += area[i] > most[i] * (1 + 1e-13) ? area[i] - most[i] : 0;
        }
    }
}

package dev.recut.solver.coil;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.GroupChoice;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Layouts for coils: built by a {@link Filling}, refined by {@link Annealing} and bounded by a {@link Relaxation}. */
public final class CoilGenerator implements Generator {
    /** The rows that one layout is built from. */
    private static final int ROWS = 9;

    private static final int MIXES = 2;

    final Ranges ranges;
    final Steps steps;
    final SplittableRandom random;
    private final Instance instance;
    private final Relaxation relaxation;

    public CoilGenerator(Instance instance, Steps steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        ranges = new Ranges(instance);
        relaxation = new Relaxation(instance, ranges, steps);
    }

    @Override
    public boolean fits(int row, int supply) {
        Supply coil = instance.supply(supply);
        return instance.row(row).width() <= coil.width() - 2 * instance.trim
                && ranges.shortest[row] <= coil.length() - 2 * instance.trim;
    }

    @Override
    public @Nullable Column build(Cuts cuts) {
        steps.add(300L * cuts.strips().size() + 300);
        if (!cuts.withinLimits(instance)) {
            return null;
        }
        Supply coil = instance.supply(cuts.supply());
        long along = instance.room(coil.length());
        for (StripRun strip : cuts.strips()) {
            long across = instance.room(coil.width());
            for (int p = 0; p < strip.items.length; p++) {
                int row = StripRun.row(strip.items[p]);
                long weight = instance.row(row).width() + instance.kerf;
                if (strip.counts[p] > across / weight
                        || strip.size < ranges.shortest[row]
                        || strip.size > ranges.longest[row]) {
                    return null;
                }
                across -= strip.counts[p] * weight;
            }
            if (strip.count > along / (strip.size + instance.kerf)) {
                return null;
            }
            along -= strip.count * (strip.size + instance.kerf);
        }
        return Column.of(instance, new Cuts(cuts.supply(), false, 0, StripRun.widestFirst(cuts.strips())), 0);
    }

    @Override
    public double price(Request request) {
        int[] rows = byValue(request);
        GroupChoice choice = GroupChoice.of(request, rows, random);
        List<Mix> mixes = new ArrayList<>();
        for (int[] set : choice.complete() || request.effort() != Effort.RELAXED ? choice.sets() : List.of(rows)) {
            int[] inOrder = choice.complete()
                    ? set
                    : Arrays.stream(rows)
                            .filter(row -> Arrays.stream(set).anyMatch(member -> member == row))
                            .toArray();
            mixes.add(relaxation.byArea(request, new Mix(inOrder)));
        }
        mixes.sort(Comparator.comparingDouble(mix -> -mix.gain));
        if (request.effort() == Effort.RELAXED) {
            return offerRelaxed(request, mixes);
        }
        int offered = 0;
        for (int k = 0; k < mixes.size() && offered < MIXES && mixes.get(k).gain > request.floor(); k++) {
            offered += offer(request, mixes.get(k).rows) ? 1 : 0;
        }
        return choice.complete() && !mixes.isEmpty()
                ? mixes.get(0).gain
                : relaxation.byArea(request, new Mix(rows)).gain;
    }

    @Override
    public boolean hasRelaxation() {
        return true;
    }

    @Override
    public void refine(Room room, List<Use> start, double[] surcharge, long work, Consumer<List<Use>> sink) {
        if (Walk.takes(room, start)) {
            new Annealing(new Walk(this, room, start, surcharge)).run(work, random, sink);
        }
    }

    @Override
    public void negotiate(Room room, List<Use> start, double[] prices, long work, Consumer<List<Use>> sink) {
        new Negotiation(this, room, start, prices).run(work, sink);
    }

    /** The rows that fit and are worth cutting, the most valuable first. */
    private int[] byValue(Request request) {
        Room room = request.room();
        int[] rows = new int[room.rows.length];
        double[] values = new double[rows.length];
        int count = 0;
        for (int row : room.rows) {
            double value = request.value(row);
            if (value > 0 && room.open(row) && fits(row, request.supply())) {
                int at = count++;
                for (; at > 0 && values[at - 1] < value; at--) {
                    values[at] = values[at - 1];
                    rows[at] = rows[at - 1];
                }
                values[at] = value;
                rows[at] = row;
            }
        }
        steps.add(25L * rows.length + (long) count * (count / 2 + 80) + 200);
        return Arrays.copyOf(rows, count);
    }

    private double offerRelaxed(Request request, List<Mix> mixes) {
        double bound =
                Math.max(request.floor(), -instance.supply(request.supply()).newCost());
        if (bound > request.floor()) {
            // A tally wants this coil cut, even for nothing.
            request.offer(
                    Column.relaxed(instance, request.supply(), new int[] {request.room().rows[0]}, new double[1]));
        }
        for (int k = 0; k < mixes.size() && mixes.get(k).gain > bound; k++) {
            Mix mix = relaxation.byCoverage(request, mixes.get(k));
            if (mix.gain > bound) {
                relaxation.byBlend(request, mix, bound);
            }
            if (mix.gain > bound) {
                bound = mix.gain;
                int[] used = IntStream.range(0, mix.rows.length)
                        .filter(i -> mix.areas[i] > 1e-6)
                        .toArray();
                request.offer(
                        used.length == 0
                                ? null
                                : Column.relaxed(
                                        instance,
                                        request.supply(),
                                        Arrays.stream(used)
                                                .map(i -> mix.rows[i])
                                                .toArray(),
                                        Arrays.stream(used)
                                                .mapToDouble(i -> mix.areas[i])
                                                .toArray()));
            }
        }
        return bound;
    }

    /** Offers a few layouts of some rows; returns whether one of them beats the floor. */
    private boolean offer(Request request, int[] mix) {
        if (mix.length == 0) {
            return false;
        }
        int[] rows = Arrays.copyOf(mix, Math.min(mix.length, ROWS));
        double missing =
                Arrays.stream(rows).mapToDouble(request.room()::missing).sum();
        boolean mayFinish =
                missing > 0 && missing <= instance.supply(request.supply()).measure();
        boolean beats = false;
        for (int attempt = 0; attempt < (request.effort() == Effort.QUICK ? 1 : 2) && !beats; attempt++) {
            beats = offer(request, new Filling(this, request, rows, false).strips(attempt * 0.2));
        }
        return (mayFinish && offer(request, new Filling(this, request, rows, true).strips(0.05))) || beats;
    }

    private boolean offer(Request request, List<StripRun> strips) {
        Column column = build(new Cuts(request.supply(), false, 0, strips));
        if (column == null || request.room().capacity(column) == 0) {
            return false;
        }
        request.offer(column);
        return column.gain(request.prices()) > request.floor();
    }
}

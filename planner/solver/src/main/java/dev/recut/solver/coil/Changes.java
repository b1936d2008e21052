package dev.recut.solver.coil;

import dev.recut.model.Limits;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Small random changes to some slit coils. A changed coil may turn out not to be cuttable. */
final class Changes {
    private final Workpiece work;
    private final Instance instance;
    private final SplittableRandom random;
    private final Slitter slitter;
    private final int[] supplies;
    /** By row: its area in the plan that is being changed. */
    private final double[] area;
    /** By row: its cost on the dearest coil that it is cut from, which a strip elsewhere might save. */
    private final double[] dearest;

    /** @param supplies those that coils may be exchanged for, the most promising first */
    Changes(Workpiece work, int[] supplies, SplittableRandom random, Steps steps) {
        this.work = work;
        this.supplies = supplies;
        this.random = random;
        instance = work.instance;
        area = new double[work.rows.length];
        dearest = new double[work.rows.length];
        slitter = new Slitter(work.rows.length, steps);
        System.arraycopy(work.weight, 0, slitter.weight, 0, work.rows.length);
    }

    /** Takes the coils that were appraised last as the plan to change. */
    void follow(List<Slit> coils) {
        System.arraycopy(work.area, 0, area, 0, area.length);
        for (int i = 0; i < area.length; i++) {
            dearest[i] = -instance.row(work.rows[i]).revenue();
        }
        for (Slit coil : coils) {
            for (Knives run : coil.runs) {
                for (int i = 0; i < area.length; i++) {
                    if (run.counts[i] > 0 || area[i] < work.least[i]) {
                        dearest[i] = Math.max(dearest[i], coil.costs[i]);
                    }
                }
            }
        }
    }

    /** Makes one change in the list; returns whether all its coils can still be cut. */
    boolean change(List<Slit> coils) {
        int move = random.nextInt(100);
        if (coils.isEmpty() || move == 0) {
            return addCoil(coils);
        }
        int at = random.nextInt(coils.size());
        Slit coil = coils.remove(at);
        if (move == 1) {
            return true;
        }
        int supply = move < 12 ? otherSupply(coils) : coil.supply;
        if (supply < 0) {
            return false;
        }
        List<Knives> runs = new ArrayList<>(coil.runs);
        if (move < 12) {
            moveTo(supply, runs);
        } else if (move < 22) {
            recount(runs);
        } else if (move < 27) {
            runs.add(reslit(supply, null, 1));
        } else if (move < 55) {
            alter(runs, run -> reslit(supply, run, run.copies));
        } else if (move < 63) {
            alter(runs, run -> new Knives(work, anyRun(coils, coil).counts, run.copies));
        } else {
            alter(runs, run -> shift(supply, run));
        }
        Slit changed = new Slit(work, supply, runs);
        if (!changed.runs.isEmpty()) {
            coils.add(at, changed);
        }
        return changed.cuttable;
    }

    private boolean addCoil(List<Slit> coils) {
        int supply = otherSupply(coils);
        if (supply < 0) {
            return false;
        }
        Knives run = reslit(supply, null, 1);
        long copies = Math.min(
                instance.maxStrips,
                instance.room(instance.supply(supply).length()) / Math.max(1, run.shortest + instance.kerf));
        Slit added = new Slit(
                work, supply, List.of(new Knives(work, run.counts, 1 + random.nextInt((int) Math.max(1, copies)))));
        coils.add(added);
        return added.cuttable && !added.runs.isEmpty();
    }

    /** A supply of which these coils leave one, or -1. */
    private int otherSupply(List<Slit> coils) {
        double chance = random.nextDouble();
        int supply = supplies[(int) (chance * chance * supplies.length)];
        double left = work.room.stock[supply];
        for (Slit coil : coils) {
            left -= coil.supply == supply ? 1 : 0;
        }
        return left >= 1 ? supply : -1;
    }

    /** Fits runs to another coil: those that are too wide are slit anew, and strips go or come with the length. */
    private void moveTo(int supply, List<Knives> runs) {
        long across = instance.room(instance.supply(supply).width());
        long along = instance.room(instance.supply(supply).length());
        boolean all = random.nextInt(3) == 0;
        for (int r = 0; r < runs.size(); r++) {
            Knives run =
                    all || runs.get(r).weight > across ? reslit(supply, runs.get(r), runs.get(r).copies) : runs.get(r);
            long step = Math.max(1, run.shortest + instance.kerf);
            long fitting = Math.min(Limits.QUANTITY, along / step);
            int copies =
                    (int) (r == runs.size() - 1 && random.nextInt(4) == 0 ? fitting : Math.min(run.copies, fitting));
            runs.set(r, new Knives(work, run.counts, copies));
            along -= copies * step;
        }
    }

    /** Takes strips from a run, gives it some, or both between two runs. */
    private void recount(List<Knives> runs) {
        int from = random.nextInt(runs.size());
        int to = random.nextInt(runs.size());
        int copies = some(runs.get(from).copies);
        boolean gives = from != to || random.nextBoolean();
        if (gives) {
            runs.set(to, new Knives(work, runs.get(to).counts, runs.get(to).copies + copies));
        }
        if (from != to || !gives) {
            runs.set(from, new Knives(work, runs.get(from).counts, runs.get(from).copies - copies));
        }
    }

    /** Changes some or all strips of one run, which then joins an equal run if there is one. */
    private void alter(List<Knives> runs, UnaryOperator<Knives> change) {
        int at = random.nextInt(runs.size());
        Knives run = runs.get(at);
        int copies = random.nextInt(3) == 0 ? run.copies : some(run.copies);
        runs.set(at, new Knives(work, run.counts, run.copies - copies));
        Knives changed = change.apply(new Knives(work, run.counts, copies));
        for (int r = 0; r < runs.size(); r++) {
            if (Arrays.equals(runs.get(r).counts, changed.counts)) {
                runs.set(r, new Knives(work, changed.counts, runs.get(r).copies + changed.copies));
                return;
            }
        }
        runs.add(changed);
    }

    /** One piece fewer, or one more with others making room for it. */
    private Knives shift(int supply, Knives run) {
        int[] counts = run.counts.clone();
        int row = random.nextInt(counts.length);
        if (counts[row] > 0 && random.nextInt(3) == 0) {
            counts[row]--;
            return new Knives(work, counts, run.copies);
        }
        long over = run.weight
                + work.weight[row]
                - instance.room(instance.supply(supply).width());
        long knives = run.pieces + 1 - instance.maxPieces;
        for (int tried = 0; (over > 0 || knives > 0) && tried < 4 * counts.length; tried++) {
            int other = random.nextInt(counts.length);
            if (other != row && counts[other] > 0) {
                counts[other]--;
                over -= work.weight[other];
                knives--;
            }
        }
        counts[row]++;
        return new Knives(work, counts, run.copies);
    }

    /** A good strip of a random length, for the area that the rows have left without the run that it replaces. */
    private Knives reslit(int supply, @Nullable Knives replaced, int copies) {
        int lead = random.nextInt(work.rows.length);
        long length = work.shortest[lead]
                + (long) (random.nextDouble() * (double) (work.longest[lead] - work.shortest[lead]));
        boolean loose = random.nextInt(4) == 0;
        double rate = work.coilCost(supply) / instance.supply(supply).measure() + 1e-12;
        for (int i = 0; i < work.rows.length; i++) {
            double held = area[i]
                    - (replaced == null
                            ? 0
                            : replaced.counts[i] * replaced.copies * work.width[i] * Ticks.units(replaced.shortest));
            double piece = work.width[i] * Ticks.units(work.shortest[i]) * copies;
            boolean joins = work.shortest[i] <= length
                    && length <= work.longest[i]
                    && (instance.maxGroups > 1 || work.group[i] == work.group[lead]);
            slitter.most[i] =
                    joins ? (int) Math.min(Limits.QUANTITY, (work.most[i] - held) / piece + (loose ? 1.5 : 0.5)) : 0;
            double saving = loose ? 0 : dearest[i] - work.costs(supply)[i];
            double worth = Math.max(0.02, 1 + saving / rate) * (1 + 0.25 * random.nextDouble());
            slitter.value[i] = work.width[i] * (worth + (held < work.least[i] ? 0.15 : 0));
        }
        slitter.solve(instance.room(instance.supply(supply).width()), instance.maxPieces);
        return new Knives(work, slitter.best.clone(), copies);
    }

    private Knives anyRun(List<Slit> others, Slit coil) {
        int at = random.nextInt(others.size() + 1);
        List<Knives> runs = at == others.size() ? coil.runs : others.get(at).runs;
        return runs.get(random.nextInt(runs.size()));
    }

    /** From 1 to a number, most often few. */
    private int some(int most) {
        double chance = random.nextDouble();
        return 1 + (int) (chance * chance * chance * most);
    }
}

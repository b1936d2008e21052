package dev.recut.solver.kind.coil;

import dev.recut.model.Limits;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhood of a {@link MetropolisWalk}: add, drop or exchange a coil, change how many strips a knife setting
 * has, or slit some strips anew. A changed coil may turn out not to be cuttable.
 */
final class CoilNeighbourhood {
    private final CoilEvaluator evaluator;
    private final Instance instance;
    private final SplittableRandom random;
    private final StepCounter steps;
    private final SlittingKnapsack knapsack;
    private final List<KnifeSetting> scratch = new ArrayList<>();

    /** Those that coils may be exchanged for, the most promising first. */
    private int[] supplies = {};
    /** By row: its area in the plan that is being changed. */
    private final double[] area;
    /** By row: its cost on the dearest coil that it is cut from, which a strip elsewhere might save. */
    private final double[] dearest;

    CoilNeighbourhood(CoilEvaluator evaluator, SplittableRandom random, StepCounter steps) {
        this.evaluator = evaluator;
        this.steps = steps;
        this.random = random;
        instance = evaluator.instance;
        area = new double[evaluator.rows.length];
        dearest = new double[evaluator.rows.length];
        knapsack = new SlittingKnapsack(evaluator.rows.length, steps);
        System.arraycopy(evaluator.weight, 0, knapsack.weight, 0, evaluator.rows.length);
    }

    /** Takes the coils that were evaluated last as the plan to change. */
    void follow(List<SlitCoil> coils) {
        System.arraycopy(evaluator.area, 0, area, 0, area.length);
        for (int i = 0; i < area.length; i++) {
            dearest[i] = -instance.row(evaluator.rows[i]).revenue();
        }
        for (SlitCoil coil : coils) {
            for (KnifeSetting run : coil.runs) {
                for (int i : run.rows) {
                    dearest[i] = Math.max(dearest[i], coil.costs[i]);
                }
            }
            for (int i = 0; i < area.length; i++) {
                if (area[i] < evaluator.least[i]) {
                    dearest[i] = Math.max(dearest[i], coil.costs[i]);
                }
            }
        }
    }

    /** Ranks the supplies by what a unit of area costs on them at today's prices, for two of the rows. */
    void rank() {
        int first = random.nextInt(area.length);
        int second = random.nextInt(area.length);
        long[] ranked = new long[evaluator.residual.supplies.length];
        int count = 0;
        for (int supply : evaluator.residual.supplies) {
            double[] costs = evaluator.costs(supply);
            double score = (evaluator.coilCost(supply) + (evaluator.stock[supply] < 1 ? evaluator.premium[supply] : 0))
                            / instance.supply(supply).measure()
                    + Math.min(costs[first], costs[second]);
            if (score < Double.POSITIVE_INFINITY
                    && (evaluator.accepts(first, supply) || evaluator.accepts(second, supply))) {
                int bits = Float.floatToIntBits((float) score);
                ranked[count++] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | supply;
            }
        }
        Arrays.sort(ranked, 0, count);
        supplies = new int[count];
        Arrays.setAll(supplies, k -> (int) ranked[k]);
        steps.add(60L * ranked.length);
    }

    /** Makes one change in the list; returns whether all its coils can still be cut. */
    boolean change(List<SlitCoil> coils) {
        int move = random.nextInt(100);
        if (coils.isEmpty() || move == 0) {
            return addCoil(coils);
        }
        int at = random.nextInt(coils.size());
        SlitCoil coil = coils.remove(at);
        if (move == 1) {
            return true;
        }
        int supply = move < 12 ? otherSupply(coils) : coil.supply;
        if (supply < 0) {
            return false;
        }
        List<KnifeSetting> runs = scratch;
        runs.clear();
        for (KnifeSetting run : coil.runs) {
            runs.add(run);
        }
        if (move < 12) {
            moveTo(supply, runs, random.nextInt(3) == 0);
        } else if (move < 22) {
            recount(runs);
        } else if (move < 27) {
            runs.add(reslit(supply, null, 1));
        } else if (move < 55) {
            alter(runs, run -> reslit(supply, run, run.copies));
        } else if (move < 63) {
            alter(runs, run -> anyRun(coils, coil).times(run.copies));
        } else {
            alter(runs, run -> shift(supply, run));
        }
        SlitCoil changed = new SlitCoil(evaluator, supply, runs);
        if (changed.runs.length > 0) {
            coils.add(at, changed);
        }
        return changed.cuttable;
    }

    /** A coil's runs on another supply, with the same knives where they fit, or all slit anew. */
    SlitCoil moved(SlitCoil coil, int supply, boolean anew) {
        List<KnifeSetting> runs = new ArrayList<>(Arrays.asList(coil.runs));
        moveTo(supply, runs, anew);
        return new SlitCoil(evaluator, supply, runs);
    }

    private boolean addCoil(List<SlitCoil> coils) {
        int supply = otherSupply(coils);
        if (supply < 0) {
            return false;
        }
        KnifeSetting run = reslit(supply, null, 1);
        long copies = Math.min(instance.maxStrips, evaluator.along[supply] / Math.max(1, run.shortest + instance.kerf));
        SlitCoil added =
                new SlitCoil(evaluator, supply, List.of(run.times(1 + random.nextInt((int) Math.max(1, copies)))));
        coils.add(added);
        return added.cuttable && added.runs.length > 0;
    }

    /** A supply of which one more may be had, or -1. */
    private int otherSupply(List<SlitCoil> coils) {
        if (supplies.length == 0) {
            return -1;
        }
        double chance = random.nextDouble();
        int supply = supplies[(int) (chance * chance * chance * supplies.length)];
        double left = evaluator.stock[supply];
        for (SlitCoil coil : coils) {
            left -= coil.supply == supply ? 1 : 0;
        }
        return left >= 1 || evaluator.premium[supply] < Double.POSITIVE_INFINITY ? supply : -1;
    }

    /** Fits runs to another coil: those that are too wide are slit anew, and strips go or come with the length. */
    private void moveTo(int supply, List<KnifeSetting> runs, boolean all) {
        long across = evaluator.across[supply];
        long along = evaluator.along[supply];

        for (int r = 0; r < runs.size(); r++) {
            KnifeSetting run = all || runs.get(r).weight > across || !evaluator.accept(runs.get(r).rows, supply)
                    ? reslit(supply, runs.get(r), runs.get(r).copies)
                    : runs.get(r);
            long step = Math.max(1, run.shortest + instance.kerf);
            long fitting = Math.min(Limits.QUANTITY, along / step);
            int copies =
                    (int) (r == runs.size() - 1 && random.nextInt(4) == 0 ? fitting : Math.min(run.copies, fitting));
            runs.set(r, run.times(copies));
            along -= copies * step;
        }
    }

    /** Takes strips from a run, gives it some, or both between two runs. */
    private void recount(List<KnifeSetting> runs) {
        int from = random.nextInt(runs.size());
        int to = random.nextInt(runs.size());
        int copies = some(runs.get(from).copies);
        boolean gives = from != to || random.nextBoolean();
        if (gives) {
            runs.set(to, runs.get(to).times(runs.get(to).copies + copies));
        }
        if (from != to || !gives) {
            runs.set(from, runs.get(from).times(runs.get(from).copies - copies));
        }
    }

    /** Changes some or all strips of one run, which then joins an equal run if there is one. */
    private void alter(List<KnifeSetting> runs, UnaryOperator<KnifeSetting> change) {
        int at = random.nextInt(runs.size());
        KnifeSetting run = runs.get(at);
        int copies = random.nextInt(3) == 0 ? run.copies : some(run.copies);
        runs.set(at, run.times(run.copies - copies));
        KnifeSetting changed = change.apply(run.times(copies));
        for (int r = 0; r < runs.size(); r++) {
            if (Arrays.equals(runs.get(r).counts, changed.counts)) {
                runs.set(r, changed.times(runs.get(r).copies + changed.copies));
                return;
            }
        }
        runs.add(changed);
    }

    /** One piece fewer, or one more with others making room for it. */
    private KnifeSetting shift(int supply, KnifeSetting run) {
        int[] counts = run.counts.clone();
        int row = random.nextInt(counts.length);
        if (counts[row] > 0 && random.nextInt(3) == 0) {
            counts[row]--;
            return new KnifeSetting(evaluator, counts, run.copies);
        }
        long over = run.weight + evaluator.weight[row] - evaluator.across[supply];
        long knives = run.pieces + 1 - instance.maxPieces;
        for (int tried = 0; (over > 0 || knives > 0) && tried < 4 * counts.length; tried++) {
            int other = random.nextInt(counts.length);
            if (other != row && counts[other] > 0) {
                counts[other]--;
                over -= evaluator.weight[other];
                knives--;
            }
        }
        counts[row]++;
        return new KnifeSetting(evaluator, counts, run.copies);
    }

    /** A good strip of a random length, for the area that the rows have left without the run that it replaces. */
    private KnifeSetting reslit(int supply, @Nullable KnifeSetting replaced, int copies) {
        int lead = random.nextInt(evaluator.rows.length);
        long length = evaluator.shortest[lead]
                + (long) (random.nextDouble() * (double) (evaluator.longest[lead] - evaluator.shortest[lead]));
        boolean loose = random.nextInt(4) == 0;
        double rate = evaluator.coilCost(supply) / instance.supply(supply).measure() + 1e-12;
        for (int i = 0; i < evaluator.rows.length; i++) {
            double held = area[i]
                    - (replaced == null
                            ? 0
                            : replaced.counts[i]
                                    * replaced.copies
                                    * evaluator.width[i]
                                    * Ticks.units(replaced.shortest));
            double piece = evaluator.width[i] * Ticks.units(evaluator.shortest[i]) * copies;
            boolean joins = evaluator.accepts(i, supply)
                    && evaluator.shortest[i] <= length
                    && length <= evaluator.longest[i]
                    && (instance.maxGroups > 1 || evaluator.group[i] == evaluator.group[lead]);
            knapsack.most[i] = joins
                    ? (int) Math.min(Limits.QUANTITY, (evaluator.most[i] - held) / piece + (loose ? 1.5 : 0.5))
                    : 0;
            double saving = loose ? 0 : dearest[i] - evaluator.costs(supply)[i];
            double worth = Math.max(0.02, 1 + saving / rate) * (1 + 0.25 * random.nextDouble());
            knapsack.value[i] = evaluator.width[i] * (worth + (held < evaluator.least[i] ? 0.15 : 0));
        }
        knapsack.solve(evaluator.across[supply], instance.maxPieces);
        return new KnifeSetting(evaluator, knapsack.best.clone(), copies);
    }

    private KnifeSetting anyRun(List<SlitCoil> others, SlitCoil coil) {
        int at = random.nextInt(others.size() + 1);
        KnifeSetting[] runs = at == others.size() ? coil.runs : others.get(at).runs;
        return runs[random.nextInt(runs.length)];
    }

    /** From 1 to a number, most often few. */
    private int some(int most) {
        double chance = random.nextDouble();
        return 1 + (int) (chance * chance * chance * most);
    }
}

package dev.recut.solver.kind.linear;

import dev.recut.model.Limits;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.PathKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound over the sequences of pieces on one bar, from its origin, the most promising piece first. Of
 * two sequences with the same pieces and the same last end, only the shorter goes on. So it finds the best order of a bar's
 * pieces along with their choice. It is exponential at worst, and gives up after so much work. Values are whole numbers.
 */
final class SequenceSearch {
    /** Where more than twice so many of a square piece fit, all but so many are taken at once, which leaves the search incomplete. */
    private static final int SINGLY = 32;

    private static final int SEEN = 1 << 15;

    /** Takes a layout. */
    interface Sink {
        /** Its {@code pieces} are a digest, equal for layouts with as many of each row. */
        void accept(StripRun runs, long pieces, long value);
    }

    /** The most that can follow a piece, its remainder included. */
    interface Completion {
        long after(int end, int stretch, long tip);
    }

    /**
     * What to search.
     *
     * @param items the longest first, those of one row together and with one {@code most}
     * @param scale turns a credit into a value
     * @param completion null to list all layouts
     */
    record Task(
            BarPlacing bar,
            List<KnapsackItem> items,
            double scale,
            @Nullable Completion completion) {}

    private final Instance instance;
    private final Outlines outlines;
    private final StepCounter steps;

    /** A lossy table of the states seen, and where each ended. */
    private final long[] seen = new long[SEEN];

    private final long[] seenTip = new long[SEEN];
    private final int[] path = new int[Limits.MITRED_PIECES];
    private final int[] counts = new int[Limits.MITRED_PIECES];
    private final int[] groups = new int[Limits.MITRED_PIECES];

    /** By row. */
    private final int[] left;

    /** The branches of all nodes on the path. */
    private Branch[] branches = {};

    private long searches;

    SequenceSearch(Instance instance, Outlines outlines, StepCounter steps) {
        this.instance = instance;
        this.outlines = outlines;
        this.steps = steps;
        left = new int[instance.rows.size()];
    }

    /**
     * Gives the sink ever better layouts that are worth more than a floor, or without a completion all.
     *
     * @param work how many branches it may weigh. It always follows the first to its end
     */
    Result run(Task task, long floor, long work, Sink sink) {
        Run run = new Run(task, floor, work, sink);
        run.extend(0, 0, Outlines.NO_END, 0, task.bar().stretches.origin);
        return new Result(run.floor, Math.max(run.floor, run.highest), run.complete);
    }

    /**
     * What a search has come to.
     *
     * @param best the value of the best layout, or the floor
     * @param bound by the completions alone: no layout is worth more, however its pieces lie
     */
    record Result(long best, long bound, boolean complete) {}

    /** So many of an item as the next pieces. Objects are used again, since there are millions of branches. */
    private static final class Branch {
        int index;
        int count;
        int stretch;
        long tip;
        long lost;
        long bound;

        boolean isBefore(Branch other) {
            return bound != other.bound
                    ? bound > other.bound
                    : lost != other.lost ? lost < other.lost : index < other.index;
        }
    }

    private final class Run {
        final BarPlacing bar;
        final Stretches stretches;
        final @Nullable Completion completion;
        final double scale;
        final Sink sink;
        final int[] ids;
        final long[] values;
        final long salt = Column.mix(~++searches);
        final long dearest;
        final long mostCredit;
        long floor;
        long work;
        long highest = Long.MIN_VALUE;
        boolean complete = true;

        /** Of the path. */
        long value;

        long measure;
        long pieces;
        long slots = instance.maxPieces;
        int groupCount;

        /** What all pieces are worth that are not on it. */
        long untaken;

        Run(Task task, long floor, long work, Sink sink) {
            this.floor = floor;
            this.work = work;
            this.sink = sink;
            bar = task.bar();
            stretches = bar.stretches;
            completion = task.completion();
            scale = task.scale();
            ids = new int[task.items().size()];
            values = new long[ids.length];
            long highestValue = 0;
            for (int index = 0; index < ids.length; index++) {
                KnapsackItem item = task.items().get(index);
                ids[index] = item.id();
                values[index] = (long) item.value();
                left[StripRun.row(item.id())] = item.most();
                highestValue = Math.max(highestValue, values[index]);
                untaken += StripRun.rotated(item.id()) ? 0 : Math.max(0, values[index]) * item.most();
            }
            dearest = highestValue;
            mostCredit = bar.end == null
                    ? 0
                    : (long) Math.ceil(scale * bar.end.atMost(stretches.length(stretches.last) + instance.kerf));
            steps.add(10L * ids.length + 100);
        }

        void extend(int depth, int first, int end, int stretch, long tip) {
            int last = branch(depth, first, end, stretch, tip);
            for (int at = first; at < last; at++) {
                if (at > first && work < 0) {
                    complete = false;
                    return;
                }
                Branch branch = takeBest(at, last);
                if (completion != null && branch.bound <= floor) {
                    return;
                }
                follow(branch, depth, last);
            }
        }

        /** Lists the branches of a node from a place in the stack on, and returns where they end. */
        private int branch(int depth, int first, int end, int stretch, long tip) {
            if (branches.length < first + ids.length) {
                Branch[] old = branches;
                branches = new Branch[2 * (first + ids.length)];
                Arrays.setAll(branches, at -> at < old.length ? old[at] : new Branch());
            }
            int last = first;
            for (int index = 0; index < ids.length; index++) {
                Branch branch = branches[last];
                if (left[StripRun.row(ids[index])] > 0
                        && admits(ids[index])
                        && place(branch, index, end, stretch, tip)) {
                    highest = depth == 0 ? Math.max(highest, branch.bound) : highest;
                    last += completion == null || branch.bound > floor ? 1 : 0;
                }
            }
            work -= ids.length;
            steps.add(12L * ids.length + 30);
            return last;
        }

        private boolean place(Branch branch, int index, int end, int stretch, long tip) {
            int item = ids[index];
            long size = outlines.size[item];
            long next = tip + outlines.gap(end, outlines.start[item]);
            branch.stretch = stretches.holding(stretch, next, size);
            if (branch.stretch > stretches.last) {
                return false;
            }
            branch.index = index;
            branch.tip = Math.max(next, stretches.from[branch.stretch]) + size;
            branch.lost = branch.tip - outlines.halfLead(outlines.end[item]) - outlines.measure(item);
            branch.bound = completion == null
                    ? 0
                    : value
                            + values[index]
                            + Math.min(
                                    completion.after(outlines.end[item], branch.stretch, branch.tip),
                                    mostCredit + Math.min(untaken - Math.max(0, values[index]), (slots - 1) * dearest));
            branch.count = 1;
            long most = Math.min(slots, left[StripRun.row(item)]);
            if (most > 2 * SINGLY && outlines.square[item] && values[index] > 0) {
                long more = Math.min(most - 1, (stretches.to[branch.stretch] - branch.tip) / outlines.pitch(item));
                if (more > 2 * SINGLY) {
                    branch.count += (int) more - SINGLY;
                    branch.tip += (more - SINGLY) * outlines.pitch(item);
                    complete = false;
                }
            }
            return true;
        }

        private Branch takeBest(int at, int last) {
            int best = at;
            for (int other = at + 1; other < last; other++) {
                best = branches[other].isBefore(branches[best]) ? other : best;
            }
            steps.add(2L * (last - at) + 30);
            Branch branch = branches[best];
            branches[best] = branches[at];
            branches[at] = branch;
            return branch;
        }

        private void follow(Branch branch, int depth, int free) {
            int item = ids[branch.index];
            int groupsBefore = groupCount;
            if (!hasGroup(item)) {
                groups[groupCount++] = instance.row(StripRun.row(item)).group();
            }
            path[depth] = item;
            counts[depth] = branch.count;
            take(branch, branch.count);
            consider(depth + 1, branch.tip - outlines.size[item]);
            if (slots > 0 && isNew(outlines.end[item], branch.tip)) {
                if (depth + 1 < path.length) {
                    extend(depth + 1, free, outlines.end[item], branch.stretch, branch.tip);
                } else {
                    complete = false;
                }
            }
            take(branch, -branch.count);
            groupCount = groupsBefore;
        }

        /** Adds pieces to the path, or takes them back. */
        private void take(Branch branch, int count) {
            int item = ids[branch.index];
            left[StripRun.row(item)] -= count;
            slots -= count;
            value += count * values[branch.index];
            untaken -= count * Math.max(0, values[branch.index]);
            measure += count * outlines.measure(item);
            pieces += count * Column.mix(StripRun.row(item));
        }

        private void consider(int length, long lastPlace) {
            double credit = bar.bestCredit(path[length - 1], lastPlace, measure);
            long total = value + (long) Math.ceil(Math.max(-PathKnapsack.RANGE, credit * scale));
            if (credit > Double.NEGATIVE_INFINITY && (completion == null || total > floor)) {
                floor = completion == null ? floor : total;
                steps.add(60 + 2L * length);
                sink.accept(
                        new StripRun(0, 1, Arrays.copyOf(path, length), Arrays.copyOf(counts, length)), pieces, total);
            }
        }

        private boolean isNew(int end, long tip) {
            long state = Column.mix(salt + pieces + Column.mix(~end));
            int slot = (int) state & (SEEN - 1);
            if (seen[slot] == state && seenTip[slot] <= tip) {
                return false;
            }
            seen[slot] = state;
            seenTip[slot] = tip;
            return true;
        }

        private boolean admits(int item) {
            return groupCount < instance.maxGroups || hasGroup(item);
        }

        private boolean hasGroup(int item) {
            int group = instance.row(StripRun.row(item)).group();
            for (int at = 0; at < groupCount; at++) {
                if (groups[at] == group) {
                    return true;
                }
            }
            return false;
        }
    }
}

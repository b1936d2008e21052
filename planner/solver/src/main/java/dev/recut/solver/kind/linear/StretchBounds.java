package dev.recut.solver.kind.linear;

import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.PathKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The most that pieces can be worth in what is left of a sound stretch, by a {@link PathKnapsack} along its middle. It ignores
 * their quantities and rounds every length down, so it is a bound. One table serves all stretches of all supplies at the same prices.
 */
final class StretchBounds {
    /** Finer cells leave the search fewer layouts to rule out, and take longer to fill. */
    private static final int CELLS = 6500;

    /** With more different ends, all joints count as the narrowest, since a table takes their square in time. */
    private static final int MOST_ENDS = 20;

    private final Outlines outlines;
    private final PathKnapsack table;
    private final StepCounter steps;
    private final long longest;
    private final long narrowestCut;
    private final long unit;

    /** By end: its number in the table. */
    private final int[] numbers;

    private int[] ends = {};
    private boolean byEnd;
    private boolean tabled;
    private double densest;
    private @Nullable Task task;
    private long covered;

    /**
     * What to work out bounds for.
     *
     * @param items each with a whole value
     * @param rate the most that one tick of the remainder is worth
     * @param smallestOffcut a shorter remainder is worth nothing
     */
    record Task(List<KnapsackItem> items, double rate, long smallestOffcut) {}

    /** @param longest of all stretches */
    StretchBounds(Outlines outlines, long longest, StepCounter steps) {
        this.outlines = outlines;
        this.longest = longest;
        this.steps = steps;
        table = new PathKnapsack(steps);
        numbers = new int[outlines.cut.length];
        narrowestCut = Arrays.stream(outlines.cut).min().orElse(0);
        long factor = IntStream.range(0, outlines.size.length)
                .mapToLong(this::weight)
                .reduce(0, DynamicProgrammingKnapsack::gcd);
        // A round unit is likely to divide the stock's lengths and the joints too.
        long whole = longest + narrowestCut;
        long round = 1;
        while (whole / round > 10 * CELLS) {
            round *= 10;
        }
        long divisor = DynamicProgrammingKnapsack.gcd(factor, 10 * round);
        unit = whole / divisor <= CELLS ? divisor : (whole / round / CELLS + 1) * round;
    }

    /** Makes the bounds hold for stretches up to a length. Asked again for a longer one, it provides for all. */
    void prepare(Task wanted, long length) {
        boolean same = wanted.equals(task);
        steps.add(5L * wanted.items().size());
        if (!same || length > covered) {
            // Nothing counts as filled if the search is stopped meanwhile.
            task = null;
            covered = same ? longest : length;
            fill(wanted);
            task = wanted;
        }
    }

    /** For what follows a piece with this end, whose tip is so far from the end of the stretch. */
    long after(int end, long left) {
        return tabled
                ? table.after(numbers[end], (int) ((left + outlines.halfLead(end)) / unit))
                : byDensity(left + outlines.halfLead(end));
    }

    /** For a whole stretch, which may also stay empty. */
    long whole(long length) {
        if (!tabled) {
            return byDensity(length + narrowestCut);
        }
        long best = leftover(Objects.requireNonNull(task), length);
        for (int number = 0; number < ends.length; number++) {
            long room = length + narrowestCut - (byEnd ? outlines.halfLead(ends[number]) : 0);
            best = room < 0 ? best : Math.max(best, table.from(number, (int) (room / unit)));
        }
        return best;
    }

    private long byDensity(long length) {
        return (long) (densest * (double) length) + 1;
    }

    private static int leftover(Task task, long length) {
        return length < task.smallestOffcut() ? 0 : (int) Math.ceil(task.rate() * (double) length);
    }

    /** A piece with the least that the joint before it can take. */
    private long weight(int item) {
        return outlines.measure(item) + narrowestCut;
    }

    private void fill(Task wanted) {
        List<KnapsackItem> gainful =
                wanted.items().stream().filter(item -> item.value() > 0).toList();
        densest = gainful.stream()
                .mapToDouble(item -> item.value() / (double) weight(item.id()))
                .reduce(wanted.rate(), Math::max);
        tabled = gainful.stream().allMatch(item -> weight(item.id()) >= unit);
        if (!tabled) {
            return;
        }
        int[] all = wanted.items().stream()
                .flatMapToInt(item -> IntStream.of(outlines.start[item.id()], outlines.end[item.id()]))
                .distinct()
                .toArray();
        byEnd = all.length <= MOST_ENDS;
        ends = byEnd ? all : new int[1];
        for (int at = 0; at < all.length; at++) {
            numbers[all[at]] = byEnd ? at : 0;
        }
        steps.add(100L * wanted.items().size() + 1000);
        table.fill(
                gainful.stream()
                        .map(item -> new PathKnapsack.Item(
                                numbers[outlines.start[item.id()]],
                                numbers[outlines.end[item.id()]],
                                cells(weight(item.id())),
                                (int) item.value()))
                        .toList(),
                ends.length,
                new PathKnapsack.Ends() {
                    @Override
                    public int joint(int before, int next) {
                        return byEnd ? cells(outlines.joint(ends[before], ends[next]) - narrowestCut) : 0;
                    }

                    @Override
                    public int overhang(int end) {
                        return byEnd ? cells(outlines.halfLead(ends[end])) : 0;
                    }

                    @Override
                    public int leftover(int cells) {
                        return StretchBounds.leftover(wanted, (cells + 1) * unit - 1 - narrowestCut);
                    }
                },
                cells(covered + narrowestCut) + 1);
    }

    private int cells(long length) {
        return (int) (length / unit);
    }
}

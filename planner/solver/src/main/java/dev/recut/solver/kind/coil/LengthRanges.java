package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The lengths that each row's pieces may have, in ticks, and the step in which lengths are chosen. */
final class LengthRanges {
    final long[] shortest;
    final long[] longest;
    /** A hundredth of the unit, or finer if the problem's own lengths are. */
    final long grid;

    LengthRanges(Instance instance) {
        shortest = instance.rows.stream()
                .mapToLong(row -> Ticks.of(row.first().minLength()))
                .toArray();
        longest = instance.rows.stream()
                .mapToLong(row -> Ticks.of(row.first().maxLength()))
                .toArray();
        long hundredth = (long) Ticks.PER_UNIT / 100;
        grid = Stream.of(
                        Arrays.stream(shortest),
                        Arrays.stream(longest),
                        instance.supplies.stream().mapToLong(Supply::length),
                        instance.supplies.stream().mapToLong(Supply::lengthTrim),
                        LongStream.of(instance.kerf))
                .flatMapToLong(lengths -> lengths)
                .reduce(hundredth, DynamicProgrammingKnapsack::gcd);
    }

    /** The least size of a strip. */
    long shortest(StripRun strip) {
        return Arrays.stream(strip.items)
                .mapToLong(item -> shortest[StripRun.row(item)])
                .max()
                .orElse(0);
    }

    long longest(StripRun strip) {
        return Arrays.stream(strip.items)
                .mapToLong(item -> longest[StripRun.row(item)])
                .min()
                .orElse(0);
    }

    /** The longest length on the grid that is not above so many ticks, but for a rounding error. */
    long down(double ticks) {
        return (long) Math.min(4e18, ticks * (1 + 1e-14)) / grid * grid;
    }
}

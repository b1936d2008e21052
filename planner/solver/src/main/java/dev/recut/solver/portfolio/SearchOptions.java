package dev.recut.solver.portfolio;

import dev.recut.model.Job;
import dev.recut.solver.instance.Candidate;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * What the public options say about the search itself; the {@link PhaseClock} has the rest.
 *
 * @param progress hears of each better candidate, with the bound that is proven for it
 */
public record SearchOptions(
        long seed,
        int threads,
        boolean nativeCode,
        boolean wasteLast,
        List<Job> warmStart,
        double settledGap,
        ObjDoubleConsumer<Candidate> progress) {
    /** No two threads have the same, nor do those of neighbouring seeds. */
    public long seedOf(int thread) {
        return 2 * seed + thread % 2 + ((long) (thread / 2) << 48);
    }

    public SearchOptions silent() {
        return new SearchOptions(seed, threads, nativeCode, wasteLast, warmStart, settledGap, (candidate, bound) -> {});
    }

    public SearchOptions cold() {
        return new SearchOptions(seed, threads, nativeCode, wasteLast, List.of(), settledGap, progress);
    }
}

package dev.recut.ops.report;

import dev.recut.model.Job;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a plan's jobs are printed: the head of the cutting order, of one machine or of all.
 *
 * @param until the last day
 * @param first the most jobs
 * @param pinnedOnly whether those of them are left out that are not pinned
 */
public record PrintScope(@Nullable String machine, @Nullable LocalDate until, long first, boolean pinnedOnly) {
    public static final PrintScope ALL = new PrintScope(null, null, Long.MAX_VALUE, false);

    /** Picks from jobs in cutting order. */
    public List<Job> of(List<Job> jobs) {
        return jobs.stream()
                .filter(job -> machine == null || machine.equals(job.machine()))
                .takeWhile(job ->
                        until == null || job.cutOn() == null || !job.cutOn().isAfter(until))
                .limit(first)
                .filter(job -> job.pinned() || !pinnedOnly)
                .toList();
    }
}

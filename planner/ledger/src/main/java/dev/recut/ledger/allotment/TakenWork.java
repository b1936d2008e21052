package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Job;
import dev.recut.model.check.MachineDay;
import java.time.LocalDate;

/**
 * Repeats of one job that are claimed or cut. They use up a day, and cannot be moved. Times are epoch milliseconds, and 0
 * means none.
 *
 * @param pieces in one repeat
 * @param claimed those of the repeats that are still to be cut
 * @param grantedAt when the first of those were claimed
 * @param reportedAt when the last of the others were reported
 */
public record TakenWork(
        String job,
        String machine,
        LocalDate day,
        long repeat,
        long pieces,
        long claimed,
        long grantedAt,
        long reportedAt) {
    /** The job must have a machine. */
    public static TakenWork claimed(Job job, LocalDate day, long repeat, long at) {
        return new TakenWork(job.id(), requireNonNull(job.machine()), day, repeat, job.pieceCount(), repeat, at, 0);
    }

    /** The job must have a machine. */
    public static TakenWork cut(Job job, LocalDate day, long repeat, long at) {
        return new TakenWork(job.id(), requireNonNull(job.machine()), day, repeat, job.pieceCount(), 0, 0, at);
    }

    /** With more of the same job, in the same place. */
    public TakenWork plus(TakenWork more) {
        return new TakenWork(
                job,
                machine,
                day,
                repeat + more.repeat,
                pieces,
                claimed + more.claimed,
                claimed > 0 && more.claimed > 0
                        ? Math.min(grantedAt, more.grantedAt)
                        : Math.max(grantedAt, more.grantedAt),
                Math.max(reportedAt, more.reportedAt));
    }

    public MachineDay place() {
        return new MachineDay(machine, day);
    }
}

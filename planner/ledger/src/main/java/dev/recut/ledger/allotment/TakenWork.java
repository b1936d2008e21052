package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Job;
import dev.recut.model.check.MachineDay;
import java.time.LocalDate;

/**
 * Repeats of one job that are claimed or cut. They use up a day, and cannot be moved.
 *
 * @param pieces in one repeat
 */
public record TakenWork(String job, String machine, LocalDate day, long repeat, long pieces) {

    /** The job must have a machine. */
    public static TakenWork of(Job job, LocalDate day, long repeat) {
        return new TakenWork(job.id(), requireNonNull(job.machine()), day, repeat, job.pieceCount());
    }

    public TakenWork plus(long repeats) {
        return new TakenWork(job, machine, day, repeat + repeats, pieces);
    }

    public MachineDay place() {
        return new MachineDay(machine, day);
    }
}

package dev.recut.solver.schedule;

import dev.recut.solver.instance.Column;

/** A column on a machine and a day: a job, but for its repeats. */
record Assignment(Column column, int machine, long day) {
    /** Another column in the same place. */
    Assignment with(Column other) {
        return new Assignment(other, machine, day);
    }
}

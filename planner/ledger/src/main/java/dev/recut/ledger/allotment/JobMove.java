package dev.recut.ledger.allotment;

import dev.recut.model.check.MachineDay;
import org.jspecify.annotations.Nullable;

/** Repeats of a job go to another machine or day. With no place, no machine has time for them. */
public record JobMove(String job, long repeat, @Nullable MachineDay to) {}

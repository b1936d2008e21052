package dev.recut.ops.readmodel;

import java.time.Instant;

/** A cutter's report that repeats of a job are cut. {@code id} is its event's. */
public record ReportedCut(
        String id, Instant at, String cutter, String job, long repeats, long spoiled, boolean reversed) {}

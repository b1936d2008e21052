package dev.recut.ledger;

import java.util.List;

/**
 * What it takes to repeat a solve, and what came of it.
 *
 * @param jobsDigest of the jobs that the solver proposed
 * @param cutShort whether it gave way to another request
 */
public record Run(
        String build, List<Long> steps, long millis, boolean proven, double gap, String jobsDigest, boolean cutShort) {}

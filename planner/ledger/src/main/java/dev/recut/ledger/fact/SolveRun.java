package dev.recut.ledger.fact;

import dev.recut.ledger.event.Digests;
import dev.recut.model.Job;
import java.util.List;

/**
 * What it takes to repeat a solve, and what came of it.
 *
 * @param jobsDigest of the jobs that the solver proposed
 * @param cutShort whether it gave way to another request
 */
public record SolveRun(
        String build, List<Long> steps, long millis, boolean proven, double gap, String jobsDigest, boolean cutShort) {
    public static String digestOf(List<Job> jobs) {
        return Digests.of(StoredJson.bytes(jobs));
    }
}

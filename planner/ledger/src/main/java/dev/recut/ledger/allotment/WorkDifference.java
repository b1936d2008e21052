package dev.recut.ledger.allotment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The step from one list of a material's work to another.
 *
 * @param changed what is new or different
 * @param gone ids of jobs
 */
public record WorkDifference(List<Work> changed, List<String> gone) {
    /** Less work is sent and stored whole, which keeps its order. */
    public static final int LEAST_JOBS = 200;

    public static WorkDifference between(List<Work> before, List<Work> after) {
        Map<String, Work> left = byJob(before);
        List<Work> changed = new ArrayList<>();
        for (Work work : after) {
            if (!work.equals(left.remove(work.job()))) {
                changed.add(work);
            }
        }
        return new WorkDifference(changed, List.copyOf(left.keySet()));
    }

    /** New jobs come last. */
    public List<Work> applyTo(List<Work> before) {
        Map<String, Work> after = byJob(before);
        gone.forEach(after::remove);
        changed.forEach(work -> after.put(work.job(), work));
        return List.copyOf(after.values());
    }

    private static Map<String, Work> byJob(List<Work> work) {
        Map<String, Work> byJob = new LinkedHashMap<>(2 * work.size());
        work.forEach(each -> byJob.put(each.job(), each));
        return byJob;
    }
}

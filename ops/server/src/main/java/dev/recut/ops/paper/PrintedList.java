package dev.recut.ops.paper;

import dev.recut.model.definition.Defined;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * A cut list that was printed, against its material as it stands.
 *
 * @param planned when the material last changed before it was printed
 * @param holds none of its jobs is changed, moved or gone
 */
@Defined
public record PrintedList(
        String code, String material, long revision, Instant planned, boolean holds, List<PrintedJob> jobs) {
    /**
     * A job on a printed list.
     *
     * @param repeat as printed
     * @param open its repeats that are in the plan now
     * @param claimed those that were claimed since, and are not cut yet
     * @param cut those that were claimed since, and are cut
     * @param pinned whether it is now
     * @param differences what is no longer as printed
     */
    @Defined
    public record PrintedJob(
            String id,
            long repeat,
            long open,
            long claimed,
            long cut,
            boolean pinned,
            State state,
            List<String> differences) {}

    /** The first that applies to a job. */
    public enum State {
        GONE,
        CHANGED,
        MOVED,
        OPEN,
        CLAIMED,
        CUT;

        public boolean holds() {
            return this != GONE && this != CHANGED && this != MOVED;
        }

        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}

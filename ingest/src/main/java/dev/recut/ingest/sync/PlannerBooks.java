package dev.recut.ingest.sync;

import java.util.Set;

/** What a running planner has of each material. */
public interface PlannerBooks {
    /** {@link Holdings#NONE} for a material that it does not have. */
    Holdings holdings(String material);

    /** The ids of all materials. This may take much longer than asking for one. */
    Set<String> materials();
}

package dev.recut.solver.heuristic.construct;

import dev.recut.solver.instance.Instance;

/** How due dates steer {@link SequentialValueCorrection}. The lead is the row that a layout is built for. */
public interface Urgency {
    /** Whether rows become the lead in the order of their due dates, even where stock is plenty. */
    default boolean byDueDate() {
        return false;
    }

    /** The share of its worth that a row has beside the lead. */
    double share(int row, int lead);

    /** What it costs, beyond what its column says, if one unit of a row waits for a supply. */
    default double delay(int row, int supply) {
        return 0;
    }

    /** Without machines: where lateness costs, a later row only fills what the lead leaves. */
    static Urgency of(Instance instance) {
        boolean late = instance.rules.lateCost().signum() > 0
                && instance.problem.machines().isEmpty();
        return (row, lead) ->
                late && instance.row(row).due() > instance.row(lead).due() ? 0.1 : 1;
    }
}

package dev.recut.solver.instance;

import dev.recut.model.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The strips and pieces of a layout, by row. Whether they fit is not checked here.
 *
 * @param length of the part that is drawn from divisible stock, else 0
 */
public record CuttingPattern(int supply, boolean lengthwise, long length, List<StripRun> strips) {
    public CuttingPattern with(List<StripRun> others) {
        return new CuttingPattern(supply, lengthwise, length, others);
    }

    public long stripCount() {
        long sum = 0;
        for (StripRun strip : strips) {
            sum += strip.count;
        }
        return sum;
    }

    public long pieces() {
        double[] sum = {0};
        strips.forEach(strip -> strip.forEachItem(1, (item, pieces, size) -> sum[0] += pieces));
        return (long) sum[0];
    }

    /** Whether it has pieces, and keeps to the limits on strips, pieces, groups and rotation, on stock that its rows accept. */
    public boolean withinLimits(Instance instance) {
        Set<Integer> groups = new HashSet<>();
        for (StripRun strip : strips) {
            if (strip.isEmpty() || strip.pieces() > instance.maxPieces || !allowed(instance, strip)) {
                return false;
            }
            if (instance.maxGroups < Integer.MAX_VALUE) {
                strip.forEachItem(
                        1,
                        (item, pieces, size) ->
                                groups.add(instance.row(StripRun.row(item)).group()));
            }
        }
        return !strips.isEmpty() && groups.size() <= instance.maxGroups && stripCount() <= instance.maxStrips;
    }

    /** Whether its pieces accept the supply and are turned only if they may be, and it has blocks only if there are stages for them. */
    private boolean allowed(Instance instance, StripRun strip) {
        for (int item : strip.items) {
            if ((StripRun.rotated(item) && !instance.row(StripRun.row(item)).rotatable())
                    || !instance.eligibility.accepts(StripRun.row(item), supply)) {
                return false;
            }
        }
        for (BlockRun block : strip.blocks) {
            if (instance.rules.stages() == Limits.LEAST_STAGES
                    || !block.strips().stream().allMatch(inner -> allowed(instance, inner))) {
                return false;
            }
        }
        return true;
    }
}

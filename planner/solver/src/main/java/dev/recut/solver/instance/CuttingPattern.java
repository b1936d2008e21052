package dev.recut.solver.instance;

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

    /** Whether it has pieces, and keeps to the limits on strips, pieces, groups and rotation. */
    public boolean withinLimits(Instance instance) {
        Set<Integer> groups = new HashSet<>();
        for (StripRun strip : strips) {
            if (strip.items.length == 0 || strip.pieces() > instance.maxPieces) {
                return false;
            }
            for (int item : strip.items) {
                DemandRow row = instance.row(StripRun.row(item));
                if (StripRun.rotated(item) && !row.rotatable()) {
                    return false;
                }
                if (instance.maxGroups < Integer.MAX_VALUE) {
                    groups.add(row.group());
                }
            }
        }
        return !strips.isEmpty() && groups.size() <= instance.maxGroups && stripCount() <= instance.maxStrips;
    }
}

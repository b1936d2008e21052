package dev.recut.solver.warmstart;

import dev.recut.solver.instance.ColumnUse;
import java.util.List;

/**
 * What a search takes over from an earlier plan.
 *
 * @param announced the uses that can still be cut together; empty for a cold start
 * @param earlier the pieces of stock in that plan, with those that can no longer be cut
 * @param settledGap a warm start ends within this share of the relaxation's bound, plus the material's stability
 */
public record WarmStart(List<ColumnUse> announced, long earlier, double settledGap) {
    public static final WarmStart COLD = new WarmStart(List.of(), 0, 0);
}

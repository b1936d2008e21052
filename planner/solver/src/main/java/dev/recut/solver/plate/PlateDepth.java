package dev.recut.solver.plate;

import dev.recut.model.Shape;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Row;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.panel.Depth;
import dev.recut.solver.panel.Outline;

/** The thickness of plates and of their remainders. */
public final class PlateDepth implements Depth {
    private final Instance instance;
    private final Outline outline;
    private final long thinnestOffcut;

    public PlateDepth(Instance instance) {
        this.instance = instance;
        outline = Outline.of(instance.rules);
        Shape smallest = instance.rules.minOffcut();
        thinnestOffcut = smallest == null ? Long.MAX_VALUE : Math.max(1, Ticks.of(smallest.thickness()));
    }

    @Override
    public boolean admits(int row, int supply) {
        return instance.row(row).thickness() <= instance.supply(supply).thickness();
    }

    @Override
    public double creditAbove(int row, int supply) {
        Row piece = instance.row(row);
        long above = instance.supply(supply).thickness() - piece.thickness() - instance.kerf;
        boolean offcut = above >= thinnestOffcut && outline.reachedBy(piece.length(), piece.width());
        return offcut
                ? instance.costs.credit(
                        supply, Ticks.units(piece.length()) * Ticks.units(piece.width()) * Ticks.units(above))
                : 0;
    }

    @Override
    public double offcutDepth(int supply) {
        long thickness = instance.supply(supply).thickness();
        return thickness >= thinnestOffcut ? Ticks.units(thickness) : 0;
    }
}

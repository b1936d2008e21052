package dev.recut.solver.kind.plate;

import dev.recut.model.Shape;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.kind.panel.MinimumOffcut;
import dev.recut.solver.kind.panel.Thickness;

/** The thickness of plates and of their remainders. */
final class PlateThickness implements Thickness {
    private final Instance instance;
    private final MinimumOffcut minimumOffcut;
    private final long thinnestOffcut;

    PlateThickness(Instance instance) {
        this.instance = instance;
        minimumOffcut = MinimumOffcut.of(instance.rules);
        Shape smallest = instance.rules.minOffcut();
        thinnestOffcut = smallest == null ? Long.MAX_VALUE : Math.max(1, Ticks.of(smallest.thickness()));
    }

    @Override
    public boolean admits(int row, int supply) {
        return instance.row(row).thickness() <= instance.supply(supply).thickness();
    }

    @Override
    public double creditAbove(int row, int supply) {
        DemandRow piece = instance.row(row);
        long above = instance.supply(supply).thickness() - piece.thickness() - instance.kerf;
        boolean offcut = above >= thinnestOffcut && minimumOffcut.reachedBy(piece.length(), piece.width());
        return offcut
                ? instance.costs.credit(
                        supply, Ticks.units(piece.length()) * Ticks.units(piece.width()) * Ticks.units(above))
                : 0;
    }

    @Override
    public double offcutThickness(int supply) {
        long thickness = instance.supply(supply).thickness();
        return thickness >= thinnestOffcut ? Ticks.units(thickness) : 0;
    }
}

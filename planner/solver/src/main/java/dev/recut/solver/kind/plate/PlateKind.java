package dev.recut.solver.kind.plate;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.kind.panel.PanelKind;
import dev.recut.solver.kind.panel.Thickness;
import dev.recut.solver.portfolio.Tuning;

/** Panels with a thickness: a piece may be cut from a thicker plate. */
public final class PlateKind extends PanelKind {
    @Override
    public Tuning.Weights weights() {
        return Tuning.HEURISTIC_PRICING_BY_DUALS;
    }

    @Override
    protected Thickness thickness(Instance instance) {
        return new PlateThickness(instance);
    }
}

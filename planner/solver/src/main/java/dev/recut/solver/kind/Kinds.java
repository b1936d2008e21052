package dev.recut.solver.kind;

import dev.recut.model.Kind;
import dev.recut.solver.kind.coil.CoilKind;
import dev.recut.solver.kind.linear.LinearKind;
import dev.recut.solver.kind.panel.PanelKind;
import dev.recut.solver.kind.plate.PlateKind;
import dev.recut.solver.kind.sheeter.SheeterKind;
import dev.recut.solver.portfolio.ProblemKind;

/** The one place that maps a kind of material to its package. */
public final class Kinds {
    private Kinds() {}

    public static ProblemKind of(Kind kind) {
        return switch (kind) {
            case LINEAR -> new LinearKind();
            case PANEL -> new PanelKind();
            case PLATE -> new PlateKind();
            case COIL -> new CoilKind();
            case SHEETER -> new SheeterKind();
        };
    }
}

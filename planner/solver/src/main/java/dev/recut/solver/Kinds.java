package dev.recut.solver;

import dev.recut.solver.coil.CoilGenerator;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.linear.LinearGenerator;
import dev.recut.solver.master.Lane;
import dev.recut.solver.panel.Depth;
import dev.recut.solver.panel.PanelGenerator;
import dev.recut.solver.plate.PlateDepth;
import dev.recut.solver.sheeter.SheeterGenerator;
import dev.recut.solver.steps.Steps;
import java.util.SplittableRandom;

/** The generator of each kind of material. */
final class Kinds {
    private Kinds() {}

    static Lane lane(Instance instance, Steps steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Generator generator = switch (instance.rules.kind()) {
            case LINEAR -> new LinearGenerator(instance, steps, random);
            case PANEL -> new PanelGenerator(instance, steps, random, Depth.NONE);
            case PLATE -> new PanelGenerator(instance, steps, random, new PlateDepth(instance));
            case COIL -> new CoilGenerator(instance, steps, random);
            case SHEETER -> new SheeterGenerator(instance, steps, random);
        };
        return new Lane(instance, generator, steps, random);
    }

    /** A generator for checking and building layouts outside the search. */
    static Generator generator(Instance instance) {
        return lane(instance, Steps.unlimited(), 0).generator;
    }
}

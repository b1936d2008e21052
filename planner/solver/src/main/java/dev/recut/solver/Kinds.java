package dev.recut.solver;

import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.kind.coil.CoilPricer;
import dev.recut.solver.kind.linear.LinearPricer;
import dev.recut.solver.kind.panel.PanelPricer;
import dev.recut.solver.kind.panel.Thickness;
import dev.recut.solver.kind.plate.PlateThickness;
import dev.recut.solver.kind.sheeter.SheeterPricer;
import dev.recut.solver.steps.StepCounter;
import java.util.SplittableRandom;

/** The generator of each kind of material. */
final class Kinds {
    private Kinds() {}

    static SearchContext lane(Instance instance, StepCounter steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Pricer pricer = switch (instance.rules.kind()) {
            case LINEAR -> new LinearPricer(instance, steps, random);
            case PANEL -> new PanelPricer(instance, steps, random, Thickness.NONE);
            case PLATE -> new PanelPricer(instance, steps, random, new PlateThickness(instance));
            case COIL -> new CoilPricer(instance, steps, random);
            case SHEETER -> new SheeterPricer(instance, steps, random);
        };
        return new SearchContext(instance, pricer, steps, random);
    }

    /** A generator for checking and building layouts outside the search. */
    static Pricer generator(Instance instance) {
        return lane(instance, StepCounter.unlimited(), 0).pricer;
    }
}

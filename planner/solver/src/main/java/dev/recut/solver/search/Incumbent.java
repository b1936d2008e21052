package dev.recut.solver.search;

import dev.recut.solver.engine.Costs;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.List;
import java.util.function.Consumer;

/** The best drafts so far for a room: with set-ups counted, and without, which is what the linear programs chase. */
final class Incumbent {
    final Room room;
    private final Steps steps;
    private final Consumer<Draft> witness;
    private final boolean sideways;
    private Draft best;
    private Draft cheapest;
    private int improvements;

    /**
     * @param sideways whether a draft that is as good replaces the cheapest, so that a search drifts
     * @param witness sees every draft that is offered
     */
    Incumbent(Room room, Steps steps, List<Use> first, boolean sideways, Consumer<Draft> witness) {
        this.room = room;
        this.steps = steps;
        this.sideways = sideways;
        this.witness = witness;
        best = Draft.of(room, first);
        cheapest = best;
        witness.accept(best);
    }

    Draft best() {
        return best;
    }

    Draft cheapest() {
        return cheapest;
    }

    int improvements() {
        return improvements;
    }

    Draft offer(List<Use> uses) {
        Draft draft = Draft.of(room, uses);
        int byRunCost = draft.compareCost(cheapest, false);
        if (byRunCost < 0 || draft.compareCost(best, true) < 0) {
            improvements++;
        }
        if (byRunCost < 0 || (byRunCost == 0 && sideways)) {
            cheapest = draft;
        }
        if (draft.beats(best)) {
            best = draft;
        }
        witness.accept(draft);
        steps.add(150L * uses.size() + 3L * room.rows.length + room.least.length);
        return draft;
    }

    /** A linear program above this value leads to no draft that is wanted. */
    double cutoff() {
        Costs costs = room.instance.costs;
        double tolerance = 10 * costs.tolerance(cheapest.runCost()) + 1e-12 * Math.abs(cheapest.penalised());
        if (sideways) {
            return cheapest.penalised() + tolerance;
        }
        return cheapest.penalised()
                + (costs.quantum() > 0 && cheapest.shortfall() == 0 ? tolerance - costs.quantum() : -tolerance);
    }
}

package dev.recut.solver.kind.panel;

import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Strip;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.YardRelaxation;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.SearchState;
import dev.recut.solver.portfolio.SearchTask;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.portfolio.YardMoves;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.SplittableRandom;

/** Guillotine cutting of rectangles, in two to six stages. */
public class PanelKind implements ProblemKind {
    @Override
    public Pricer pricer(Instance instance, StepCounter steps, SplittableRandom random) {
        return new PanelPricer(instance, steps, random, thickness(instance));
    }

    @Override
    public Tuning.Weights weights() {
        return Tuning.HEURISTIC_PRICING;
    }

    @Override
    public boolean suitsSimplex(ResidualProblem residual) {
        return ProblemKind.super.suitsSimplex(residual) && !YardRelaxation.suits(residual);
    }

    @Override
    public void addLocalMoves(SearchState state) {
        if (YardRelaxation.suits(state.task().residual())) {
            YardMoves.add(state);
        }
        SearchTask task = state.task();
        PanelPricer pricer = (PanelPricer) state.context().pricer;
        double emptying = task.warm()
                ? Tuning.WARM_EMPTYING
                : task.firstOfSeveral() ? Tuning.FIRST_THREAD_EMPTYING : Tuning.EMPTYING;
        state.portfolio()
                .add(new EmptyingMove(pricer, state.incumbent(), state.limit())::turn, emptying, state::gapOpen);
        if (task.residual().rows.length > Tuning.FEWEST_REFILLED_ROWS) {
            state.portfolio()
                    .add(
                            new RefillingMove(state.context(), state.incumbent())::turn,
                            Tuning.REFILLING,
                            () -> state.gapOpen()
                                    && !state.early()
                                    && state.incumbent().cheapest().shortfall() == 0);
        }
        state.portfolio().add(handling(state)::turn, Tuning.HANDLING, state::gapOpen);
    }

    @Override
    public void tidy(SearchState state) {
        StepCounter steps = state.context().steps;
        HandlingMove move = handling(state);
        long end = steps.done() + Tuning.MOST_HANDLING;
        for (int turns = 2 * state.incumbent().best().uses().size(); turns > 0 && steps.done() < end; turns--) {
            move.turn();
        }
    }

    private static HandlingMove handling(SearchState state) {
        return new HandlingMove(
                (PanelPricer) state.context().pricer,
                state.incumbent(),
                state.task().start().announced());
    }

    @Override
    public Job job(CuttingPattern pattern, String stock, long repeat, List<Strip> strips) {
        return Job.ofStrips(
                "", stock, repeat, pattern.lengthwise() ? FirstCut.LENGTHWISE : FirstCut.WIDTHWISE, null, strips);
    }

    /** What a third dimension adds; for a panel, nothing. */
    protected Thickness thickness(Instance instance) {
        return Thickness.NONE;
    }
}

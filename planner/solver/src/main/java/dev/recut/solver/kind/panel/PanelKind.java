package dev.recut.solver.kind.panel;

import dev.recut.solver.steps.Tune;

import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.YardMoves;
import dev.recut.solver.colgen.YardRelaxation;

import dev.recut.solver.portfolio.SearchState;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Strip;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.SplittableRandom;

/** Two-stage guillotine cutting of rectangles. */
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
        PanelPricer pricer = (PanelPricer) state.context().pricer;
        double weight = state.task().firstOfTwo() ? Tuning.FIRST_THREAD_EMPTYING : Tuning.EMPTYING;
        state.portfolio().add(new EmptyingMove(pricer, state.incumbent(), state.limit())::turn, state.task().warm() ? Tuning.WARM_EMPTYING : weight, state::gapOpen);
    }

    @Override
    public Job job(CuttingPattern pattern, String stock, long repeat, List<Strip> strips) {
        return new Job(
                "",
                stock,
                repeat,
                pattern.lengthwise() ? FirstCut.LENGTHWISE : FirstCut.WIDTHWISE,
                null,
                strips,
                List.of());
    }

    /** What a third dimension adds; for a panel, nothing. */
    protected Thickness thickness(Instance instance) {
        return Thickness.NONE;
    }
}

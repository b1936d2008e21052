package dev.recut.solver.kind.linear;

import dev.recut.model.Job;
import dev.recut.model.Strip;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.YardRelaxation;
import dev.recut.solver.heuristic.setups.ExhaustionHeuristic;
import dev.recut.solver.heuristic.setups.FixedRepeatSearch;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.ManyRowsMoves;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.SearchState;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.portfolio.YardMoves;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** One-dimensional cutting stock. A pattern is one strip of size 0. */
public final class LinearKind implements ProblemKind {
    @Override
    public Pricer pricer(Instance instance, StepCounter steps, SplittableRandom random) {
        LinearPricer plain = new LinearPricer(instance, steps, random);
        return PlacingPricer.isNeeded(instance) ? new PlacingPricer(instance, plain, steps, random) : plain;
    }

    @Override
    public Tuning.Weights weights() {
        return Tuning.EXACT_PRICING;
    }

    @Override
    public void addMoves(SearchState state, RootRelaxation root) {
        ProblemKind.super.addMoves(state, root);
        if (!state.task().warm()
                && !state.context().pricer.placesPieces()
                && RyanFosterTree.suits(state.task().residual())) {
            state.portfolio()
                    .add(
                            new RyanFosterTree(state.context(), state.incumbent(), state.bounds())::turn,
                            state.task().firstOfSeveral() ? Tuning.FIRST_THREAD_PAIR_BRANCHING : Tuning.PAIR_BRANCHING,
                            () -> root.bounded()
                                    && state.gapOpen()
                                    && state.incumbent().cheapest().shortfall() == 0
                                    && state.context().steps.done() > Tuning.PAIR_BRANCHING_DELAY);
        }
    }

    @Override
    public boolean suitsSimplex(ResidualProblem residual) {
        return ProblemKind.super.suitsSimplex(residual) && !isYard(residual);
    }

    /** Each flawed bar is a supply of its own, and hundreds would each need a row. */
    private static boolean isYard(ResidualProblem residual) {
        return YardRelaxation.suits(residual)
                && Arrays.stream(residual.supplies)
                                .filter(supply -> !residual.instance
                                        .supply(supply)
                                        .lines()
                                        .get(0)
                                        .defects()
                                        .isEmpty())
                                .count()
                        > Tuning.MOST_FLAWED_SUPPLIES;
    }

    @Override
    public void addLocalMoves(SearchState state) {
        if (isYard(state.task().residual())) {
            YardMoves.add(state);
        } else if (!suitsSimplex(state.task().residual())) {
            ManyRowsMoves.add(state);
        }
        if (state.context().instance.rules.maxWaste() != null && state.task().residual().supplies.length > 0) {
            state.portfolio()
                    .add(
                            new Levelling(state.context(), state.incumbent())::turn,
                            Tuning.LEVELLING,
                            () -> state.incumbent().cheapest().shortfall() > 0 && state.gapOpen());
        }
    }

    @Override
    public FixedRepeatSearch fixedRepeatSearch() {
        return (context, supply, residual, repeats) ->
                context.pricer instanceof PlacingPricer placing && !placing.isPlain(supply)
                        ? ExhaustionHeuristic.cover(context, supply, residual, repeats)
                        : new FixedRepeatBacktracking(context, supply, residual, repeats).search();
    }

    @Override
    public Job job(CuttingPattern pattern, String stock, long repeat, List<Strip> strips) {
        return Job.linear("", stock, repeat, strips.get(0).pieces());
    }
}

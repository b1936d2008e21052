package dev.recut.solver.portfolio;

import dev.recut.solver.colgen.AggregatedRelaxation;
import dev.recut.solver.heuristic.dive.RollingDive;

/** The moves for more rows than one linear program can take in good time. Both work their way up to that program. */
public final class ManyRowsMoves {
    private ManyRowsMoves() {}

    public static void add(SearchState state) {
        AggregatedRelaxation relaxation =
                new AggregatedRelaxation(state.context(), state.task().residual(), state.bounds());
        MovePortfolio portfolio = state.portfolio();
        Move bound = () -> relaxation.turn(Tuning.ROOT_TURN);
        portfolio.add(bound, Tuning.RISING_AGGREGATED_BOUND, () -> relaxation.rising() && state.gapOpen());
        portfolio.add(
                bound,
                state.task().thread() == 0 ? Tuning.AGGREGATED_BOUND : 0,
                () -> !relaxation.rising() && state.gapOpen());
        portfolio.add(
                new RollingDive(state.context(), state.incumbent(), relaxation)::turn,
                Tuning.ROLLING_DIVE,
                () -> state.gapOpen() && !state.early());
    }
}

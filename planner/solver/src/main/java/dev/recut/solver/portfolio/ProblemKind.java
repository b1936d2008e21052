package dev.recut.solver.portfolio;

import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.setups.ExhaustionHeuristic;
import dev.recut.solver.heuristic.setups.FixedRepeatSearch;
import dev.recut.solver.instance.Formulation;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.SplittableRandom;

/** All that the engine knows of one kind of material: its formulation, its pricer and its moves. It keeps no state. */
public interface ProblemKind extends Formulation {
    /** A pricer for one thread. */
    Pricer pricer(Instance instance, StepCounter steps, SplittableRandom random);

    Tuning.Weights weights();

    /** Whether the linear program of the whole problem is small enough to begin with. */
    default boolean suitsSimplex(ResidualProblem residual) {
        return residual.rows.length <= Tuning.MOST_LP_ROWS;
    }

    /** Adds the moves that build on that program. Not called if it would be too large. */
    default void addMoves(SearchState state, RootRelaxation root) {
        ColumnGenerationMoves.add(state, root);
    }

    /** Adds the moves of its own that need no linear program, and so serve at any size. */
    default void addLocalMoves(SearchState state) {}

    /** After a cold solve's proof: looks briefly for a plan of the same cost that is easier to cut. */
    default void tidy(SearchState state) {}

    /** How set-up reduction finds layouts for given repeats. */
    default FixedRepeatSearch fixedRepeatSearch() {
        return ExhaustionHeuristic::cover;
    }

    /** What one thread needs to search an instance of this kind. */
    default SearchContext context(Instance instance, StepCounter steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new SearchContext(instance, pricer(instance, steps, random), steps, random);
    }
}

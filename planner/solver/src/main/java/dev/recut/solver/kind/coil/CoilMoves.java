package dev.recut.solver.kind.coil;

import dev.recut.solver.branch.BranchAndPriceTree;
import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.dive.RepeatedDiving;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.Move;
import dev.recut.solver.portfolio.MovePortfolio;
import dev.recut.solver.portfolio.SearchState;
import dev.recut.solver.portfolio.SearchTask;
import dev.recut.solver.portfolio.Tuning;
import java.util.function.BooleanSupplier;

/**
 * The moves for coils. Rounding the linear program does poorly where a group needs a coil and a half, so groups are
 * planned apart wherever they may not share a coil. Of several threads, the first works on the bound and the others on the
 * plan.
 */
final class CoilMoves {
    private CoilMoves() {}

    static void add(SearchState state, RootRelaxation root) {
        SearchContext context = state.context();
        SearchTask task = state.task();
        Incumbent incumbent = state.incumbent();
        MovePortfolio portfolio = state.portfolio();
        int groups = task.residual().byGroup().size();
        boolean mixes = context.instance.maxGroups > 1;
        boolean bounding = task.thread() == 0;
        double planning = task.firstOfSeveral() ? Tuning.FIRST_THREAD_PLANNING : 1;
        BooleanSupplier priced =
                () -> (root.bounded() || (!task.warm() && context.steps.done() > Tuning.DECOMPOSITION_PATIENCE))
                        && state.gapOpen();

        portfolio.add(() -> root.bound(incumbent.cutoff()), state.weights().rootBound(), state::gapOpen);
        portfolio.add(root::boundShortfall, Tuning.SHORTFALL_BOUND, priced);
        if (!mixes || groups == 1) {
            // It gives up all coils of a group, so in a warm start it waits until that many may go.
            long groupSize = incumbent.best().count() / groups;
            FixAndOptimise byGroup = new FixAndOptimise(context, incumbent, root, task.warm());
            portfolio.add(
                    byGroup::turn,
                    Tuning.FIX_AND_OPTIMISE * planning,
                    () -> priced.getAsBoolean() && state.limit().most() >= groupSize);
            portfolio.add(
                    new AnnealingRestarts(context, incumbent, root, byGroup)::turn,
                    task.warm() ? 0 : Tuning.LAGRANGIAN_ANNEALING * planning,
                    () -> priced.getAsBoolean() && incumbent.cheapest().shortfall() == 0);
            portfolio.add(
                    new LagrangianDecomposition(context, task.residual(), state.bounds(), root::shadowPrices)::turn,
                    bounding ? Tuning.LAGRANGIAN_DECOMPOSITION : 0,
                    priced);
        }
        if (mixes) {
            portfolio.add(root::generate, Tuning.MIXED_GROUP_COLUMN_GENERATION, state::gapOpen);
            portfolio.add(
                    new RepeatedDiving(context, root, incumbent, task.thread())::turn,
                    Tuning.MIXED_GROUP_DIVING,
                    () -> root.ready() && state.gapOpen());
        } else if (groups <= Tuning.FEW_GROUPS) {
            portfolio.add(jointTree(state), bounding ? Tuning.JOINT_TREE : 0, priced);
        }
    }

    /** Branch and price over all groups at once, for the bound alone. */
    private static Move jointTree(SearchState state) {
        ResidualProblem residual = state.task().residual();
        ColumnGeneration generation =
                ColumnGeneration.bounding(state.context(), residual, new double[residual.stock.length]);
        BranchAndPriceTree tree =
                new BranchAndPriceTree(state.context(), generation, residual, new CumulativeCountBranching());
        return () -> {
            boolean more = tree.deepen(20, state.incumbent().cutoff());
            state.bounds().raise(tree.bound());
            return more;
        };
    }
}

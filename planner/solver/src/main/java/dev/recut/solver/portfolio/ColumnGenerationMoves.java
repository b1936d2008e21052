package dev.recut.solver.portfolio;

import dev.recut.solver.branch.LayoutEnumeration;
import dev.recut.solver.branch.RestrictedMasterMip;
import dev.recut.solver.branch.StockCountBranching;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.dive.RepeatedDiving;
import dev.recut.solver.instance.Incumbent;
import java.util.function.BooleanSupplier;

/** The moves of a kind whose linear program rounds well: column generation, diving, branching and integer programs. */
final class ColumnGenerationMoves {
    private ColumnGenerationMoves() {}

    static void add(SearchState state, RootRelaxation root) {
        SearchContext context = state.context();
        SearchTask task = state.task();
        Incumbent incumbent = state.incumbent();
        MovePortfolio portfolio = state.portfolio();
        int supplies = task.residual().supplies.length;
        boolean branches = supplies > 1 && !context.instance.formulation.divisibleStock();
        BooleanSupplier ready = () -> root.ready() && state.gapOpen();
        long headStart = context.pricer.hasRelaxation() && task.thread() > 0 ? Tuning.LOCAL_HEAD_START : 0;
        // A warm start repairs first, unless the bound that it has worked out anyway has left cuttable columns.
        BooleanSupplier generating = () -> context.steps.done() >= headStart
                && (!state.early() || (!context.pricer.hasRelaxation() && root.bounded()))
                && state.gapOpen();

        portfolio.add(root::generate, Tuning.COLUMN_GENERATION, generating);
        portfolio.add(() -> root.bound(incumbent.cutoff()), state.weights().rootBound(), generating);
        portfolio.add(
                new RepeatedDiving(context, root, incumbent, task.thread())::turn,
                branches ? Tuning.DIVING_BESIDE_BRANCHING : Tuning.DIVING,
                ready);
        portfolio.add(root::boundShortfall, Tuning.SHORTFALL_BOUND, ready);
        if (branches) {
            StockCountBranching branching = new StockCountBranching(context, root.cuttable, incumbent, state.bounds());
            portfolio.add(
                    () -> branching.turn(Tuning.BRANCHING_TURN),
                    supplies <= Tuning.FEW_SUPPLIES ? Tuning.STOCK_COUNT_BRANCHING : Tuning.WIDE_STOCK_COUNT_BRANCHING,
                    ready);
        }
        LayoutEnumeration enumeration = new LayoutEnumeration(context, incumbent, state.bounds());
        portfolio.add(enumeration::turn, Tuning.ENUMERATION, root::ready);
        if (task.nativeCode() && !task.firstOfSeveral()) {
            portfolio.add(
                    new RestrictedMasterMip(context, root, enumeration, incumbent, state.bounds())::turn,
                    Tuning.MIP * (task.alone() ? 1 : 2),
                    () -> root.ready() && context.steps.done() > Tuning.MIP_DELAY);
        }
    }
}

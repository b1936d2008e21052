package dev.recut.solver.kind.panel;

import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Rearranges the best plan for less {@link Remainders#handling}, one layout after the other, by {@link SheetPolishing}.
 * A layout that is cut once may trade pieces with the emptiest such one, so that their waste comes together. Announced
 * layouts stay as they are.
 */
final class HandlingMove {
    /** The steps of a turn, for each piece that it may move. */
    private static final long WORK = StepCounter.MILLISECOND / 10;

    private final PanelPricer pricer;
    private final Incumbent incumbent;
    private final Set<Column> announced;
    private int turns;

    HandlingMove(PanelPricer pricer, Incumbent incumbent, List<ColumnUse> announced) {
        this.pricer = pricer;
        this.incumbent = incumbent;
        this.announced = announced.stream().map(ColumnUse::column).collect(Collectors.toSet());
    }

    boolean turn() {
        List<ColumnUse> uses = incumbent.best().uses();
        List<ColumnUse> free =
                uses.stream().filter(use -> !announced.contains(use.column())).toList();
        pricer.steps.add(100L * uses.size());
        if (free.isEmpty()) {
            return true;
        }
        // A changed layout goes to the end of the plan, so counting from there passes over none.
        ColumnUse chosen = free.get(free.size() - 1 - turns++ % free.size());
        ColumnUse partner = chosen.repeat() > 1 || pricer.random.nextBoolean() ? chosen : emptiestSingle(free);
        Destroy part = Destroy.of(
                uses,
                at -> uses.get(at).equals(chosen) || uses.get(at).equals(partner)
                        ? uses.get(at).repeat()
                        : 0);
        ResidualProblem rest = incumbent.residual.after(part.kept());
        List<ColumnUse> sheets =
                part.freed().stream().map(use -> new ColumnUse(use.column(), 1)).toList();
        List<ColumnUse> tidier = SheetPolishing.forHandling(pricer, rest, sheets, WORK);
        if (tidier != null && chosen.repeat() == 1) {
            incumbent.offer(part.with(tidier));
        } else if (tidier != null
                && tidier.size() == 1
                && rest.maxRepeat(tidier.get(0).column()) >= chosen.repeat()) {
            incumbent.offer(part.with(List.of(new ColumnUse(tidier.get(0).column(), chosen.repeat()))));
        }
        return true;
    }

    private ColumnUse emptiestSingle(List<ColumnUse> uses) {
        return uses.stream()
                .filter(use -> use.repeat() == 1)
                .max(Comparator.comparingDouble(use -> Destroy.waste(incumbent.residual.instance, use.column())))
                .orElseThrow();
    }
}

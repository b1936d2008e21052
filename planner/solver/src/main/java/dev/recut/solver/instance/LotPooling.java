package dev.recut.solver.instance;

import dev.recut.model.Stock;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Pools the lots of one kind of goods, where they would be too many supplies because their costs differ, or because a set-up or
 * a roll's length belongs to one line. A pool is a band of costs, priced at its lowest, so the search solves a relaxation.
 */
final class LotPooling {
    /** Up to so many supplies of the same goods are searched apart, which is exact. */
    private static final int FEW = 8;

    /** How much dearer than its first line a band's last may be: a truer choice between goods, for more supplies. */
    private static final double NARROW = 1.01;

    /** The same where there are no other goods, or the band already holds all that a plan is likely to need. */
    private static final double WIDE = 1.25;

    /** A plan is likely to need at most so many times the measure of its pieces. */
    private static final double LIKELY = 2;

    private final Map<String, Object> pools = new HashMap<>();
    private final Map<String, Lots> lots = new HashMap<>();
    private final double pieces;
    private final double likely;
    private final boolean divisible;

    /**
     * @param goods lines that differ at most in their cost and amount, each as a supply, the oldest first
     * @param apart whether a line would be a supply by itself, whatever its cost
     * @param wholeJobs whether a job takes time to set up, so that none may be split over lots after the search
     */
    LotPooling(
            Collection<List<Supply>> goods,
            List<DemandRow> rows,
            Formulation formulation,
            boolean apart,
            boolean wholeJobs) {
        pieces = rows.stream().mapToDouble(row -> row.most() / row.smallest()).sum();
        likely = LIKELY
                * rows.stream().mapToDouble(row -> row.most() * row.measure()).sum();
        divisible = formulation.divisibleStock();
        for (List<Supply> lines : goods) {
            if (lines.size() < 2
                    || lines.stream().noneMatch(line -> isTraced(line.lines().get(0)))) {
                continue;
            }
            Map<Double, List<Supply>> byCost =
                    lines.stream().collect(Collectors.groupingBy(Supply::cost, TreeMap::new, Collectors.toList()));
            if (!wholeJobs && (apart ? lines.size() : byCost.size()) > FEW && canSpread(lines)) {
                pool(byCost.values().stream().flatMap(List::stream).toList(), goods.size() == 1);
            } else {
                byCost.values().stream().filter(equal -> equal.size() > 1).forEach(equal -> spread(equal, apart));
            }
        }
    }

    /** Whether a line says which lot it is, or where it lies. */
    static boolean isTraced(Stock line) {
        return line.lot() != null || line.grade() != null || line.location() != null;
    }

    /** Equal for the lines of one pool; null for a line that is in none. */
    @Nullable
    Object poolOf(Stock line) {
        return pools.get(line.id());
    }

    @Nullable
    Lots lotsOf(Stock line) {
        return lots.get(line.id());
    }

    /** Rolls end in lengths that no sheet fits, so they must hold the longest sheet for every piece even then. */
    private boolean canSpread(List<Supply> lines) {
        return !divisible
                || lines.stream()
                                .mapToDouble(line -> Math.floor(line.amount() / line.fullDraw()))
                                .sum()
                        >= pieces;
    }

    private void pool(List<Supply> cheapestFirst, boolean alone) {
        Supply first = cheapestFirst.get(0);
        double held = 0;
        for (Supply line : cheapestFirst) {
            first = line.cost() > first.cost() * (alone || held >= likely ? WIDE : NARROW) ? line : first;
            pools.put(line.lines().get(0).id(), List.of(first.lines().get(0).id()));
            held += line.measure() * line.amount() / line.fullDraw();
        }
        spread(cheapestFirst, false);
    }

    private void spread(List<Supply> lines, boolean apart) {
        Lots all = new Lots(lines, apart);
        lines.forEach(line -> lots.put(line.lines().get(0).id(), all));
    }
}

package dev.recut.ops.tools.bench.books;

import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;

/** Gives a generated book due dates and a machine. */
public final class DatedBook {
    public static final LocalDate MONDAY = LocalDate.of(2027, 3, 1);
    private static final int WORKING_DAYS = 10;
    private static final long MINUTES = 420;

    /** The share of those days that the least stock would take. */
    private static final double LOAD = 0.9;

    /** For each day, as shares of what a piece's material costs. */
    private static final double LATE = 0.05;

    private static final double HOLDING = 0.001;

    private DatedBook() {}

    /** Orders due over two weeks, on a few lines of stock without a limit. */
    public static Problem of(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return problem.withStock(problem.stock().stream()
                        .limit(6)
                        .map(line -> line.toBuilder().quantity(null).build())
                        .toList())
                .withOrders(problem.orders().stream()
                        .map(order -> {
                            int day = random.nextInt(WORKING_DAYS);
                            return order.toBuilder()
                                    .due(Moment.of(MONDAY.plusWeeks(day / 5).plusDays(day % 5)))
                                    .build();
                        })
                        .toList());
    }

    /** Half of the machine's time goes to handling stock, and half to pieces. */
    /** With one machine, which the plan of the least stock would nearly fill. */
    public static Problem withMachine(Problem plain, Figures leastStock) {
        double half = LOAD * WORKING_DAYS * MINUTES / 2;
        double pieces = leastStock
                .total(layout -> BigDecimal.valueOf(layout.job().pieceCount()))
                .doubleValue();
        Machine saw = Machine.of("saw", BigDecimal.valueOf(MINUTES))
                .withTimes(BigDecimal.ZERO, rounded(half / (double) leastStock.stockUsed()), rounded(half / pieces));
        return plain.withNow(Moment.of(MONDAY)).withMachines(List.of(saw));
    }

    /** The same with a price on each day late or early. */
    public static Problem withPricedDays(Problem plain, Figures leastStock) {
        double rate =
                leastStock.stockCost() / leastStock.total(Layout::stockMeasure).doubleValue();
        Rules rules = plain.material().toBuilder()
                .lateCost(BigDecimal.valueOf(LATE * rate))
                .holdingCost(BigDecimal.valueOf(HOLDING * rate))
                .build();
        return withMachine(plain.withMaterial(rules), leastStock);
    }

    /** Coils that arrive over those weeks, for orders whose lateness costs far more than their material. */
    public static Problem ofArrivingCoils(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        return of(problem, seed)
                .withNow(Moment.of(MONDAY))
                .withMaterial(problem.material().toBuilder()
                        .lateCost(new BigDecimal("0.7"))
                        .build())
                .withStock(problem.stock().stream()
                        .map(coil -> coil.toBuilder()
                                .availableAt(Moment.of(MONDAY.plusDays(random.nextInt(WORKING_DAYS))))
                                .build())
                        .toList());
    }

    private static BigDecimal rounded(double minutes) {
        return BigDecimal.valueOf(minutes).setScale(Limits.DECIMALS, RoundingMode.UP);
    }
}

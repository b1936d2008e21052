package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.OffcutClass;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Books of the size that a shop has. */
class BoardBooksTest {
    private static final Stock BOARD = Stock.builder("B", Shape.of(2800, 2070))
            .cost(BigDecimal.valueOf(60))
            .build();
    private static final Rules RULES = Rules.builder(Kind.PANEL)
            .kerf(BigDecimal.valueOf(4))
            .trim(BigDecimal.TEN)
            .build();

    @Test
    void theBoundCreditsOnlyWasteThatCanBeAnOffcut() {
        Rules rules = RULES.toBuilder()
                .minOffcut(Shape.of(400, 300))
                .offcutValue(List.of(new OffcutClass(BigDecimal.ZERO, new BigDecimal("0.9"))))
                .build();
        for (int seed = 0; seed < 3; seed++) {
            Problem problem = Problem.of(rules, List.of(BOARD), orders(new Random(seed), 14));
            Solution careful = Solver.solve(problem, Solving.work(700).withoutNativeCode());
            assertThat(careful.gap()).as("seed %d", seed).isBetween(0.0, 0.02);
            assertThat(Solving.plan(problem, Solving.work(60).withoutNativeCode())
                            .bound())
                    .isLessThanOrEqualTo(careful.plan().cost());
        }
    }

    @Test
    void aYardOfOffcutsIsUsedAndBounded() {
        Random random = new Random(1);
        List<Order> orders = orders(random, 30);
        List<Stock> stock = new ArrayList<>(List.of(BOARD));
        for (int k = 0; k < 1000; k++) {
            int length = 300 + random.nextInt(1100);
            int width = 200 + random.nextInt(800);
            BigDecimal halfPrice = BigDecimal.valueOf(30L * length * width / (2800 * 2070 / 1000), 3);
            stock.add(Stock.builder("X" + k, Shape.of(length, width))
                    .quantity(1L)
                    .cost(halfPrice)
                    .build());
        }
        Problem problem = Problem.of(RULES, stock, orders);
        Plan fromNew = Solving.plan(
                problem.withStock(List.of(BOARD)), Solving.work(100).withoutNativeCode());
        Plan plan = Solving.plan(problem, Solving.work(1500).withoutNativeCode());
        assertThat(plan.cost()).isLessThan(0.85 * fromNew.cost());
        assertThat(plan.bound()).isBetween(0.9 * plan.cost(), plan.cost());
    }

    @Test
    void cancelledOrdersFreeBoardsWhileMostLayoutsStay() {
        List<Order> orders = orders(new Random(2), 50);
        Problem problem = Problem.of(RULES, List.of(BOARD), orders);
        Plan first = Solving.plan(problem, Solving.work(500).withoutNativeCode());
        Plan plan = first;
        List<Double> kept = new ArrayList<>();
        for (int cancelled = 1; cancelled <= 9; cancelled++) {
            problem = problem.withOrders(orders.subList(cancelled, orders.size()));
            Plan before = plan;
            plan = Solving.plan(problem, Solving.work(250).withWarmStart(before).withoutNativeCode());
            Map<Job, Long> repeats = plan.jobs().stream().collect(Collectors.toMap(Job::cuts, Job::repeat, Long::sum));
            kept.add(before.jobs().stream()
                            .mapToDouble(job -> Math.min(job.repeat(), repeats.getOrDefault(job.cuts(), 0L)))
                            .sum()
                    / before.jobs().stream().mapToDouble(Job::repeat).sum());
        }
        Plan cold = Solving.plan(problem, Solving.work(500).withoutNativeCode());
        assertThat(cold.cost()).isLessThan(first.cost() - 5 * 60);
        assertThat(plan.cost()).isLessThanOrEqualTo(cold.cost() + 60);
        assertThat(kept.stream().sorted().toList().get(4)).isGreaterThan(0.7);
    }

    private static List<Order> orders(Random random, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> Order.builder("O" + k, Shape.of(300 + random.nextInt(1200), 150 + random.nextInt(650)))
                        .quantity(1L + random.nextInt(30))
                        .build())
                .toList();
    }
}

package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Solves the exact models that the planner is compared with. */
final class Oracle {
    private Oracle() {}

    static CpModel model() {
        Solver.preload();
        return new CpModel();
    }

    static double minimum(CpModel model, LinearArgument objective) {
        model.minimize(objective);
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1);
        assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
        return solver.objectiveValue();
    }

    /** The rule of the format, stated apart from the model's. */
    static boolean mayCut(Order order, Stock line) {
        return (order.lots().isEmpty() || order.lots().stream().anyMatch(lot -> lot.equals(line.lot())))
                && (order.grades().isEmpty() || order.grades().stream().anyMatch(grade -> grade.equals(line.grade())))
                && (line.reservedFor() == null || line.reservedFor().equals(order.project()));
    }

    /** The problem with a lot and a grade on each line, and its last line reserved. Every order accepts the first. */
    static Problem restricted(Problem problem, Random random) {
        int lines = problem.stock().size();
        return problem.withStock(IntStream.range(0, lines)
                        .mapToObj(at -> problem.stock().get(at).toBuilder()
                                .lot("H" + at)
                                .grade(at % 2 == 0 ? "A" : "B")
                                .reservedFor(at == lines - 1 ? "P" : null)
                                .build())
                        .toList())
                .withOrders(problem.orders().stream()
                        .map(order -> order.toBuilder()
                                .project(random.nextBoolean() ? "P" : null)
                                .lots(
                                        random.nextInt(4) == 0
                                                ? List.of("H0", "H" + random.nextInt(1, lines))
                                                : List.of())
                                .grades(List.<List<String>>of(List.of(), List.of("A"), List.of("B", "A"))
                                        .get(random.nextInt(3)))
                                .build())
                        .toList());
    }

    /** The plan reaches the optimum, and its bound does not pass it. */
    static void assertOptimal(Problem problem, double optimum, long seed) {
        assertOptimal(problem, optimum, seed, 1500);
    }

    static void assertOptimal(Problem problem, double optimum, long seed, long work) {
        Plan plan = Solving.plan(problem, Solving.work(work));
        assertThat(plan.shortfall()).as("seed %d", seed).isEmpty();
        assertThat(plan.cost()).as("seed %d", seed).isCloseTo(optimum, within(1e-5));
        // The final bound is cut off at the plan's cost, so a hasty solve with a worse plan tests it harder.
        for (long millis : new long[] {0, 1, 4}) {
            Plan hasty = Solving.plan(problem, Solving.work(millis));
            assertThat(hasty.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-5);
        }
    }

    /** Every count by order that a bar can give. */
    static List<int[]> layouts(List<Order> orders, Stock bar) {
        return layouts(orders, bar, 0, bar.shape().size().intValue());
    }

    /** Whether a job cuts these counts from a bar. */
    static boolean cuts(Job job, Stock bar, List<Order> orders, int[] counts) {
        return job.stock().equals(bar.id()) && Arrays.equals(counts(job, orders), counts);
    }

    static int[] counts(Job job, List<Order> orders) {
        return orders.stream()
                .mapToInt(order -> (int) job.pieces().stream()
                        .filter(piece -> piece.order().equals(order.id()))
                        .mapToLong(Piece::count)
                        .sum())
                .toArray();
    }

    /** The counts of the orders from one on that fit into so much. */
    private static List<int[]> layouts(List<Order> orders, Stock bar, int from, int room) {
        if (from == orders.size()) {
            return List.of(new int[from]);
        }
        List<int[]> layouts = new ArrayList<>();
        int size = orders.get(from).shape().size().intValue();
        long most = mayCut(orders.get(from), bar) ? orders.get(from).quantity() : 0;
        for (int count = 0; count <= most && count * size <= room; count++) {
            for (int[] counts : layouts(orders, bar, from + 1, room - count * size)) {
                counts[from] = count;
                layouts.add(counts);
            }
        }
        return layouts;
    }
}

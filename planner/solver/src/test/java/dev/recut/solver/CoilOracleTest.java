package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CoilOracleTest {
    private static final int KNIVES = 4;
    private static final double REVENUE = 0.7;

    /** A seed whose best plan needs one strip to leave length for another order's minimum. */
    private static final int CROWDED = 31;

    @Test
    void coilsComeWithinOnePercentOfLuosCountingModel() {
        Solver.preload();
        int compared = 0;
        for (int seed : IntStream.concat(IntStream.range(0, Integer.getInteger("seeds", 12)), IntStream.of(CROWDED))
                .toArray()) {
            Problem problem = tiny(new Random(seed));
            double optimum = countingModel(problem);
            if (Double.isNaN(optimum)) {
                continue;
            }
            compared++;
            Plan plan = Solving.plan(problem, Solving.work(300));
            assertThat(plan.shortfall()).as("seed %d", seed).isEmpty();
            assertThat(plan.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-3);
            assertThat(plan.cost()).as("seed %d", seed).isBetween(optimum - 1e-3, optimum + 0.01 * Math.abs(optimum));
        }
        assertThat(compared).isGreaterThanOrEqualTo(8);
    }

    @Test
    void lotsAndAPinComeAsNearToTheSameModel() {
        Solver.preload();
        int compared = 0;
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            Problem free = Oracle.restricted(tiny(random), random);
            Order order = free.orders().get(0);
            Stock spare = free.stock().get(0).toBuilder().id("spare").build();
            Job pin = Job.ofStrips(
                    "pin",
                    "spare",
                    1,
                    null,
                    null,
                    List.of(new Strip(order.minLength(), 1, List.of(new Piece(order.id(), 1, false)))));
            BigDecimal area = order.minLength().multiply(order.shape().width());
            List<Order> left = new ArrayList<>(free.orders());
            left.set(
                    0,
                    order.toBuilder()
                            .minArea(order.minArea().subtract(area))
                            .maxArea(order.maxArea().subtract(area))
                            .build());
            double optimum =
                    countingModel(free.withOrders(left)) + spare.cost().doubleValue() - REVENUE * area.doubleValue();
            if (!Double.isNaN(optimum)) {
                compared++;
                Problem problem = free.withStock(Stream.concat(free.stock().stream(), Stream.of(spare))
                                .toList())
                        .withPinned(List.of(pin));
                Plan plan = Solving.plan(problem, Solving.work(150));
                assertThat(plan.shortfall()).as("seed %d", seed).isEmpty();
                assertThat(plan.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-3);
                assertThat(plan.cost())
                        .as("seed %d", seed)
                        .isBetween(optimum - 1e-3, optimum + 0.01 * Math.abs(optimum));
            }
        }
        assertThat(compared).isGreaterThanOrEqualTo(2);
    }

    private static Problem tiny(Random random) {
        List<Stock> coils = IntStream.range(0, 3)
                .mapToObj(c -> {
                    int length = 200 + random.nextInt(60);
                    int width = 36 + random.nextInt(12);
                    return Stock.builder("C" + c, Shape.of(length, width))
                            .quantity(1L)
                            .cost(BigDecimal.valueOf(3L * length * width, 1))
                            .build();
                })
                .toList();
        List<Order> orders = IntStream.range(0, 3)
                .mapToObj(o -> {
                    int length = 88 + random.nextInt(20);
                    int area = 2500 + random.nextInt(3000);
                    return Order.builder("O" + o, Shape.ofWidth(BigDecimal.valueOf(7 + random.nextInt(10))))
                            .minLength(BigDecimal.valueOf(length))
                            .maxLength(BigDecimal.valueOf(length + 5 + random.nextInt(25)))
                            .minArea(BigDecimal.valueOf(area))
                            .maxArea(BigDecimal.valueOf(area * 135L / 100))
                            .revenue(BigDecimal.valueOf(REVENUE))
                            .group("T" + random.nextInt(2))
                            .build();
                })
                .toList();
        return Problem.of(
                Rules.builder(Kind.COIL).maxPieces(KNIVES).maxGroups(1).build(), coils, orders);
    }

    /**
     * Luo's counting-based MILP (sections 4.2.3.2 and 5.2.3): a binary says that a level holds exactly so many pieces
     * of an order, and carries the level's length. Not a number if no plan meets all orders.
     */
    private static double countingModel(Problem problem) {
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters exactly = new MPSolverParameters();
        try {
            List<MPConstraint> areas = problem.orders().stream()
                    .map(order -> solver.makeConstraint(
                            order.minArea().doubleValue(), order.maxArea().doubleValue()))
                    .toList();
            for (Stock coil : problem.stock()) {
                MPConstraint oneTreatment = solver.makeConstraint(0, 1);
                Map<String, MPVariable> treated = new HashMap<>();
                problem.orders()
                        .forEach(order -> treated.computeIfAbsent(order.group(), group -> solver.makeBoolVar("")));
                for (MPVariable treatment : treated.values()) {
                    oneTreatment.setCoefficient(treatment, 1);
                    solver.objective().setCoefficient(treatment, coil.cost().doubleValue());
                }
                MPConstraint along =
                        solver.makeConstraint(0, coil.shape().length().doubleValue());
                for (int level = 0; level < coil.shape().length().intValue() / 88; level++) {
                    along.setCoefficient(level(solver, problem, coil, treated, areas), 1);
                }
            }
            exactly.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            MPSolver.ResultStatus status = solver.solve(exactly);
            assertThat(status).isIn(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.INFEASIBLE);
            return status == MPSolver.ResultStatus.OPTIMAL ? solver.objective().value() : Double.NaN;
        } finally {
            exactly.delete();
            solver.delete();
        }
    }

    private static MPVariable level(
            MPSolver solver, Problem problem, Stock coil, Map<String, MPVariable> treated, List<MPConstraint> areas) {
        double longest = 140;
        MPVariable length = solver.makeNumVar(0, longest, "");
        MPConstraint across = solver.makeConstraint(0, coil.shape().width().doubleValue());
        MPConstraint knives = solver.makeConstraint(0, KNIVES);
        for (int o = 0; o < areas.size(); o++) {
            Order order = problem.orders().get(o);
            double width = order.shape().width().doubleValue();
            MPConstraint oneCount = solver.makeConstraint(1, 1);
            MPConstraint sameLength = solver.makeConstraint(0, 0);
            sameLength.setCoefficient(length, -1);
            for (int count = 0; count <= (Oracle.mayCut(order, coil) ? KNIVES : 0); count++) {
                MPVariable holds = solver.makeBoolVar("");
                MPVariable lengthIfHeld = solver.makeNumVar(0, longest, "");
                oneCount.setCoefficient(holds, 1);
                sameLength.setCoefficient(lengthIfHeld, 1);
                atMost(
                        solver,
                        lengthIfHeld,
                        count == 0 ? longest : order.maxLength().doubleValue(),
                        holds);
                if (count > 0) {
                    atMost(solver, holds, 1 / order.minLength().doubleValue(), lengthIfHeld);
                    atMost(solver, holds, 1, treated.get(order.group()));
                }
                across.setCoefficient(holds, count * width);
                knives.setCoefficient(holds, count);
                areas.get(o).setCoefficient(lengthIfHeld, count * width);
                solver.objective().setCoefficient(lengthIfHeld, -REVENUE * count * width);
            }
        }
        return length;
    }

    private static void atMost(MPSolver solver, MPVariable smaller, double factor, MPVariable larger) {
        MPConstraint constraint = solver.makeConstraint(-MPSolver.infinity(), 0);
        constraint.setCoefficient(smaller, 1);
        constraint.setCoefficient(larger, -factor);
    }
}

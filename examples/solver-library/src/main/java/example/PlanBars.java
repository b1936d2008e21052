package example;

import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** Plans bars with the solver alone: no broker, no files. */
public final class PlanBars {
    public static void main(String[] arguments) {
        Rules steel = Rules.builder(Kind.LINEAR).kerf(new BigDecimal("2.5")).build();
        Stock bar = Stock.builder("bar", Shape.ofSize(6000)).cost(BigDecimal.TEN).build();
        List<Order> orders = List.of(
                Order.builder("post", Shape.ofSize(2200)).quantity(8).build(),
                Order.builder("rail", Shape.ofSize(1550)).quantity(4).build());
        Problem problem = Problem.of(steel, List.of(bar), orders);

        Plan plan = Solver.solve(problem, SolveOptions.within(Duration.ofSeconds(2))).plan();

        plan.jobs().forEach(job -> System.out.println(job.repeat() + " x " + job.pieces()));
        System.out.println("cost " + plan.cost());
    }
}

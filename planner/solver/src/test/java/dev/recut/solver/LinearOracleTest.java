package dev.recut.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearOracleTest {
    @Test
    void slabsMatchTheMatrixModelOfCsplib38() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            long[] sizes = {12 + random.nextInt(5), 18 + random.nextInt(6), 26 + random.nextInt(10)};
            int[] weights = random.ints(8, 2, 17).toArray();
            int[] colours = random.ints(8, 0, 5).toArray();
            List<Stock> stock = Arrays.stream(sizes)
                    .mapToObj(size ->
                            Stock.builder("S" + size, Shape.ofSize(size)).build())
                    .toList();
            List<Order> orders = IntStream.range(0, 8)
                    .mapToObj(o -> Order.builder("O" + o, Shape.ofSize(weights[o]))
                            .group("C" + colours[o])
                            .build())
                    .toList();
            Oracle.assertOptimal(
                    Problem.of(Rules.builder(Kind.LINEAR).maxGroups(2).build(), stock, orders),
                    slabMatrix(sizes, weights, colours),
                    seed);
        }
    }

    @Test
    void setupsMatchAModelThatMinimisesLayouts() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            int[] sizes = random.ints(18, 55).distinct().limit(3).toArray();
            int[] quantities = random.ints(3, 2, 9).toArray();
            int setupCost = seed % 2 == 0 ? 10 : 130;
            List<Order> orders = IntStream.range(0, 3)
                    .mapToObj(o -> Order.builder("O" + o, Shape.ofSize(sizes[o]))
                            .quantity(quantities[o])
                            .build())
                    .toList();
            Rules rules = Rules.builder(Kind.LINEAR)
                    .maxPieces(4)
                    .setupCost(BigDecimal.valueOf(setupCost))
                    .build();
            Oracle.assertOptimal(
                    Problem.of(
                            rules,
                            List.of(Stock.builder("roll", Shape.ofSize(100)).build()),
                            orders),
                    fewestLayouts(sizes, quantities, setupCost),
                    seed);
        }
    }

    @Test
    void lotsAndPinsMatchAModelWithEveryLayoutOnEveryLine() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            List<Stock> stock = IntStream.range(0, 4)
                    .mapToObj(s -> Stock.builder("S" + s, Shape.ofSize(s == 2 ? 80 : 100))
                            .quantity(s == 0 ? 20L : 1L + random.nextInt(3))
                            .cost(BigDecimal.valueOf(s == 0 ? 130 : 100))
                            .build())
                    .toList();
            List<Order> orders = IntStream.range(0, 4)
                    .mapToObj(o -> Order.builder("O" + o, Shape.ofSize(23 + 9 * random.nextInt(4)))
                            .quantity(2L + random.nextInt(4))
                            .build())
                    .toList();
            Rules rules = Rules.builder(Kind.LINEAR)
                    .setupCost(BigDecimal.valueOf(seed % 2 * 40L))
                    .build();
            Problem problem = Oracle.restricted(Problem.of(rules, stock, orders), random)
                    .withPinned(
                            seed % 4 < 2
                                    ? List.of()
                                    : List.of(Job.linear(
                                            "pin",
                                            "S0",
                                            1,
                                            List.of(new Piece("O0", 1, false), new Piece("O1", 1, false)))));
            Oracle.assertOptimal(problem, everyLayout(problem), seed);
        }
    }

    /** A repeat for each layout on each line, and a switch for each set of sizes there. A pin is a least repeat. */
    private static double everyLayout(Problem problem) {
        CpModel model = Oracle.model();
        List<Order> orders = problem.orders();
        LinearExprBuilder cost = LinearExpr.newBuilder();
        List<LinearExprBuilder> made =
                Stream.generate(LinearExpr::newBuilder).limit(orders.size()).toList();
        for (Stock line : problem.stock()) {
            LinearExprBuilder used = LinearExpr.newBuilder();
            Map<List<BigDecimal>, BoolVar> setups = new HashMap<>();
            for (int[] counts : Oracle.layouts(orders, line)) {
                IntVar repeat = model.newIntVar(
                        problem.pinned().stream()
                                .filter(pin -> Oracle.cuts(pin, line, orders, counts))
                                .count(),
                        5,
                        "");
                List<BigDecimal> sizes = IntStream.range(0, counts.length)
                        .boxed()
                        .flatMap(o -> Collections.nCopies(
                                counts[o], orders.get(o).shape().size())
                                .stream())
                        .sorted()
                        .toList();
                model.addLessOrEqual(
                        repeat, LinearExpr.term(setups.computeIfAbsent(sizes, unused -> model.newBoolVar("")), 5));
                used.add(repeat);
                cost.addTerm(repeat, line.cost().longValue());
                IntStream.range(0, counts.length).forEach(o -> made.get(o).addTerm(repeat, counts[o]));
            }
            model.addLessOrEqual(used, line.quantity());
            setups.values()
                    .forEach(setup ->
                            cost.addTerm(setup, problem.material().setupCost().longValue()));
        }
        IntStream.range(0, orders.size())
                .forEach(o -> model.addEquality(made.get(o), orders.get(o).quantity()));
        return Oracle.minimum(model, cost.build());
    }

    /** A matrix of orders by slabs, one of colours by slabs, and a size for each slab. */
    private static double slabMatrix(long[] sizes, int[] weights, int[] colours) {
        CpModel model = Oracle.model();
        int n = weights.length;
        LinearExprBuilder total = LinearExpr.newBuilder();
        List<List<com.google.ortools.sat.Literal>> places = Stream.<List<com.google.ortools.sat.Literal>>generate(
                        ArrayList::new)
                .limit(n)
                .toList();
        for (int slab = 0; slab < n; slab++) {
            IntVar size = model.newIntVarFromDomain(
                    com.google.ortools.util.Domain.fromValues(LongStream.concat(LongStream.of(0), Arrays.stream(sizes))
                            .toArray()),
                    "");
            BoolVar[] hasColour =
                    Stream.generate(() -> model.newBoolVar("")).limit(5).toArray(BoolVar[]::new);
            LinearExprBuilder load = LinearExpr.newBuilder();
            BoolVar first = null;
            for (int order = slab; order < n; order++) {
                BoolVar on = model.newBoolVar("");
                first = first == null ? on : first;
                places.get(order).add(on);
                load.addTerm(on, weights[order]);
                model.addImplication(on, hasColour[colours[order]]);
                model.addImplication(on, first);
            }
            model.addLessOrEqual(load, size);
            model.addLessOrEqual(LinearExpr.sum(hasColour), 2);
            total.add(size);
        }
        places.forEach(model::addExactlyOne);
        return Oracle.minimum(model, total.build());
    }

    /** Layouts and their repeats are both variables, and their products meet the demand (Kallrath et al., section 3.1). */
    private static double fewestLayouts(int[] sizes, int[] quantities, int setupCost) {
        CpModel model = Oracle.model();
        LinearExprBuilder cost = LinearExpr.newBuilder();
        List<LinearExprBuilder> made =
                Stream.generate(LinearExpr::newBuilder).limit(sizes.length).toList();
        IntVar previous = model.newConstant(8);
        for (int layout = 0; layout < 6; layout++) {
            IntVar repeat = model.newIntVar(0, 8, "");
            BoolVar used = model.newBoolVar("");
            model.addEquality(repeat, 0).onlyEnforceIf(used.not());
            model.addLessOrEqual(repeat, previous);
            previous = repeat;
            IntVar[] counts = Stream.generate(() -> model.newIntVar(0, 4, ""))
                    .limit(sizes.length)
                    .toArray(IntVar[]::new);
            for (int order = 0; order < sizes.length; order++) {
                IntVar pieces = model.newIntVar(0, quantities[order], "");
                model.addMultiplicationEquality(pieces, counts[order], repeat);
                made.get(order).add(pieces);
            }
            model.addLessOrEqual(
                    LinearExpr.weightedSum(
                            counts, Arrays.stream(sizes).asLongStream().toArray()),
                    100);
            model.addLessOrEqual(LinearExpr.sum(counts), LinearExpr.term(used, 4));
            cost.addTerm(repeat, 100).addTerm(used, setupCost);
        }
        for (int order = 0; order < sizes.length; order++) {
            model.addEquality(made.get(order), quantities[order]);
        }
        return Oracle.minimum(model, cost.build());
    }
}

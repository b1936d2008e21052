package dev.recut.solver;

import dev.recut.model.Angles;
import dev.recut.model.Defect;
import dev.recut.model.FirstCut;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.OffcutClass;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems of every kind, with any mix of rules. */
final class RandomProblems {
    private static final LocalDate TODAY = LocalDate.of(2027, 1, 4);

    private final SplittableRandom random;
    private final Kind kind;
    private final int places;
    private final int stages;
    private final boolean unevenEdges;

    RandomProblems(Kind kind, long seed) {
        this.kind = kind;
        unevenEdges = seed % 3 == 0;
        stages = seed % 2 == 0 ? 2 : 3 + (int) (seed / 2 % 4);
        random = new SplittableRandom(seed * 31 + kind.text().hashCode());
        places = new int[] {0, 0, 1, 6}[random.nextInt(4)];
    }

    Problem problem(int orders) {
        List<Stock> stock =
                IntStream.range(0, 1 + random.nextInt(4)).mapToObj(this::stock).toList();
        List<Order> wanted = new ArrayList<>();
        for (int k = 0; k < orders; k++) {
            Order order = order("O" + k);
            wanted.add(
                    k > 0 && chance(4)
                            ? order.toBuilder()
                                    .shape(wanted.get(random.nextInt(k)).shape())
                                    .build()
                            : order);
        }
        return Problem.of(rules(), stock, wanted).withNow(chance(2) ? Moment.of(TODAY) : null);
    }

    /** The same with machines, some of them slow, small or often closed. */
    Problem withMachines(Problem problem) {
        List<Machine> machines = IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(this::machine)
                .toList();
        Rules.Builder rules = problem.material().toBuilder()
                .maxDaysEarly(chance(3) ? Integer.valueOf(random.nextInt(5)) : null)
                .dueFirst(chance(3));
        if (chance(2)) {
            rules.holdingCost(new BigDecimal("0.0001")).lateCost(chance(3) ? BigDecimal.ZERO : new BigDecimal("0.002"));
        }
        return problem.withMaterial(rules.build()).withNow(Moment.of(TODAY)).withMachines(machines);
    }

    /** The same with its stock in lots, at times many and of unequal cost, and with orders that accept only some. */
    Problem withLots(Problem problem) {
        List<Stock> stock = new ArrayList<>();
        boolean priced = chance(2);
        for (Stock line : problem.stock()) {
            boolean many = chance(3);
            String grade = chance(4) ? null : "Q" + random.nextInt(3);
            for (int lots = many ? 12 + random.nextInt(100) : 1 + random.nextInt(3); lots > 0; lots--) {
                Stock.Builder lot = line.toBuilder()
                        .id(line.id() + "-" + lots)
                        .lot("H" + random.nextInt(many ? 200 : 4))
                        .grade(grade)
                        .reservedFor(chance(many ? 20 : 4) ? "P" + random.nextInt(2) : null);
                if (priced) {
                    lot.cost(line.costAs(kind).multiply(BigDecimal.valueOf(970 + random.nextInt(60), 3)));
                }
                stock.add(
                        kind == Kind.SHEETER || (!many && chance(3))
                                ? lot.build()
                                : lot.quantity(1L + random.nextInt(5)).build());
            }
        }
        return problem.withStock(stock)
                .withOrders(problem.orders().stream()
                        .map(order -> order.toBuilder()
                                .project(chance(3) ? null : "P" + random.nextInt(3))
                                .lots(chance(4) ? names("H", 4) : List.of())
                                .grades(chance(3) ? names("Q", 3) : List.of())
                                .build())
                        .toList());
    }

    /** A linear problem with angles on most orders, at a depth that its shortest pieces allow. */
    Problem withMitres(Problem problem) {
        int[] angles = {30, 45, 45, 60, 90, 90, 120, 135};
        Rules rules = problem.material().toBuilder()
                .depth(dimension(1, 12))
                .symmetric(!chance(3))
                .build();
        return problem.withMaterial(rules)
                .withOrders(problem.orders().stream()
                        .map(order -> {
                            Order mitred = order.toBuilder()
                                    .angles(Angles.of(angles[random.nextInt(8)], angles[random.nextInt(8)]))
                                    .build();
                            return mitred.isTooShortForItsAngles(rules) ? order : mitred;
                        })
                        .toList());
    }

    /** A linear problem with defects on most stock. They may overlap, lie in a trim or be thinner than the kerf. */
    Problem withDefects(Problem problem) {
        return problem.withStock(problem.stock().stream()
                .map(line -> line.withDefects(Stream.generate(
                                () -> Defect.along(dimension(0, 150), dimension(1, chance(2) ? 2 : 15)))
                        .limit(random.nextInt(5))
                        .toList()))
                .toList());
    }

    /** The same with some of a plan's jobs pinned: whole or in part, and with or without id, machine and day. */
    Problem withPins(Problem problem, Plan plan) {
        return problem.withPinned(plan.jobs().stream()
                .filter(job -> chance(2))
                .map(job -> job.withId(chance(3) ? "" : job.id())
                        .withRepeat(chance(2) ? job.repeat() : 1 + random.nextLong(job.repeat()))
                        .on(chance(2) ? null : job.machine(), chance(2) ? null : job.cutOn()))
                .toList());
    }

    private List<String> names(String prefix, int count) {
        return random.ints(2, 0, count)
                .distinct()
                .mapToObj(number -> prefix + number)
                .toList();
    }

    private Machine machine(int number) {
        Shape largest = kind == Kind.LINEAR
                ? Shape.ofSize(dimension(60, 160))
                : Shape.of(dimension(70, 160), dimension(60, 160));
        return Machine.of("M" + number, BigDecimal.ZERO)
                .withWeek(
                        dimension(8, 90), chance(8) ? List.of() : chance(2) ? Machine.MONDAY_TO_FRIDAY : List.of(2, 6))
                .withCalendar(Map.of(
                        TODAY.plusDays(random.nextInt(3)),
                        dimension(0, 1),
                        TODAY.plusDays(random.nextInt(3, 9)),
                        dimension(0, 200)))
                .withTimes(chance(2) ? dimension(0, 6) : BigDecimal.ZERO, dimension(0, 8), dimension(0, 3))
                .withMaxStock(chance(3) ? largest : null);
    }

    Order order(String id) {
        Order.Builder order = Order.builder(
                id,
                switch (kind) {
                    case LINEAR -> Shape.ofSize(dimension(8, 60));
                    case PANEL, SHEETER -> Shape.of(dimension(10, 70), dimension(10, 50));
                    case PLATE -> Shape.of(dimension(10, 70), dimension(10, 50), dimension(4, 18));
                    case COIL -> Shape.ofWidth(dimension(5, 40));
                });
        if (kind == Kind.COIL) {
            BigDecimal length = dimension(15, 40);
            BigDecimal area = dimension(500, 9000);
            order.minLength(length)
                    .maxLength(length.add(chance(4) ? BigDecimal.ZERO : dimension(1, 15)))
                    .minArea(chance(6) ? BigDecimal.ZERO : area)
                    .maxArea(area.add(dimension(1, 2500)));
        } else {
            long quantity = 1L + random.nextInt(chance(3) ? 40 : 4);
            order.quantity(quantity);
            if (chance(4)) {
                order.minQuantity(random.nextLong(quantity + 1)).maxQuantity(quantity + random.nextInt(5));
            }
        }
        if (chance(4)) {
            order.revenue(kind == Kind.COIL ? new BigDecimal("0.05") : BigDecimal.valueOf(random.nextInt(90)));
        }
        if (chance(2)) {
            order.due(Moment.of(TODAY.plusDays(random.nextInt(-3, 9))));
        }
        if (chance(5)) {
            order.priority(BigDecimal.valueOf(1 + random.nextInt(3)));
        }
        if (chance(5)) {
            order.rotatable(chance(2));
        }
        return order.group(chance(4) ? null : "G" + random.nextInt(3)).build();
    }

    private Rules rules() {
        Rules.Builder rules = Rules.builder(kind).rotatable(chance(2));
        if (chance(2)) {
            rules.kerf(dimension(1, 3));
        }
        if (chance(3)) {
            rules.trim(dimension(1, 4));
        }
        if (chance(3)) {
            rules.maxPieces(1 + random.nextInt(5));
        }
        if (chance(4) && kind != Kind.LINEAR) {
            rules.maxStrips(1 + random.nextInt(4));
        }
        if (chance(3)) {
            rules.maxGroups(1 + random.nextInt(2));
        }
        if (chance(4)) {
            rules.setupCost(BigDecimal.valueOf(1 + random.nextInt(60)));
        }
        if (chance(4)) {
            rules.holdingCost(new BigDecimal("0.0001")).lateCost(new BigDecimal("0.002"));
        }
        if (chance(4) && (kind == Kind.LINEAR || kind == Kind.SHEETER)) {
            rules.maxWaste(BigDecimal.valueOf(10 + random.nextInt(40), 2));
        }
        if (kind == Kind.SHEETER) {
            rules.minSheetLength(dimension(20, 60))
                    .maxSheetLength(dimension(61, 200))
                    .singleWidth(chance(3));
        }
        if (kind == Kind.PANEL || kind == Kind.PLATE) {
            rules.stages(stages)
                    .exact(chance(4))
                    .firstCut(List.of(FirstCut.values()).get(random.nextInt(3)));
        }
        if (kind.hasOffcuts() && chance(2)) {
            rules.minOffcut(
                    kind == Kind.LINEAR
                            ? Shape.ofSize(dimension(5, 30))
                            : Shape.of(
                                    dimension(5, 30),
                                    dimension(5, 30),
                                    kind == Kind.PLATE ? dimension(2, 5) : BigDecimal.ZERO));
            if (chance(2)) {
                rules.offcutValue(List.of(
                        new OffcutClass(BigDecimal.ZERO, new BigDecimal("0.2")),
                        new OffcutClass(BigDecimal.valueOf(kind == Kind.LINEAR ? 40 : 2000), new BigDecimal("0.9"))));
            }
        }
        return rules.trims(trims()).build();
    }

    private Stock stock(int number) {
        Stock.Builder stock = Stock.builder(
                "S" + number,
                switch (kind) {
                    case LINEAR -> Shape.ofSize(dimension(50, 160));
                    case PANEL, COIL -> Shape.of(dimension(60, 160), dimension(45, 110));
                    case PLATE -> Shape.of(dimension(60, 160), dimension(45, 110), dimension(12, 25));
                    case SHEETER -> Shape.of(chance(2) ? dimension(100, 3000) : BigDecimal.ZERO, dimension(45, 160));
                });
        if (kind != Kind.SHEETER && chance(2)) {
            stock.quantity((long) random.nextInt(12));
        }
        if (kind != Kind.SHEETER) {
            int cost = 40 + random.nextInt(100);
            stock.cost(BigDecimal.valueOf(cost)).newCost(chance(5) ? BigDecimal.valueOf(cost * 2L) : null);
        }
        return stock.trims(trims())
                .availableAt(chance(3) ? Moment.of(TODAY.plusDays(random.nextInt(7))) : null)
                .build();
    }

    private Trims trims() {
        boolean ends = unevenEdges && kind != Kind.SHEETER;
        boolean sides = unevenEdges && kind != Kind.LINEAR;
        return new Trims(edge(ends), edge(ends), edge(sides), edge(sides));
    }

    private BigDecimal edge(boolean exists) {
        return exists && chance(2) ? dimension(0, 9) : null;
    }

    private BigDecimal dimension(int from, int to) {
        long scale = (long) Math.pow(10, places);
        return BigDecimal.valueOf(random.nextLong(from * scale, to * scale + 1), places);
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }
}

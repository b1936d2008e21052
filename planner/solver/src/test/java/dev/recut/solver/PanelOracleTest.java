package dev.recut.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.OffcutClass;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PanelOracleTest {
    /** Offcuts from this volume are worth 80% of new, smaller ones 20%. */
    private static final int HEAVY = 900;

    private static final int SMALLEST_OFFCUT = 3;

    @Test
    void panelsMatchAyasandirsModelForCostAndForProfit() {
        for (int seed = 0; seed < 32; seed++) {
            Random random = new Random(seed);
            boolean profit = seed % 2 == 1;
            int kerf = seed % 3;
            List<int[]> pieces = widestFirst(Stream.generate(() -> new int[] {
                        8 + random.nextInt(22), 5 + random.nextInt(16), profit ? 10 + random.nextInt(40) : 0
                    })
                    .limit(7));
            List<int[]> sheets = Stream.generate(
                            () -> new int[] {40 + random.nextInt(25), 25 + random.nextInt(20), 30 + random.nextInt(40)})
                    .limit(profit ? 2 : 4)
                    .toList();
            LevelModel levels = new LevelModel(pieces, sheets, kerf);
            LinearExprBuilder cost = LinearExpr.newBuilder();
            List<Order> orders = new ArrayList<>();
            List<Stock> stock = new ArrayList<>();
            for (int[] piece : pieces) {
                levels.model.addLinearConstraint(levels.cut(orders.size()), profit ? 0 : 1, 1);
                cost.addTerm(levels.cut(orders.size()), -piece[2]);
                orders.add(Order.builder("O" + orders.size(), Shape.of(piece[0], piece[1]))
                        .minQuantity(profit ? 0L : 1L)
                        .revenue(BigDecimal.valueOf(piece[2]))
                        .build());
            }
            for (int[] sheet : sheets) {
                cost.addTerm(levels.used[stock.size()], sheet[2]);
                stock.add(Stock.builder("S" + stock.size(), Shape.of(sheet[0], sheet[1]))
                        .quantity(1L)
                        .cost(BigDecimal.valueOf(sheet[2]))
                        .build());
            }
            Problem problem = Problem.of(rules(Kind.PANEL, kerf).build(), stock, orders);
            Problem stated = seed < 24 ? problem : withLotsAndPin(problem, levels, random, seed % 4 < 2);
            Oracle.assertOptimal(stated, Oracle.minimum(levels.model, cost.build()), seed);
        }
    }

    /** Restricts the problem and its model alike. The pin cuts the last piece alone from the second sheet. */
    private static Problem withLotsAndPin(Problem plain, LevelModel levels, Random random, boolean pinned) {
        Problem restricted = Oracle.restricted(plain, random);
        List<Order> orders = new ArrayList<>(restricted.orders());
        int last = orders.size() - 1;
        Order piece = plain.orders().get(last).toBuilder().project("P").build();
        orders.set(last, piece);
        for (int s = 0; s < levels.used.length; s++) {
            for (int first = 0; first <= last; first++) {
                for (int p = first; p <= last; p++) {
                    if (pinned && s == 1) {
                        levels.model.addEquality(levels.in[s][first][p], first == last ? 1 : 0);
                    } else if (!Oracle.mayCut(orders.get(p), restricted.stock().get(s))) {
                        levels.model.addEquality(levels.in[s][first][p], 0);
                    }
                }
            }
        }
        Job pin = Job.ofStrips(
                "pin",
                "S1",
                1,
                FirstCut.LENGTHWISE,
                null,
                List.of(new Strip(piece.shape().width(), 1, List.of(new Piece(piece.id(), 1, false)))));
        return restricted.withOrders(orders).withPinned(pinned ? List.of(pin) : List.of());
    }

    @Test
    void platesMatchRothesModelWithItsFourRemainders() {
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            int kerf = seed % 2;
            List<int[]> pieces = widestFirst(Stream.generate(
                            () -> new int[] {5 + random.nextInt(10), 4 + random.nextInt(8), 2 + random.nextInt(7)})
                    .limit(5));
            List<int[]> plates = List.of(
                    new int[] {34, 30, 9, 1},
                    new int[] {16 + random.nextInt(10), 12 + random.nextInt(8), 8, 0},
                    new int[] {15 + random.nextInt(6), 12 + random.nextInt(6), 6, 0});
            List<Order> orders = IntStream.range(0, pieces.size())
                    .mapToObj(o -> Order.builder("O" + o, shape(pieces.get(o))).build())
                    .toList();
            List<Stock> stock = IntStream.range(0, plates.size())
                    .mapToObj(s -> Stock.builder("S" + s, shape(plates.get(s)))
                            .quantity(1L)
                            .newCost(BigDecimal.valueOf(10 * volume(plates.get(s))))
                            .cost(BigDecimal.valueOf(rate(plates.get(s)) * volume(plates.get(s))))
                            .build())
                    .toList();
            Rules rules = rules(Kind.PLATE, kerf)
                    .minOffcut(shape(new int[] {SMALLEST_OFFCUT, SMALLEST_OFFCUT, SMALLEST_OFFCUT}))
                    .offcutValue(List.of(
                            new OffcutClass(BigDecimal.ZERO, new BigDecimal("0.2")),
                            new OffcutClass(BigDecimal.valueOf(HEAVY), new BigDecimal("0.8"))))
                    .build();
            Oracle.assertOptimal(Problem.of(rules, stock, orders), rothe(pieces, plates, kerf), seed);
        }
    }

    /** New steel costs 10 for one unit of volume. */
    private static double rothe(List<int[]> pieces, List<int[]> plates, int kerf) {
        LevelModel levels = new LevelModel(pieces, plates, kerf);
        LinearExprBuilder cost = LinearExpr.newBuilder();
        for (int s = 0; s < plates.size(); s++) {
            int[] plate = plates.get(s);
            long discount = 10 - rate(plate);
            // All of a plate starts as scrap, which costs as much as new; pieces and offcuts are then taken off.
            cost.addTerm(levels.used[s], 10 * volume(plate));
            cost.addTerm(
                    remainder(
                            levels,
                            levels.sheetWidth[s],
                            plate[1],
                            levels.used[s],
                            taken -> credit(plate[0], plate[1] - taken, plate[2], discount)),
                    -1);
            for (int first = 0; first < pieces.size(); first++) {
                int width = pieces.get(first)[1];
                cost.addTerm(
                        remainder(
                                levels,
                                levels.stripLength[s][first],
                                plate[0],
                                levels.in[s][first][first],
                                taken -> credit(plate[0] - taken, width, plate[2], discount)),
                        -1);
                for (int p = first; p < pieces.size(); p++) {
                    int[] piece = pieces.get(p);
                    if (piece[2] > plate[2]) {
                        levels.model.addEquality(levels.in[s][first][p], 0);
                    }
                    long beside = credit(piece[0], width - piece[1] - kerf, plate[2], discount);
                    long above = credit(piece[0], piece[1], plate[2] - piece[2] - kerf, discount);
                    cost.addTerm(levels.in[s][first][p], -discount * volume(piece) - beside - above);
                }
            }
        }
        for (int p = 0; p < pieces.size(); p++) {
            levels.model.addEquality(levels.cut(p), 1);
        }
        return Oracle.minimum(levels.model, cost.build());
    }

    /** The credit for what is left after so much is taken, looked up in a table, and 0 unless {@code open}. */
    private static IntVar remainder(
            LevelModel levels, LinearExpr taken, int side, BoolVar open, java.util.function.IntToLongFunction credit) {
        IntVar value = levels.model.newIntVar(0, 1_000_000, "");
        levels.model.addElement(
                taken,
                IntStream.rangeClosed(0, side + 1)
                        .mapToLong(used -> used == 0 ? 0 : credit.applyAsLong(used))
                        .toArray(),
                value);
        levels.model.addEquality(value, 0).onlyEnforceIf(open.not());
        return value;
    }

    private static long credit(int length, int width, int thickness, long discount) {
        long volume = (long) length * width * thickness;
        return Math.min(length, Math.min(width, thickness)) < SMALLEST_OFFCUT
                ? 0
                : volume * (discount + (volume >= HEAVY ? 8 : 2));
    }

    /** A new plate costs 10 for one unit of volume, an old one 6. */
    private static long rate(int[] plate) {
        return plate[3] == 1 ? 10 : 6;
    }

    private static long volume(int[] sides) {
        return (long) sides[0] * sides[1] * sides[2];
    }

    private static Shape shape(int[] sides) {
        return Shape.of(BigDecimal.valueOf(sides[0]), BigDecimal.valueOf(sides[1]), BigDecimal.valueOf(sides[2]));
    }

    private static Rules.Builder rules(Kind kind, int kerf) {
        return Rules.builder(kind)
                .kerf(BigDecimal.valueOf(kerf))
                .firstCut(FirstCut.LENGTHWISE)
                .rotatable(false);
    }

    private static List<int[]> widestFirst(Stream<int[]> pieces) {
        return pieces.sorted(Comparator.comparingInt(piece -> -piece[1])).toList();
    }
}

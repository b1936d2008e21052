package dev.recut.model.check;

import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which of two plans for a problem is better, before their cost has a say. The solver and the ledger both ask here.
 *
 * <p>Orders have ranks: by the day that they are due, the undated last, and with {@code dueFirst} by priority before
 * that. A shortfall weighs priority × missing measure. Without {@code dueFirst} the lighter total wins. With it, and
 * between equal totals, the plan wins that is less short at the first rank where the two differ. Lateness is next,
 * unless it has a {@code lateCost}.
 */
public final class Ranking {
    /** Weights that differ by less than this share are equal, since the solver sums them as doubles. */
    private static final double ROUNDING = 1e-12;

    private final Rules rules;
    private final Map<String, Ranked> orders = new HashMap<>();
    private final int ranks;

    private record Ranked(Order order, int rank) {}

    private record Place(BigDecimal priority, LocalDate due) {
        static final Comparator<Place> FIRST =
                Comparator.comparing(Place::priority, Comparator.reverseOrder()).thenComparing(Place::due);
    }

    public Ranking(Problem problem) {
        rules = problem.material();
        Map<Place, Integer> rankOf = new TreeMap<>(Place.FIRST);
        List<Place> places = problem.orders().stream().map(this::place).toList();
        places.stream().distinct().sorted(Place.FIRST).forEach(place -> rankOf.putIfAbsent(place, rankOf.size()));
        ranks = rankOf.size();
        for (int at = 0; at < places.size(); at++) {
            Order order = problem.orders().get(at);
            orders.put(order.id(), new Ranked(order, Objects.requireNonNull(rankOf.get(places.get(at)))));
        }
    }

    /** From 0, which goes short last. */
    public int rank(String order) {
        return Objects.requireNonNull(orders.get(order), order).rank();
    }

    /** How many there are. */
    public int ranks() {
        return ranks;
    }

    /** Below 0 if the first plan is better; 0 if cost is to decide. */
    public int compare(Figures one, Figures other) {
        int byShortfall = compareShortfall(one, other);
        return byShortfall != 0 || rules.lateCost().signum() > 0
                ? byShortfall
                : compareLateness(
                        one.workload().weightedLateness().doubleValue(),
                        other.workload().weightedLateness().doubleValue());
    }

    /** Below 0 if the first plan's shortfall is the better one. */
    public int compareShortfall(Figures one, Figures other) {
        return compareShortfall(byRank(one), byRank(other));
    }

    /** Compares two shortfalls, each given as the weight of every rank that has any. */
    public int compareShortfall(NavigableMap<Integer, Double> one, NavigableMap<Integer, Double> other) {
        double ones = total(one);
        double others = total(other);
        double tolerance = ROUNDING * Math.max(ones, others);
        int order = rules.dueFirst() ? 0 : compare(ones, others, tolerance);
        for (Integer rank = next(one, other, -1); order == 0 && rank != null; rank = next(one, other, rank)) {
            order = compare(one.getOrDefault(rank, 0.0), other.getOrDefault(rank, 0.0), tolerance);
        }
        return order;
    }

    /** Compares two sums of priority × measure × days late. */
    public static int compareLateness(double one, double other) {
        return compare(one, other, 10 * ROUNDING * Math.max(one, other));
    }

    private NavigableMap<Integer, Double> byRank(Figures figures) {
        NavigableMap<Integer, Double> weights = new TreeMap<>();
        figures.missing().forEach((id, missing) -> {
            Ranked ranked = Objects.requireNonNull(orders.get(id), id);
            weights.merge(ranked.rank(), weight(rules, ranked.order(), missing).doubleValue(), Double::sum);
        });
        return weights;
    }

    /** Priority × the measure of an amount of an order. A coil's amount is its measure. */
    static BigDecimal weight(Rules rules, Order order, BigDecimal amount) {
        return (rules.kind() == Kind.COIL ? amount : amount.multiply(order.measure(rules))).multiply(order.priority());
    }

    private Place place(Order order) {
        return new Place(
                rules.dueFirst() ? order.priority() : BigDecimal.ONE,
                order.due() == null ? LocalDate.MAX : order.due().day(rules.timeZone()));
    }

    private static double total(NavigableMap<Integer, Double> weights) {
        double sum = 0;
        for (double weight : weights.values()) {
            sum += weight;
        }
        return sum;
    }

    private static @Nullable Integer next(
            NavigableMap<Integer, Double> one, NavigableMap<Integer, Double> other, int after) {
        Integer ones = one.higherKey(after);
        Integer others = other.higherKey(after);
        return ones == null || (others != null && others < ones) ? others : ones;
    }

    private static int compare(double one, double other, double tolerance) {
        return Math.abs(one - other) <= tolerance ? 0 : Double.compare(one, other);
    }
}

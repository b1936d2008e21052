package dev.recut.solver.instance;

import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a problem's orders by the stock that they {@linkplain Order#accepts accept}, and its stock lines by the orders that
 * accept them. A lot, grade or project that decides nothing makes no difference. It takes time linear in the input.
 */
final class EligibilityClasses {
    /** Stands for no project, and for a list of lots or grades that rules out nothing. */
    static final int NONE = -1;

    /** What an order asks: its project if stock is reserved for that, and its two lists. */
    record Terms(int project, int lots, int grades) {
        static final Terms FREE = new Terms(NONE, NONE, NONE);
    }

    /** What a stock line offers: the project that it is reserved for, and the classes of its lot and grade. */
    record Origin(int project, int lot, int grade) {}

    private final Map<String, Integer> projects = new HashMap<>();
    private final Names lots;
    private final Names grades;

    EligibilityClasses(Problem problem) {
        lots = new Names(problem, Order::lots, Stock::lot);
        grades = new Names(problem, Order::grades, Stock::grade);
        for (Stock line : problem.stock()) {
            if (line.reservedFor() != null) {
                projects.putIfAbsent(line.reservedFor(), projects.size());
            }
        }
    }

    Terms of(Order order) {
        return new Terms(
                projects.getOrDefault(order.project(), NONE), lots.list(order.lots()), grades.list(order.grades()));
    }

    Origin of(Stock line) {
        return new Origin(
                projects.getOrDefault(line.reservedFor(), NONE),
                lots.classOf(line.lot()),
                grades.classOf(line.grade()));
    }

    boolean accepts(Terms terms, Origin origin) {
        return (origin.project() == NONE || origin.project() == terms.project())
                && lots.holds(terms.lots(), origin.lot())
                && grades.holds(terms.grades(), origin.grade());
    }

    /** The classes of the lots that these terms are limited to, which they must be. */
    int[] lotsOf(Terms terms) {
        return lots.lists.get(terms.lots());
    }

    /** Lots, or grades. Those that the same orders name are one class. */
    private static final class Names {
        /** Each has its classes in rising order. */
        final List<int[]> lists = new ArrayList<>();

        private final Map<@Nullable String, Integer> classes = new HashMap<>();
        private final Map<List<String>, Integer> numbers = new LinkedHashMap<>();

        Names(Problem problem, Function<Order, List<String>> named, Function<Stock, @Nullable String> held) {
            List<List<String>> distinct = problem.orders().stream()
                    .map(named)
                    .filter(list -> !list.isEmpty())
                    .distinct()
                    .toList();
            Map<String, List<Integer>> namedIn = new HashMap<>();
            for (int at = 0; at < distinct.size(); at++) {
                for (String name : distinct.get(at)) {
                    namedIn.computeIfAbsent(name, unused -> new ArrayList<>()).add(at);
                }
            }
            Map<List<Integer>, Integer> byLists = new HashMap<>();
            for (Stock line : problem.stock()) {
                classes.computeIfAbsent(
                        held.apply(line),
                        name -> byLists.computeIfAbsent(
                                namedIn.getOrDefault(name, List.of()), unused -> byLists.size()));
            }
            Map<List<Integer>, Integer> byClasses = new HashMap<>();
            for (List<String> list : distinct) {
                List<Integer> own = list.stream()
                        .map(classes::get)
                        .filter(Objects::nonNull)
                        .distinct()
                        .sorted()
                        .toList();
                if (own.size() < byLists.size()) {
                    numbers.put(list, byClasses.computeIfAbsent(own, unused -> {
                        lists.add(own.stream().mapToInt(each -> each).toArray());
                        return lists.size() - 1;
                    }));
                }
            }
        }

        int classOf(@Nullable String name) {
            return Objects.requireNonNull(classes.get(name));
        }

        int list(List<String> names) {
            return numbers.getOrDefault(names, NONE);
        }

        boolean holds(int list, int nameClass) {
            return list == NONE || Arrays.binarySearch(lists.get(list), nameClass) >= 0;
        }
    }
}

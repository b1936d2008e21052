package dev.recut.ops.purchase;

import dev.recut.ingest.importer.RowNames;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What can be bought, from the stock that a material has known. A new delivery has none of an old one's lot, place or project. */
final class Goods {
    private Goods() {}

    /**
     * The cheapest line of each shape, trims and grade. Its grade is kept only if an order asks for that.
     *
     * @param known the latest first, since the lots of the same goods are one thing to buy, at their last price
     */
    static List<Stock> among(List<Stock> known, Problem problem, Function<Stock, BigDecimal> price) {
        Kind kind = problem.material().kind();
        Set<String> asked = problem.orders().stream()
                .flatMap(order -> order.grades().stream())
                .collect(Collectors.toSet());
        Map<List<Object>, List<Stock>> deliveries = new LinkedHashMap<>();
        for (Stock delivered : known) {
            Stock line = StockLine.withoutAmount(delivered, kind);
            deliveries
                    .computeIfAbsent(
                            Arrays.asList(
                                    line.shape(), line.trims(), line.grade(), line.lot() == null ? line.id() : null),
                            absent -> new ArrayList<>())
                    .add(line);
        }
        Map<List<Object>, Stock> cheapest = new LinkedHashMap<>();
        for (List<Stock> lots : deliveries.values()) {
            Stock last = lots.stream()
                    .filter(line -> line.cost() != null)
                    .findFirst()
                    .orElse(lots.get(0));
            List<String> names =
                    lots.stream().map(line -> name(line, kind)).distinct().toList();
            Stock goods = Stock.builder(
                            names.size() == 1 ? names.get(0) : RowNames.ofDimensions(kind, last.shape()), last.shape())
                    .trims(last.trims())
                    .cost(last.cost())
                    .grade(asked.contains(last.grade()) ? last.grade() : null)
                    .build();
            cheapest.merge(
                    Arrays.asList(goods.shape(), goods.trims(), goods.grade()),
                    goods,
                    (one, other) -> price.apply(other).compareTo(price.apply(one)) < 0 ? other : one);
        }
        return List.copyOf(cheapest.values());
    }

    /** Its id without what the book has added to set it apart. One that still names a lot gives way to the dimensions. */
    private static String name(Stock line, Kind kind) {
        List<String> marks = Stream.of(line.lot(), line.location(), line.reservedFor())
                .filter(Objects::nonNull)
                .toList();
        if (marks.isEmpty()) {
            return line.id();
        }
        String anyMark = marks.stream().map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")"));
        String name = RowNames.withoutNumber(Deliveries.nameOf(Deliveries.withoutMarks(line)));
        return Pattern.compile("(?<![\\p{L}\\d])" + anyMark + "(?![\\p{L}\\d])")
                        .matcher(name)
                        .find()
                ? RowNames.ofDimensions(kind, line.shape())
                : name;
    }
}

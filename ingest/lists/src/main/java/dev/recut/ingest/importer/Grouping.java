package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.value.Names;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits lines by a value, such as the material, and gives each group of orders the stock that belongs to it. */
final class Grouping {
    /** @param value as the first of its lines spells it; empty if they have none */
    record Group(String value, List<ListRow> orders, List<ListRow> stock) {
        Stream<ListRow> lines() {
            return Stream.concat(orders.stream(), stock.stream());
        }

        Group only(String name, Predicate<ListRow> kept) {
            return new Group(
                    name,
                    orders.stream().filter(kept).toList(),
                    stock.stream().filter(kept).toList());
        }
    }

    private Grouping() {}

    /**
     * Stock without a value goes with every group. Orders without one take the stock if it is all of one value.
     *
     * @param what the value's name, for messages
     * @param shareable whether stock may stand in several groups
     */
    static List<Group> split(Group all, Function<ListRow, String> value, String what, boolean shareable) {
        Map<String, Group> groups = new LinkedHashMap<>();
        all.orders.forEach(line -> group(groups, value.apply(line)).orders.add(line));
        all.stock.forEach(line -> group(groups, value.apply(line)).stock.add(line));
        Group blank = groups.remove("");
        if (blank == null || groups.isEmpty()) {
            return blank == null ? List.copyOf(groups.values()) : List.of(blank);
        }
        List<Group> named = List.copyOf(groups.values());
        if (!blank.orders.isEmpty()) {
            if (named.size() > 1 || !named.get(0).orders.isEmpty()) {
                refuse(blank.orders, what, named);
            }
            named.get(0).orders.addAll(blank.orders);
        }
        if (!blank.stock.isEmpty() && named.size() > 1) {
            ListFile stock = blank.stock.get(0).file();
            if (!shareable) {
                refuse(blank.stock, what, named);
            }
            stock.report.warn(stock.name + ": stock without a " + what + " is planned in full for each of "
                    + values(named) + ", so its quantities count more than once.");
        }
        named.forEach(group -> group.stock.addAll(blank.stock));
        return named;
    }

    static String values(List<Group> groups) {
        return groups.stream().limit(10).map(group -> Fault.quote(group.value)).collect(Collectors.joining(", "));
    }

    private static Group group(Map<String, Group> groups, String value) {
        return groups.computeIfAbsent(Names.key(value), key -> new Group(value, new ArrayList<>(), new ArrayList<>()));
    }

    private static void refuse(List<ListRow> lines, String what, List<Group> named) {
        Field field = what.equals(Field.MATERIAL.text) ? Field.MATERIAL : Field.THICKNESS;
        for (ListRow line : lines) {
            if (line.block().has(field)) {
                line.fault(field, "the cell is empty. Write one, such as " + values(named) + ".");
            } else {
                String pick = field == Field.MATERIAL ? ", or pick one with --material." : ".";
                String finding = "it has no " + what + " column, but other rows have " + values(named);
                line.file().fault(0, "", finding + ". Add the column" + pick);
            }
        }
    }
}

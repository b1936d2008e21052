package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes rules of a list's trims and kerf, or trims of its stock lines, and refuses the losses that neither can state. */
final class SawColumns {
    private final RuleChanges given;

    private final boolean isNew;
    private final Collection<Stock> held;
    private Map<ListRow, Trims> trims = Map.of();

    /**
     * Only a new material takes rules from columns. A later list may be of a few rows, which say nothing of the others.
     *
     * @param held the stock that the material has
     */
    SawColumns(RuleChanges given, boolean isNew, Collection<Stock> held) {
        this.isNew = isNew;
        this.held = held;
        this.given = given;
    }

    /** The rules with what the lines say. An option goes before a column, and a column never lowers a rule. */
    Rules applyTo(Rules rules, List<ListRow> orders, List<ListRow> stock) {
        List<ListRow> all = Stream.concat(orders.stream(), stock.stream()).toList();
        Unit unit = Unit.of(rules.unit());
        filled(all, Field.LOSS, unit)
                .forEach((column, block) -> block.fault(Fault.quote(column.header())
                        + " may change what is cut, and Recut cannot apply it. Put it into the sizes, --kerf or --trim, and give "
                        + column.as(Field.IGNORE) + "."));
        if (!given.has(Field.TRIM.text)) {
            filled(orders, Field.TRIM, unit)
                    .forEach((column, block) -> block.fault(Fault.quote(column.header())
                            + " gives pieces a trim, and Recut trims only the stock. Give that with --trim, or add it to the sizes and give "
                            + column.as(Field.IGNORE) + "."));
        }
        Rules.Builder changed = rules.toBuilder()
                .trim(rule(Field.TRIM, rules.trim(), stock, rules))
                .kerf(rule(Field.KERF, rules.kerf(), all, rules));
        Set<Trims> distinct = Set.copyOf(trims.values());
        if (distinct.size() == 1 && isNew) {
            changed.trims(distinct.iterator().next().or(rules.trims()));
            trims = Map.of();
        } else if (!holdsOwnTrims()
                && distinct.stream()
                        .allMatch(own -> Margins.under(rules, own).equals(Margins.under(rules, Trims.NONE)))) {
            trims = Map.of();
        }
        return changed.build();
    }

    private boolean holdsOwnTrims() {
        return held.stream()
                .anyMatch(line -> line.parent() == null && !line.trims().equals(Trims.NONE));
    }

    /** The trims that {@link #applyTo} has left to a stock line. */
    Trims trimsOf(ListRow line) {
        return trims.getOrDefault(line, Trims.NONE);
    }

    private BigDecimal rule(Field field, BigDecimal rule, List<ListRow> lines, Rules rules) {
        Unit unit = Unit.of(rules.unit());
        int edges = rules.kind() == Kind.LINEAR || rules.kind() == Kind.SHEETER ? 2 : 4;
        Map<Column, TableBlock> columns = filled(lines, field, unit);
        if (columns.isEmpty()) {
            return rule;
        }
        TableBlock block = columns.values().iterator().next();
        String headers = columns.keySet().stream()
                .map(column -> Fault.quote(column.header()))
                .distinct()
                .collect(Collectors.joining(", "));
        var values = new TreeSet<BigDecimal>();
        boolean readable = true;
        for (ListRow line : lines) {
            List<Column> own = line.block().columns.all(field).stream()
                    .filter(columns::containsKey)
                    .toList();
            for (Column column : own) {
                BigDecimal value = line.dimensionIn(column, unit);
                if (!given.has(field.text) && !line.text(column).isEmpty() && (value == null || value.signum() < 0)) {
                    readable = false;
                    line.file()
                            .fault(
                                    line.row().number(),
                                    column.header(),
                                    Fault.quote(line.text(column)) + " is not a " + field.text
                                            + ". Write a size of 0 or more, or give --" + field.text + ".");
                }
                values.add(value == null ? BigDecimal.ZERO : value);
            }
            if (field == Field.TRIM && !coversAllEdges(own, edges)) {
                values.add(BigDecimal.ZERO);
            }
        }
        String largest = Decimals.text(values.last());
        // Where the material or its stock has trims for single edges, its one trim says too little.
        boolean byEdge = field == Field.TRIM && (!rules.trims().equals(Trims.NONE) || holdsOwnTrims());
        if (given.has(field.text) || (readable && !byEdge && values.last().compareTo(rule) <= 0)) {
            if (values.last().compareTo(rule) > 0) {
                block.file.warn(headers + " says up to " + largest + ", but is not read, because --" + field.text + " "
                        + Decimals.text(rule) + " is given.");
            }
        } else if (field == Field.KERF && !isNew) {
            block.file.warn(headers + " says up to " + largest + ", and the kerf of "
                    + Fault.quote(rules.id()) + " stays " + Decimals.text(rule)
                    + ". To change it for all its jobs, give --kerf " + largest + ".");
        } else if (readable && !byEdge && values.size() == 1 && isNew) {
            columns.forEach((column, of) -> of.columns.use(column, field.text));
            return values.last();
        } else if (readable && field == Field.KERF) {
            block.fault("a material has one kerf, which does not follow from " + headers + ". Give it with --kerf "
                    + largest + ".");
        } else if (readable) {
            trims = new EdgeTrims(rules, given).read(lines, columns.keySet()).orElse(Map.of());
            if (trims.isEmpty()) {
                Field example = rules.kind() == Kind.SHEETER ? Field.TRIM_NEAR : Field.TRIM_START;
                block.fault("it is not clear which edges " + headers + " are for. Say so as in "
                        + columns.keySet().iterator().next().as(example) + ", or give --trim " + largest + " for all.");
            }
        }
        return rule;
    }

    /** One column does unless it names an edge, and two do if they are for the length and the width. */
    private static boolean coversAllEdges(List<Column> columns, int edges) {
        return columns.size() >= edges
                || (!columns.isEmpty()
                        && columns.stream()
                                .noneMatch(
                                        column -> column.header()
                                                .matches(
                                                        "(?i).*(?:left|right|top|bottom|start|end|front|back|near|far|links|rechts|oben|unten).*"))
                        && (columns.size() > 1 || !columns.get(0).header().matches("(?i).*(?:length|width).*")));
    }

    /** The columns of a field in which one of the lines has a number other than zero. */
    private static Map<Column, TableBlock> filled(List<ListRow> lines, Field field, Unit unit) {
        Map<Column, TableBlock> filled = new LinkedHashMap<>();
        for (ListRow line : lines) {
            for (Column column : line.block().columns.all(field)) {
                BigDecimal value = line.dimensionIn(column, unit);
                if (value != null
                        ? value.signum() != 0
                        : line.text(column).matches("[\\d+].*")
                                && line.text(column).matches(".*[1-9].*")) {
                    filled.putIfAbsent(column, line.block());
                }
            }
        }
        return filled;
    }
}

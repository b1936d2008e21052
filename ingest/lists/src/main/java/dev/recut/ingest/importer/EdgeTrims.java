package dev.recut.ingest.importer;

import static dev.recut.ingest.columns.Field.TRIM_END;
import static dev.recut.ingest.columns.Field.TRIM_FAR;
import static dev.recut.ingest.columns.Field.TRIM_NEAR;
import static dev.recut.ingest.columns.Field.TRIM_START;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Rules;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a stock list's trim columns edge by edge, each for the edges that its header names. */
final class EdgeTrims {
    private static final List<Field> ENDS = List.of(TRIM_START, TRIM_END);
    private static final List<Field> SIDES = List.of(TRIM_NEAR, TRIM_FAR);

    private final Kind kind;
    private final Unit unit;
    private final Margins least;
    private final RuleChanges given;
    private final List<Field> edges;

    EdgeTrims(Rules rules, RuleChanges given) {
        this.given = given;
        kind = rules.kind();
        unit = Unit.of(rules.unit());
        least = Margins.under(rules, Trims.NONE);
        edges = kind == Kind.LINEAR
                ? ENDS
                : kind == Kind.SHEETER ? SIDES : List.of(TRIM_START, TRIM_END, TRIM_NEAR, TRIM_FAR);
    }

    /**
     * The trims of each line, without those that are below the material's or are given as an option.
     *
     * @return empty if it is not clear which column is for which edge
     */
    Optional<Map<ListRow, Trims>> read(List<ListRow> lines, Set<Column> filled) {
        Map<TableBlock, Map<Field, Column>> blocks = new HashMap<>();
        Map<ListRow, Trims> trims = new HashMap<>();
        for (ListRow line : lines) {
            Map<Field, Column> columns = blocks.computeIfAbsent(line.block(), block -> columns(block, filled));
            if (columns == null) {
                return Optional.empty();
            }
            trims.put(
                    line,
                    new Trims(
                            trim(line, columns, TRIM_START, least.start()),
                            trim(line, columns, TRIM_END, least.end()),
                            trim(line, columns, TRIM_NEAR, least.near()),
                            trim(line, columns, TRIM_FAR, least.far())));
        }
        return Optional.of(trims);
    }

    private @Nullable BigDecimal trim(ListRow line, Map<Field, Column> columns, Field edge, BigDecimal rule) {
        Column column = columns.get(edge);
        BigDecimal value = column == null || given.has(edge.text) ? null : line.dimensionIn(column, unit);
        return value == null || value.compareTo(rule) < 0 ? null : value;
    }

    /** The column of each edge. One for a single edge goes before one for a pair, and that before one for all. */
    private @Nullable Map<Field, Column> columns(TableBlock block, Set<Column> filled) {
        Map<Column, List<Field>> named = block.columns.all(Field.TRIM).stream()
                .filter(filled::contains)
                .collect(Collectors.toMap(column -> column, column -> edgesOf(column, block)));
        Map<Field, Column> columns = new EnumMap<>(Field.class);
        Map<Field, Integer> reach = new EnumMap<>(Field.class);
        for (var column : named.entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getValue().size()))
                .toList()) {
            List<Field> own = column.getValue();
            if (!edges.containsAll(own) || own.stream().anyMatch(edge -> reach.getOrDefault(edge, 0) == own.size())) {
                return null;
            }
            own.forEach(edge -> columns.putIfAbsent(edge, column.getKey()));
            own.forEach(edge -> reach.put(edge, own.size()));
            block.columns.use(
                    column.getKey(), own.stream().map(edge -> edge.text).collect(Collectors.joining(" and ")));
        }
        return columns;
    }

    /** Left and right are as in the drawing, but on a roll they are its sides. "End trim" alone is for both ends. */
    private List<Field> edgesOf(Column column, TableBlock block) {
        Vocabulary vocabulary = block.file.vocabulary;
        Predicate<Term> says = term -> vocabulary.isIn(term, column.header());
        boolean roll = kind == Kind.COIL || kind == Kind.SHEETER;
        List<Field> leftRight = roll ? SIDES : ENDS;
        List<Field> frontBack = roll || kind == Kind.LINEAR ? ENDS : SIDES;
        if (says.test(Term.LEFT) || says.test(Term.RIGHT)) {
            return List.of(leftRight.get(says.test(Term.LEFT) ? 0 : 1));
        } else if (says.test(Term.FRONT) || says.test(Term.BACK)) {
            return List.of(frontBack.get(says.test(Term.FRONT) ? 0 : 1));
        } else if (says.test(Term.NEAR) || says.test(Term.FAR)) {
            return List.of(says.test(Term.NEAR) ? TRIM_NEAR : TRIM_FAR);
        } else if (says.test(Term.START)) {
            return List.of(TRIM_START);
        } else if (says.test(Term.END)) {
            boolean paired = block.columns.all(Field.TRIM).stream()
                    .anyMatch(other -> vocabulary.isIn(Term.START, other.header())
                            || (frontBack.equals(ENDS) && vocabulary.isIn(Term.FRONT, other.header())));
            return paired ? List.of(TRIM_END) : ENDS;
        } else if (kind == Kind.LINEAR) {
            return ENDS;
        }
        Predicate<Field> names = side -> vocabulary.mentions(column.header(), side);
        if (names.test(Field.LENGTH) || (names.test(Field.WIDTH) && block.columns.byHeight())) {
            return ENDS;
        }
        return names.test(Field.WIDTH) || names.test(Field.HEIGHT) || says.test(Term.SIDE) ? SIDES : edges;
    }
}

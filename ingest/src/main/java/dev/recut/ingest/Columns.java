package dev.recut.ingest;

import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The columns of one list by their meaning. It remembers which were read, so that the rest can be named. */
final class Columns {
    record Column(int index, String header, Heading heading) {
        @Nullable
        Unit unit() {
            return heading.unit();
        }
    }

    private final Row header;
    private final Map<Field, Column> columns = new EnumMap<>(Field.class);
    private final List<Integer> unknown = new ArrayList<>();
    private final Map<Integer, String> used = new TreeMap<>();

    Columns(Row header, Role role, Map<String, Field> chosen, Consumer<String> faults) {
        this.header = header;
        Map<Field, String> rivals = new EnumMap<>(Field.class);
        for (int index = 0; index < header.cells().size(); index++) {
            String text = header.cell(index).text();
            Heading heading = Heading.of(text, chosen);
            if (heading == null) {
                unknown.add(index);
            } else if (heading.field().appliesTo(role) && heading.field() != Field.IGNORE) {
                Column held = columns.get(heading.field());
                if (held == null || heading.rank() < held.heading.rank()) {
                    columns.put(heading.field(), new Column(index, text, heading));
                    rivals.remove(heading.field());
                } else if (heading.rank() == held.heading.rank()
                        && heading.field().isNumeric()) {
                    rivals.put(heading.field(), Fault.quote(held.header) + " and " + Fault.quote(text));
                }
            }
        }
        rivals.forEach((field, both) -> faults.accept(both + " could both be the " + field.text
                + ". Remove one, or choose with --column " + field.text + "=HEADER."));
        placeHeight();
    }

    /** How many fields a row names, or 0 if it cannot be a header. */
    static int score(Row row, Map<String, Field> chosen) {
        Set<Field> fields = EnumSet.noneOf(Field.class);
        row.cells().forEach(cell -> {
            Heading heading = Heading.of(cell.text(), chosen);
            if (heading != null) {
                fields.add(heading.field());
            }
        });
        // A row of data may hold an "x" or an "L" too, but it holds numbers beside them.
        long numbers = row.cells().stream()
                .filter(cell -> !cell.isEmpty() && Character.isDigit(cell.text().charAt(0)))
                .count();
        return fields.stream().anyMatch(Field::isSide) && fields.size() > 2 * numbers ? fields.size() : 0;
    }

    /** Beside a width alone, a height is the second side, as on a screen. Beside both sides it is the thickness. */
    private void placeHeight() {
        Column height = columns.remove(Field.HEIGHT);
        Column width = columns.get(Field.WIDTH);
        if (height == null) {
            return;
        }
        if (width != null && has(Field.LENGTH)) {
            columns.putIfAbsent(Field.THICKNESS, height);
        } else if (width != null && width.heading.chosen()) {
            columns.put(Field.LENGTH, height);
        } else {
            if (width != null) {
                columns.put(Field.LENGTH, width);
            }
            columns.put(Field.WIDTH, height);
        }
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    @Nullable
    Column get(Field field) {
        return columns.get(field);
    }

    Map<Field, Column> all() {
        return Map.copyOf(columns);
    }

    void drop(Field field) {
        columns.remove(field);
    }

    /** The indexes of the columns whose headers mean nothing here. */
    List<Integer> unknown() {
        return unknown;
    }

    Row header() {
        return header;
    }

    void use(Column column, String meaning) {
        used.put(column.index, meaning);
    }

    String describe() {
        List<String> read = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int index = 0; index < header.cells().size(); index++) {
            String text = header.cell(index).text();
            String meaning = used.get(index);
            if (meaning != null) {
                read.add(meaning.equalsIgnoreCase(text) ? meaning : Fault.quote(text) + " as " + meaning);
            } else if (!text.isEmpty()) {
                ignored.add(Fault.quote(text));
            }
        }
        return "used " + String.join(", ", read) + (ignored.isEmpty() ? "" : "; ignored " + String.join(", ", ignored));
    }
}

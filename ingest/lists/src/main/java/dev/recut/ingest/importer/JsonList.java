package dev.recut.ingest.importer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.table.JsonBudget;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.table.Table;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.model.json.NearMiss;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Orders or stock as JSON, laid out as a table whose row <i>n</i> is entry <i>n</i>. Field names are strict. */
final class JsonList {
    private static final Pattern START = Pattern.compile("\\s*+(?:\\{|\\[\\s*+[{\\]\\[])");
    private static final Pattern NEXT_LINE = Pattern.compile("}[ \\t\\r]*+\\n\\s*+\\{");
    private static final List<String> PARTS = List.of("material", "now", "stock", "orders", "scenarios");

    private JsonList() {}

    static boolean isJson(String text) {
        return START.matcher(text).lookingAt();
    }

    /** Takes a list, an object that has the list as its {@code orders} or {@code stock}, or JSON Lines. */
    static Table read(String text, ListFile file) {
        JsonBudget.check(text);
        Deque<JsonNode> entries = new ArrayDeque<>();
        entries(text, file).forEach(entries::add);
        return table(entries, file);
    }

    /** Empties the queue, so that an entry's tree is let go as soon as it has become a row. */
    static Table table(Deque<JsonNode> entries, ListFile file) {
        List<String> known = Field.names(file.listType);
        List<String> header = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        while (!entries.isEmpty() && !file.report.isFull()) {
            JsonNode entry = entries.remove();
            int number = rows.size() + 1;

            if (!entry.isObject()) {
                file.fault(number, "", "this is not an object. Write its fields in { }.");
            }
            List<Cell> cells = new ArrayList<>(Collections.nCopies(known.size(), Cell.EMPTY));
            for (Map.Entry<String, JsonNode> field : fields("", entry).toList()) {
                String name = field.getKey();
                if (!known.contains(name)) {
                    file.fault(number, "", unknown(name, known));
                } else if (name.equals(Field.NOTES.text) && !areNotes(field.getValue())) {
                    file.fault(number, name, "this is not an object of texts. Write it like {\"left angle\": \"45\"}.");
                } else if (field.getValue().isContainerNode()
                        && !name.equals(Field.NOTES.text)
                        && !areNames(name, field.getValue())
                        && !(name.equals(Field.DEFECTS.text) && field.getValue().isArray())) {
                    file.fault(number, name, "this is not a single value.");
                } else if (!field.getValue().isNull()) {
                    if (!header.contains(name)) {
                        header.add(name);
                    }
                    cells.set(header.indexOf(name), cell(field.getValue()));
                }
            }
            rows.add(new Row(number, cells));
        }
        rows.add(0, new Row(0, header.stream().map(Cell::of).toList()));
        return new Table("", "", rows);
    }

    /** The parts of {@code trims} and {@code banding} are columns of their own, such as {@code trims.start}. */
    private static Stream<Map.Entry<String, JsonNode>> fields(String prefix, JsonNode entry) {
        return entry.propertyStream().flatMap(field -> {
            String name = prefix + field.getKey();
            return (field.getValue().isObject() || field.getValue().isNull()) && Field.hasParts(name)
                    ? fields(name + ".", field.getValue())
                    : Stream.of(Map.entry(name, field.getValue()));
        });
    }

    private static boolean areNames(String field, JsonNode value) {
        return (field.equals(Field.LOTS.text) || field.equals(Field.GRADES.text))
                && value.isArray()
                && value.valueStream().allMatch(JsonNode::isTextual);
    }

    private static boolean areNotes(JsonNode value) {
        return value.isNull()
                || (value.isObject() && value.valueStream().allMatch(note -> note.isValueNode() && !note.isNull()));
    }

    private static Iterable<JsonNode> entries(String text, ListFile file) {
        ListType listType = file.listType;
        if (text.stripLeading().startsWith("{") && NEXT_LINE.matcher(text).find()) {
            return lines(text);
        }
        JsonNode whole = Json.parse(text);
        if (whole.isArray()) {
            return whole;
        } else if (!whole.path(listType.text()).isArray()) {
            return List.of(whole);
        }
        for (Map.Entry<String, JsonNode> part : whole.properties()) {
            if (!PARTS.contains(part.getKey())) {
                file.fault(0, "", unknown(part.getKey(), PARTS));
            }
        }
        if (whole.has("material")) {
            file.note("only its " + listType.text() + " were read. --rules reads its material.");
        }
        return whole.get(listType.text());
    }

    private static List<JsonNode> lines(String text) {
        List<JsonNode> entries = new ArrayList<>();
        for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
            try {
                entries.add(Json.parse(line));
            } catch (InvalidInputException invalid) {
                throw InputFile.refusal(
                        "entry " + (entries.size() + 1), invalid.faults().get(0).message());
            }
        }
        return entries;
    }

    private static Cell cell(JsonNode value) {
        if (value.isNumber()) {
            String text = Decimals.text(value.decimalValue());
            return new Cell(text, text.contains("E") ? Cell.Type.ERROR : Cell.Type.NUMBER);
        }
        return new Cell(value.isContainerNode() ? Json.text(value) : value.asText(), Cell.Type.TEXT);
    }

    private static String unknown(String name, List<String> known) {
        return Fault.quote(name) + " is not a known field. " + NearMiss.advice(name, known);
    }
}

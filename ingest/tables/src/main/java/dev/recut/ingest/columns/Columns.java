package dev.recut.ingest.columns;

import dev.recut.ingest.columns.TableReading.Answer;
import dev.recut.ingest.columns.TableReading.Question;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns under one header by their meaning. It remembers which were read, so that the rest can be named. */
public final class Columns {
    /** One column. An unknown header has the heading {@link Field#IGNORE}, and is among {@link #unknown}. */
    public record Column(int index, String header, Heading heading) {
        public @Nullable Unit unit() {
            return heading.unit();
        }

        public Answer answer(Field field) {
            return new Answer(field, header);
        }

        /** The option that gives it a meaning, as a user types it. */
        public String as(Field field) {
            return "--column " + Fault.quote(field.text + "=" + header);
        }
    }

    private final Row header;

    /** For each field, the best header first. */
    private final Map<Field, List<Column>> columns = new EnumMap<>(Field.class);

    private final List<Column> unknown = new ArrayList<>();
    private final Map<Integer, String> used = new HashMap<>();
    private final Map<Integer, Set<String>> usedAlso = new HashMap<>();
    private boolean byHeight;

    /** @param header numbered 0 if it has the field names of JSON, which mean just what they say */
    public Columns(
            Row header,
            List<Row> body,
            ListType listType,
            HeaderReader reader,
            Consumer<String> faults,
            Consumer<Question> questions) {
        this.header = header;
        boolean json = header.number() == 0;
        for (int index = 0; index < header.cells().size(); index++) {
            String text = header.cell(index).text();
            List<Heading> headings = reader.readAll(text);
            if (json && headings.stream().noneMatch(Heading::chosen)) {
                headings =
                        List.of(new Heading(Objects.requireNonNullElse(Field.named(text), Field.IGNORE), 0, null, ""));
            }
            int at = index;
            // "Units" heads counts too.
            if (headings.size() == 1
                    && headings.get(0).field() == Field.UNIT
                    && !headings.get(0).chosen()
                    && body.stream().anyMatch(row -> row.cell(at).text().matches("\\d+"))) {
                headings = List.of();
            }
            if (headings.isEmpty()) {
                unknown.add(new Column(index, text, new Heading(Field.IGNORE, 0, Heading.unitIn(text), "")));
            }
            for (Heading heading : headings) {
                if (heading.field().appliesTo(listType)) {
                    add(heading.field(), new Column(index, text, heading), body);
                }
            }
        }
        if (listType == ListType.ORDERS) {
            dropSizesOfTheStock(reader.vocabulary());
        }
        dropBendingDimensions();
        placeCutWidth(reader.vocabulary(), body);
        if (listType == ListType.STOCK && all(Field.QUANTITY).size() > 1) {
            // What is there in total may not all be free.
            all(Field.QUANTITY).removeIf(column -> column.heading.qualified());
        }
        if (listType == ListType.STOCK && !json) {
            placeByHeader(Field.LOT, Term.LOT_HEADER, reader.vocabulary());
            placeByHeader(Field.LOT, Term.CERTIFICATE_HEADER, reader.vocabulary());
            placeByHeader(Field.LOCATION, Term.LOCATION_HEADER, reader.vocabulary());
        }
        var values = new ColumnValues(body, reader.vocabulary());
        columns.keySet().stream()
                .filter(Field::isNumeric)
                .forEach(field -> refuseRivals(field, values, faults, questions));
        placeHeight();
        if (!json) {
            placeSize(faults);
        }
        values.settle(this, listType);
        if (!has(Field.MATERIAL) && has(Field.GRADE)) {
            move(Field.GRADE, Field.MATERIAL);
        }
        if (!has(Field.QUANTITY) && !has(Field.SETS)) {
            move(has(Field.EACH) ? Field.EACH : Field.REMAINING, Field.QUANTITY);
        }
    }

    /** Exports have a column for everything, so one that would say what a row is counts only if something is in it. */
    private void add(Field field, Column column, List<Row> body) {
        boolean optional = field.isSide()
                || field.isProperty()
                || EnumSet.of(Field.MATERIAL, Field.THICKNESS, Field.ID, Field.SETS, Field.EACH)
                        .contains(field)
                || column.heading.qualified();
        if (!optional
                || body.isEmpty()
                || body.stream().anyMatch(row -> !row.cell(column.index).isEmpty())) {
            all(field).add(column);
            all(field).sort(Comparator.comparingInt(each -> each.heading.rank()));
        }
    }

    /** These headers are no field's own, since in a list of orders they are notes. */
    private void placeByHeader(Field field, Term headers, Vocabulary vocabulary) {
        Stream.concat(unknown.stream(), all(Field.IGNORE).stream())
                .filter(column -> !has(field) && !column.heading.chosen() && vocabulary.is(headers, column.header))
                .findFirst()
                .ifPresent(column -> {
                    all(Field.IGNORE).remove(column);
                    settle(column, field);
                });
    }

    /** Its grades then stay on the stock's lines, and no longer tell materials apart. */
    public void keepGradesOnLines() {
        Column grade = grade();
        if (grade != null && !has(Field.GRADES)) {
            Stream.of(Field.GRADE, Field.MATERIAL).forEach(field -> all(field).remove(grade));
            all(Field.GRADES).add(grade);
        }
    }

    /** The column that gives a stock line its grade, whatever else it does. */
    public @Nullable Column grade() {
        return Stream.of(Field.GRADES, Field.GRADE, Field.MATERIAL)
                .flatMap(field -> all(field).stream())
                .filter(column -> column.heading.field() != Field.MATERIAL)
                .findFirst()
                .orElse(null);
    }

    /** An order may repeat the size of what it is cut from, as "Stock width", beside its own. */
    private void dropSizesOfTheStock(Vocabulary vocabulary) {
        Predicate<Column> ofStock =
                column -> !column.heading.chosen() && vocabulary.isIn(Term.STOCK_WORD, column.header);
        columns.forEach((field, candidates) -> {
            if (field.isSide()
                    && candidates.stream()
                            .anyMatch(ofStock.negate()
                                    .and(column -> column.header.length() > 1 && !column.heading.finished()))) {
                candidates.removeIf(ofStock);
            }
        });
    }

    /** A bending schedule heads the legs of a bar A, B, C and so on. That B is no width, and that D no diameter. */
    private void dropBendingDimensions() {
        Predicate<Column> leg =
                column -> column.header.matches("[A-Ha-h]\\W*(?:mm|in)?\\W*") && !column.heading.chosen();
        if (unknown.stream().anyMatch(column -> leg.test(column) && column.header.matches("[Aa].*"))
                && has(Field.LENGTH)) {
            columns.values().forEach(candidates -> candidates.removeIf(leg));
            unknown.removeIf(leg);
        }
    }

    /** "Schnittbreite" is the kerf, but beside "Schnittlänge" the width to cut. */
    private void placeCutWidth(Vocabulary vocabulary, List<Row> body) {
        Column length = get(Field.LENGTH);
        for (Column column : List.copyOf(all(Field.KERF))) {
            Vocabulary.Meaning meaning = vocabulary.composedMeaning(column.header.replaceAll("[(\\[].*", ""));
            if (length != null
                    && length.heading.qualified()
                    && !column.heading.chosen()
                    && meaning != null
                    && meaning.field() == Field.WIDTH) {
                all(Field.KERF).remove(column);
                var heading = new Heading(Field.WIDTH, meaning.rank(), column.unit(), "");
                add(Field.WIDTH, new Column(column.index, column.header, heading), body);
            }
        }
    }

    private void refuseRivals(Field field, ColumnValues values, Consumer<String> faults, Consumer<Question> questions) {
        List<Column> candidates = all(field);
        if (candidates.size() < 2
                || candidates.get(0).heading.rank() != candidates.get(1).heading.rank()) {
            return;
        }
        Column first = candidates.get(0);
        Column second = candidates.get(1);
        if (field.isSide() && candidates.size() == 2 && values.areOneSize(first, second)) {
            candidates.remove(first.unit() == null && second.unit() != null ? first : second);
        } else if (!Vocabulary.key(first.header).equals(Vocabulary.key(second.header))) {
            questions.accept(new Question(
                    Fault.quote(first.header) + " and " + Fault.quote(second.header) + " could both be the "
                            + field.text + ".",
                    List.of(first.answer(field), second.answer(field))));
        } else if (!first.heading.qualified() || all(Field.QUANTITY).size() != 1) {
            // OpenCutList in Hebrew heads the finished sizes like the cut sizes, which stand first.
            faults.accept("two columns are headed " + Fault.quote(first.header) + ", and could both be the "
                    + field.text + ". Rename one, or if two lists stand side by side, put one under the other.");
        }
    }

    /** Beside a width alone, a height is the second side, as on a screen. Beside both sides it is the thickness. */
    private void placeHeight() {

        Column width = get(Field.WIDTH);
        if (!has(Field.HEIGHT)) {
            return;
        } else if (width != null && has(Field.LENGTH)) {
            move(Field.HEIGHT, has(Field.THICKNESS) ? Field.FINISH : Field.THICKNESS);
        } else if (width != null && width.heading.chosen()) {
            move(Field.HEIGHT, Field.LENGTH);
        } else {
            byHeight = width != null;
            move(Field.WIDTH, Field.LENGTH);
            move(Field.HEIGHT, Field.WIDTH);
            turnBands();
        }
    }

    /** Where the height is read as the width, a band at the top runs along the length, and one at the left across it. */
    private void turnBands() {
        List<Field> clockwise = List.of(Field.BAND_START, Field.BAND_NEAR, Field.BAND_END, Field.BAND_FAR);
        Predicate<Column> bySight =
                column -> !column.heading.chosen() && column.header.matches("(?i).*(?:top|bottom|left|right).*");
        List<List<Column>> turning = clockwise.stream()
                .map(edge -> all(edge).stream().filter(bySight).toList())
                .toList();
        for (int edge = 0; edge < clockwise.size(); edge++) {
            all(clockwise.get(edge)).removeAll(turning.get(edge));
            all(clockwise.get((edge + 1) % clockwise.size())).addAll(turning.get(edge));
        }
    }

    /** Beside a length, a size such as 2x4 or 16 says which bar it is. */
    private void placeSize(Consumer<String> faults) {
        Column size = get(Field.SIZE);
        Column length = get(Field.LENGTH);
        if (size == null || length == null || size.heading.chosen()) {
            return;
        } else if (!has(Field.WIDTH) && !size.heading.qualified()) {
            move(Field.SIZE, Field.PROFILE);
        } else if (has(Field.WIDTH) && size.heading.qualified() && length.heading.rank() >= 0) {
            faults.accept(Fault.quote(size.header)
                    + " may hold other sizes to cut than the length and the width. Put those in two columns, or give "
                    + size.as(Field.IGNORE) + ".");
        }
    }

    /** Makes the column of what is left to cut the quantity, if there is one. */
    public void preferRemaining() {
        Column quantity = get(Field.QUANTITY);
        if (has(Field.REMAINING) && (quantity == null || !quantity.heading.chosen())) {
            Stream.of(Field.QUANTITY, Field.EACH, Field.SETS).forEach(field -> move(field, Field.IGNORE));
            move(Field.REMAINING, Field.QUANTITY);
        }
    }

    /** Gives an unknown column the meaning that the file's values show. A count so found is the total. */
    public void settle(Column column, Field field) {
        move(field, Field.IGNORE);
        unknown.remove(column);
        int rank = field == Field.QUANTITY ? Vocabulary.QUALIFIED : 0;
        all(field).add(new Column(column.index, column.header, new Heading(field, rank, column.unit(), "")));
    }

    private void move(Field from, Field to) {
        all(to).addAll(all(from));
        all(from).clear();
    }

    public boolean has(Field field) {
        return get(field) != null;
    }

    /** The best column for a field. */
    public @Nullable Column get(Field field) {
        List<Column> candidates = columns.get(field);
        return candidates == null || candidates.isEmpty() ? null : candidates.get(0);
    }

    /** All columns for a field, the best first. */
    public List<Column> all(Field field) {
        return columns.computeIfAbsent(field, absent -> new ArrayList<>());
    }

    /** The columns whose headers mean nothing in any language. */
    public List<Column> unknown() {
        return unknown;
    }

    /** Whether the sides are headed width and height, and are read as length and width. */
    public boolean byHeight() {
        return byHeight;
    }

    public Row header() {
        return header;
    }

    public void use(Column column, String meaning) {
        used.put(column.index, meaning);
    }

    /** Notes a meaning that it may have beside another, as when it names the rows and tells materials apart. */
    public void useAlso(Column column, Field property) {
        usedAlso.computeIfAbsent(column.index, absent -> new LinkedHashSet<>()).add(property.text);
    }

    /** What a column has been read as; empty if it has not been. */
    public String meaning(int index) {
        return Stream.concat(usedAlso.getOrDefault(index, Set.of()).stream(), Stream.ofNullable(used.get(index)))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    public String describe() {
        List<String> read = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int index = 0; index < header.cells().size(); index++) {
            String text = header.cell(index).text();
            String meaning = meaning(index);
            if (!meaning.isEmpty()) {
                read.add(meaning.equalsIgnoreCase(text) ? meaning : Fault.quote(text) + " as " + meaning);
            } else if (!text.isEmpty()) {
                ignored.add(Fault.quote(text));
            }
        }
        return "used " + String.join(", ", read) + (ignored.isEmpty() ? "" : "; ignored " + String.join(", ", ignored));
    }
}

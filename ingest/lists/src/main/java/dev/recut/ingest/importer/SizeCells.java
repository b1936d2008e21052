package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.Heading;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads a size in one cell, such as {@code 680×450×18}, over a column for each side. */
final class SizeCells {
    private static final Pattern TIMES =
            Pattern.compile("(?iu)(?<=[\\d\"'″”¼-¾⅐-⅞mnt０-９]) ?[x×х*ｘ] ?(?=[\\d¼-¾⅐-⅞０-９]|\\.\\d)");
    private static final Pattern LAST_UNIT = Pattern.compile("(?i)(?:mm|cm|m|in)\\.?$");
    private static final Pattern AXES = Pattern.compile("X ?[x×*] ?Y ?[x×*] ?Z");
    private static final Numbers ROUGHLY = Numbers.preferring(DecimalMark.POINT);

    private SizeCells() {}

    /** The header and its rows, with the sides apart if a column has them together and no other has them. */
    static List<Row> spread(List<Row> all, HeaderReader reader) {
        Row header = all.get(0);
        List<Row> rows = all.subList(1, all.size());
        Map<Field, Integer> known = new EnumMap<>(Field.class);
        for (int index = 0; index < header.cells().size(); index++) {
            Heading heading = reader.read(header.cell(index).text());
            if (heading != null) {
                known.putIfAbsent(heading.field(), index);
            }
        }
        Integer at = known.get(Field.SIZE);
        if (at == null || Stream.of(Field.LENGTH, Field.WIDTH, Field.HEIGHT).anyMatch(known::containsKey)) {
            return all;
        }
        List<List<String>> sizes =
                rows.stream().map(row -> sides(header, row, at)).toList();
        int count = sizes.stream().mapToInt(List::size).max().orElse(0);
        if (count < 2 || count > 3) {
            return all;
        }
        String name = header.cell(at).text();
        // A part lies any way round in a model, so its axes do not say which side is its thickness.
        List<Field> stated = AXES.matcher(name).find() ? List.of() : Heading.sidesIn(name, reader.vocabulary());
        List<Field> order = stated.size() == count
                ? stated
                : List.of(Field.LENGTH, Field.WIDTH, Field.THICKNESS).subList(0, count);
        List<Row> spread = new ArrayList<>();
        spread.add(replaced(
                header,
                at,
                count,
                order.stream().map(side -> Heading.ofSide(name, side)).toList()));
        for (int index = 0; index < rows.size(); index++) {
            List<String> sides = sizes.get(index);
            spread.add(replaced(
                    rows.get(index),
                    at,
                    count,
                    sides.size() == 3 && stated.size() != 3 ? thicknessLast(sides) : sides));
        }
        return spread;
    }

    /** A size may also run on under empty headers, with its × in a cell of its own. A unit at its end is that of all sides. */
    private static List<String> sides(Row header, Row row, int at) {
        var text = new StringBuilder(row.cell(at).text());
        for (int next = at + 1;
                header.cell(next).isEmpty() && row.cell(next).text().matches("[xX×]");
                next += 2) {
            text.append('x').append(row.cell(next + 1).text());
        }
        Matcher unit = LAST_UNIT.matcher(text);
        String last = unit.find() ? " " + unit.group() : "";
        return Stream.of(TIMES.split(text, 4))
                .map(side -> side.matches(".*[\\d¼-¾⅐-⅞]") ? side + last : side)
                .toList();
    }

    /** The smallest is the thickness. Where that comes first, as timber is named, the length comes last. */
    private static List<String> thicknessLast(List<String> sides) {
        Unit plain = sides.stream().anyMatch(side -> side.matches(".*[/\"'].*")) ? Unit.INCH : Unit.MILLIMETRE;
        try {
            String thinnest = Collections.min(
                    sides,
                    Comparator.comparing(
                            side -> Measurement.parse(side, ROUGHLY).in(Unit.MILLIMETRE, plain)));
            return switch (sides.lastIndexOf(thinnest)) {
                case 0 -> List.of(sides.get(2), sides.get(1), thinnest);
                case 1 ->
                    sides.get(0).equals(thinnest)
                            ? List.of(sides.get(2), thinnest, thinnest)
                            : List.of(sides.get(0), sides.get(2), thinnest);
                default -> sides;
            };
        } catch (Unreadable reportedLater) {
            return sides;
        }
    }

    private static Row replaced(Row row, int at, int count, List<String> sides) {
        if (row.cells().size() <= at) {
            return row;
        }
        List<Cell> cells = new ArrayList<>(row.cells().subList(0, at));
        IntStream.range(0, count)
                .forEach(side -> cells.add(side < sides.size() ? Cell.of(sides.get(side)) : Cell.EMPTY));
        int next = at + 1;
        for (int side = 1;
                side < sides.size()
                        && row.cell(next).text().matches("[xX×]")
                        && !TIMES.matcher(row.cell(at).text()).find();
                side++) {
            cells.addAll(List.of(Cell.EMPTY, Cell.EMPTY));
            next += 2;
        }
        cells.addAll(row.cells()
                .subList(Math.min(next, row.cells().size()), row.cells().size()));
        return row.with(cells);
    }
}

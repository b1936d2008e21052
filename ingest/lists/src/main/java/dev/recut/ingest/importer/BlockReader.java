package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderAnswers;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.Heading;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.table.Table;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parts a table into blocks, each under its own header, and accounts for every row: it is a line, or it is named. */
final class BlockReader {
    private static final Pattern UNIT_IN_TITLE = Pattern.compile(
            "(?i)(?:\\bin |\\bunits?: ?|\\beinheit: ?|[(\\[])(mm|cm|m|inch(?:es)?|in|feet|ft|(?:milli|centi)?met(?:er|re)s)(?![\\p{L}\\d²])");
    private static final Pattern TWO_SIDES = Pattern.compile("\\d ?(?:mm|cm|\")? ?[x×*] ?\\d");
    private static final Pattern MULTIPLIER = Pattern.compile(
            "(?i)(?:^|[ (])(?:[x×] ?\\d{1,3}|\\d{1,3} ?(?:[x×]|off|sets)|(?:make|build|qty:?) \\d{1,3})(?:$|[ )])");
    private static final String OF_OTHER_LIST = "a column says that they are of the other list";
    private static final int ROWS_NAMED = 8;
    private static final int ROWS_QUOTED = 20;

    /** A header and the rows under it. */
    private record Section(Row listedHeader, Row header, List<Row> rows) {}

    private final ListFile file;
    private final Table table;
    private HeaderReader reader;
    private final List<Row> aboveHeader = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private final Map<String, List<Integer>> skipped = new LinkedHashMap<>();
    private ListRow.Title title = ListRow.Title.NONE;
    private int quoted;

    BlockReader(ListFile file, Table table, HeaderReader reader) {
        this.file = file;
        this.table = table;
        this.reader = reader;
    }

    /** @param remaining whether a column of what is left to cut goes before the quantity */
    ListFile read(TableOptions options, boolean remaining) {
        findSections();
        if (sections.isEmpty()) {
            reader = new UnknownHeader(file, table, reader).readerByWords();
            aboveHeader.clear();
            findSections();
        }
        sections.replaceAll(section -> {
            HeaderReader answered = reader.of(section.listedHeader);
            List<Row> all = Stream.concat(Stream.of(section.header), section.rows.stream())
                    .toList();
            List<Row> spread = file.json ? all : SizeCells.spread(SizeRemarks.apart(all, answered), answered);
            return new Section(section.listedHeader, spread.get(0), spread.subList(1, spread.size()));
        });
        Map<List<Cell>, List<Section>> alike = sections.stream()
                .collect(Collectors.groupingBy(
                        section -> section.header.cells(), LinkedHashMap::new, Collectors.toList()));
        Map<List<Cell>, RowFilter> sieves = new HashMap<>();
        alike.forEach((cells, same) -> {
            var block = new TableBlock(
                    file,
                    HeaderAnswers.keyOf(same.get(0).listedHeader),
                    same.get(0).header,
                    same.stream().flatMap(section -> section.rows.stream()).toList(),
                    reader.of(same.get(0).listedHeader));
            if (remaining) {
                block.columns.preferRemaining();
            }
            file.blocks.add(block);
            sieves.put(cells, new RowFilter(block, !table.separator().isEmpty()));
        });
        file.settleNotation(options, table.separator().equals(","));

        readAboveHeader(requireNonNull(sieves.get(sections.get(0).header.cells())));
        for (Section section : sections) {
            RowFilter sieve = requireNonNull(sieves.get(section.header.cells()));
            boolean ofOtherList = sections.size() > 1
                    && file.vocabulary.is(
                            file.listType == ListType.ORDERS ? Term.STOCK_TITLE : Term.ORDERS_TITLE, title.text());
            String otherList = "they stand under the title " + Fault.quote(title.text());
            title = new ListRow.Title(title.text(), title.unit(), section.header.number());
            if (!file.lines.isEmpty()
                    && title.text().matches("\\D+")
                    && file.vocabulary.isIn(Term.TOTAL, title.text())
                    && section.rows.stream().anyMatch(sieve::isWhole)) {
                warn(
                        section.header,
                        "stands under " + Fault.quote(title.text())
                                + ", and its rows are read too. If they repeat those above, remove them.");
            }
            for (Row row : section.rows) {
                String reason = ofOtherList && !sieve.isRemark(row) ? otherList : sieve.take(row, title);
                if (reason != null) {
                    skip(row, reason);
                }
            }
            if (!section.rows.isEmpty() && !sieve.isRemark(section.rows.get(section.rows.size() - 1))) {
                title = new ListRow.Title("", title.unit(), 0);
            }
        }
        leaveOutTheOtherList();
        file.hidesRows = skipped.containsKey(RowFilter.HIDDEN);
        skipped.forEach(this::report);
        return file;
    }

    private void report(String reason, List<Integer> rows) {
        String named = rows.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
        String more = rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "";
        Consumer<String> say =
                reason.equals(RowFilter.HIDDEN) || reason.equals(OF_OTHER_LIST) ? file::warn : file::note;
        say.accept("left out " + (rows.size() == 1 ? "row " : "rows ") + named + more + " (" + reason + ").");
    }

    /** One table may hold parts and stock, with a column that says which each row is: in a word, or first of all as P and S. */
    private void leaveOutTheOtherList() {
        int width = file.json || file.lines.isEmpty()
                ? 0
                : file.lines.get(0).row().cells().size();
        // A "Sheet" or a "Bar" may be a part too, unless it is among the longest rows.
        double longest =
                file.lines.stream().mapToDouble(BlockReader::longestSide).max().orElse(0);
        for (int index = 0; index < width; index++) {
            int column = index;
            BiPredicate<ListRow, ListType> says = (line, list) -> {
                String text = line.row().cell(column).text();
                // "Stock" beside "Order" says where a part comes from.
                return (!file.vocabulary.mayMean(text, Field.REFERENCE)
                                && file.vocabulary.is(
                                        list == ListType.STOCK ? Term.STOCK_TITLE : Term.ORDERS_TITLE, text))
                        || (list == ListType.STOCK
                                && file.vocabulary.is(Term.STOCK_WORD, text)
                                && longestSide(line) >= 0.8 * longest)
                        || (column == 0 && text.equals(list == ListType.STOCK ? "S" : "P"));
            };
            Predicate<ListRow> other = line -> !says.test(line, file.listType);
            if (file.lines.stream()
                            .allMatch(line -> says.test(line, ListType.STOCK) || says.test(line, ListType.ORDERS))
                    && !file.lines.stream().allMatch(other)) {
                file.lines.stream().filter(other).forEach(line -> skip(line.row(), OF_OTHER_LIST));
                file.lines.removeIf(other);
                file.blocks.forEach(block -> block.lines.removeIf(other));
            }
        }
    }

    private static double longestSide(ListRow line) {
        return Stream.of(Field.SIZE, Field.LENGTH, Field.WIDTH)
                .mapToDouble(side -> line.numberIn(line.block().columns.get(side)))
                .filter(size -> size > 0)
                .max()
                .orElse(0);
    }

    private void findSections() {
        List<Row> rows = table.rows();
        if (file.json) {
            sections.add(new Section(rows.get(0), rows.get(0), rows.subList(1, rows.size())));
            return;
        }
        // Where a header has several known columns, a lone "Length" or "Size" is a title.
        int least =
                Math.min(2, table.top().stream().mapToInt(reader::score).max().orElse(0));
        List<Row> current = aboveHeader;
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            if (least == 0 || reader.score(row) < least) {
                current.add(row);
                continue;
            }
            Row header = current.isEmpty() ? row : withGroupHeadings(row, current.get(current.size() - 1));
            Row withUnits = index + 1 < rows.size() ? withUnits(header, rows.get(index + 1), reader.of(row)) : null;
            index += withUnits == null ? 0 : 1;
            current = new ArrayList<>();
            sections.add(new Section(row, withUnits == null ? header : withUnits, current));
        }
    }

    /** Puts "Cut size" or "Finished" from the row above, where it spans several columns, before their headers. */
    private Row withGroupHeadings(Row header, Row above) {
        List<Cell> joined = new ArrayList<>();
        String group = "";
        for (Cell cell : header.cells()) {
            Cell over = above.cell(joined.size());
            group = over.isEmpty() ? group : over.text().replaceAll(" ?[(\\[].*", "");
            Heading plain = reader.read(cell.text());
            Heading whole = reader.read(group + " " + cell.text());
            boolean qualifies = (file.vocabulary.is(Term.CUT, group) || file.vocabulary.is(Term.FINISHED, group))
                    && plain != null
                    && whole != null
                    && plain.field() == whole.field();
            joined.add(qualifies ? Cell.of(group + " " + cell.text()) : cell);
        }
        return new Row(header.number(), joined);
    }

    /** The header with the row of units that stands under it; null if that row is none. */
    private @Nullable Row withUnits(Row header, Row below, HeaderReader answered) {
        List<Cell> joined = new ArrayList<>();
        boolean sideHasUnit = false;
        for (Cell heading : header.cells()) {
            String text = below.cell(joined.size()).text();
            Unit unit = Unit.known(text.replaceAll("[\\[\\]()]", ""));
            if (unit == null && text.chars().anyMatch(Character::isDigit)) {
                return null;
            }
            Heading known = answered.read(heading.text());
            sideHasUnit |= unit != null && known != null && known.field().isSide();
            if (unit == null || (known != null && unit.equals(known.unit()))) {
                joined.add(heading);
            } else {
                joined.add(Cell.of(heading.text() + " (" + unit.symbol() + ")"));
            }
        }
        return sideHasUnit ? new Row(header.number(), joined) : null;
    }

    /** A row up there that has all its sides and its quantity in the header's columns is one of the list. */
    private void readAboveHeader(RowFilter sieve) {
        Row unknownHeader = null;
        for (Row row : aboveHeader) {
            if (!sieve.isWhole(row)) {
                unknownHeader = sieve.isLikeAHeader(row) ? row : unknownHeader;
                readTitle(row, "above the header");
            } else if (unknownHeader != null) {
                file.fault(
                        unknownHeader.number(),
                        "",
                        Fault.quote(unknownHeader.text())
                                + " heads rows with sizes, but is not known as a header. Say what its columns are with --column FIELD=HEADER.");
            } else if (sieve.take(row, title) == null) {
                warn(row, "stands above the header, and was read like the rows under it.");
            } else {
                readTitle(row, "above the header");
            }
        }
    }

    private void skip(Row row, String reason) {
        if (reason.equals(RowFilter.REMARK)) {
            readTitle(row, reason);
        } else {
            skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(row.number());
        }
    }

    private void readTitle(Row row, String reason) {
        skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(row.number());
        String text = row.text();
        file.totals.noteTitle(row);
        if (TWO_SIDES.matcher(text).find()
                || text.matches(".*\\d\\W{0,2} · \\d.*")
                || row.cells().stream()
                        .anyMatch(cell -> cell.text().matches("\\d[\\d ,/]*(?:\\.\\d+)? ?(?:mm|cm|m|in|\")?"))) {
            warn(row, "may hold a size, but is left out. If it is to be read, put it in the columns of a header.");
        } else if (file.listType == ListType.ORDERS && MULTIPLIER.matcher(text).find()) {
            warn(row, "may multiply the rows under it, which are planned once. For more, add a column Sets.");
        }
        Matcher unit = UNIT_IN_TITLE.matcher(text);
        boolean hasUnit = unit.find();
        if (hasUnit) {
            file.report.note(
                    file.place(row.number(), "") + ": dimensions without a unit are in " + unit.group(1) + ".");
        }
        // The text under a Markdown heading does not take its place.
        boolean underHeading = table.separator().equals("|") && title.text().startsWith("#") && !text.startsWith("#");
        title = new ListRow.Title(
                underHeading ? title.text() : text, hasUnit ? Unit.known(unit.group(1)) : title.unit(), row.number());
    }

    private void warn(Row row, String message) {
        if (++quoted <= ROWS_QUOTED) {
            file.warn(row.number(), "", Fault.quote(row.text()) + " " + message);
        }
    }
}

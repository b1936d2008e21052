package dev.recut.ingest;

import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Decoded;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.table.SeparatedText;
import dev.recut.ingest.table.Table;
import dev.recut.ingest.table.UnreadableFile;
import dev.recut.ingest.table.Workbook;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the table in a file by its content, and the header in the table. */
final class Opening {
    private static final Pattern ORDER_SHEET = Pattern.compile("(?i)order|part|piece|cut|item|auftr|teile");
    private static final Pattern STOCK_SHEET = Pattern.compile("(?i)stock|inventory|lager|bestand");

    private final Source source;
    private final Role role;
    private final TableOptions options;
    private final Map<String, Field> chosen;
    private final Report report;

    Opening(Source source, Role role, TableOptions options, Report report) {
        this.source = source;
        this.role = role;
        this.options = options;
        this.chosen = options.chosen();
        this.report = report;
    }

    /** Null if the file yields no table; the report then says why. */
    @Nullable
    Listing open() {
        try {
            if (Workbook.isCompoundFile(source.bytes())) {
                throw new UnreadableFile(
                        "it is an old xls file, or has a password. Save it as xlsx or CSV, without one.");
            } else if (Workbook.isZip(source.bytes())) {
                return listing(sheet(Workbook.read(source.bytes())));
            }
            Decoded decoded = Decoded.of(source.bytes(), options.encoding());
            if (decoded.assumed()) {
                report.note(source.name() + ": read as Windows-1252. If names look wrong, give --encoding.");
            }
            if (JsonList.isJson(decoded.text())) {
                Table table = JsonList.read(decoded.text(), role, source, report);
                return new Listing(source.name(), role, table, 0, options, report);
            }
            return listing(SeparatedText.read(decoded.text(), this::score));
        } catch (UnreadableFile unreadable) {
            report.fault(role, 0, new Fault(source.name(), String.valueOf(unreadable.getMessage())));
        } catch (InvalidInputException invalid) {
            invalid.faults().forEach(fault -> report.fault(role, 0, source.locate(fault)));
        }
        return null;
    }

    private Listing listing(Table table) {
        int header = header(table);
        if (header < 0) {
            Row widest = table.top().stream()
                    .max(Comparator.comparingInt(row -> row.cells().size()))
                    .orElseThrow(() -> new UnreadableFile("it is empty."));
            throw new UnreadableFile("no row at its top is a header with a length, width or size. Row "
                    + widest.number() + " has "
                    + quoted(widest.cells().stream().limit(12).map(Cell::text).toList())
                    + ". Add a header, or name your own, as in --column length=Laenge.");
        }
        return new Listing(source.name(), role, withUnitsInHeader(table, header), header, options, report);
    }

    /** Moves a row of units under the header into it. */
    private static Table withUnitsInHeader(Table table, int index) {
        List<Row> rows = new ArrayList<>(table.rows());
        Row header = rows.get(index);
        Row below = index + 1 < rows.size() ? rows.get(index + 1) : header;
        List<Cell> joined = new ArrayList<>();
        boolean sideHasUnit = false;
        for (Cell heading : header.cells()) {
            String text = below.cell(joined.size()).text();
            Unit unit = Unit.known(text.replaceAll("[\\[\\]()]", ""));
            Heading known = Heading.of(heading.text(), Map.of());
            if (unit == null && text.chars().anyMatch(Character::isDigit)) {
                return table;
            }
            sideHasUnit |= unit != null && known != null && known.field().isSide();
            joined.add(unit == null ? heading : Cell.of(heading.text() + " (" + unit.symbol() + ")"));
        }
        if (!sideHasUnit || below.number() == header.number()) {
            return table;
        }
        rows.set(index, new Row(header.number(), joined));
        rows.remove(index + 1);
        return new Table(table.sheet(), table.separator(), rows);
    }

    private int header(Table table) {
        int best = -1;
        int bestScore = 0;
        for (int index = 0; index < table.top().size(); index++) {
            int score = score(table.rows().get(index));
            if (score > bestScore) {
                best = index;
                bestScore = score;
            }
        }
        return best;
    }

    private int score(Row row) {
        return Columns.score(row, chosen);
    }

    private Table sheet(List<Table> sheets) {
        Table sheet = pick(sheets);
        if (sheets.size() > 1) {
            report.note(
                    source.name() + ": read the " + role.text() + " from sheet " + Fault.quote(sheet.sheet()) + ".");
        }
        return sheet;
    }

    private Table pick(List<Table> sheets) {
        if (sheets.isEmpty()) {
            throw new UnreadableFile("it has no visible sheet.");
        }
        String wanted = options.sheets().get(role);
        List<Table> candidates = sheets.stream()
                .filter(sheet ->
                        wanted == null ? header(sheet) >= 0 : sheet.sheet().equalsIgnoreCase(wanted))
                .toList();
        if (candidates.isEmpty() && wanted == null) {
            return sheets.get(0);
        }
        List<Table> named = candidates.size() == 1
                ? candidates
                : candidates.stream().filter(this::isNamedForRole).toList();
        if (named.size() != 1) {
            throw new UnreadableFile("it has the sheets "
                    + quoted(sheets.stream().map(Table::sheet).toList()) + ". Say which holds the " + role.text()
                    + " with --" + role.text() + "-sheet NAME.");
        }
        return named.get(0);
    }

    private boolean isNamedForRole(Table sheet) {
        boolean stock = STOCK_SHEET.matcher(sheet.sheet()).find();
        return role == Role.STOCK
                ? stock
                : !stock && ORDER_SHEET.matcher(sheet.sheet()).find();
    }

    private static String quoted(List<String> texts) {
        return texts.stream().map(Fault::quote).collect(Collectors.joining(", "));
    }
}

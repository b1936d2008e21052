package dev.recut.ingest.importer;

import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.table.Decoded;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.table.SeparatedText;
import dev.recut.ingest.table.Table;
import dev.recut.ingest.table.UnreadableFile;
import dev.recut.ingest.table.Workbook;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the table in a file by its content. */
record ListReader(
        InputFile source, ListType listType, TableOptions options, HeaderReader headers, ImportReport report) {
    private static final int SHEETS_NAMED = 30;

    /** Null if the file yields no table; the report then says why. */
    @Nullable
    ListFile read(boolean remaining) {
        try {
            Table table = table();
            boolean json = !table.rows().isEmpty() && table.rows().get(0).number() == 0;
            return new BlockReader(file(json), table, headers).read(options, remaining);
        } catch (UnreadableFile unreadable) {
            report.fault(listType, 0, new Fault(source.name(), String.valueOf(unreadable.getMessage())));
        } catch (InvalidInputException invalid) {
            invalid.faults().forEach(fault -> report.fault(listType, 0, source.locate(fault)));
        }
        return null;
    }

    private ListFile file(boolean json) {
        return new ListFile(source.name(), listType, json, headers.vocabulary(), report);
    }

    private Table table() {
        if (Workbook.isWorkbook(source.bytes())) {
            return sheet(Workbook.read(source.bytes()));
        }
        Decoded decoded = Decoded.of(source.bytes(), options.encoding());
        if (decoded.assumed()) {
            report.note(source.name() + ": read as Windows-1252. If names look wrong, give --encoding.");
        }
        return JsonList.isJson(decoded.text())
                ? JsonList.read(decoded.text(), file(true))
                : SeparatedText.read(decoded.text(), headers::score);
    }

    private boolean hasHeader(Table table) {
        return table.top().stream().anyMatch(row -> headers.score(row) > 0);
    }

    private Table sheet(List<Table> sheets) {
        Table sheet = pick(sheets);
        if (sheets.size() > 1) {
            report.note(source.name() + ": read the " + listType.text() + " from sheet " + Fault.quote(sheet.sheet())
                    + ".");
        }
        List<String> others = sheets.stream()
                .filter(other -> !other.sheet().equals(sheet.sheet())
                        && hasHeader(other)
                        && !isNamedFor(listType == ListType.STOCK ? ListType.ORDERS : ListType.STOCK, other))
                .map(Table::sheet)
                .toList();
        if (!others.isEmpty() && !options.sheets().containsKey(listType)) {
            report.warn(source.name() + ": the lists on " + Quoted.first(SHEETS_NAMED, others) + " were not read as "
                    + listType.text() + ". --" + listType.text() + "-sheet chooses one.");
        }
        return sheet;
    }

    private Table pick(List<Table> sheets) {
        if (sheets.isEmpty()) {
            throw new UnreadableFile("it has no visible sheet.");
        }
        String wanted = options.sheets().get(listType);
        List<Table> candidates = sheets.stream()
                .filter(sheet ->
                        wanted == null ? hasHeader(sheet) : sheet.sheet().equalsIgnoreCase(wanted))
                .toList();
        if (candidates.isEmpty() && wanted == null) {
            return sheets.get(0);
        }
        List<Table> named = candidates.size() == 1
                ? candidates
                : candidates.stream()
                        .filter(sheet -> isNamedFor(listType, sheet))
                        .toList();
        if (named.size() != 1) {
            throw new UnreadableFile("it has the sheets "
                    + Quoted.first(
                            SHEETS_NAMED, sheets.stream().map(Table::sheet).toList()) + ". Say which holds the "
                    + listType.text()
                    + " with --" + listType.text() + "-sheet NAME.");
        }
        return named.get(0);
    }

    private boolean isNamedFor(ListType wanted, Table sheet) {
        Predicate<Term> says = term -> headers.vocabulary().isWithin(term, sheet.sheet());
        return wanted == ListType.STOCK
                ? says.test(Term.STOCK_TITLE)
                : !says.test(Term.STOCK_TITLE) && says.test(Term.ORDERS_TITLE);
    }
}

package dev.recut.ops.cli;

import dev.recut.ingest.Import;
import dev.recut.ingest.Role;
import dev.recut.ingest.RuleChanges;
import dev.recut.ingest.Source;
import dev.recut.ingest.TableOptions;
import dev.recut.ingest.value.DateOrder;
import dev.recut.ingest.value.DecimalMark;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} and {@code send} that name lists, say how to read them, and give rules. */
final class ListOptions {
    @Option(
            names = "--orders",
            paramLabel = "FILE",
            description = "Orders as CSV, TSV, xlsx or JSON; - is standard input.")
    @Nullable
    String orders;

    @Option(names = "--stock", paramLabel = "FILE", description = "Stock, in the same forms.")
    @Nullable
    String stock;

    @Option(
            names = "--material",
            paramLabel = "ID",
            description = "The material of the lists, or the one to pick from them.")
    @Nullable
    String material;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "linear, panel, plate, coil or sheeter. Default: from the columns.")
    @Nullable
    String kind;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit to plan in, and of plain numbers. Default: mm.")
    @Nullable
    String unit;

    @Option(names = "--kerf", paramLabel = "N", description = "What each cut takes away, such as 3.2 or '1/8 in'.")
    @Nullable
    String kerf;

    @Option(names = "--trim", paramLabel = "N", description = "What is lost at each edge of the stock.")
    @Nullable
    String trim;

    @Option(names = "--rule", paramLabel = "NAME=VALUE", description = "Any other rule, such as minOffcut=300x100.")
    Map<String, String> rule = new LinkedHashMap<>();

    @Option(names = "--rules", paramLabel = "FILE", description = "The material's rules as JSON.")
    @Nullable
    String rulesFile;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description = "The meaning of a header, such as length=Laenge.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark, where 1,200 is unclear.")
    @Nullable
    DecimalMark decimal;

    @Option(names = "--dates", paramLabel = "dmy|mdy", description = "The order in dates such as 03/04/2027.")
    @Nullable
    DateOrder dates;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Default: UTF-8, UTF-16 or Windows-1252, as found.")
    @Nullable
    Charset encoding;

    @Option(names = "--orders-sheet", paramLabel = "NAME", description = "The workbook's sheet with the orders.")
    @Nullable
    String ordersSheet;

    @Option(names = "--stock-sheet", paramLabel = "NAME", description = "The workbook's sheet with the stock.")
    @Nullable
    String stockSheet;

    boolean hasLists() {
        return orders != null || stock != null;
    }

    Import toImport() {
        if ("-".equals(orders) && "-".equals(stock)) {
            throw new BadInput("Standard input holds one list. Give --orders or --stock as a file.");
        }
        Map<Role, String> sheets = new EnumMap<>(Role.class);
        putIfGiven(sheets, Role.ORDERS, ordersSheet);
        putIfGiven(sheets, Role.STOCK, stockSheet);
        return new Import(
                read(orders),
                read(stock),
                new TableOptions(columns, decimal, dates, encoding, sheets),
                rules(),
                material);
    }

    RuleChanges rules() {
        Map<String, String> typed = new LinkedHashMap<>(rule);
        putIfGiven(typed, "kind", kind);
        putIfGiven(typed, "unit", unit);
        putIfGiven(typed, "kerf", kerf);
        putIfGiven(typed, "trim", trim);
        return RuleChanges.of(read(rulesFile), typed);
    }

    private static @Nullable Source read(@Nullable String file) {
        return file == null ? null : UserFiles.read(file);
    }

    private static <K> void putIfGiven(Map<K, String> map, K key, @Nullable String value) {
        if (value != null) {
            map.put(key, value);
        }
    }
}

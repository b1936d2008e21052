package dev.recut.ops.report;

import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV that a spreadsheet opens as it is meant. */
final class Csv {
    private Csv() {}

    /** Starts with a byte-order mark, without which Excel does not read UTF-8, and the comma-separated header. */
    static CSVPrinter start(String header) throws IOException {
        var csv = new CSVPrinter(new StringBuilder("\uFEFF"), CSVFormat.RFC4180);
        csv.printRecord(List.of(header.split(",", -1)));
        return csv;
    }

    /**
     * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. Where its locale
     * splits at semicolons, a cell starts after each of those too.
     */
    static String text(@Nullable String value) {
        return value == null ? "" : TerminalText.text(value).replaceAll("(^|;)(?=[\\s\"]*[=+\\-@])", "$1'");
    }
}

package dev.recut.ops.report;

import dev.recut.model.Job;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV that a spreadsheet opens as it is meant. */
public final class Csv {
    private Csv() {}

    /** Starts with a byte-order mark, without which Excel does not read UTF-8, and the comma-separated header. */
    public static CSVPrinter start(String header) throws IOException {
        var csv = new CSVPrinter(new StringBuilder("\uFEFF"), CSVFormat.RFC4180);
        csv.printRecord(List.of(header.split(",", -1)));
        return csv;
    }

    /** The same for rows about jobs, with two more columns if any of them has a machine. */
    static CSVPrinter start(String header, List<VerifiedPlan> plans) throws IOException {
        return start(header + (hasDays(plans) ? ",machine,cutOn" : ""));
    }

    static boolean hasDays(List<VerifiedPlan> plans) {
        return plans.stream().anyMatch(planned -> !planned.problem().machines().isEmpty());
    }

    /** Prints a row about a job, with its machine and day if the table has those columns. */
    static void row(CSVPrinter csv, boolean hasDays, Job job, Object... cells) throws IOException {
        csv.printRecord(Stream.concat(
                Stream.of(cells),
                hasDays ? Stream.of(text(job.machine()), Objects.toString(job.cutOn(), "")) : Stream.empty()));
    }

    /**
     * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. Where its locale
     * splits at semicolons, a cell starts after each of those too.
     */
    public static String text(@Nullable String value) {
        return value == null ? "" : TerminalText.text(value).replaceAll("(^|;)(?=[\\s\"]*[=+\\-@])", "$1'");
    }
}

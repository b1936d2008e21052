package dev.recut.ops.web.console.page;

import dev.recut.ingest.table.InputFile;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.ops.report.PrintScope;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;

/** The parameters that say which of a plan's jobs are printed. */
public final class PrintQuery {
    public static final List<String> PARAMETERS = List.of("machine", "until", "first", "pinned");

    private PrintQuery() {}

    /**
     * Reads them.
     *
     * @throws InvalidInputException if one cannot be read
     */
    public static PrintScope scope(Query query) {
        String first = query.text("first");
        if (!first.matches("\\d{0,9}")) {
            throw InputFile.refusal("first", Fault.quote(first) + " is not a number of jobs. Write one such as 10.");
        }
        String pinned = query.text("pinned");
        if (!pinned.matches("|true|false")) {
            throw InputFile.refusal("pinned", Fault.quote(pinned) + " is neither true nor false. Write one of them.");
        }
        return new PrintScope(
                query.text("machine").isEmpty()
                        ? null
                        : query.parameters().getOrDefault("machine", List.of()).get(0),
                query.text("until").isEmpty() ? null : day("until", query.text("until")),
                query.number("first", Long.MAX_VALUE),
                pinned.equals("true"));
    }

    /** What a field for a date holds. */
    public static LocalDate day(String name, String text) {
        return Fields.read(Json.object().put(name, text), fields -> fields.date(name))
                .orElseThrow();
    }

    /** Those that are given, as the end of an address. */
    public static String of(Query query) {
        String given = PARAMETERS.stream()
                .filter(name -> !query.text(name).isEmpty())
                .map(name -> name + "="
                        + Links.encode(
                                query.parameters().getOrDefault(name, List.of()).get(0)))
                .collect(Collectors.joining("&"));
        return given.isEmpty() ? "" : "?" + given;
    }

    /** Whether a revision could take it from the machine and the day that are printed, and no pin asks for others. */
    public static boolean lacksPin(Job job) {
        return !job.pinned()
                || (job.isWherePinned()
                        && !job.pinnedFirst()
                        && job.machine() != null
                        && (job.pinnedTo() == null || job.pinnedOn() == null));
    }
}

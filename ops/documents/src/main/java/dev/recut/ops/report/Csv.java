package dev.recut.ops.report;

import dev.recut.model.Job;
import dev.recut.model.Stock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV that a spreadsheet opens as it is meant. An instance is a table about jobs. */
public final class Csv {
    private final CSVPrinter csv;
    private final boolean hasDays;
    private final boolean hasLots;
    private final boolean hasHolds;
    private final boolean isPlain;

    /**
     * Each row begins with its job.
     *
     * @param header the columns after those of the job, and before its machine and day if any job has those
     * @param barColumns come last of all, if any job has angles, defects or skips
     * @param lastColumns come after those, so that they keep their places. Lots and holds follow, if any job has one
     */
    Csv(List<VerifiedPlan> plans, String header, List<String> barColumns, String... lastColumns) throws IOException {
        hasDays =
                plans.stream().anyMatch(planned -> !planned.problem().machines().isEmpty());
        List<JobCard> cards =
                plans.stream().flatMap(planned -> planned.cards().stream()).toList();
        hasLots = cards.stream()
                .anyMatch(card -> !Notation.marks(card.layout().stock()).isEmpty());
        hasHolds = cards.stream().anyMatch(card -> !card.hold().isEmpty());
        isPlain = cards.stream().allMatch(JobCard::isPlain);
        csv = printer();
        String first = "material,job,repeat,stock," + header + (hasDays ? ",machine,cutOn" : "");
        List<String> columns = new ArrayList<>(List.of(first.split(",", -1)));
        columns.addAll(List.of(lastColumns));
        columns.addAll(hasLots ? List.of("lot", "grade", "location") : List.of());
        columns.addAll(hasHolds ? List.of("held") : List.of());
        columns.addAll(isPlain ? List.of() : barColumns);
        csv.printRecord(columns);
    }

    /** Starts with a byte-order mark, without which Excel does not read UTF-8. */
    public static CSVPrinter printer() throws IOException {
        return new CSVPrinter(new StringBuilder("\uFEFF"), CSVFormat.RFC4180);
    }

    void row(JobCard card, List<Object> cells, List<String> barCells, String... lastCells) throws IOException {
        Job job = card.job();
        List<Object> row =
                new ArrayList<>(List.of(text(card.rules().id()), text(job.id()), job.repeat(), text(job.stock())));
        row.addAll(cells);
        if (hasDays) {
            row.addAll(List.of(text(job.machine()), Objects.toString(job.cutOn(), "")));
        }
        row.addAll(List.of(lastCells));
        if (hasLots) {
            Stock stock = card.layout().stock();
            row.addAll(List.of(text(stock.lot()), text(stock.grade()), text(stock.location())));
        }
        if (hasHolds) {
            row.add(job.pinned() ? "pinned" : card.frozen() ? "frozen" : "");
        }
        row.addAll(isPlain ? List.of() : barCells);
        csv.printRecord(row);
    }

    String content() {
        return csv.getOut().toString();
    }

    /**
     * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. Where its locale
     * splits at semicolons, a cell starts after each of those too.
     */
    public static String text(@Nullable String value) {
        return value == null ? "" : TerminalText.text(value).replaceAll("(^|;)(?=[\\s\"]*[=+\\-@])", "$1'");
    }
}

package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds the reading of one file to the totals that it states under its rows. */
final class Totals {
    private static final Pattern STATED = Pattern.compile("(\\D{5,40}?)[ :=]+(\\d{1,7})");

    /** The sums over the rows so far.  */
    private record Sums(long rows, long pieces, double lengths, double lengthOfPieces) {}

    private final ListFile file;

    /** Where a total may begin: at the top, and at each header, title and earlier total. */
    private final List<Sums> starts = new ArrayList<>();

    private Sums sums = new Sums(0, 0, 0, 0);
    private int summed;
    private boolean complete = true;

    Totals(ListFile file) {
        this.file = file;
        starts.add(sums);
    }

    /** A total may or may not count a row that is hidden or switched off. */
    void noteRowLeftOut() {
        complete = false;
    }

    /** A remark such as "Total pieces: 23" is a total too. */
    void noteTitle(Row row) {
        Matcher stated = STATED.matcher(row.text());
        if (stated.matches() && isTotalCount(stated.group(1), file.vocabulary) && sumUp()) {
            long pieces = Long.parseLong(stated.group(2));
            if (!isPieces(pieces)) {
                file.warn(
                        row.number(),
                        "",
                        Fault.quote(row.text()) + " does not agree with the " + sums.pieces + " pieces above it.");
            }
        }
    }

    /** Whether a header or a label is that of a total number of pieces. */
    static boolean isTotalCount(String text, Vocabulary vocabulary) {
        List<String> words = Vocabulary.words(text);
        return vocabulary.isIn(Term.TOTAL, text)
                && words.size() > 1
                && words.stream()
                        .allMatch(word -> word.equals("of")
                                || vocabulary.is(Term.TOTAL, word)
                                || vocabulary.is(Term.COUNT_WORD, word)
                                || vocabulary.mayMean(word, Field.QUANTITY)
                                || vocabulary.mayMean(word, Field.NUMBER));
    }

    void check(ListRow total) {
        if (!sumUp()) {
            return;
        }
        Column quantity = total.block().columns.get(Field.QUANTITY);
        Long pieces = quantity == null ? null : total.countIn(quantity);
        double length = total.block().has(Field.WIDTH) ? 0 : length(total);
        if (pieces != null && !isPieces(pieces)) {
            total.fault(
                    Field.QUANTITY,
                    "the total is " + pieces + ", but the rows above it have "
                            + (sums.pieces - starts.get(starts.size() - 1).pieces)
                            + " pieces. Add the rows that are missing, or correct or remove the total.");
        } else if (length > 0 && !isLength(length, Sums::lengths) && !isLength(length, Sums::lengthOfPieces)) {
            file.warn(
                    total.row().number(),
                    "",
                    "the total "
                            + Fault.quote(total.row().text())
                            + " is not the length of the rows above it. Check that none is missing.");
        }
        begin();
    }

    private boolean isPieces(long total) {
        return likelyStarts().anyMatch(start -> total == sums.pieces - start.pieces || total == sums.rows - start.rows);
    }

    /** A total of millimetres may be in metres, and rounded. */
    private boolean isLength(double total, ToDoubleFunction<Sums> sum) {
        return likelyStarts()
                .mapToDouble(start -> (sum.applyAsDouble(sums) - sum.applyAsDouble(start)) / total)
                .anyMatch(ratio -> Math.abs(ratio - 1) < 0.005 || Math.abs(ratio / 1000 - 1) < 0.02);
    }

    /** Takes in the rows since the last total, and returns whether all so far are known. */
    private boolean sumUp() {
        for (; complete && summed < file.lines.size(); summed++) {
            ListRow line = file.lines.get(summed);
            Column quantity = line.block().columns.get(Field.QUANTITY);
            Long pieces = quantity == null ? null : line.countIn(quantity);
            if (summed > 0
                    && line.title().row() != file.lines.get(summed - 1).title().row()) {
                begin();
            }
            complete = pieces != null;
            long count = pieces == null ? 0 : pieces;
            double length = length(line);
            sums = new Sums(
                    sums.rows + 1, sums.pieces + count, sums.lengths + length, sums.lengthOfPieces + count * length);
        }
        return complete && summed > 0 && file.listType == ListType.ORDERS;
    }

    /** The top, and the starts that are near enough to search for each of many totals. */
    private Stream<Sums> likelyStarts() {
        return Stream.concat(
                Stream.of(starts.get(0)), starts.subList(Math.max(0, starts.size() - 1000), starts.size()).stream());
    }

    private void begin() {
        starts.add(sums);
    }

    private static double length(ListRow line) {
        Column column = line.block().columns.get(Field.LENGTH);
        BigDecimal length = column == null ? null : line.dimensionIn(column, Unit.MILLIMETRE);
        return length == null ? 0 : length.doubleValue();
    }
}

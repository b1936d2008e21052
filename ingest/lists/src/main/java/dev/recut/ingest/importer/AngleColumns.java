package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Angles;
import dev.recut.model.Decimals;
import dev.recut.model.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The angles of orders. Some shops call a square end 90 and others 0, and a list seldom says which. So a column is read only once
 * it has been chosen, and is asked about if the material has a depth. Otherwise it stays a note.
 */
final class AngleColumns {
    private static final BigDecimal SQUARE = Angles.SQUARE.start();
    private static final Pattern DEGREES = Pattern.compile("(?i) ?(?:°|º|deg\\.?|degrees?)$");

    private static final Pattern USUAL = Pattern.compile("[-−+]?(?:0|15|22[.,]5|30|45|60|67[.,]5|90|120|135|150) ?°?");

    private AngleColumns() {}

    /** Asks which way each column that is named for an angle, or holds only usual ones, is measured. */
    static void ask(TableBlock block) {
        Vocabulary vocabulary = block.file.vocabulary;
        List<Column> open = Stream.concat(block.columns.unknown().stream(), block.columns.all(Field.IGNORE).stream())
                .filter(column -> !column.heading().chosen()
                        && (vocabulary.isIn(Term.ANGLE_WORD, column.header()) || holdsUsualAngles(block, column)))
                .sorted(Comparator.comparingInt(Column::index))
                .toList();
        boolean hasStart = block.has(Field.ANGLE_START) || block.has(Field.OFF_SQUARE_START);
        for (Column column : open) {
            Predicate<Term> says = term -> vocabulary.isIn(term, column.header());
            boolean start = says.test(Term.LEFT) || says.test(Term.START) || (!hasStart && !says.test(Term.RIGHT));
            hasStart |= start;
            if (block.lines.stream().anyMatch(line -> !line.text(column).isEmpty())) {
                block.askWhat(
                        column,
                        "may be the angle at the " + (start ? "start" : "end")
                                + ": inside the piece, where square is 90, or off square, where it is 0.",
                        start ? Field.ANGLE_START : Field.ANGLE_END,
                        start ? Field.OFF_SQUARE_START : Field.OFF_SQUARE_END);
            }
        }
    }

    private static boolean holdsUsualAngles(TableBlock block, Column column) {
        List<String> cells = block.lines.stream()
                .map(line -> line.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
        return block.columns.unknown().contains(column)
                && cells.stream().allMatch(USUAL.asMatchPredicate())
                && !cells.stream().allMatch("0"::equals);
    }

    static Angles read(ListRow line) {
        return new Angles(
                angle(line, Field.ANGLE_START, Field.OFF_SQUARE_START),
                angle(line, Field.ANGLE_END, Field.OFF_SQUARE_END));
    }

    private static BigDecimal angle(ListRow line, Field inside, Field offSquare) {
        BigDecimal given = line.number(inside, AngleColumns::degrees);
        BigDecimal setting = line.number(offSquare, AngleColumns::degrees);
        if (setting != null && given != null) {
            line.fault(offSquare, "it stands beside another angle for the same end. Give one of them.");
        } else if (setting != null
                && setting.abs().compareTo(SQUARE.subtract(BigDecimal.valueOf(Limits.LEAST_ANGLE))) > 0) {
            line.fault(
                    offSquare,
                    Decimals.text(setting) + " is too far off square. If a square end has 90, choose the column as "
                            + inside.text + ".");
        } else if (setting != null) {
            return SQUARE.subtract(setting);
        }
        return given != null ? given : SQUARE;
    }

    private static BigDecimal degrees(Numbers numbers, String text) {
        String number = DEGREES.matcher(text).replaceFirst("");
        if (number.contains("/")) {
            throw new Unreadable(
                    "is not an angle. Write one number of degrees, such as 45, with a column for each end.");
        }
        BigDecimal degrees = numbers.number(number.replaceFirst("^[-−+]", ""));
        return (number.matches("[-−].*") ? degrees.negate() : degrees)
                .setScale(Limits.DECIMALS, RoundingMode.HALF_EVEN);
    }
}

package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Defect;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.json.Binder;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The defects of a stock line: ranges from its start, as in {@code 750-820; 1650-1740}, or in JSON the list itself. */
public final class DefectCells {
    private static final String ADVICE =
            "is not a list of defects. Write where each begins and ends, as in 750-820; 1650-1740.";

    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d?[.,]\\d{3}");

    private DefectCells() {}

    /** @param size the column of the stock's size, whose unit holds where no other is named */
    static List<Defect> read(ListRow line, Kind kind, Field size, Unit unit) {
        if (line.isEmpty(Field.DEFECTS)) {
            line.text(Field.DEFECTS);
            return List.of();
        } else if (line.file().json) {
            return requireNonNullElse(line.value(Field.DEFECTS, DefectCells::fromJson), List.of());
        }
        Column column = requireNonNull(line.block().columns.get(Field.DEFECTS));
        if (kind != Kind.LINEAR) {
            line.file()
                    .warn(
                            0,
                            column.header(),
                            "defects are planned around only on linear stock, so this column is not read.");
            return List.of();
        }
        Unit stated = Stream.of(column, line.block().columns.get(size))
                .filter(Objects::nonNull)
                .map(Column::unit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(requireNonNullElse(line.title().unit(), unit));
        Vocabulary vocabulary = line.file().vocabulary;
        return requireNonNullElse(
                line.number(
                        Field.DEFECTS,
                        (numbers, text) -> vocabulary.is(Term.NO, text)
                                        || vocabulary.is(Term.NO_BAND, text)
                                        || Cell.of(text).isDash()
                                ? List.<Defect>of()
                                : ranges(text, numbers, stated, unit)),
                List.of());
    }

    /** Ranges as a person types them into an option or a field, or an {@link Unreadable} with the reason. */
    public static List<Defect> typed(String text, Unit unit) {
        List<Defect> defects = ranges(text, Dimensions.numbers(text.replace(", ", ";")), unit, unit);
        refuseThousands(text, defects);
        return defects;
    }

    /** Read as 1.46, an end of 1.460 would leave the real defect unmarked. */
    private static void refuseThousands(String text, List<Defect> defects) {
        Pattern.compile("[\\d.,]*\\d")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(THOUSANDS.asMatchPredicate())
                .forEach(number -> {
                    var fraction = new BigDecimal(number.replace(',', '.'));
                    if (defects.stream().anyMatch(defect -> defect.end().compareTo(fraction) == 0)) {
                        throw new Unreadable("has " + number + ", which can be read in two ways. Write "
                                + number.replaceAll("[.,]", "") + " or " + number + "0.");
                    }
                });
    }

    private static List<Defect> ranges(String text, Numbers numbers, Unit stated, Unit unit) {
        List<Defect> defects = Stream.of(text.split("[;|\\n]|, ", -1))
                .filter(range -> !range.isBlank())
                .map(range -> range(range, numbers, stated, unit))
                .toList();
        if (stated.equals(Unit.MILLIMETRE)) {
            refuseThousands(text, defects);
        }
        return defects;
    }

    private static Defect range(String text, Numbers numbers, Unit stated, Unit unit) {
        String[] ends = text.split("[-–—]|\\.\\.| to ", -1);
        if (ends.length != 2) {
            throw new Unreadable(ADVICE);
        }
        Measurement last = Measurement.parse(ends[1].strip(), numbers);
        Unit shared = requireNonNullElse(last.unit(), stated);
        BigDecimal from = Measurement.parse(ends[0].strip(), numbers).in(unit, shared);
        BigDecimal to = last.in(unit, shared);
        if (to.compareTo(from) <= 0) {
            throw new Unreadable(ADVICE);
        }
        return Defect.along(from, to.subtract(from));
    }

    private static List<Defect> fromJson(String text) {
        try {
            return Fields.read(
                            Json.object().set(Field.DEFECTS.text, Json.parse(text)),
                            fields ->
                                    fields.list(Field.DEFECTS.text, defect -> Binder.PLAIN.read(Defect.class, defect)))
                    .orElse(List.of());
        } catch (InvalidInputException invalid) {
            throw new Unreadable("is not a list of defects: " + invalid.faults().get(0));
        }
    }
}

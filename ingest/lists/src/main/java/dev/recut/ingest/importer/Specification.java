package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The thickness, profile, colour and so on that lists have given for a material, so that rows with another are kept
 * out of it. Each value is a letter for its field and four digits of a digest. That text is a stored format.
 */
public record Specification(String text) {
    public static final Specification NONE = new Specification("");

    private static final int VALUE = 5;
    private static final List<Field> FIELDS = List.of(
            Field.THICKNESS, Field.PROFILE, Field.DIAMETER, Field.GRADE, Field.DECOR, Field.COLOUR, Field.FINISH);

    static Specification of(Map<Field, String> values) {
        return new Specification(values.entrySet().stream()
                .map(each -> letter(each.getKey()) + RowNames.digest(Spelling.plain(each.getValue()), VALUE - 1))
                .sorted()
                .collect(Collectors.joining()));
    }

    /** This, with the other's values for the fields that it lacks. */
    public Specification plus(Specification other) {
        return new Specification(
                text + other.values().filter(value -> !has(value)).collect(Collectors.joining()));
    }

    public boolean contradicts(Specification other) {
        return other.values().anyMatch(value -> has(value) && !text.contains(value));
    }

    boolean has(Field field) {
        return has(letter(field));
    }

    private static String letter(Field field) {
        return String.valueOf("TPDGKCF".charAt(FIELDS.indexOf(field)));
    }

    boolean hasMoreThanThickness() {
        return text.length() > (has(Field.THICKNESS) ? VALUE : 0);
    }

    private boolean has(String value) {
        return text.indexOf(value.charAt(0)) >= 0;
    }

    private Stream<String> values() {
        return IntStream.range(0, text.length() / VALUE)
                .mapToObj(index -> text.substring(index * VALUE, (index + 1) * VALUE));
    }
}

package dev.recut.ingest.columns;

import dev.recut.ingest.value.Unit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one header cell says.
 *
 * @param rank lower wins where several columns offer the same field
 * @param remark what stands in brackets and is no known unit
 */
public record Heading(Field field, int rank, @Nullable Unit unit, String remark) {
    static final int LONGEST = 100;
    private static final int CHOSEN = -100;
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[]\\s*(?:in )?([^)\\]]*?)\\s*[)\\]](.*)");
    private static final Pattern SUFFIXED =
            Pattern.compile("(.+?)(?:(?: in)?[ _/,.-]+(\\p{L}+[2²]?|[\"'])\\.?|(?i:(mm|cm)))");
    private static final Pattern RATE = Pattern.compile("(?i).*(?:/|\\b(?:per|pro|je|par) )(.+)");
    private static final Pattern ONE_SIDE = Pattern.compile("(.+): (length|width|height|thickness)");
    private static final Pattern SIDES =
            Pattern.compile("(?iu)(\\p{L}+?) ?[x×х*] ?(\\p{L}+?)(?: ?[x×х*] ?(\\p{L}+))?(?!\\p{L})");

    /** The header of one side of a column that holds whole sizes. */
    public static String ofSide(String header, Field side) {
        return header + ": " + side.text;
    }

    /** The sides that a header such as "Size (L×W×T)" names, in its order; or none.  */
    public static List<Field> sidesIn(String header, Vocabulary vocabulary) {
        Matcher named = SIDES.matcher(header);
        if (!named.find()) {
            return List.of();
        }
        List<Field> sides = Stream.of(named.group(1), named.group(2), named.group(3))
                .filter(Objects::nonNull)
                .map(word -> Stream.of(Field.LENGTH, Field.WIDTH, Field.HEIGHT, Field.THICKNESS)
                        .filter(side -> vocabulary.mayMean(word, side))
                        .findFirst()
                        .orElse(Field.IGNORE))
                .toList();
        return sides.contains(Field.IGNORE) ? List.of() : sides;
    }

    /** @param chosen the user's own headers by {@link Vocabulary#key}, which go before all others */
    static @Nullable Heading of(String text, Map<String, List<Field>> chosen, Vocabulary vocabulary) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        Matcher side = ONE_SIDE.matcher(text);
        if (side.matches() && !chosen.containsKey(Vocabulary.key(text))) {
            Heading known = of(side.group(1), chosen, vocabulary);
            Heading size = known != null ? known : byAWord(side.group(1), vocabulary);
            if (size != null && size.field == Field.SIZE) {
                return new Heading(
                        Objects.requireNonNull(Field.named(side.group(2))),
                        size.chosen() ? 0 : size.rank,
                        size.unit,
                        "");
            }
        }
        String name = text;
        String remark = "";
        Matcher bracketed = BRACKETED.matcher(text);
        Matcher suffixed = SUFFIXED.matcher(text);
        if (bracketed.matches()) {
            name = bracketed.group(1) + bracketed.group(3);
            remark = bracketed.group(2);
            String behind = bracketed.group(3).replaceFirst("^[ ,]+", "");
            if (Unit.known(behind) != null) {
                name = bracketed.group(1);
                remark = behind;
            }
        } else if (suffixed.matches()) {
            String suffix = suffixed.group(2) != null ? suffixed.group(2) : suffixed.group(3);
            if (Unit.known(suffix) != null || suffix.matches("EUR|USD|GBP|CHF")) {
                name = suffixed.group(1);
                remark = suffix;
            }
        }
        Unit unit = Unit.known(remark);
        List<Field> fields = chosen.getOrDefault(Vocabulary.key(text), chosen.get(Vocabulary.key(name)));
        if (fields != null) {
            Field field = fields.get(0);
            return new Heading(
                    field,
                    CHOSEN,
                    unit == null && field.isSide() && name.length() > 2 ? Unit.known(name) : unit,
                    RATE.matcher(remark).matches() ? remark : "");
        }
        Vocabulary.Meaning whole = vocabulary.meaning(text);
        if (whole != null) {
            return new Heading(whole.field(), whole.rank(), unit, "");
        }
        Vocabulary.Meaning known = vocabulary.meaning(name);
        if (known == null && !sidesIn(text, vocabulary).isEmpty()) {
            known = new Vocabulary.Meaning(Field.SIZE, 0);
            unit = unit != null ? unit : Unit.known(name.strip());
        }
        known = known != null ? known : vocabulary.meaningByWord(text);
        return known == null ? null : new Heading(known.field(), known.rank(), unit, unit == null ? remark : "");
    }

    /** What a header says that has other words beside one field's, as "item_length_mm" has; null if it is of none, or of several. */
    static @Nullable Heading byAWord(String text, Vocabulary vocabulary) {
        if (vocabulary.isIn(Term.TOTAL, text) || vocabulary.mentions(text, Field.COST, Field.WEIGHT)) {
            return null;
        }
        Unit unit = unitIn(text);
        List<Field> fields = Stream.of(
                        Field.LENGTH,
                        Field.WIDTH,
                        Field.HEIGHT,
                        Field.THICKNESS,
                        Field.DIAMETER,
                        Field.MATERIAL,
                        Field.PROFILE)
                .filter(field -> vocabulary.mentions(text, field))
                .toList();
        if (fields.isEmpty()) {
            boolean size =
                    vocabulary.mentions(text, Field.SIZE) || (unit != null && unit.family() == Unit.Family.LENGTH);
            return size ? new Heading(Field.SIZE, 0, unit, "") : null;
        }
        return fields.size() == 1 ? new Heading(fields.get(0), 0, unit, "") : null;
    }

    /** The unit that a header ends with. */
    static @Nullable Unit unitIn(String text) {
        List<String> words = Vocabulary.words(text);
        return words.size() > 1 ? Unit.known(words.get(words.size() - 1)) : null;
    }

    /** The same header as that of a further field. */
    Heading as(Field other) {
        return new Heading(other, rank, unit, remark);
    }

    /** The unit that a price is given for, as in "Price/m" or "Price (EUR per m²)". */
    public @Nullable Unit per() {
        Matcher rate = RATE.matcher(remark);
        return unit != null || !rate.matches() ? unit : Unit.known(rate.group(1));
    }

    /** Whether it is a size to cut, or a total count. */
    public boolean qualified() {
        return rank == Vocabulary.QUALIFIED;
    }

    /** Whether it says that it is a finished size. */
    public boolean finished() {
        return rank == Vocabulary.FINISHED;
    }

    public boolean chosen() {
        return rank == CHOSEN;
    }
}

package dev.recut.ingest.value;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A dimension as it was typed: {@code 562,5}, {@code 2.4 m}, {@code 31½}, {@code 3/4" (19 mm)} or {@code 2' 7 15/16"}.
 *
 * @param unit the unit that the text names, if any
 * @param fraction whether it was written with a fraction, as inches are
 */
public record Measurement(BigDecimal value, @Nullable Unit unit, boolean fraction) {
    private static final int LONGEST = 60;
    private static final BigDecimal INCHES_IN_A_FOOT = BigDecimal.valueOf(12);
    private static final Pattern VULGAR = Pattern.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+");
    private static final Pattern FRACTION = Pattern.compile("(?:(\\d+)(?: ?- ?| ))?(\\d+) ?/ ?(\\d+)");
    private static final Pattern FEET_AND_INCHES = Pattern.compile(
            "(?i)(\\d+) ?(?:['′’]|ft\\.?|feet|foot) ?-? ?(\\d[\\d .,/-]*?) ?(\"|''|″|”|in\\.?|inch|inches|)");
    private static final Pattern THOUSANDS_BY_APOSTROPHE = Pattern.compile("\\d+['’]\\d{3}.*");
    private static final Pattern IN_TWO_UNITS = Pattern.compile("([^(]+?) ?\\((\\d[^()]*)\\)");

    private static final Pattern WITH_UNIT = Pattern.compile("(.*?\\d) ?([\\p{L}\"'″”“′’][^\\d]*2?)");

    public static Measurement parse(String typed, Numbers numbers) {
        Matcher twice = typed.length() <= LONGEST && typed.endsWith(")") ? IN_TWO_UNITS.matcher(typed) : null;
        if (twice != null && twice.matches()) {
            Measurement first = parse(twice.group(1), numbers);
            Measurement second = parse(twice.group(2), numbers);
            if (first.unit != null
                    && second.unit != null
                    && Math.abs(second.in(first.unit, first.unit).doubleValue() / first.value.doubleValue() - 1)
                            < 0.07) {
                return first;
            }
        }
        Measurement parsed = typed.length() > LONGEST ? null : parseOrNull(plain(typed), numbers);
        if (parsed == null && typed.length() <= LONGEST && typed.matches(".*\\d.{0,4}[x×*] ?\\d.*")) {
            throw new Unreadable("has several dimensions. Head its column Size, or put them in columns of their own.");
        } else if (parsed == null) {
            throw new Unreadable("is not a dimension. Write it like " + numbers.example() + ", 720 mm or 12 3/4\".");
        }
        return parsed;
    }

    /** The value in the target unit, taking it to be in the assumed one if it names none. */
    public BigDecimal in(Unit target, Unit assumed) {
        return (unit != null ? unit : assumed).convert(value, target);
    }

    private static String plain(String typed) {
        String spelled = VULGAR.matcher(Numbers.narrow(typed))
                .replaceAll(found -> " " + Normalizer.normalize(found.group(), Normalizer.Form.NFKD))
                .replace('⁄', '/')
                .replace("  ", " ")
                .strip();
        // OpenCutList marks a rounded value with a tilde.
        return spelled.startsWith("~") ? spelled.substring(1).strip() : spelled;
    }

    private static @Nullable Measurement parseOrNull(String text, Numbers numbers) {
        Measurement bare = magnitude(text, null, numbers);
        if (bare != null) {
            return bare;
        }
        Matcher both = FEET_AND_INCHES.matcher(text);
        if (both.matches() && !THOUSANDS_BY_APOSTROPHE.matcher(text).matches()) {
            Measurement inches = magnitude(both.group(2), Unit.INCH, numbers);
            if (inches == null || inches.value.compareTo(INCHES_IN_A_FOOT) >= 0) {
                return null;
            }
            BigDecimal total =
                    new BigDecimal(both.group(1)).multiply(INCHES_IN_A_FOOT).add(inches.value);
            return new Measurement(total, Unit.INCH, inches.fraction);
        }
        Matcher suffixed = WITH_UNIT.matcher(text);
        Unit unit = suffixed.matches() ? Unit.known(suffixed.group(2)) : null;
        return unit == null ? null : magnitude(suffixed.group(1), unit, numbers);
    }

    private static @Nullable Measurement magnitude(String text, @Nullable Unit unit, Numbers numbers) {
        Matcher fraction = FRACTION.matcher(text);
        if (!fraction.matches()) {
            BigDecimal value = numbers.numberOrNull(text);
            return value == null ? null : new Measurement(value, unit, false);
        }
        var numerator = new BigDecimal(fraction.group(2));
        var denominator = new BigDecimal(fraction.group(3));
        if (numerator.compareTo(denominator) >= 0) {
            // 311/2 is far more often 31 1/2 without its space than 155.5.
            throw new Unreadable("has a fraction of one or more. Put a space after the whole number, as in 31 1/2.");
        }
        try {
            BigDecimal whole = fraction.group(1) == null ? BigDecimal.ZERO : new BigDecimal(fraction.group(1));
            return new Measurement(whole.add(numerator.divide(denominator)), unit, true);
        } catch (ArithmeticException endless) {
            throw new Unreadable("has no exact decimal value. Write it with up to six decimal places.");
        }
    }
}

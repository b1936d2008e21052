package dev.recut.ingest;

import dev.recut.ingest.value.Unit;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one header cell says.
 *
 * @param rank lower wins where several columns offer the same field
 * @param remark what stands in brackets and is no known unit
 */
record Heading(Field field, int rank, @Nullable Unit unit, String remark) {
    private static final int LONGEST = 100;
    private static final int CHOSEN = -1;
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[]\\s*(?:in )?([^)\\]]*?)\\s*[)\\]](.*)");
    private static final Pattern SUFFIXED =
            Pattern.compile("(.+?)(?:(?: in)?[ _/,.-]+(\\p{L}+[2²]?|[\"'])\\.?|(?i:(mm|cm)))");
    private static final Pattern RATE = Pattern.compile("(?i).*(?:/|\\b(?:per|pro|je|par) )(.+)");
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Map<String, Heading> KNOWN = new HashMap<>();

    static {
        for (Field field : Field.values()) {
            int rank = 0;
            for (String header : field.headers.split(" ", -1)) {
                if (header.equals("|")) {
                    rank++;
                } else {
                    KNOWN.put(header, new Heading(field, rank, null, ""));
                }
            }
        }
    }

    /** @param chosen the user's own headers by {@link #key}, which go before all others */
    static @Nullable Heading of(String text, Map<String, Field> chosen) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        String name = text;
        String remark = "";
        Matcher bracketed = BRACKETED.matcher(text);
        Matcher suffixed = SUFFIXED.matcher(text);
        if (bracketed.matches()) {
            name = bracketed.group(1) + bracketed.group(3);
            remark = bracketed.group(2);
        } else if (suffixed.matches()) {
            String suffix = suffixed.group(2) != null ? suffixed.group(2) : suffixed.group(3);
            if (Unit.known(suffix) != null || suffix.matches("EUR|USD|GBP|CHF")) {
                name = suffixed.group(1);
                remark = suffix;
            }
        }
        Unit unit = Unit.known(remark);
        Field field = chosen.getOrDefault(key(text), chosen.get(key(name)));
        if (field != null) {
            return new Heading(field, CHOSEN, unit, RATE.matcher(remark).matches() ? remark : "");
        }
        Heading whole = KNOWN.get(key(text));
        if (whole != null) {
            return new Heading(whole.field, whole.rank, unit, "");
        }
        Heading known = KNOWN.get(key(name));
        return known == null ? null : new Heading(known.field, known.rank, unit, unit == null ? remark : "");
    }

    /** The letters and digits of a header, in lower case and without accents. */
    static String key(String text) {
        String decomposed = Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD);
        String key = NOT_A_WORD.matcher(decomposed.replace("ß", "ss")).replaceAll("");
        return key.isEmpty() ? text.strip().replace("#", "no") : key;
    }

    /** The unit that a price is given for, as in "Price/m" or "Price (EUR per m²)". */
    @Nullable
    Unit per() {
        Matcher rate = RATE.matcher(remark);
        return unit != null || !rate.matches() ? unit : Unit.known(rate.group(1));
    }

    boolean chosen() {
        return rank == CHOSEN;
    }
}

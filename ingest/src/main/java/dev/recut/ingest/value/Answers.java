package dev.recut.ingest.value;

import java.util.Locale;
import java.util.Set;

/** Reads yes-or-no cells and grain directions. */
public final class Answers {
    /** Which of a piece's sides must follow the grain, which runs along the stock's length. */
    public enum Grain {
        NONE,
        ALONG_LENGTH,
        ALONG_WIDTH
    }

    private static final Set<String> YES =
            Set.of("yes", "y", "true", "t", "1", "x", "✓", "✔", "on", "ja", "j", "wahr", "oui", "vrai", "si", "sí");
    private static final Set<String> NO =
            Set.of("no", "n", "false", "f", "0", "-", "off", "nein", "falsch", "non", "faux");
    private static final Set<String> NO_GRAIN = Set.of("none", "any", "free", "either", "keine", "ohne", "egal");
    private static final Set<String> LENGTHWISE =
            Set.of("l", "length", "lengthwise", "long", "along", "along length", "längs", "laengs");
    private static final Set<String> WIDTHWISE =
            Set.of("w", "width", "widthwise", "cross", "crosswise", "across", "along width", "quer");

    private Answers() {}

    public static boolean yes(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new Unreadable("is not an answer. Write yes or no.");
        }
        return YES.contains(word);
    }

    public static Grain grain(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (NO.contains(word) || NO_GRAIN.contains(word)) {
            return Grain.NONE;
        } else if (YES.contains(word) || LENGTHWISE.contains(word)) {
            return Grain.ALONG_LENGTH;
        } else if (WIDTHWISE.contains(word)) {
            return Grain.ALONG_WIDTH;
        }
        throw new Unreadable("is not a grain direction. Write length, width or none.");
    }
}

package dev.recut.model.json;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the word that a misspelt one was meant to be. */
public final class NearMiss {
    private static final int LONGEST_WORD = 40;

    private NearMiss() {}

    /** A sentence that suggests the nearest known word, or lists them all if none is near. */
    public static String advice(String word, List<String> known) {
        String typed = word.substring(0, Math.min(word.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .min(Comparator.comparing(distance))
                .filter(nearest -> distance.apply(nearest) <= Math.max(2, nearest.length() / 3))
                .map(nearest -> "Did you mean \"" + nearest + "\"?")
                .orElseGet(() -> "Use one of: " + String.join(", ", new LinkedHashSet<>(known)) + ".");
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}

package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the names of materials and profiles as people write them: {@code SHS 40×40} is {@code shs 40 x 40}. */
final class Spelling {
    private static final int MOST_VALUES_SOUGHT = 200;
    private static final Pattern UNSPOKEN = Pattern.compile("[\\s\"″”]+|^ral(?=[ -]?\\d{4}$)-?");
    private static final Pattern TRAILING_ZEROS = Pattern.compile("(?<=\\d)\\.0+(?!\\d)");

    private Spelling() {}

    static String plain(String text) {
        return TRAILING_ZEROS
                .matcher(UNSPOKEN.matcher(spaced(text)).replaceAll(""))
                .replaceAll("");
    }

    private static String spaced(String text) {
        return text.toLowerCase(Locale.ROOT).replace('×', 'x').replace('*', 'x').replace(',', '.');
    }

    /**
     * For each line whose name or title has just one of the values in it, that value. Of two that nest, such as "Oak"
     * and "Dark oak", the longer counts.
     */
    static Map<ListRow, String> mentioned(List<ListRow> lines, Collection<String> values) {
        return mentioned(lines, values, ListRow::names);
    }

    static Map<ListRow, String> mentioned(
            List<ListRow> lines, Collection<String> values, Function<ListRow, List<String>> names) {
        Map<String, String> whole = new HashMap<>();
        values.stream().filter(value -> !value.isEmpty()).forEach(value -> whole.putIfAbsent(plain(value), value));
        Map<String, Pattern> patterns = new HashMap<>();
        if (whole.size() <= MOST_VALUES_SOUGHT) {
            whole.keySet().forEach(value -> patterns.put(value, asWord(value)));
        }
        Function<String, Optional<String>> valueIn =
                text -> whole.containsKey(plain(text)) ? Optional.of(plain(text)) : only(text, patterns);
        Map<String, Optional<String>> seen = new HashMap<>();
        Map<ListRow, String> found = new LinkedHashMap<>();
        for (ListRow line : lines) {
            names.apply(line).stream()
                    .flatMap(text -> seen.computeIfAbsent(text, valueIn).stream())
                    .findFirst()
                    .ifPresent(value -> found.put(line, requireNonNull(whole.get(value))));
        }
        return found;
    }

    private static Optional<String> only(String text, Map<String, Pattern> patterns) {
        String spaced = spaced(text);
        List<String> within = patterns.entrySet().stream()
                .filter(each -> each.getValue().matcher(spaced).find())
                .map(Map.Entry::getKey)
                .toList();
        return within.stream()
                .filter(value -> within.stream().allMatch(value::contains))
                .findFirst();
    }

    private static Pattern asWord(String value) {
        String before = Character.isDigit(value.charAt(0)) ? "(?<![\\d.x])" : "(?<!\\p{L})";
        String after = Character.isDigit(value.charAt(value.length() - 1)) ? "(?!\\.?\\d)" : "(?!\\p{L})";
        return Pattern.compile(value.codePoints()
                .mapToObj(point -> Pattern.quote(Character.toString(point)))
                .collect(Collectors.joining("[ \"]*", before, after)));
    }
}

package dev.recut.ingest;

import dev.recut.model.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Ids for rows that share a name: {@code Shelf}, {@code Shelf#2}, {@code Shelf#3}. */
final class Names {
    private static final Pattern ORDINAL = Pattern.compile("#\\d+$");

    private Names() {}

    static List<String> distinct(List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> last = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (String name : names) {
            String id = name;
            if (last.putIfAbsent(name, 1) != null) {
                do {
                    id = name + "#" + last.merge(name, 1, Integer::sum);
                } while (!taken.add(id));
            }
            ids.add(id);
        }
        return ids;
    }

    /**
     * The ids of listed things, such that a row keeps the id that the planner has for its name and shape when other
     * rows of that name move, come or go.
     */
    static <T> List<String> matched(
            List<T> listed, Function<T, String> id, Function<T, Shape> shape, Map<String, Shape> known) {
        Map<List<Object>, Queue<String>> waiting = new HashMap<>();
        known.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .forEach(each -> waiting.computeIfAbsent(
                                List.of(nameOf(each), Objects.requireNonNull(known.get(each))),
                                key -> new ArrayDeque<>())
                        .add(each));
        Set<String> own = listed.stream().map(id).collect(Collectors.toSet());
        Map<Integer, String> matches = new HashMap<>();
        for (int index = 0; index < listed.size(); index++) {
            T row = listed.get(index);
            // "Shelf#2" without a "Shelf" beside it is the user's own id, not a repeated name.
            String name = nameOf(id.apply(row));
            Queue<String> candidates = own.contains(name) ? waiting.get(List.of(name, shape.apply(row))) : null;
            if (candidates != null && !candidates.isEmpty()) {
                matches.put(index, candidates.remove());
            }
        }
        Set<String> taken = new HashSet<>(matches.values());
        Map<String, Integer> last = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (T row : listed) {
            String given = matches.get(ids.size());
            if (given == null) {
                given = id.apply(row);
                String name = nameOf(given);
                while (!taken.add(given)) {
                    int ordinal = last.merge(name, 1, Integer::sum);
                    given = ordinal == 1 ? name : name + "#" + ordinal;
                }
            }
            ids.add(given);
        }
        return ids;
    }

    static String nameOf(String id) {
        return ORDINAL.matcher(id).replaceFirst("");
    }
}

package dev.recut.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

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

    /** The name that an id was made from. */
    static String of(String id) {
        return ORDINAL.matcher(id).replaceFirst("");
    }
}

package dev.recut.ops.readmodel;

import dev.recut.ingest.value.Names;
import dev.recut.model.Order;
import dev.recut.ops.report.Notation;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Projects, lots, orders and offcuts by the start of their names, or of a word in them, in any letter case. A search reads
 * only the rows that it finds.
 */
record SearchIndex(Database db) {

    /** Each word of a name costs a row, so later ones are not indexed. */
    private static final int WORDS = 6;

    private static final Pattern ACCENTS = Pattern.compile("(?<=\\p{IsLatin})\\p{M}+");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|\\p{N}+");

    /** Without letter case, Latin accents, and the curly apostrophe that a tablet types. */
    static String folded(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .replace('’', '\'')
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /**
     * To be called once the table of orders has the order's project. A project lasts while an order names it.
     *
     * @param before null for a new order
     */
    void amend(String material, @Nullable Order before, Order after) {
        var hit = new SearchHit(SearchHit.Type.ORDER, material, after.id(), Notation.name(after));
        if (before == null || !Objects.equals(before.label(), after.label())) {
            if (before != null) {
                texts(hit, before.label()).forEach(text -> remove(text, hit));
            }
            texts(hit, after.label()).forEach(text -> add(text, hit));
        }
        String left = before == null ? null : projectOf(before);
        String joined = projectOf(after);
        if (joined != null && !joined.equals(left)) {
            texts(project(joined), null).forEach(text -> add(text, project(joined)));
        }
        if (left != null
                && db.first("SELECT 1 FROM orders WHERE project = ? LIMIT 1", row -> true, left)
                        .isEmpty()) {
            texts(project(left), null).forEach(text -> remove(text, project(left)));
        }
    }

    private @Nullable String projectOf(Order order) {
        String name = order.project();
        return name == null ? null : projectName(name);
    }

    /** The spelling under which the tables have a project. */
    String projectName(String name) {
        return db.first("SELECT name FROM projects WHERE key = ?", row -> row.getString(1), Names.key(name))
                .orElse(name);
    }

    /** Only by the start of its id: the numbers in it are no words. */
    void addOffcut(String material, String id) {
        add(folded(id), new SearchHit(SearchHit.Type.OFFCUT, material, id, id));
    }

    void addLot(String lot) {
        var hit = new SearchHit(SearchHit.Type.LOT, "", lot, lot);
        texts(hit, null).forEach(text -> add(text, hit));
    }

    /** Those with just this name or word come first. */
    List<SearchHit> startingWith(String text, int most) {
        return db.query(
                "SELECT DISTINCT type, material, id, name FROM search WHERE text BETWEEN ? AND ? ORDER BY text LIMIT ?",
                row -> new SearchHit(
                        SearchHit.Type.valueOf(row.getString(1)), row.getString(2), row.getString(3), row.getString(4)),
                folded(text),
                folded(text) + Database.LAST,
                most);
    }

    private void add(String text, SearchHit hit) {
        db.update(
                "REPLACE INTO search VALUES (?, ?, ?, ?, ?)",
                text,
                hit.type().name(),
                hit.material(),
                hit.id(),
                hit.name());
    }

    private void remove(String text, SearchHit hit) {
        db.update(
                "DELETE FROM search WHERE text = ? AND type = ? AND material = ? AND id = ?",
                text,
                hit.type().name(),
                hit.material(),
                hit.id());
    }

    private static SearchHit project(String name) {
        return new SearchHit(SearchHit.Type.PROJECT, "", name, name);
    }

    private static Set<String> texts(SearchHit hit, @Nullable String label) {
        Set<String> texts = new HashSet<>();
        for (String name : label == null ? List.of(folded(hit.id())) : List.of(folded(hit.id()), folded(label))) {
            texts.add(name);
            WORD.matcher(name).results().limit(WORDS).forEach(word -> texts.add(name.substring(word.start())));
        }
        return texts;
    }
}

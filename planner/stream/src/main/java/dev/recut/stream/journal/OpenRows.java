package dev.recut.stream.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The storage of a replay that can give its {@link BookImage}. It holds the very values that the book does. */
final class OpenRows implements Storage {
    private record Key(StoreTable table, String id) {}

    private final Map<Key, Object> rows = new LinkedHashMap<>();

    /** The rows that have not changed since they were last read or written, so that an image costs little more than its changes. */
    private final Map<Key, BookImage.Row> written = new HashMap<>();

    OpenRows(List<BookImage.Row> from) {
        for (BookImage.Row row : from) {
            put(
                    row.table(),
                    row.id(),
                    StoredJson.read(row.json().getBytes(UTF_8), row.table().type()));
            written.put(new Key(row.table(), row.id()), row);
        }
    }

    @Override
    public void put(StoreTable table, String id, @Nullable Object value) {
        if (table.isOpen()) {
            var key = new Key(table, id);
            rows.compute(key, (same, old) -> value);
            written.remove(key);
        }
    }

    @Override
    public @Nullable Object get(StoreTable table, String id) {
        return null;
    }

    Collection<Object> values() {
        return List.copyOf(rows.values());
    }

    /** Without the causes that a solve has answered, which the book only overwrites. */
    List<BookImage.Row> image(long answered) {
        return rows.entrySet().stream()
                .filter(row -> !(row.getValue() instanceof Fact.Cause cause && cause.number() <= answered))
                .map(row -> written.computeIfAbsent(
                        row.getKey(),
                        key -> new BookImage.Row(
                                key.table(), key.id(), new String(StoredJson.bytes(row.getValue()), UTF_8))))
                .toList();
    }
}

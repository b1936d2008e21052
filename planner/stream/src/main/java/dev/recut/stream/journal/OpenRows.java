package dev.recut.stream.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The storage of a replay that can give its {@link BookImage}. It holds the very values that the book does. */
final class OpenRows implements Storage {
    private record Key(StoreTable table, String id) {}

    private final Map<Key, Object> rows = new LinkedHashMap<>();

    OpenRows(List<BookImage.Row> from) {
        from.forEach(row -> put(
                row.table(),
                row.id(),
                StoredJson.read(row.json().getBytes(UTF_8), row.table().type())));
    }

    @Override
    public void put(StoreTable table, String id, @Nullable Object value) {
        if (table.isOpen()) {
            rows.compute(new Key(table, id), (key, old) -> value);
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
                .map(row -> new BookImage.Row(
                        row.getKey().table(), row.getKey().id(), new String(StoredJson.bytes(row.getValue()), UTF_8)))
                .toList();
    }
}

package dev.recut.ledger.book;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a book writes itself through to. */
public interface Storage {
    /** For a book that only applies facts: its memory then follows what is open, not what has been. */
    Storage NONE = new Storage() {
        @Override
        public void put(StoreTable table, String id, @Nullable Object value) {}

        @Override
        public @Nullable Object get(StoreTable table, String id) {
            return null;
        }
    };

    /** Stores a value of the table's type; null deletes. */
    void put(StoreTable table, String id, @Nullable Object value);

    /** Is asked only about tables that are not {@link StoreTable#isOpen open}. */
    @Nullable
    Object get(StoreTable table, String id);

    /** For a ledger that need not outlive its process. */
    static Storage inMemory() {
        Map<StoreTable, Map<String, @Nullable Object>> tables = new EnumMap<>(StoreTable.class);
        return new Storage() {
            @Override
            public void put(StoreTable table, String id, @Nullable Object value) {
                if (!table.isOpen()) {
                    tables.computeIfAbsent(table, absent -> new HashMap<>()).put(id, value);
                }
            }

            @Override
            public @Nullable Object get(StoreTable table, String id) {
                Map<String, @Nullable Object> rows = tables.get(table);
                return rows == null ? null : rows.get(id);
            }
        };
    }
}

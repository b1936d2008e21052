package dev.recut.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.recut.ledger.Storage;
import dev.recut.ledger.Stored;
import dev.recut.ledger.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One material's rows in the task's state store. Writes wait here until a decision is complete, so that one that
 * fails leaves nothing behind.
 */
final class StoredBook implements Storage {
    // A key is one of these marks, which also version the format, then the material, a table's code and an id.
    private static final byte OPEN = 'b';
    private static final byte CLOSED = 'a';

    private static final char CHAIN = '#';
    private static final Map<Character, Class<?>> TYPES = new HashMap<>(Map.of(CHAIN, Chain.class));

    static {
        Arrays.stream(Table.values()).forEach(table -> TYPES.put(table.code(), table.type()));
    }

    record Row(Table table, String id) {}

    private final KeyValueStore<Bytes, byte[]> store;
    private final byte[] material;
    private final Map<Row, @Nullable Object> changes = new LinkedHashMap<>();

    StoredBook(KeyValueStore<Bytes, byte[]> store, String material) {
        this.store = store;
        this.material = material.getBytes(UTF_8);
    }

    /** The values of every material's open tables, and its {@link Chain}. */
    static Map<String, List<Object>> loadAll(KeyValueStore<Bytes, byte[]> store) {
        return load(store, new byte[] {OPEN});
    }

    List<Object> load() {
        return load(store, prefix(OPEN, 0).array()).values().stream().findAny().orElse(List.of());
    }

    private static Map<String, List<Object>> load(KeyValueStore<Bytes, byte[]> store, byte[] prefix) {
        Map<String, List<Object>> values = new HashMap<>();
        try (KeyValueIterator<Bytes, byte[]> rows = store.prefixScan(prefix, new ByteArraySerializer())) {
            while (rows.hasNext()) {
                KeyValue<Bytes, byte[]> row = rows.next();
                byte[] key = row.key.get();
                int length = ByteBuffer.wrap(key).getShort(1);
                Class<?> type = requireNonNull(TYPES.get((char) key[3 + length]), "a table of a later version");
                values.computeIfAbsent(new String(key, 3, length, UTF_8), absent -> new ArrayList<>())
                        .add(Stored.read(row.value, type));
            }
        }
        return values;
    }

    @Override
    public void put(Table table, String id, @Nullable Object value) {
        changes.put(new Row(table, id), value);
    }

    @Override
    public @Nullable Object get(Table table, String id) {
        Row row = new Row(table, id);
        if (changes.containsKey(row)) {
            return changes.get(row);
        }
        byte[] value = store.get(key(row));
        return value == null ? null : Stored.read(value, table.type());
    }

    Set<Row> changedRows() {
        return changes.keySet();
    }

    void commit(Chain chain) {
        changes.forEach((row, value) -> store.put(key(row), value == null ? null : Stored.bytes(value)));
        changes.clear();
        store.put(Bytes.wrap(prefix(OPEN, 1).put((byte) CHAIN).array()), Stored.bytes(chain));
    }

    private Bytes key(Row row) {
        byte[] id = row.id().getBytes(UTF_8);
        ByteBuffer key = prefix(row.table().isOpen() ? OPEN : CLOSED, 1 + id.length);
        return Bytes.wrap(key.put((byte) row.table().code()).put(id).array());
    }

    private ByteBuffer prefix(byte mark, int more) {
        return ByteBuffer.allocate(3 + material.length + more)
                .put(mark)
                .putShort((short) material.length)
                .put(material);
    }
}

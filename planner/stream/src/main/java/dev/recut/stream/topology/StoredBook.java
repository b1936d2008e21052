package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookCounters;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.stream.journal.HashChain;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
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

    /** Both change with every decision, so the chain's sequence and hash lead the head's row. */
    private static final int CHAIN_BYTES = Long.BYTES + 32;

    private static final Map<Character, StoreTable> TABLES = new HashMap<>();

    static {
        Arrays.stream(StoreTable.values()).forEach(table -> TABLES.put(table.code(), table));
    }

    record Row(StoreTable table, String id) {}

    private final KeyValueStore<Bytes, byte[]> store;
    private final byte[] material;
    private final SplitRows rows;
    private final Map<Row, @Nullable Object> changes = new LinkedHashMap<>();

    StoredBook(KeyValueStore<Bytes, byte[]> store, String material) {
        this.store = store;
        this.material = material.getBytes(UTF_8);
        rows = new SplitRows(store, store::put, key(this.material, OPEN, ""), key(this.material, CLOSED, ""));
    }

    /** The materials that have a book. */
    static Set<String> materials(KeyValueStore<Bytes, byte[]> store) {
        return materials(store, OPEN);
    }

    /** The materials that have rows under this mark. */
    static Set<String> materials(KeyValueStore<Bytes, byte[]> store, byte mark) {
        Set<String> materials = new HashSet<>();
        try (KeyValueIterator<Bytes, byte[]> rows = store.prefixScan(new byte[] {mark}, new ByteArraySerializer())) {
            rows.forEachRemaining(row -> materials.add(
                    new String(row.key.get(), 3, ByteBuffer.wrap(row.key.get()).getShort(1), UTF_8)));
        }
        return materials;
    }

    /** The values of its open tables, and its {@link HashChain}. */
    List<Object> load() {
        List<Object> values = new ArrayList<>();
        byte[] prefix = key(material, OPEN, "");
        try (KeyValueIterator<Bytes, byte[]> open = store.prefixScan(prefix, new ByteArraySerializer())) {
            while (open.hasNext()) {
                KeyValue<Bytes, byte[]> row = open.next();
                StoreTable table =
                        requireNonNull(TABLES.get((char) row.key.get()[prefix.length]), "a table of a later version");
                byte[] json = rows.whole(row.key, row.value);
                if (table == StoreTable.HEAD) {
                    values.add(new HashChain(
                            ByteBuffer.wrap(json).getLong(), HexFormat.of().formatHex(json, Long.BYTES, CHAIN_BYTES)));
                    json = Arrays.copyOfRange(json, CHAIN_BYTES, json.length);
                }
                values.add(StoredJson.read(json, table.type()));
            }
        }
        return values;
    }

    @Override
    public void put(StoreTable table, String id, @Nullable Object value) {
        changes.put(new Row(table, id), value);
    }

    @Override
    public @Nullable Object get(StoreTable table, String id) {
        Row row = new Row(table, id);
        if (changes.containsKey(row)) {
            return changes.get(row);
        }
        byte[] value = rows.get(key(material, row));
        return value == null ? null : StoredJson.read(value, table.type());
    }

    Set<Row> changedRows() {
        return changes.keySet();
    }

    void commit(HashChain chain) {
        // A value that cannot be written must fail before any is stored.
        Map<Bytes, byte @Nullable []> written = new LinkedHashMap<>();
        changes.forEach((row, value) -> written.put(key(material, row), value == null ? null : bytes(value, chain)));
        written.forEach(rows::put);
        changes.clear();
    }

    static byte[] bytes(Object value, HashChain chain) {
        byte[] json = StoredJson.bytes(value);
        return value instanceof BookCounters
                ? ByteBuffer.allocate(CHAIN_BYTES + json.length)
                        .putLong(chain.sequence())
                        .put(chain.hashBytes())
                        .put(json)
                        .array()
                : json;
    }

    static Bytes key(byte[] material, Row row) {
        return Bytes.wrap(
                key(material, row.table().isOpen() ? OPEN : CLOSED, row.table().code() + row.id()));
    }

    /** Whether a key is of this open table, in any material's book. */
    static boolean isOf(StoreTable table, byte[] key) {
        return key[0] == OPEN && key[3 + ByteBuffer.wrap(key).getShort(1)] == table.code();
    }

    static byte[] key(byte[] material, byte mark, String rest) {
        byte[] end = rest.getBytes(UTF_8);
        return ByteBuffer.allocate(3 + material.length + end.length)
                .put(mark)
                .putShort((short) material.length)
                .put(material)
                .put(end)
                .array();
    }
}

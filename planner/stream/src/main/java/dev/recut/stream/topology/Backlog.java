package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.recut.ledger.fact.StoredJson;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The inputs of a material that is set aside, in their order. They are in the store, so that the task's offsets can move on. */
final class Backlog {
    private static final byte MARK = 'h';

    record Input(String origin, @Nullable String sender, ByteBuffer value) {}

    private final byte[] material;
    private final SplitRows rows;
    private long first;
    private long next;

    Backlog(KeyValueStore<Bytes, byte[]> store, String material) {
        this.material = material.getBytes(UTF_8);
        byte[] prefix = StoredBook.key(this.material, MARK, "");
        rows = new SplitRows(store, store::put, prefix);
        try (KeyValueIterator<Bytes, byte[]> held = store.prefixScan(prefix, new ByteArraySerializer())) {
            while (held.hasNext()) {
                byte[] key = held.next().key.get();
                long number = HexFormat.fromHexDigitsToLong(
                        new String(key, prefix.length, key.length - prefix.length, UTF_8));
                first = isEmpty() ? number : first;
                next = number + 1;
            }
        }
    }

    /** The materials that have one. */
    static Set<String> materials(KeyValueStore<Bytes, byte[]> store) {
        return StoredBook.materials(store, MARK);
    }

    static boolean owns(byte[] key) {
        return key[0] == MARK;
    }

    boolean isEmpty() {
        return first == next;
    }

    void add(Input input) {
        rows.put(key(next++), StoredJson.bytes(input));
    }

    Input first() {
        return StoredJson.read(requireNonNull(rows.get(key(first))), Input.class);
    }

    void removeFirst() {
        rows.put(key(first++), null);
    }

    private Bytes key(long number) {
        return Bytes.wrap(StoredBook.key(material, MARK, HexFormat.of().toHexDigits(number)));
    }
}

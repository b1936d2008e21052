package dev.recut.stream.topology;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One material's rows of any size, in a store whose changelog takes only records of a limited one. A large row holds just
 * the number of its parts, and each part is a row of its own, written in the same transaction.
 */
final class SplitRows {
    /** A part's key is this mark, the row's key, and the part's number. */
    private static final byte PART = 'p';

    private static final int PART_BYTES = 1 << 20;

    /** Leads the number of parts. Neither UTF-8 nor a sequence number begins with it. */
    private static final byte SPLIT = (byte) 0xFF;

    private final KeyValueStore<Bytes, byte[]> store;
    private final BiConsumer<Bytes, byte @Nullable []> writer;

    /** How many parts each split row has, which spares every write a read. */
    private final Map<Bytes, Integer> counts = new HashMap<>();

    /** @param prefixes with which the keys of all these rows begin */
    SplitRows(KeyValueStore<Bytes, byte[]> store, BiConsumer<Bytes, byte @Nullable []> writer, byte[]... prefixes) {
        this.store = store;
        this.writer = writer;
        for (byte[] prefix : prefixes) {
            byte[] start =
                    ByteBuffer.allocate(1 + prefix.length).put(PART).put(prefix).array();
            try (KeyValueIterator<Bytes, byte[]> parts = store.prefixScan(start, new ByteArraySerializer())) {
                parts.forEachRemaining(part -> counts.merge(Bytes.wrap(owner(part.key.get())), 1, Integer::sum));
            }
        }
    }

    /** The key of the row that a record of the store is, or is a part of. */
    static byte[] owner(byte[] key) {
        return key[0] == PART ? Arrays.copyOfRange(key, 1, key.length - Integer.BYTES) : key;
    }

    /** Null deletes. */
    void put(Bytes key, byte @Nullable [] value) {
        int count = 0;
        if (value == null || value.length <= PART_BYTES) {
            writer.accept(key, value);
        } else {
            for (int from = 0; from < value.length; from += PART_BYTES) {
                writer.accept(
                        part(key, count++), Arrays.copyOfRange(value, from, Math.min(value.length, from + PART_BYTES)));
            }
            writer.accept(
                    key,
                    ByteBuffer.allocate(1 + Integer.BYTES)
                            .put(SPLIT)
                            .putInt(count)
                            .array());
        }
        Integer before = count == 0 ? counts.remove(key) : counts.put(key, count);
        for (int stale = count; before != null && stale < before; stale++) {
            writer.accept(part(key, stale), null);
        }
    }

    byte @Nullable [] get(Bytes key) {
        byte[] stored = store.get(key);
        return stored == null ? null : whole(key, stored);
    }

    /** The row's value, given what the store has under its key. */
    byte[] whole(Bytes key, byte[] stored) {
        if (stored[0] != SPLIT) {
            return stored;
        }
        var value = new ByteArrayOutputStream();
        for (int number = 0; number < ByteBuffer.wrap(stored).getInt(1); number++) {
            value.writeBytes(requireNonNull(store.get(part(key, number)), "a part of a large row"));
        }
        return value.toByteArray();
    }

    private static Bytes part(Bytes key, int number) {
        return Bytes.wrap(ByteBuffer.allocate(1 + key.get().length + Integer.BYTES)
                .put(PART)
                .put(key.get())
                .putInt(number)
                .array());
    }
}

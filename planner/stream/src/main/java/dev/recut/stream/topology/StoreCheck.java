package dev.recut.stream.topology;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Holds a task's store to the journal before the task writes. Two rows serve that. {@link #LAST} has the hash of the
 * partition's last entry. {@link #WHOLE} has the id of the changelog topic and is written only where that begins, so a
 * store that was restored from a part of the books lacks it.
 */
interface StoreCheck {
    Bytes LAST = Bytes.wrap(new byte[] {'l'});
    Bytes WHOLE = Bytes.wrap(new byte[] {'w'});

    /** Rebuilds the store and its changelog unless they agree with the journal, and returns the changelog's id. */
    String verify(KeyValueStore<Bytes, byte[]> store, int partition);
}

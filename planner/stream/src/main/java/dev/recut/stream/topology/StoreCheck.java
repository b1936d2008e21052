package dev.recut.stream.topology;

import java.util.Optional;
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

    /**
     * The id of the changelog topic, if the store agrees with the journal. If it does not, the changelog has been written
     * anew, and the task must restore its store from that.
     */
    Optional<String> verify(KeyValueStore<Bytes, byte[]> store, int partition);
}

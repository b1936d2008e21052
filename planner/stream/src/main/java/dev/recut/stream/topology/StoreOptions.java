package dev.recut.stream.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/**
 * Tunes RocksDB for keys that are not there: nearly every event has a new id, and most name a new order. Kafka Streams'
 * defaults expect hits, and have no Bloom filter for the newest rows or the oldest. A filter takes ten bits a key.
 */
public final class StoreOptions implements RocksDBConfigSetter {
    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        options.setOptimizeFiltersForHits(false);
        options.setMemtablePrefixBloomSizeRatio(0.02);
        options.setMemtableWholeKeyFiltering(true);
    }

    @Override
    public void close(String store, Options options) {}
}

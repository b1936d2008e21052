package dev.recut.ops.tools.bench.stream;

import dev.recut.stream.cluster.Cluster;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** The ceiling of the planner's throughput: Kafka Streams without logic, exactly once, with one store write and one output for each event. */
final class BareStream {
    private static final String STORE = "seen";

    private BareStream() {}

    /** It copies the events to the journal's topic. */
    static KafkaStreams start(Cluster cluster, Path folder) {
        var builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray()));
        builder.stream(cluster.topics().events(), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .process(Copy::new, STORE)
                .to(cluster.topics().journal(), Produced.with(Serdes.String(), Serdes.ByteArray()));
        Map<String, String> settings = new HashMap<>(Cluster.producerDefaults());
        settings.putAll(Map.of(
                "application.id", "bare",
                "state.dir", folder.toString(),
                "num.stream.threads", "2",
                "commit.interval.ms", "250",
                "processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2));
        var streams = new KafkaStreams(builder.build(), cluster.config(Map.of(), settings));
        streams.start();
        return streams;
    }

    private static final class Copy extends ContextualProcessor<String, byte[], String, byte[]> {
        @Override
        public void process(Record<String, byte[]> event) {
            KeyValueStore<String, byte[]> store = context().getStateStore(STORE);
            store.put(
                    event.key() + "/" + context().recordMetadata().orElseThrow().offset(), event.value());
            context().forward(event);
        }
    }
}

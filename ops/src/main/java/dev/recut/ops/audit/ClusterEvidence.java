package dev.recut.ops.audit;

import dev.recut.ledger.fact.Encoding;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.UnreadableRecordException;
import dev.recut.schemas.avro.Exported;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicCursor;
import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The committed records of a cluster as of one moment, while its planners may go on writing. */
public final class ClusterEvidence implements Evidence {
    private final Map<TopicPartition, Long> before = new HashMap<>();
    private final List<EncodedTopics> encoded = new ArrayList<>();
    private final String plansTopic;
    private final TopicCursor<String> journal;
    private final TopicCursor<String> plans;

    /**
     * Topics cannot be cut at one instant. So the journal is cut after the others, and they again after that: all
     * before their first cut must be in the journal, and all in the journal before their second.
     */
    public ClusterEvidence(Cluster cluster) throws IOException {
        Topics topics = cluster.topics();
        plansTopic = topics.plans();
        try (Admin admin = cluster.admin()) {
            Map<Encoding, String> topicIds = TopicSetup.encodedTopicIds(admin, topics);
            before.putAll(TopicCursor.settledEnds(admin, plansTopic));
            for (Encoding encoding : topicIds.keySet()) {
                before.putAll(TopicCursor.settledEnds(admin, encoding.topic(plansTopic)));
                before.putAll(TopicCursor.settledEnds(admin, encoding.topic(topics.jobs())));
            }
            Map<TopicPartition, Long> journalEnds = TopicCursor.settledEnds(admin, topics.journal());
            for (Map.Entry<Encoding, String> topic : topicIds.entrySet()) {
                encoded.add(new EncodedTopics(cluster, admin, topic.getKey(), topic.getValue(), before));
            }
            plans = TopicCursor.of(cluster, TopicCursor.settledEnds(admin, plansTopic));
            journal = TopicCursor.of(cluster, journalEnds);
        }
    }

    @Override
    public @Nullable Exported nextOfJournal() throws IOException {
        return exported(journal.next(), true);
    }

    @Override
    public @Nullable Exported nextOfPlans() throws IOException {
        return exported(plans.next(), false);
    }

    @Override
    public boolean isRecent(Exported planRecord) {
        return planRecord.getOffset()
                >= before.getOrDefault(new TopicPartition(plansTopic, planRecord.getPartition()), 0L);
    }

    @Override
    public List<EncodedTopics> encodedTopics() {
        return encoded;
    }

    @Override
    public void close() {
        journal.close();
        plans.close();
        encoded.forEach(EncodedTopics::close);
    }

    /** Its content is the decoded record if that belongs on this topic under this key, and else its bytes. */
    private static @Nullable Exported exported(@Nullable ConsumerRecord<String, byte[]> record, boolean ofJournal) {
        if (record == null) {
            return null;
        }
        byte[] bytes = record.value() == null ? new byte[0] : record.value();
        Object content = ByteBuffer.wrap(bytes);
        try {
            SpecificRecord decoded = Codec.decode(bytes);
            boolean belongs = ofJournal ? decoded instanceof JournalEntry : PlansTopicSource.isPlanRecord(decoded);
            content = belongs && decoded.get(0).equals(record.key()) ? decoded : content;
        } catch (UnreadableRecordException foreign) {
            // The audit reports it, with its position.
        }
        return new Exported(ofJournal, record.partition(), record.offset(), content);
    }
}

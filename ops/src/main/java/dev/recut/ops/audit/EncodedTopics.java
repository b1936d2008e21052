package dev.recut.ops.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.fact.Encoding;
import dev.recut.ledger.fact.Publication;
import dev.recut.model.Fault;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicCursor;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.PublishedRecords;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The plans and jobs topics of one further encoding, held against the journal. */
public final class EncodedTopics implements AutoCloseable {
    private final Encoding encoding;
    private final String topicId;
    private final Map<TopicPartition, Long> before;
    private final TopicCursor<String> cursor;
    private final TopicCheck plans;

    /** The digest of each value on the jobs topic that no material has accounted for, by key. */
    private final NavigableMap<String, String> jobs = new TreeMap<>();

    /** Keys that changed while the audit began, so that the journal may be ahead of them or behind. */
    private final Set<String> recent = new HashSet<>();

    /** @param before the ends of both topics just before the journal's was taken */
    EncodedTopics(Cluster cluster, Admin admin, Encoding encoding, String topicId, Map<TopicPartition, Long> before)
            throws IOException {
        this.encoding = encoding;
        this.topicId = topicId;
        this.before = before;
        try (var open = TopicCursor.of(
                cluster,
                TopicCursor.settledEnds(admin, encoding.topic(cluster.topics().jobs())))) {
            for (ConsumerRecord<String, byte[]> record = open.next(); record != null; record = open.next()) {
                String key = String.valueOf(record.key());
                if (isRecent(record)) {
                    recent.add(key);
                }
                if (record.value() == null || recent.contains(key)) {
                    jobs.remove(key);
                } else {
                    jobs.put(key, Digests.of(record.value()));
                }
            }
        }
        cursor = TopicCursor.of(
                cluster,
                TopicCursor.settledEnds(admin, encoding.topic(cluster.topics().plans())));
        plans = new TopicCheck(encoding.topic("plans"), this::next);
    }

    Encoding encoding() {
        return encoding;
    }

    /** Records of topics that have since been deleted are not asked for. */
    void expect(Publication publication, String material, JsonNode record, byte[] value) {
        if (isHere(publication)) {
            plans.expect(material, record, value);
        }
    }

    /** @throws IllegalStateException unless the jobs topic has what is open in the book at the end of its journal */
    void expectOpen(Book book) {
        book.publications().stream()
                .filter(this::isHere)
                .forEach(publication -> PlanRecords.open(book).forEach((key, record) -> {
                    String found = jobs.remove(key);
                    if (!recent.contains(key)
                            && !Digests.of(requireNonNull(PublishedRecords.onJobs(publication, record)))
                                    .equals(found)) {
                        throw new IllegalStateException("the " + encoding.topic("jobs") + " topic "
                                + (found == null ? "lacks " : "has a changed ") + Fault.quote(key));
                    }
                }));
    }

    List<Finding> unaccountedPlans() {
        return plans.unaccounted();
    }

    /** @param failed the materials whose journals were not followed to the end */
    List<Finding> unaccountedJobs(Set<String> failed) {
        failed.forEach(material -> jobs.keySet().removeIf(key -> key.startsWith(PlanRecords.keyPrefix(material))));
        return jobs.keySet().stream()
                .map(key -> new Finding(
                        null, encoding.topic("jobs") + " topic", Fault.quote(key) + " is not open in the journal"))
                .toList();
    }

    private boolean isHere(Publication publication) {
        return publication.encoding() == encoding && publication.topicId().equals(topicId);
    }

    private TopicCheck.@Nullable Item next() throws IOException {
        ConsumerRecord<String, byte[]> record = cursor.next();
        return record == null
                ? null
                : new TopicCheck.Item(
                        String.valueOf(record.key()),
                        Digests.of(record.value() == null ? new byte[0] : record.value()),
                        "another record",
                        encoding.topic("plans") + " topic (partition " + record.partition() + ", offset "
                                + record.offset() + ")",
                        isRecent(record),
                        () -> {});
    }

    private boolean isRecent(ConsumerRecord<String, byte[]> record) {
        return record.offset() >= before.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
    }

    @Override
    public void close() {
        cursor.close();
    }
}

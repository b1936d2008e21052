package dev.recut.stream.cluster;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.fact.Encoding;
import dev.recut.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates an installation's topics, and refuses ones that would lose records or split a material. */
public final class TopicSetup {
    private static final String FOREVER = "-1";
    private static final String MONTH = Long.toString(Duration.ofDays(30).toMillis());
    private static final String DAY = Long.toString(Duration.ofDays(1).toMillis());
    private static final int MOST_REPLICAS = 3;

    /** What the planner's internal topics must match. */
    public record Layout(int partitions, int replicas) {}

    private TopicSetup() {}

    /**
     * Creates the topics that are missing. They get {@code partitions} only if there is no journal yet.
     *
     * @throws IOException with the fix, if the topics that exist are unfit
     */
    public static Layout ensure(Admin admin, Topics topics, int partitions, Set<Encoding> encodings)
            throws IOException {
        Map<String, Map<String, String>> wanted = wanted(topics, encodings);
        Set<String> existing = answer(admin.listTopics().names());
        int replicas =
                Math.min(MOST_REPLICAS, answer(admin.describeCluster().nodes()).size());
        int count = existing.contains(topics.journal()) ? partitions(admin, topics.journal()) : partitions;
        List<NewTopic> missing = new ArrayList<>();
        wanted.forEach((name, config) -> {
            if (!existing.contains(name)) {
                config.put("max.message.bytes", Integer.toString(Topics.MAX_RECORD_BYTES));
                config.put("min.insync.replicas", Integer.toString(Math.max(1, replicas - 1)));
                missing.add(new NewTopic(name, count, (short) replicas).configs(config));
            }
        });
        for (Map.Entry<String, KafkaFuture<Void>> creation :
                admin.createTopics(missing).values().entrySet()) {
            try {
                answer(creation.getValue());
            } catch (IOException failure) {
                if (!(failure.getCause() instanceof TopicExistsException)) {
                    throw failure;
                }
            }
        }
        for (String name : wanted.keySet()) {
            if (existing.contains(name)) {
                check(admin, topics, name, requireNonNull(wanted.get(name)), count);
            }
        }
        return new Layout(count, replicas);
    }

    /** Kafka's id of the plans topic of each further encoding that has both its topics. */
    public static Map<Encoding, String> encodedTopicIds(Admin admin, Topics topics) throws IOException {
        Map<String, String> ids = new HashMap<>();
        answer(admin.listTopics().listings())
                .forEach(topic -> ids.put(topic.name(), topic.topicId().toString()));
        Map<Encoding, String> found = new EnumMap<>(Encoding.class);
        for (Encoding encoding : Encoding.values()) {
            String id = ids.get(encoding.topic(topics.plans()));
            if (id != null && ids.containsKey(encoding.topic(topics.jobs()))) {
                found.put(encoding, id);
            }
        }
        return found;
    }

    /** The same, once the broker that is asked knows of the topics of these encodings, which may be new. */
    public static Map<Encoding, String> encodedTopicIds(Admin admin, Topics topics, Set<Encoding> made)
            throws IOException {
        for (int attempt = 0; attempt < 100; attempt++) {
            Map<Encoding, String> ids = encodedTopicIds(admin, topics);
            if (ids.keySet().containsAll(made)) {
                return ids;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        throw new IOException(
                "Kafka does not list the topics for --publish. Give this user the right to describe them.");
    }

    private static Map<String, Map<String, String>> wanted(Topics topics, Set<Encoding> encodings) {
        Map<String, Map<String, String>> wanted = new LinkedHashMap<>();
        wanted.put(topics.journal(), kept(FOREVER));
        wanted.put(topics.plans(), kept(FOREVER));
        wanted.put(topics.jobs(), compacted());
        for (Encoding encoding : encodings) {
            wanted.put(encoding.topic(topics.plans()), kept(FOREVER));
            wanted.put(encoding.topic(topics.jobs()), compacted());
        }
        wanted.put(topics.rejections(), kept(MONTH));
        wanted.put(topics.solveRequests(), kept(DAY));
        wanted.put(topics.solveResults(), kept(DAY));
        for (String input : topics.inputs()) {
            Map<String, String> config = kept(MONTH);
            // Retention counts from a record's timestamp, which must not be left to a sender's clock.
            config.put("message.timestamp.type", "LogAppendTime");
            wanted.put(input, config);
        }
        return wanted;
    }

    private static Map<String, String> compacted() {
        return new HashMap<>(Map.of("cleanup.policy", "compact", "segment.ms", DAY));
    }

    private static Map<String, String> kept(String millis) {
        return new HashMap<>(Map.of("cleanup.policy", "delete", "retention.ms", millis, "retention.bytes", FOREVER));
    }

    private static void check(Admin admin, Topics topics, String name, Map<String, String> wanted, int partitions)
            throws IOException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        Config config = answer(
                requireNonNull(admin.describeConfigs(List.of(resource)).values().get(resource)));
        if (FOREVER.equals(wanted.get("retention.ms"))) {
            for (Map.Entry<String, String> needed : new TreeMap<>(kept(FOREVER)).entrySet()) {
                String value = config.get(needed.getKey()).value();
                if (!value.equals(needed.getValue())) {
                    throw unfit(
                            name,
                            needed.getKey() + "=" + value,
                            "would lose records that the audit needs",
                            "cleanup.policy=delete,retention.ms=-1,retention.bytes=-1");
                }
            }
        }
        String policy = config.get("cleanup.policy").value();
        if (!"compact".equals(wanted.get("cleanup.policy")) && policy.contains("compact")) {
            throw unfit(
                    name,
                    "cleanup.policy=" + policy,
                    "would keep only a material's last record",
                    "cleanup.policy=delete");
        }
        String size = config.get("max.message.bytes").value();
        if (!topics.inputs().contains(name) && Long.parseLong(size) < Topics.MAX_RECORD_BYTES) {
            throw unfit(
                    name,
                    "max.message.bytes=" + size,
                    "is too little for a large plan",
                    "max.message.bytes=" + Topics.MAX_RECORD_BYTES);
        }
        if (List.of(topics.solveResults(), topics.plans()).contains(name) && partitions(admin, name) != partitions) {
            throw new IOException("The topic " + name + " has " + partitions(admin, name) + " partitions and "
                    + topics.journal() + " has " + partitions + ", so a material's records would not meet. "
                    + "Create all topics with the same number, and never change it.");
        }
    }

    private static IOException unfit(String topic, String setting, String harm, String fix) {
        return new IOException("The topic " + topic + " has " + setting + ", which " + harm + ". Fix it with: "
                + "kafka-configs.sh --bootstrap-server HOSTS --alter --topic " + topic + " --add-config " + fix);
    }

    private static int partitions(Admin admin, String topic) throws IOException {
        return answer(requireNonNull(
                        admin.describeTopics(List.of(topic)).topicNameValues().get(topic)))
                .partitions()
                .size();
    }

    /** Waits for an answer of the admin client, which has its own time limit. */
    public static <T> T answer(KafkaFuture<T> future) throws IOException {
        try {
            return future.get();
        } catch (ExecutionException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new IOException("Kafka answers: " + cause.getMessage(), cause);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}

package dev.recut.ops.runtime;

import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks Kafka in the background whether the topics can be written, and whether the planners read on, so that a health check
 * never waits. Any one broker says that the cluster is there, and without a majority it goes on naming dead leaders. So each
 * leader is asked for its offsets.
 */
final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** A change of leader takes a moment, and is no outage. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** It asks every second, but only this often while all is well and nothing waits. */
    private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final long LONGEST_STALL_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** The committed offset of an input partition that has records waiting, and since when it has stood there. */
    private record Waiting(long offset, long since) {}

    private final Admin admin;
    private final Topics topics;
    private final List<String> groups;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "cluster-watch"));
    private final Map<TopicPartition, Waiting> waiting = new ConcurrentHashMap<>();
    private final Set<String> staffed = ConcurrentHashMap.newKeySet();
    private volatile long usableAt = System.nanoTime();
    private volatile long underReplicated;
    private boolean calm;
    private volatile Map<TopicPartition, Long> inputLag = Map.of();

    /** @param groups those to watch, which this user may describe */
    @SuppressWarnings("FutureReturnValueIgnored") // ask() lets no failure out.
    ClusterWatch(Admin admin, Topics topics, List<String> groups) {
        this.admin = admin;
        this.topics = topics;
        this.groups = groups;
        timer.scheduleWithFixedDelay(this::ask, 0, 1, TimeUnit.SECONDS);
    }

    /** Whether every partition has lately had a leader that answers, and enough replicas in sync. */
    boolean isUsable() {
        return System.nanoTime() - usableAt < GRACE_NANOS;
    }

    long underReplicated() {
        return underReplicated;
    }

    boolean hasMembers(String group) {
        return staffed.contains(group);
    }

    /** Whether the planners take events from every partition that has some. */
    boolean inputsMove() {
        long now = System.nanoTime();
        return waiting.values().stream().allMatch(each -> now - each.since() < LONGEST_STALL_NANOS);
    }

    Map<TopicPartition, Long> inputLag() {
        return inputLag;
    }

    private void ask() {
        if (calm && System.nanoTime() - usableAt < CALM_NANOS) {
            return;
        }
        calm = false;
        try {
            Map<TopicPartition, Long> ends = askLeaders();
            for (String group : groups) {
                if (TopicSetup.members(admin, group, TIMEOUT).isEmpty()) {
                    staffed.remove(group);
                } else {
                    staffed.add(group);
                }
            }
            if (groups.contains(InternalTopics.planners(topics))) {
                measureLag(ends);
            }
            calm = staffed.containsAll(groups) && waiting.isEmpty() && underReplicated == 0;
        } catch (IOException | RuntimeException failure) {
            LOG.debug("Kafka gave no answer", failure);
        }
    }

    private Map<TopicPartition, Long> askLeaders() throws IOException {
        int millis = (int) TIMEOUT.toMillis();
        List<String> names = new ArrayList<>(topics.inputs());
        names.addAll(List.of(
                topics.journal(),
                topics.plans(),
                topics.jobs(),
                topics.rejections(),
                topics.solveRequests(),
                topics.solveResults()));
        Map<TopicPartition, TopicPartitionInfo> partitions = new HashMap<>();
        TopicSetup.answer(admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(millis))
                        .allTopicNames())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(each -> partitions.put(new TopicPartition(name, each.partition()), each)));
        underReplicated = partitions.values().stream()
                .filter(each -> each.isr().size() < each.replicas().size())
                .count();
        Map<TopicPartition, Long> ends = offsets(partitions.keySet(), OffsetSpec.latest());
        if (partitions.values().stream()
                .allMatch(each -> each.isr().size()
                        >= TopicSetup.leastInSync(each.replicas().size()))) {
            usableAt = System.nanoTime();
        }
        return ends;
    }

    private void measureLag(Map<TopicPartition, Long> ends) throws IOException {
        ends.keySet().removeIf(partition -> !topics.inputs().contains(partition.topic()));
        Map<TopicPartition, Long> starts = offsets(ends.keySet(), OffsetSpec.earliest());
        Map<TopicPartition, OffsetAndMetadata> committed = TopicSetup.answer(admin.listConsumerGroupOffsets(
                        InternalTopics.planners(topics),
                        new ListConsumerGroupOffsetsOptions().timeoutMs((int) TIMEOUT.toMillis()))
                .partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> lag = new HashMap<>();
        long now = System.nanoTime();
        ends.forEach((partition, end) -> {
            OffsetAndMetadata done = committed.get(partition);
            long offset = Math.max(starts.getOrDefault(partition, 0L), done == null ? 0 : done.offset());
            lag.put(partition, Math.max(0, end - offset));
            waiting.compute(
                    partition,
                    (same, old) -> offset >= end
                            ? null
                            : old != null && old.offset() == offset ? old : new Waiting(offset, now));
        });
        inputLag = lag;
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which) throws IOException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        var options = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs((int) TIMEOUT.toMillis());
        TopicSetup.answer(admin.listOffsets(
                                partitions.stream().collect(Collectors.toMap(each -> each, each -> which)), options)
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}

package dev.recut.ops.runtime;

import dev.recut.ledger.fact.StoredJson;
import dev.recut.ops.kafka.TopicFollower;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.SetAsideNotice;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows which materials any planner has set aside. */
final class SetAsideWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SetAsideWatch.class);

    private final Map<String, SetAsideNotice> byPartition = new ConcurrentHashMap<>();
    private final Thread thread;

    SetAsideWatch(Cluster cluster) {
        thread = new Thread(() -> follow(cluster), "set-aside-watch");
        thread.start();
    }

    List<String> materials() {
        return byPartition.values().stream()
                .flatMap(notice -> notice.materials().stream())
                .sorted()
                .toList();
    }

    private void follow(Cluster cluster) {
        while (!Thread.currentThread().isInterrupted()) {
            try (TopicFollower notices = TopicFollower.fromStart(cluster, InternalTopics.setAside(cluster.topics()))) {
                while (true) {
                    for (ConsumerRecord<String, byte[]> record : notices.poll(Duration.ofMinutes(1))) {
                        byPartition.put(record.key(), StoredJson.read(record.value(), SetAsideNotice.class));
                    }
                }
            } catch (KafkaException failure) {
                LOG.debug("The materials that are set aside cannot be read", failure);
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(10));
            }
        }
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join(15_000);
    }
}

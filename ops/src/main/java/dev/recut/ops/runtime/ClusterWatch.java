package dev.recut.ops.runtime;

import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks Kafka in the background whether it is there and who works on it, so that a health check never waits. */
final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final int TIMEOUT_MILLIS = 5000;

    private final Admin admin;
    private final List<String> groups;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "cluster-watch"));
    private volatile boolean reachable = true;
    private volatile Set<String> staffed = Set.of();

    @SuppressWarnings("FutureReturnValueIgnored") // ask() lets no failure out.
    ClusterWatch(Admin admin, List<String> groups) {
        this.admin = admin;
        this.groups = groups;
        timer.scheduleWithFixedDelay(this::ask, 0, 1, TimeUnit.SECONDS);
    }

    boolean isReachable() {
        return reachable;
    }

    boolean hasMembers(String group) {
        return staffed.contains(group);
    }

    private void ask() {
        boolean answered = false;
        Set<String> found = new HashSet<>();
        try {
            TopicSetup.answer(admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS))
                    .nodes());
            answered = true;
            for (String group : groups) {
                var options = new DescribeConsumerGroupsOptions().timeoutMs(TIMEOUT_MILLIS);
                TopicSetup.answer(admin.describeConsumerGroups(List.of(group), options)
                                .all())
                        .values()
                        .stream()
                        .filter(description -> !description.members().isEmpty())
                        .forEach(description -> found.add(description.groupId()));
            }
        } catch (IOException | RuntimeException failure) {
            LOG.debug("Kafka gave no answer", failure);
        }
        reachable = answered;
        staffed = found;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}

package dev.recut.ops.kafka;

import dev.recut.ops.BadInput;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaException;

/** The first contact with a cluster, which turns Kafka's silent retrying into a message. */
public final class ConnectionCheck {
    private static final int TIMEOUT_MILLIS = 15_000;

    private ConnectionCheck() {}

    /** An admin client that has had an answer. */
    public static Admin admin(Cluster cluster) throws IOException {
        Admin admin;
        try {
            admin = cluster.admin();
        } catch (KafkaException unusable) {
            Throwable cause = unusable;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new BadInput("Cannot connect to " + cluster + ": " + cause.getMessage()
                    + ". Check --bootstrap and --kafka-config.");
        }
        try {
            TopicSetup.answer(admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS))
                    .nodes());
            return admin;
        } catch (IOException failure) {
            admin.close(Duration.ZERO);
            if (failure.getCause() instanceof org.apache.kafka.common.errors.TimeoutException) {
                throw new IOException(
                        "No Kafka broker answers at " + cluster
                                + ". Start `recut up`, or check --bootstrap and --kafka-config.",
                        failure);
            }
            throw failure;
        }
    }

    /** Makes sure that the cluster answers and that Recut has run on it. */
    public static Cluster installation(Cluster cluster) throws IOException {
        try (Admin admin = admin(cluster)) {
            Set<String> names = TopicSetup.answer(admin.listTopics(new ListTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                    .names());
            if (names.contains(InternalTopics.restoring(cluster.topics()))) {
                throw new IOException(
                        "A restore into Kafka at " + cluster + " has not finished. Run `recut restore` again first.");
            } else if (!names.contains(cluster.topics().journal())) {
                throw new IOException("Kafka at " + cluster + " has no topic "
                        + cluster.topics().journal() + ". Run `recut up` on it first, or check --prefix.");
            }
        }
        return cluster;
    }
}

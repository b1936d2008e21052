package dev.recut.ops.runtime;

import dev.recut.ledger.Pace;
import dev.recut.schemas.Topics;
import dev.recut.stream.Cluster;
import java.util.Map;
import java.util.Set;

/**
 * What a process runs, and on which Kafka.
 *
 * @param cluster one without {@code bootstrap.servers} stands for the embedded broker
 * @param kafkaPort of the embedded broker; 0 picks a free one
 * @param partitions for topics that do not exist yet; 0 picks a number that suits the broker
 * @param solverThreads solves at once; 0 picks a number that suits the machine
 */
public record Setup(Set<Role> roles, Cluster cluster, int kafkaPort, int partitions, Pace pace, int solverThreads) {
    /** Every role, on an embedded broker at a free port. */
    public static Setup embedded() {
        return on(new Cluster(Map.of(), Topics.DEFAULT));
    }

    /** Every role, with default settings. */
    public static Setup on(Cluster cluster) {
        return new Setup(Set.of(Role.values()), cluster, 0, 0, Pace.DEFAULT, 0);
    }

    public Setup withRoles(Role... value) {
        return new Setup(Set.of(value), cluster, kafkaPort, partitions, pace, solverThreads);
    }

    public Setup withPace(Pace value) {
        return new Setup(roles, cluster, kafkaPort, partitions, value, solverThreads);
    }

    public boolean isEmbedded() {
        return cluster.bootstrap().isEmpty();
    }
}

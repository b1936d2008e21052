package dev.recut.ops.runtime;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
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
public record InstallationSettings(
        Set<ProcessRole> roles, Cluster cluster, int kafkaPort, int partitions, WindowTiming pace, int solverThreads) {
    /** Every role, on an embedded broker at a free port. */
    public static InstallationSettings embedded() {
        return on(new Cluster(Map.of(), Topics.DEFAULT));
    }

    /** Every role, with default settings. */
    public static InstallationSettings on(Cluster cluster) {
        return new InstallationSettings(Set.of(ProcessRole.values()), cluster, 0, 0, WindowTiming.DEFAULT, 0);
    }

    public InstallationSettings withRoles(ProcessRole... value) {
        return new InstallationSettings(Set.of(value), cluster, kafkaPort, partitions, pace, solverThreads);
    }

    public InstallationSettings withPace(WindowTiming value) {
        return new InstallationSettings(roles, cluster, kafkaPort, partitions, value, solverThreads);
    }

    public boolean isEmbedded() {
        return cluster.bootstrap().isEmpty();
    }
}

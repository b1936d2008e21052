package dev.recut.ops.tools.faults;

import dev.recut.ops.kafka.ConnectionCheck;
import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.Ports;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** A broker, two planners and two solvers, each a real process, and the harm that can be done to them. */
final class ProcessGroup implements AutoCloseable {
    /** Longer than a transaction's timeout and a group's session, which are both 10 s. */
    private static final Duration PAUSE = Duration.ofSeconds(13);

    private final Path folder;
    private final Cluster cluster;
    private final List<ChildProcess> all = new ArrayList<>();
    private final List<ChildProcess> planners = new ArrayList<>();
    private final List<ChildProcess> solvers = new ArrayList<>();
    private final ChildProcess broker;

    private final Class<?> main;

    /** @param main the class that runs the {@code recut} command */
    ProcessGroup(Path folder, Class<?> main) throws IOException {
        this.main = main;
        this.folder = folder;
        int port = Ports.free();
        cluster = Cluster.at(Ports.LOOPBACK + ":" + port, Topics.DEFAULT);
        Path home = folder.resolve("broker");
        broker = new ChildProcess(home, BrokerProcess.class, home.toString(), Integer.toString(port));
        all.add(broker);
    }

    Cluster cluster() {
        return cluster;
    }

    void staff() throws IOException {
        awaitBroker();
        for (int each = 0; each < 2; each++) {
            planners.add(start("planner"));
            solvers.add(start("solver"));
        }
    }

    private void awaitBroker() throws IOException {
        for (int attempt = 1; ; attempt++) {
            try (Admin admin = ConnectionCheck.admin(cluster)) {
                TopicSetup.ensure(admin, cluster.topics(), 4, Set.of());
                return;
            } catch (IOException notYet) {
                if (attempt == 8 || !broker.isAlive()) {
                    throw notYet;
                }
            }
        }
    }

    private ChildProcess start(String role) throws IOException {
        Path home = folder.resolve(role + "-" + all.size());
        ChildProcess child = new ChildProcess(
                home,
                main,
                "up",
                "--role",
                role,
                "--bootstrap",
                cluster.bootstrap(),
                "--data",
                home.toString(),
                "--port",
                "0",
                "--publish",
                "json,registry",
                "--solver-threads",
                "1",
                "--quick-solve",
                "100ms",
                "--thorough-solve",
                "300ms");
        all.add(child);
        return child;
    }

    /** Does the harm, and sets off whatever an operator would do about it. */
    void suffer(FaultKind harm, Random random) throws IOException, InterruptedException {
        ChildProcess planner = planners.get(random.nextInt(planners.size()));
        ChildProcess solver = solvers.get(random.nextInt(solvers.size()));
        switch (harm) {
            case KILL_PLANNER -> killAndRestart(planner);
            case KILL_SOLVER -> killAndRestart(solver);
            case KILL_BROKER -> {
                killAndRestart(broker);
                awaitBroker();
            }
            case PAUSE_PLANNER -> {
                planner.signal("STOP");
                Thread.sleep(PAUSE.toMillis());
                planner.signal("CONT");
            }
            case DELETE_STATE -> {
                planner.kill();
                DataFolder.delete(planner.folder().resolve("state"));
                planner.restart();
            }
            case REPLACE_PLANNER -> replace(planners, planner, "planner");
            case REPLACE_SOLVER -> replace(solvers, solver, "solver");
        }
    }

    private static void killAndRestart(ChildProcess child) throws IOException {
        child.kill();
        child.restart();
    }

    /** A new instance with an empty folder is added, and an old one is stopped in good order. */
    private void replace(List<ChildProcess> children, ChildProcess leaving, String role)
            throws IOException, InterruptedException {
        children.add(start(role));
        children.remove(leaving);
        leaving.stop();
    }

    /** Whether all have come up. One that finds no broker as it starts gives up, as it should. */
    boolean isStaffed() {
        return Stream.concat(planners.stream(), solvers.stream()).allMatch(child -> child.hasPrinted("Ready."));
    }

    /** Nothing may end but by the run's own hand. */
    void requireAlive() throws IOException {
        for (ChildProcess child : Stream.of(List.of(broker), planners, solvers)
                .flatMap(List::stream)
                .toList()) {
            if (!child.isAlive()) {
                throw new IOException("The process in " + child.folder() + " has ended by itself.");
            }
        }
    }

    @Override
    public void close() {
        all.forEach(ChildProcess::close);
    }
}

package dev.recut.ops.runtime;

import dev.recut.ops.kafka.ConnectionCheck;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.kafka.PlannerNotices;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.schemas.Topics;
import dev.recut.solver.Solver;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.Rights;
import dev.recut.stream.cluster.SchemasTopic;
import dev.recut.stream.cluster.TopicSetup;
import dev.recut.stream.registry.RegistryAddress;
import dev.recut.stream.registry.RemoteRegistry;
import dev.recut.stream.registry.SchemaRegistry;
import dev.recut.stream.topology.Planner;
import dev.recut.stream.topology.Publishing;
import dev.recut.stream.worker.SolverWorker;
import dev.recut.stream.worker.WarmUp;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of Recut that run in this process. They start in order, and close in reverse. */
public final class Installation implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Installation.class);
    private static final String NATIVE_FOLDER = "recut.native.dir";

    private final Deque<AutoCloseable> parts;
    private final Cluster cluster;
    private final TopicSetup.Layout layout;
    private final ClusterWatch watch;
    private final DiskWatch disk;
    private final PlannerNotices waiting = new PlannerNotices();
    private final @Nullable Planner planner;
    private final @Nullable SolverWorker worker;
    private final @Nullable ReadModel readModel;
    private final EventSender sender;
    private final boolean hasBuiltInRegistry;
    private final SchemaRegistry schemas;

    private Installation(
            DataFolder folder,
            InstallationSettings setup,
            MeterRegistry registry,
            Consumer<String> notices,
            Deque<AutoCloseable> parts)
            throws IOException {
        this.parts = parts;
        if (Files.exists(folder.restoring())) {
            throw new IOException("A restore into " + folder.path() + " is not finished. Run `recut restore` again.");
        }
        Set<ProcessRole> roles = setup.roles();
        CompletableFuture<Void> preloaded = roles.contains(ProcessRole.SOLVER)
                ? CompletableFuture.runAsync(() -> preload(folder))
                : CompletableFuture.completedFuture(null);
        CompletableFuture<Void> rehearsed = CompletableFuture.runAsync(WarmUp::run);
        Topics topics = setup.cluster().topics();
        cluster = setup.isEmbedded()
                ? Cluster.at(
                        own(EmbeddedBroker.start(folder.broker(), setup.kafkaPort()))
                                .bootstrap(),
                        topics)
                : setup.cluster();
        Admin admin = ConnectionCheck.admin(cluster);
        parts.push(() -> admin.close(Duration.ZERO));
        if (TopicSetup.answer(admin.listTopics().names()).contains(InternalTopics.restoring(topics))) {
            throw new IOException(
                    "A restore of this installation is not finished. Wait for it, or run `recut restore` again.");
        }
        layout = TopicSetup.ensure(admin, topics, setup.layout(), setup.publish(), notices);
        checkRights(admin, setup, notices);
        RegistryAddress remote = setup.schemaRegistry();
        hasBuiltInRegistry = remote == null;
        schemas = remote != null && roles.contains(ProcessRole.PLANNER)
                ? own(RemoteRegistry.connect(remote, topics, registry))
                : SchemaRegistry.BUILT_IN;
        if (roles.contains(ProcessRole.PLANNER)) {
            SchemasTopic.publish(cluster);
            var publishing = new Publishing(
                    setup.publish(), TopicSetup.encodedTopicIds(admin, topics, setup.publish()), schemas);
            planner = own(Planner.start(
                    cluster,
                    admin,
                    layout,
                    setup.timing(),
                    setup.clock(),
                    publishing,
                    folder.state(),
                    folder.instance(),
                    registry));
        } else {
            planner = null;
        }
        preloaded.join();
        rehearsed.join();
        int threads = setup.solverThreads() > 0
                ? setup.solverThreads()
                : Math.max(2, Runtime.getRuntime().availableProcessors());
        worker = roles.contains(ProcessRole.SOLVER)
                ? own(SolverWorker.start(cluster, folder.instance(), threads, registry))
                : null;
        readModel =
                roles.contains(ProcessRole.CONSOLE) ? own(ReadModel.follow(cluster, folder.history(), waiting)) : null;
        disk = own(new DiskWatch(folder.path(), setup.minFreeMegabytes()));
        sender = own(new EventSender(cluster, disk::complaint));
        if (readModel != null) {
            own(new LotWatch(readModel, sender));
        }
        List<String> groups = new ArrayList<>();
        if (planner != null || readModel != null) {
            groups.add(InternalTopics.planners(topics));
        }
        if (worker == null && readModel != null) {
            groups.add(InternalTopics.solvers(topics));
        }
        watch = own(new ClusterWatch(admin, topics, groups));
        if (planner != null || readModel != null) {
            own(new NoticeWatch(cluster, waiting));
        }
        disk.start((full, words) -> {
            notices.accept(words);
            Optional.ofNullable(planner).ifPresent(own -> own.setPaused(full));
        });
        measure(registry);
    }

    /** A console that may not send still shows all, and a planner that may not purge still plans. */
    private static void checkRights(Admin admin, InstallationSettings setup, Consumer<String> notices)
            throws IOException {
        Topics topics = setup.cluster().topics();
        for (ProcessRole role : setup.isEmbedded() ? Set.<ProcessRole>of() : setup.roles()) {
            Optional<String> lacking = (switch (role) {
                        case PLANNER -> Rights.ofPlanner(topics, setup.publish());
                        case SOLVER -> Rights.ofSolver(topics);
                        case CONSOLE -> Rights.ofConsole(topics);
                    })
                    .lacking(admin);
            if (lacking.isPresent()) {
                throw new IOException(lacking.get());
            } else if (role != ProcessRole.SOLVER) {
                (role == ProcessRole.PLANNER ? Rights.toPurge(topics) : Rights.toSend(topics))
                        .lacking(admin)
                        .ifPresent(notices);
                Rights.toWatch(topics).lacking(admin).ifPresent(notices);
            }
        }
    }

    private void measure(MeterRegistry registry) {
        Gauge.builder("recut.materials.set.aside", () -> setAside().size())
                .description("Materials for which the planner cannot decide")
                .register(registry);
        Gauge.builder("recut.under.replicated.partitions", watch::underReplicated)
                .description("Partitions of which a replica is missing or behind")
                .register(registry);
        Optional.ofNullable(planner)
                .ifPresent(own -> Gauge.builder("recut.lag", () -> own.lag(watch.inputLag()))
                        .description("Records that this planner has yet to read")
                        .register(registry));
    }

    /**
     * Returns once the parts are starting; {@link #health} says when they work. The caller closes the folder.
     *
     * @throws IOException with a message for the user, if a port, the cluster or its topics cannot be used
     */
    public static Installation start(DataFolder folder, InstallationSettings setup, MeterRegistry registry)
            throws IOException {
        return start(folder, setup, registry, notice -> {});
    }

    /** The same, and {@code notices} hears, now and later, what the operator should know. It is logged too. */
    public static Installation start(
            DataFolder folder, InstallationSettings setup, MeterRegistry registry, Consumer<String> notices)
            throws IOException {
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new Installation(folder, setup, registry, notices.andThen(notice -> LOG.warn("{}", notice)), parts);
        } catch (IOException | RuntimeException | LinkageError failure) {
            closeAll(parts);
            throw failure;
        }
    }

    /** Left to itself, OR-Tools unpacks into a new temporary folder at each start, which a kill leaves behind. */
    private static synchronized void preload(DataFolder folder) {
        try {
            String unpacked = System.getProperty(NATIVE_FOLDER);
            if (unpacked == null || !Files.isDirectory(Path.of(unpacked))) {
                DataFolder.delete(folder.nativeLibraries());
                Path target = Files.createDirectories(folder.nativeLibraries()).resolve("ortools");
                NativeLibraries.main(new String[] {target.toString()});
                System.setProperty(NATIVE_FOLDER, target.toString());
            }
            Solver.preload();
        } catch (Exception | LinkageError failure) {
            LOG.warn("OR-Tools could not be loaded ahead of the first solve", failure);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public Cluster cluster() {
        return cluster;
    }

    public TopicSetup.Layout layout() {
        return layout;
    }

    public EventSender sender() {
        return sender;
    }

    public boolean hasBuiltInRegistry() {
        return hasBuiltInRegistry;
    }

    /** This is no part of {@link #health}, since all that needs no registry goes on. */
    public boolean awaitsRegistry() {
        return schemas.isDown() || inputsAwaitingRegistry() > 0;
    }

    /** Those of every planner. */
    public long inputsAwaitingRegistry() {
        return waiting.awaitingRegistry();
    }

    /** The materials for which the planner cannot decide. They are no part of {@link #health}, since the others go on. */
    public List<String> setAside() {
        return waiting.setAside();
    }

    /** Present with the console role. */
    public Optional<ReadModel> readModel() {
        return Optional.ofNullable(readModel);
    }

    /** Answers at once. A console also reports on planners and solvers that run elsewhere. */
    public Health health() {
        Map<String, Boolean> up = new LinkedHashMap<>();
        up.put("broker", watch.isUsable());
        if (planner != null || readModel != null) {
            up.put(
                    "planner",
                    planner != null
                            ? planner.isProcessing()
                            : watch.hasMembers(InternalTopics.planners(cluster.topics())) && watch.inputsMove());
        }
        if (worker != null || readModel != null) {
            up.put(
                    "solver",
                    worker != null ? worker.isWorking() : watch.hasMembers(InternalTopics.solvers(cluster.topics())));
        }
        if (readModel != null) {
            up.put("journal", readModel.isCurrent());
        }
        up.put("disk", disk.complaint().isEmpty());
        return new Health(Collections.unmodifiableMap(up));
    }

    /** Whether a part has stopped for good, so that only a restart helps. */
    public boolean hasFailed() {
        return failure().isPresent();
    }

    public Optional<String> failure() {
        return Optional.ofNullable(planner)
                .flatMap(Planner::failure)
                .or(() -> Optional.ofNullable(worker).flatMap(SolverWorker::failure));
    }

    /** Waits until all parts are up, and says whether they are: not if one fails, or {@code giveUp} says so. */
    public boolean awaitHealth(BooleanSupplier giveUp) throws InterruptedException {
        while (!health().isUp()) {
            if (hasFailed() || giveUp.getAsBoolean()) {
                return false;
            }
            Thread.sleep(50);
        }
        return true;
    }

    @Override
    public void close() {
        closeAll(parts);
    }

    private static void closeAll(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception failure) {
                LOG.warn("A part did not close cleanly", failure);
            }
        }
    }
}

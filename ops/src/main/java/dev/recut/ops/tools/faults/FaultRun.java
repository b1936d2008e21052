package dev.recut.ops.tools.faults;

import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.tools.demo.SimulatedCutter;
import dev.recut.ops.tools.demo.SimulatedOffice;
import dev.recut.ops.tools.demo.SimulatedOperator;
import dev.recut.schemas.Codec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.PartitionInfo;

/**
 * Harms a plant again and again under a flow of events with competing cutters, and then checks that nothing was
 * lost or doubled. The seed fixes the events and the order of the faults; their timing is the machine's.
 */
public final class FaultRun {
    private static final int MATERIALS = 10;

    /** About what a fault and the recovery from it take. The rate of events follows from it. */
    private static final double SECONDS_A_FAULT = 12;

    /** Enough for every material to show soon that it is being served. */
    private static final double LEAST_RATE = 30;

    private static final Duration LONGEST_STALL = Duration.ofMinutes(6);

    private final long seed;
    private final int faults;
    private final long events;
    private final PrintWriter out;
    private final long started = System.nanoTime();

    /** There are at least {@code events} events. Every seven faults include each kind. */
    public FaultRun(long seed, int faults, long events, PrintWriter out) {
        this.seed = seed;
        this.faults = faults;
        this.events = events;
        this.out = out;
    }

    /** Runs in an empty folder, and returns what does not hold: nothing, if it passes. */
    public List<String> run(Path folder, Class<?> main) throws IOException, InterruptedException {
        try (ProcessGroup plant = new ProcessGroup(folder, main)) {
            plant.staff();
            SimulatedOffice office = new SimulatedOffice(seed, MATERIALS, 0, LocalDate.now(ZoneOffset.UTC));
            EventFlow flow = new EventFlow(plant.cluster(), office, seed);
            try (ReadModel model = ReadModel.follow(plant.cluster(), folder.resolve("history"))) {
                harm(plant, flow, office.materials(), model);
                say("waiting for the last plans");
                awaitAllHandled(plant, office.materials(), model);
                await(
                        plant,
                        "the plans to settle",
                        () -> office.materials().stream()
                                .allMatch(id -> model.snapshot(id).orElseThrow().settled()));
            }
            FinalChecks verdict = new FinalChecks(plant.cluster(), flow);
            say(faults + " faults, " + flow.acknowledged.size() + " events, " + flow.repeats + " repeats, "
                    + flow.garbage.size()
                    + " pieces of garbage, " + verdict.entries() + " journal entries, " + verdict.revisions()
                    + " revisions, "
                    + verdict.grants() + " claims granted");
            return verdict.grants() == 0
                    ? List.of("no cutter was granted a claim, so the run shows too little")
                    : verdict.faults();
        }
    }

    @SuppressWarnings("try") // The cutters work on threads of their own.
    private void harm(ProcessGroup plant, EventFlow flow, Set<String> materials, ReadModel model)
            throws IOException, InterruptedException {
        SimulatedCutter.Habits habits = new SimulatedCutter.Habits(materials, Duration.ofMillis(200), 4, 0);
        BiConsumer<String, String> acknowledged =
                (material, id) -> flow.acknowledged.add(new EventFlow.Id(material, id));
        Random random = new Random(seed);
        List<FaultKind> round = new ArrayList<>();
        try (flow;
                SimulatedCutter one = SimulatedCutter.start(plant.cluster(), "saw-1", habits, seed + 1, acknowledged);
                SimulatedCutter other =
                        SimulatedCutter.start(plant.cluster(), "saw-2", habits, seed + 2, acknowledged);
                SimulatedOperator operator =
                        new SimulatedOperator(plant.cluster(), model, Duration.ofMillis(200), acknowledged)) {
            flow.start();
            for (int fault = 1; fault <= faults; fault++) {
                long left = events - flow.acknowledged.size();
                flow.setRate(Math.max(LEAST_RATE, (double) left / (SECONDS_A_FAULT * (faults - fault + 1))));
                awaitRecovery(plant, materials, model);
                if (round.isEmpty()) {
                    round.addAll(List.of(FaultKind.values()));
                }
                FaultKind harm = round.remove(random.nextInt(round.size()));
                say("fault " + fault + " of " + faults + ": "
                        + harm.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ", after " + model.events()
                        + " events");
                plant.suffer(harm, random);
            }
            await(plant, "the events to be sent", () -> flow.acknowledged.size() >= events);
        }
    }

    /** Waits until every material's ledger is at work again, and a solver is. */
    private void awaitRecovery(ProcessGroup plant, Set<String> materials, ReadModel model)
            throws IOException, InterruptedException {
        Instant now = Instant.now();
        await(plant, "the processes to start", plant::isStaffed);
        await(
                plant,
                "the planners",
                () -> model.isDamaged()
                        || materials.stream()
                                .allMatch(
                                        material -> model.lastDecision(material).isAfter(now)));
        if (model.isDamaged()) {
            throw new IOException("The journal is damaged: an entry is missing, doubled or out of order.");
        }
        await(
                plant,
                "a solver",
                () -> materials.stream()
                        .flatMap(material -> model.revisions(material).stream())
                        .anyMatch(revision ->
                                revision.solveMillis() != null && revision.at().isAfter(now)));
    }

    /** Sends a last event down every partition of every input topic. Once all are handled, so is all before them. */
    private void awaitAllHandled(ProcessGroup plant, Set<String> materials, ReadModel model)
            throws IOException, InterruptedException {
        List<Event> sent = new ArrayList<>();
        List<Future<RecordMetadata>> receipts = new ArrayList<>();
        try (KafkaProducer<String, byte[]> producer = plant.cluster().producer(Map.of())) {
            for (String topic : plant.cluster().topics().inputs()) {
                for (PartitionInfo partition : producer.partitionsFor(topic)) {
                    for (String material : materials) {
                        Event last = Event.of("last-" + sent.size(), material, new Change.OrderCancelled("none"));
                        sent.add(last);
                        receipts.add(producer.send(new ProducerRecord<>(
                                topic, partition.partition(), material, Codec.fromJson(EventJson.write(last)))));
                    }
                }
            }
        }
        await(
                plant,
                "the last events",
                () -> receipts.stream().allMatch(Future::isDone)
                        && sent.stream().allMatch(event -> model.outcome(event).isPresent()));
    }

    private static void await(ProcessGroup plant, String what, BooleanSupplier done)
            throws IOException, InterruptedException {
        for (long start = System.nanoTime(); !done.getAsBoolean(); Thread.sleep(200)) {
            plant.requireAlive();
            if (System.nanoTime() - start > LONGEST_STALL.toNanos()) {
                throw new IOException("Waited " + LONGEST_STALL.toMinutes() + " minutes for " + what + ".");
            }
        }
    }

    private void say(String text) {
        out.printf(Locale.ROOT, "%4d s  %s%n", TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started), text);
        out.flush();
    }
}

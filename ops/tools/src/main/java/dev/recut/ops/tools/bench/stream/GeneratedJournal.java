package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Origin;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Shape;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.PublishedRecords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Writes the journal of a long life to a broker: materials whose orders are placed, amended, cancelled and cut. */
final class GeneratedJournal {

    private static final int EVENTS_A_WINDOW = 20;

    /** The name of a list that the first material took at its start, and the project of its orders. */
    static final String LIST = "kitchen";

    final List<String> materials = new ArrayList<>();

    /** An early event of each material. */
    final List<Event> early = new ArrayList<>();

    /** If it is {@code published}, the plans and jobs topics are written too, as an audit needs them. */
    @SuppressWarnings("FutureReturnValueIgnored") // A lost entry shows as damage when the journal is read.
    GeneratedJournal(Cluster cluster, int materialCount, int openOrders, long leastEntries, boolean published) {
        List<Book> books = new ArrayList<>();
        Queue<ProducerRecord<String, byte[]>> plans = new ConcurrentLinkedQueue<>();
        List<Runnable> windows = new ArrayList<>();
        Map<String, List<byte[]>> unsent = new LinkedHashMap<>();
        for (int index = 0; index < materialCount; index++) {
            String id = "bars-" + index;
            GeneratedEvents traffic = new GeneratedEvents(id, openOrders, index);
            OfflineLedger ledger = new OfflineLedger(
                    id,
                    Storage.NONE,
                    unsent.computeIfAbsent(id, absent -> new ArrayList<>())::add,
                    published
                            ? value -> plans.add(
                                    new ProducerRecord<>(cluster.topics().plans(), id, value))
                            : null);
            books.add(ledger.book());
            List<Event> opening = traffic.opening();
            opening.forEach(ledger::handle);
            if (index == 0) {
                ledger.handle(list(id));
            }
            materials.add(id);
            early.add(opening.get(1));
            windows.add(() -> window(traffic, ledger));
        }
        try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of("linger.ms", "200"))) {
            for (long entries = 0; entries < leastEntries; ) {
                windows.parallelStream().forEach(Runnable::run);
                for (Map.Entry<String, List<byte[]>> material : unsent.entrySet()) {
                    material.getValue()
                            .forEach(entry -> producer.send(
                                    new ProducerRecord<>(cluster.topics().journal(), material.getKey(), entry)));
                    entries += material.getValue().size();
                    material.getValue().clear();
                }
                plans.forEach(producer::send);
                plans.clear();
            }
            if (published) {
                books.forEach(book -> PlanRecords.open(book)
                        .forEach((key, record) -> producer.send(new ProducerRecord<>(
                                cluster.topics().jobs(),
                                key,
                                PublishedRecords.onJobs(PublishedRecords.AVRO, record)))));
            }
        }
    }

    private static Batch list(String material) {
        return new Batch(
                material,
                LIST,
                Origin.of(Origin.Action.LIST, LIST),
                List.of(),
                Stream.of("door", "shelf", "rail")
                        .map(id -> Order.builder(id, Shape.ofSize(700))
                                .project(LIST)
                                .build())
                        .map(order -> new Batch.Item(Event.of(order.id(), material, new Change.OrderPlaced(order)), ""))
                        .toList());
    }

    private static void window(GeneratedEvents traffic, OfflineLedger ledger) {
        for (Job job : ledger.book().jobs().stream()
                .filter(job -> job.repeat() > 1)
                .limit(2)
                .toList()) {
            Event claim = traffic.event(new Change.JobClaimed(job.id(), "saw", 1L));
            ledger.handle(claim);
            ledger.handle(traffic.event(new Change.JobCompleted(claim.eventId(), null, List.of())));
        }
        for (int event = 0; event < EVENTS_A_WINDOW; event++) {
            ledger.handle(traffic.next());
        }
        ledger.plan();
    }
}

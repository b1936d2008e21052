package dev.recut.ops.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.cluster.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends the events that lists come to. */
public final class ListSender {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private ListSender() {}

    /**
     * Sends the events and waits until the journal has them, so that the next list is compared with their effect.
     *
     * @return the reasons of those that were rejected
     */
    public static List<String> sendAndWait(Cluster cluster, List<Event> events) throws IOException {
        Set<List<String>> pending = new HashSet<>();
        events.forEach(event -> pending.add(List.of(event.material(), event.eventId())));
        List<String> reasons = new ArrayList<>();
        Map<String, StringBuilder> begun = new HashMap<>();
        try (TopicFollower journal =
                        TopicFollower.fromNow(cluster, cluster.topics().journal());
                var sender = new EventSender(cluster)) {
            sender.send(events);
            for (long lastWord = System.nanoTime(); !pending.isEmpty(); ) {
                for (var record : journal.poll(Duration.ofMillis(200))) {
                    Fact fact = wholeFact((JournalEntry) Codec.decode(record.value()), begun);
                    if (fact instanceof Fact.Accepted accepted
                            && pending.remove(
                                    List.of(record.key(), accepted.event().eventId()))) {
                        lastWord = System.nanoTime();
                    } else if (fact instanceof Fact.Rejected rejected
                            && pending.remove(List.of(record.key(), String.valueOf(rejected.eventId())))) {
                        reasons.add(record.key() + ": " + rejected.reason());
                    }
                }
                if (System.nanoTime() - lastWord > PATIENCE.toNanos()) {
                    throw new IOException("Kafka has all events, but no planner has taken " + pending.size()
                            + " of them yet. They take effect once one runs.");
                }
            }
        }
        return reasons;
    }

    private static @Nullable Fact wholeFact(JournalEntry entry, Map<String, StringBuilder> begun) {
        StringBuilder text = begun.computeIfAbsent(entry.getMaterial(), material -> new StringBuilder())
                .append(entry.getFact());
        if (entry.getContinued()) {
            return null;
        }
        begun.remove(entry.getMaterial());
        return StoredJson.read(text.toString().getBytes(UTF_8), Fact.class);
    }
}

package dev.recut.ops.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ingest.Holdings;
import dev.recut.ingest.HoldingsTally;
import dev.recut.ingest.Reconciliation;
import dev.recut.ledger.Event;
import dev.recut.ledger.Fact;
import dev.recut.ledger.Stored;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.Cluster;
import dev.recut.stream.Replay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares lists with the journal, and sends the difference. */
public final class Lists {
    private static final int READ_SINGLY = 6;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Cluster cluster;
    private final Map<String, Follower> materials = new HashMap<>();
    private int asked;

    private Lists(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Runs a comparison that may ask what the journal has of any material. */
    public static Reconciliation compare(
            Cluster cluster, Function<Function<String, Holdings>, Reconciliation> comparison) throws IOException {
        try {
            return comparison.apply(new Lists(cluster)::holdings);
        } catch (UncheckedIOException unreachable) {
            throw new IOException(unreachable.getMessage(), unreachable);
        }
    }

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
        try (Tail journal = Tail.fromNow(cluster, cluster.topics().journal());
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
        return Stored.read(text.toString().getBytes(UTF_8), Fact.class);
    }

    /** A few materials are read each from its own partition. For more, one pass over the whole journal is quicker. */
    private Holdings holdings(String material) {
        if (++asked <= READ_SINGLY + 1) {
            boolean all = asked > READ_SINGLY;
            materials.clear();
            try (Tail journal =
                    all ? Tail.fromStart(cluster, cluster.topics().journal()) : Tail.ofJournal(cluster, material)) {
                journal.catchUp(record -> {
                    if (all || material.equals(record.key())) {
                        materials.computeIfAbsent(record.key(), Follower::new).take((JournalEntry)
                                Codec.decode(record.value()));
                    }
                    return true;
                });
            } catch (IOException unreachable) {
                throw new UncheckedIOException(String.valueOf(unreachable.getMessage()), unreachable);
            }
        }
        Follower follower = materials.get(material);
        return follower == null ? Holdings.NONE : follower.tally.holdings();
    }

    private static final class Follower implements Replay.Observer {
        private final Replay replay;
        private final HoldingsTally tally;
        private final List<JournalEntry> decision = new ArrayList<>();

        Follower(String material) {
            replay = new Replay(material);
            tally = new HoldingsTally(replay.book());
        }

        /** A book is consistent only between decisions. */
        void take(JournalEntry entry) {
            decision.add(entry);
            if (entry.getLast()) {
                decision.forEach(each -> replay.accept(each, this));
                decision.clear();
            }
        }

        @Override
        public void before(Fact fact, JournalEntry entry) {
            tally.note(fact);
        }

        @Override
        public void after(Fact fact, JournalEntry entry) {}
    }
}

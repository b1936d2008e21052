package dev.recut.ingest.sync;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The latest uploads and sends, of all materials, from the events that the journal has of them. Safe for any thread. */
public final class Sendings {
    private static final int KEPT = 200;

    /**
     * One sending.
     *
     * @param name what undoes it
     * @param source empty if it had none, as is {@code delivery}
     * @param changes how many events of each type it had
     */
    public record Sending(
            String name,
            Instant at,
            String source,
            String delivery,
            Set<String> materials,
            Map<String, Long> changes,
            boolean undone) {}

    /** What is known of one sending so far. It is stored as it is. */
    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    public static final class Entry {
        final Set<String> materials = new TreeSet<>();
        final Map<String, Long> changes = new TreeMap<>();
        Instant at = Instant.EPOCH;
        Instant undoneAt = Instant.EPOCH;
        String source = "";
        String delivery = "";
    }

    private final Map<String, Entry> entries;

    /** Goes on from the {@link #entries} of another. */
    public Sendings(Map<String, Entry> from) {
        entries = new HashMap<>(from);
    }

    /** For the thread that notes the facts. */
    public synchronized Map<String, Entry> entries() {
        return Map.copyOf(entries);
    }

    public void note(Fact fact, Instant at) {
        if (fact instanceof Fact.Accepted accepted) {
            Origin origin = Origins.ofList(accepted);
            if (origin != null) {
                note(origin, accepted.event(), at);
            }
        }
    }

    private synchronized void note(Origin origin, Event event, Instant at) {
        Entry entry = entries.computeIfAbsent(origin.name(), absent -> new Entry());
        if (origin.action() == Origin.Action.UNDO) {
            entry.undoneAt = at.isAfter(entry.undoneAt) ? at : entry.undoneAt;
        } else {
            entry.at = at.isAfter(entry.at) ? at : entry.at;
            entry.materials.add(event.material());
            entry.changes.merge(event.type(), 1L, Long::sum);
            entry.source = origin.source().isEmpty() ? entry.source : origin.source();
            entry.delivery = origin.delivery().isEmpty() ? entry.delivery : origin.delivery();
        }
        if (entries.size() > KEPT) {
            entries.remove(Collections.min(entries.entrySet(), Comparator.comparing(each -> each.getValue().at))
                    .getKey());
        }
    }

    /** Newest first. */
    public synchronized List<Sending> latest() {
        return entries.entrySet().stream()
                .filter(each -> !each.getValue().changes.isEmpty())
                .map(each -> {
                    Entry entry = each.getValue();
                    return new Sending(
                            each.getKey(),
                            entry.at,
                            entry.source,
                            entry.delivery,
                            new TreeSet<>(entry.materials),
                            new TreeMap<>(entry.changes),
                            !entry.undoneAt.isBefore(entry.at));
                })
                .sorted(Comparator.comparing(Sending::at).reversed())
                .toList();
    }
}

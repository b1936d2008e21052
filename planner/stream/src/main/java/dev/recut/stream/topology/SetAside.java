package dev.recut.stream.topology;

import dev.recut.stream.cluster.SetAsideNotice;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The materials of one partition for which the planner cannot decide. Each is tried again at every start and after a
 * pause, and is back once it has taken all of its {@link Backlog}.
 */
final class SetAside {
    /** Trades a quick return against the time that reading a large book again takes from the other materials. */
    static final long PAUSE_MILLIS = 30_000;

    private static final Logger LOG = LoggerFactory.getLogger(SetAside.class);

    /** What a material must get through to come back. Each answers whether it has. */
    interface Trial {
        boolean tick(String material);

        boolean handle(String material, Backlog.Input input);
    }

    private static final class Entry {
        final Backlog backlog;
        long failedAt;

        Entry(Backlog backlog) {
            this.backlog = backlog;
        }
    }

    private final KeyValueStore<Bytes, byte[]> store;
    private final Map<String, Entry> entries = new TreeMap<>();
    private @Nullable Set<String> announced;
    private long lastRetry;

    SetAside(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
        Backlog.materials(store).forEach(this::entry);
    }

    boolean has(String material) {
        return entries.containsKey(material);
    }

    void add(String material) {
        if (!has(material)) {
            LOG.error("{} is set aside. Its events wait, and it is tried again every {} ms", material, PAUSE_MILLIS);
            entry(material).failedAt = lastRetry;
        }
    }

    /** Sets the material aside, if it is not yet, and keeps the input for it. */
    void hold(String material, Backlog.Input input) {
        add(material);
        entry(material).backlog.add(input);
    }

    /** Tries those whose pause is over. One that runs out of time goes on at the next call. */
    void retry(Trial trial, long now, BooleanSupplier hasTime) {
        lastRetry = now;
        // The clock may have been set back.
        entries.entrySet()
                .removeIf(each -> Math.abs(now - each.getValue().failedAt) >= PAUSE_MILLIS
                        && hasTime.getAsBoolean()
                        && comesBack(each.getKey(), each.getValue(), trial, hasTime));
    }

    private boolean comesBack(String material, Entry entry, Trial trial, BooleanSupplier hasTime) {
        boolean works = trial.tick(material);
        for (boolean goesOn = works; goesOn && !entry.backlog.isEmpty(); goesOn = works && hasTime.getAsBoolean()) {
            works = trial.handle(material, entry.backlog.first());
            if (works) {
                entry.backlog.removeFirst();
            }
        }
        if (!works) {
            entry.failedAt = lastRetry;
        }
        return works && entry.backlog.isEmpty();
    }

    /** Present at the first call, since an earlier owner of the partition may have left another, and after each change. */
    Optional<SetAsideNotice> news() {
        if (entries.keySet().equals(announced)) {
            return Optional.empty();
        }
        announced = Set.copyOf(entries.keySet());
        return Optional.of(new SetAsideNotice(announced));
    }

    private Entry entry(String material) {
        return entries.computeIfAbsent(material, absent -> new Entry(new Backlog(store, material)));
    }
}

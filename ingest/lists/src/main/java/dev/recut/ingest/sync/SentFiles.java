package dev.recut.ingest.sync;

import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.RowNames;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Stock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files and deliveries that one material has taken and not had undone, so that none counts twice. */
public final class SentFiles {
    /** Six weeks of hourly exports. */
    private static final int FILES_KEPT = 1000;

    /** Stands for a delivery of which a part was taken back. No file has it. */
    private static final String PARTLY_UNDONE = "";

    /** A file, and in {@code list} the name of what it was sent with. */
    public record Entry(String holds, String digest, String source, String list, Instant at) {}

    /** The files, oldest first, and the {@link #digest} of each delivery by its name. */
    public record Stored(List<Entry> files, Map<String, String> deliveries) {
        public static final Stored NOTHING = new Stored(List.of(), Map.of());
    }

    private final List<Entry> files;
    private final Map<String, String> deliveries;

    SentFiles(Stored from) {
        files = new ArrayList<>(from.files());
        deliveries = new HashMap<>(from.deliveries());
    }

    Stored stored() {
        return new Stored(List.copyOf(files), Map.copyOf(deliveries));
    }

    /** The same for the same rows in any order. */
    static String digest(Stream<String> rows) {
        return Long.toHexString(rows.mapToLong(SentFiles::hash).sum());
    }

    /** What tells a line of a delivery from another, beside its lot. */
    static String delivered(Stock line) {
        return Arrays.asList(
                        line.shape(),
                        line.quantity(),
                        line.cost() == null ? null : line.cost().doubleValue(),
                        line.availableAt())
                .toString();
    }

    private static long hash(String row) {
        return Long.parseUnsignedLong(RowNames.digest(row, 16), 16);
    }

    void note(Fact fact, Instant at) {
        if (fact instanceof Fact.BatchTaken batch && batch.origin() != null) {
            note(batch.origin(), at);
        } else if (fact instanceof Fact.Accepted accepted) {
            if (accepted.event().change() instanceof Change.MaterialRemoved) {
                files.clear();
            } else if (accepted.origin() == null) {
                noteOfEarlierRelease(accepted);
            }
        }
    }

    /** The undoing of a delivery names its reference if it takes all of it back. */
    private void note(Origin origin, Instant at) {
        if (origin.action() == Origin.Action.UNDO) {
            files.removeIf(file -> file.list.equals(origin.name()));
            deliveries.computeIfPresent(
                    origin.name(), (name, old) -> origin.delivery().isEmpty() ? PARTLY_UNDONE : null);
        }
        for (Origin.File file : origin.files()) {
            if (!origin.delivery().isEmpty() && file.holds().equals(ListType.STOCK.text())) {
                deliveries.put(origin.name(), file.digest());
            } else {
                files.add(new Entry(file.holds(), file.digest(), origin.source(), origin.name(), at));
            }
        }
        files.subList(0, Math.max(0, files.size() - FILES_KEPT)).clear();
    }

    /** Those journalled a delivery line by line, with no batch. */
    private void noteOfEarlierRelease(Fact.Accepted accepted) {
        Origin origin = Origins.ofList(accepted);
        if (origin != null && origin.action() == Origin.Action.UNDO) {
            deliveries.remove(origin.name());
        } else if (origin != null
                && !origin.delivery().isEmpty()
                && accepted.event().change() instanceof Change.StockReceived received) {
            long before = Long.parseUnsignedLong("0" + deliveries.getOrDefault(origin.name(), ""), 16);
            deliveries.put(origin.name(), Long.toHexString(before + hash(delivered(received.stock()))));
        }
    }
}

package dev.recut.ledger.entry;

import dev.recut.ledger.event.Change;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Change.JobCompleted} booked, kept so that it can be reversed.
 *
 * @param id the id of that event
 * @param offcuts how many it added to each stock line
 * @param offcutIds the line of each of its {@link Completion#offcuts}; empty in a report from before release 0.3.0
 * @param offcutChanges as the event had them, like {@code spoiled}, {@code halfCut} and {@code location}
 * @param stock what was cut in place of the claimed stock; else null
 */
public record CutReport(
        String id,
        String claim,
        long repeats,
        List<Change.Spoiled> spoiled,
        Map<String, BigDecimal> offcuts,
        boolean reversed,
        List<Change.OffcutChange> offcutChanges,
        Change.@Nullable HalfCut halfCut,
        List<String> offcutIds,
        @Nullable Stock stock,
        @Nullable String location) {
    public CutReport {
        offcuts = Collections.unmodifiableMap(new TreeMap<>(offcuts));
        offcutIds = Objects.requireNonNullElse(offcutIds, List.of());
        offcutChanges = Objects.requireNonNullElse(offcutChanges, List.of());
    }

    /** Before its offcuts are booked. */
    public static CutReport of(String id, long repeats, Change.JobCompleted event, @Nullable Stock stock) {
        return new CutReport(
                id,
                event.claimId(),
                repeats,
                event.spoiled(),
                Map.of(),
                false,
                event.offcuts(),
                event.halfCut(),
                List.of(),
                stock,
                event.location());
    }

    public Change.JobCompleted completion() {
        return new Change.JobCompleted(claim, repeats, spoiled, offcutChanges, halfCut).rackedAt(location);
    }

    public CutReport plusOffcut(String line, BigDecimal amount) {
        Map<String, BigDecimal> more = new TreeMap<>(offcuts);
        more.merge(line, amount, BigDecimal::add);
        return new CutReport(
                id,
                claim,
                repeats,
                spoiled,
                more,
                reversed,
                offcutChanges,
                halfCut,
                Stream.concat(offcutIds.stream(), Stream.of(line)).toList(),
                stock,
                location);
    }

    public CutReport asReversed() {
        return new CutReport(
                id, claim, repeats, spoiled, offcuts, true, offcutChanges, halfCut, offcutIds, stock, location);
    }
}

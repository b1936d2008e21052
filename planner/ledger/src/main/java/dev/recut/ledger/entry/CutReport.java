package dev.recut.ledger.entry;

import dev.recut.ledger.event.Change;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a {@link Change.JobCompleted} booked, kept so that it can be reversed.
 *
 * @param id the id of that event
 * @param offcuts how many it added to each stock line
 */
public record CutReport(
        String id,
        String claim,
        long repeats,
        List<Change.Spoiled> spoiled,
        Map<String, BigDecimal> offcuts,
        boolean reversed) {
    public CutReport {
        offcuts = Collections.unmodifiableMap(new TreeMap<>(offcuts));
    }

    public Change.JobCompleted completion() {
        return new Change.JobCompleted(claim, repeats, spoiled);
    }

    public CutReport plusOffcut(String stock, BigDecimal amount) {
        Map<String, BigDecimal> more = new TreeMap<>(offcuts);
        more.merge(stock, amount, BigDecimal::add);
        return new CutReport(id, claim, repeats, spoiled, more, reversed);
    }

    public CutReport asReversed() {
        return new CutReport(id, claim, repeats, spoiled, offcuts, true);
    }
}

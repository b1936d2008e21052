package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the least that must go from the plan after an event, looking only at the jobs that the event touches. */
final class PlanRepair {
    private final BookState state;
    private final Map<String, Long> repeats = new TreeMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<String, BigDecimal> freedOfOrder = new HashMap<>();
    private final Map<String, BigDecimal> freedOfStock = new HashMap<>();

    private PlanRepair(BookState state) {
        this.state = state;
    }

    /** What makes the plan cuttable again, just after these changes were applied, and arrivals have changed these lines. */
    static Fact.PlanChanged after(List<Change> changes, Set<String> arrived, BookState state) {
        PlanRepair repair = new PlanRepair(state);
        state.restated()
                .forEach(id -> repair.repeats.put(id, state.job(id).job().repeat()));
        state.broken().forEach((id, reason) -> repair.reduce(state.job(id), Long.MAX_VALUE, reason));
        changes.forEach(repair::fit);
        arrived.forEach(id -> repair.fitStock(id, "stock " + Fault.quote(id) + " has arrived, wholly or in part"));
        return repair.change();
    }

    private void fit(Change change) {
        if (change instanceof Change.OrderSet) {
            fitOrder(change.subject());
        } else if (change instanceof Change.OfStock && !(change instanceof Change.StockArrived)) {
            fitStock(change.subject());
        } else if (change instanceof Change.ReportReversed) {
            state.report().offcuts().keySet().stream()
                    .filter(state.stock()::containsKey)
                    .forEach(this::fitStock);
            // Pieces that were spoiled or left uncut have been planned again.
            state.claim(state.report().claim()).cutting().job().orders().forEach(this::fitOrder);
        } else if (change instanceof Change.MaterialDefined) {
            fitWidth();
            new TreeSet<>(state.orders().keySet()).forEach(this::fitOrder);
        }
    }

    private void fitOrder(String id) {
        BigDecimal most = state.order(id).open(state.rules()).most();
        for (OpenJobs.Entry entry : state.jobs().ofOrder(id)) {
            BigDecimal excess = state.jobs()
                    .planned(id)
                    .subtract(freedOfOrder.getOrDefault(id, BigDecimal.ZERO))
                    .subtract(most);
            if (excess.signum() <= 0) {
                return;
            }
            BigDecimal once = requireNonNull(entry.layout().amounts().get(id));
            reduce(entry, repeatsFor(excess, once), "order " + Fault.quote(id) + " now needs less");
        }
    }

    private void fitStock(String id) {
        fitStock(id, "too little of stock " + Fault.quote(id) + " is left");
    }

    private void fitStock(String id, String reason) {
        BigDecimal free = state.stock(id).free();
        if (free == null) {
            return;
        }
        for (OpenJobs.Entry entry : state.jobs().ofStock(id)) {
            BigDecimal excess = state.jobs()
                    .drawn(id)
                    .subtract(freedOfStock.getOrDefault(id, BigDecimal.ZERO))
                    .subtract(free);
            if (excess.signum() <= 0) {
                return;
            }
            reduce(entry, repeatsFor(excess, entry.layout().drawn()), reason);
        }
    }

    private void fitWidth() {
        if (!state.rules().singleWidth()) {
            return;
        }
        BigDecimal kept = null;
        for (OpenJobs.Entry entry : state.asListed(state.jobs().all())) {
            if (!state.broken().containsKey(entry.job().id())) {
                BigDecimal width = entry.cutting().stock().shape().width();
                kept = kept == null ? width : kept;
                if (width.compareTo(kept) != 0) {
                    reduce(entry, Long.MAX_VALUE, "the rules now allow only one width of roll");
                }
            }
        }
    }

    private static long repeatsFor(BigDecimal excess, BigDecimal once) {
        return excess.divide(once, 0, RoundingMode.CEILING)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    private void reduce(OpenJobs.Entry entry, long by, String reason) {
        Job job = entry.job();
        long before = repeats.getOrDefault(job.id(), job.repeat());
        if (before == 0) {
            return;
        }
        BigDecimal fewer = BigDecimal.valueOf(Math.min(by, before));
        repeats.put(job.id(), before - fewer.longValue());
        reasons.put(job.id(), reason);
        entry.layout()
                .amounts()
                .forEach((order, once) -> freedOfOrder.merge(order, once.multiply(fewer), BigDecimal::add));
        freedOfStock.merge(job.stock(), entry.layout().drawn().multiply(fewer), BigDecimal::add);
    }

    private Fact.PlanChanged change() {
        List<Fact.Repeat> changed = new ArrayList<>();
        List<Fact.Withdrawal> withdrawn = new ArrayList<>();
        repeats.forEach((id, repeat) -> {
            if (repeat > 0) {
                changed.add(new Fact.Repeat(id, repeat));
            } else {
                withdrawn.add(new Fact.Withdrawal(id, requireNonNull(reasons.get(id))));
            }
        });
        return new Fact.PlanChanged(List.of(), changed, withdrawn, List.of());
    }
}

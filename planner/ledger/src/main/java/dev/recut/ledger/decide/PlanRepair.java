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
public final class PlanRepair {
    private final BookState book;
    private final Map<String, Long> repeats = new TreeMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<String, BigDecimal> freedOfOrder = new HashMap<>();
    private final Map<String, BigDecimal> freedOfStock = new HashMap<>();

    private PlanRepair(BookState book) {
        this.book = book;
    }

    /** The change that makes the plan cuttable again, just after {@code change} was applied. */
    public static Fact.PlanChanged after(Change change, BookState book) {
        return after(List.of(change), Set.of(), book);
    }

    /** The same after several changes, and arrivals that have changed these lines. */
    static Fact.PlanChanged after(List<Change> changes, Set<String> arrived, BookState book) {
        PlanRepair repair = new PlanRepair(book);
        book.restated().forEach(id -> repair.repeats.put(id, book.job(id).job().repeat()));
        book.broken().forEach((id, reason) -> repair.reduce(book.job(id), Long.MAX_VALUE, reason));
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
            book.report().offcuts().keySet().stream()
                    .filter(book.stock()::containsKey)
                    .forEach(this::fitStock);
            // Pieces that were spoiled or left uncut have been planned again.
            book.claim(book.report().claim()).cutting().job().orders().forEach(this::fitOrder);
        } else if (change instanceof Change.MaterialDefined) {
            fitWidth();
            new TreeSet<>(book.orders().keySet()).forEach(this::fitOrder);
        }
    }

    private void fitOrder(String id) {
        BigDecimal most = book.order(id).open(book.rules()).most();
        for (OpenJobs.Entry entry : book.jobs().ofOrder(id)) {
            BigDecimal excess = book.jobs()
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
        BigDecimal free = book.stock(id).free();
        if (free == null) {
            return;
        }
        for (OpenJobs.Entry entry : book.jobs().ofStock(id)) {
            BigDecimal excess = book.jobs()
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
        if (!book.rules().singleWidth()) {
            return;
        }
        BigDecimal kept = null;
        for (String id : book.cuttingOrder()) {
            OpenJobs.Entry entry = book.jobs().get(id);
            if (entry != null && !book.broken().containsKey(id)) {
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

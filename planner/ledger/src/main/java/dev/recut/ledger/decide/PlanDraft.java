package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.Ahead;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A change to the plan while it is being worked out, with the stock and demand that it leaves. Changes nothing in the book. */
final class PlanDraft {
    private final BookState state;
    private final Map<String, Long> repeats = new TreeMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<String, BigDecimal> moreOfOrder = new HashMap<>();
    private final Map<String, BigDecimal> moreOfStock = new HashMap<>();
    /** Each new job, with the id of the one that it is to follow in the cutting order. */
    private final Map<Job, String> added = new LinkedHashMap<>();

    PlanDraft(BookState state) {
        this.state = state;
    }

    /** The repeats that an open job is left with. */
    long repeats(Job job) {
        return repeats.getOrDefault(job.id(), job.repeat());
    }

    /** The open jobs that are left with fewer. */
    List<OpenJobs.Entry> reduced() {
        return repeats.keySet().stream()
                .map(state::job)
                .filter(entry -> repeats(entry.job()) < entry.job().repeat())
                .toList();
    }

    /** Publishes a job again. */
    void restate(OpenJobs.Entry entry) {
        grow(entry, 0);
    }

    void grow(OpenJobs.Entry entry, long by) {
        repeats.put(entry.job().id(), repeats(entry.job()) + by);
        count(entry, by);
    }

    void reduce(OpenJobs.Entry entry, long by, String reason) {
        long before = repeats(entry.job());
        if (before > 0) {
            reasons.put(entry.job().id(), reason);
            grow(entry, -Math.min(by, before));
        }
    }

    /** Adds to the reason for which a job goes. */
    void explain(Job job, String more) {
        reasons.computeIfPresent(job.id(), (id, reason) -> reason + "; " + more);
    }

    /** The id of the next job to be added. */
    String nextId() {
        return state.counters().jobId(added.size() + 1);
    }

    /** Adds a job that can be cut, but perhaps not beside all others. */
    void add(Job job, String after) {
        added.put(job, after);
        count(state.assess(job), job.repeat());
    }

    private void count(OpenJobs.Entry entry, long more) {
        BigDecimal times = BigDecimal.valueOf(more);
        entry.layout()
                .amounts()
                .forEach((order, once) -> moreOfOrder.merge(order, once.multiply(times), BigDecimal::add));
        moreOfStock.merge(entry.job().stock(), entry.layout().drawn().multiply(times), BigDecimal::add);
    }

    /** Takes off repeats until the order gets no more than it may. */
    void fitOrder(String id, String reason) {
        BigDecimal room =
                state.order(id).open(state.rules()).most().subtract(state.jobs().planned(id));
        fit(
                state.jobs().ofOrder(id),
                () -> moreOfOrder.getOrDefault(id, BigDecimal.ZERO).subtract(room),
                layout -> requireNonNull(layout.amounts().get(id)),
                reason);
    }

    /** Takes off repeats until the line is not overdrawn. */
    void fitStock(String id, String reason) {
        BigDecimal free = state.stock(id).free();
        if (free != null) {
            BigDecimal room = free.subtract(state.jobs().drawn(id));
            fit(
                    state.jobs().ofStock(id),
                    () -> moreOfStock.getOrDefault(id, BigDecimal.ZERO).subtract(room),
                    Layout::drawn,
                    reason);
        }
    }

    private void fit(
            Collection<OpenJobs.Entry> jobs,
            Supplier<BigDecimal> excess,
            Function<Layout, BigDecimal> once,
            String reason) {
        if (excess.get().signum() <= 0) {
            return;
        }
        for (OpenJobs.Entry entry : frozenLater(jobs)) {
            if (excess.get().signum() <= 0) {
                return;
            }
            reduce(
                    entry,
                    excess.get()
                            .divide(once.apply(entry.layout()), 0, RoundingMode.CEILING)
                            .min(BigDecimal.valueOf(Long.MAX_VALUE))
                            .longValue(),
                    reason);
        }
    }

    private Collection<OpenJobs.Entry> frozenLater(Collection<OpenJobs.Entry> jobs) {
        Set<String> ahead =
                state.cuttingOrder().ahead().stream().map(Ahead::job).collect(Collectors.toSet());
        return ahead.isEmpty()
                ? jobs
                : jobs.stream()
                        .sorted(Comparator.comparing(entry -> entry.job().pinned()
                                || ahead.contains(entry.job().id())))
                        .toList();
    }

    /** If the rules allow one width of roll, takes off the jobs of any but this. */
    void fitWidth(BigDecimal width, String reason) {
        if (state.rules().singleWidth()) {
            state.jobs().all().stream()
                    .filter(entry -> entry.layout().whole().width().compareTo(width) != 0)
                    .forEach(entry -> reduce(entry, Long.MAX_VALUE, reason));
        }
    }

    /** @param reorders whether the cutting order is to be listed even if no job is added */
    Fact.PlanChanged change(boolean reorders) {
        List<Fact.Repeat> changed = new ArrayList<>();
        List<Fact.Withdrawal> withdrawn = new ArrayList<>();
        repeats.forEach((id, repeat) -> {
            if (repeat > 0) {
                changed.add(new Fact.Repeat(id, repeat));
            } else {
                withdrawn.add(new Fact.Withdrawal(id, requireNonNull(reasons.get(id))));
            }
        });
        List<String> order = new ArrayList<>();
        if (reorders || !added.isEmpty()) {
            state.cuttingOrder()
                    .asListed(state.jobs().all())
                    .forEach(entry -> order.add(entry.job().id()));
            added.forEach((job, after) -> order.add(order.indexOf(after) + 1, job.id()));
            order.removeIf(id -> repeats.getOrDefault(id, 1L) == 0);
        }
        return new Fact.PlanChanged(List.copyOf(added.keySet()), changed, withdrawn, order);
    }
}

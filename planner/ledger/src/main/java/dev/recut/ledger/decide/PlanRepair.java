package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.entry.Ahead;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the least that must change in the plan after a run of events, looking only at the jobs that they touch. */
final class PlanRepair {
    private final Book book;
    private final BookState state;
    private final List<Ahead> aheadBefore;
    private final PlanDraft draft;
    private final Pinning pinning;
    private final List<Change> changes = new ArrayList<>();
    /** What the latest event was about, as it was before. */
    private @Nullable Job job;

    private @Nullable Claim claim;

    /** To be made before the run. */
    PlanRepair(Book book) {
        this.book = book;
        state = book.state();
        aheadBefore = state.cuttingOrder().ahead();
        draft = new PlanDraft(state);
        pinning = new Pinning(book, draft);
    }

    /** To be called before each event of the run is applied. */
    void expect(Change change) {
        changes.add(change);
        job = change instanceof Change.OfPin || change instanceof Change.JobClaimed
                ? book.job(change.subject()).map(DetailedJob::job).orElse(null)
                : null;
        claim = change instanceof Change.OfClaim ? state.claim(change.subject()) : null;
    }

    List<Change> changes() {
        return changes;
    }

    /**
     * What makes the plan cuttable again but for its days, just after the run was applied. To be called once.
     *
     * @param moved the lines that stock has moved between
     */
    Fact.PlanChanged change(Set<String> moved) {
        state.restated().forEach(id -> draft.restate(state.job(id)));
        state.broken().forEach((id, reason) -> draft.reduce(state.job(id), Long.MAX_VALUE, reason));
        changes.forEach(this::fit);
        Change last = changes.get(changes.size() - 1);
        moved.forEach(id -> draft.fitStock(
                id,
                "stock " + Fault.quote(id) + (last instanceof Change.StockReserved ? " was reserved" : " has arrived")
                        + ", wholly or in part"));
        // A cutter who takes another lot leaves the planned one to the jobs that had that lot.
        Stream<String> left = last instanceof Change.OfFloor
                ? Stream.ofNullable(claim == null ? job : claim.cutting().job())
                        .map(Job::stock)
                        .filter(state.stock()::containsKey)
                : Stream.empty();
        pinning.rescue(Stream.concat(moved.stream(), left).toList());
        if (last instanceof Change.JobPinned pin) {
            pinning.pin(pin, job);
        } else if (last instanceof Change.JobReleased && claim != null) {
            pinning.restore(claim);
        }
        return draft.change(last instanceof Change.OfPin
                && !aheadBefore.equals(state.cuttingOrder().ahead()));
    }

    /** What takes the run's pinned jobs to their places. To be called after {@link #change}. */
    List<JobMove> moves() {
        return changes.stream()
                .flatMap(change -> Stream.ofNullable(change instanceof Change.JobPinned pin ? pin.jobId() : null))
                .flatMap(id -> pinning.move(id).stream())
                .toList();
    }

    private void fit(Change change) {
        if (change instanceof Change.OrderSet) {
            fitOrder(change.subject());
        } else if (change instanceof Change.OfStock && !(change instanceof Change.MovesStock)) {
            fitStock(change.subject());
        } else if (change instanceof Change.JobClaimed claimed && claimed.stockId() != null) {
            fitTaken(claimed.stockId());
        } else if (change instanceof Change.JobCompleted report && report.stockId() != null) {
            fitTaken(report.stockId());
        } else if (change instanceof Change.ReportReversed) {
            Job reversed = state.claim(state.report().claim()).cutting().job();
            Stream.concat(state.report().offcuts().keySet().stream(), Stream.of(reversed.stock()))
                    .filter(state.stock()::containsKey)
                    .forEach(this::fitStock);
            // Pieces that were spoiled or left uncut have been planned again.
            reversed.orders().forEach(this::fitOrder);
        } else if (change instanceof Change.MaterialDefined) {
            state.cuttingOrder().asListed(state.jobs().all()).stream()
                    .filter(entry -> !state.broken().containsKey(entry.job().id()))
                    .min(Comparator.comparing(entry -> !entry.job().pinned()))
                    .ifPresent(kept -> draft.fitWidth(
                            kept.layout().whole().width(), "the rules now allow only one width of roll"));
            new TreeSet<>(state.orders().keySet()).forEach(this::fitOrder);
        }
    }

    private void fitOrder(String id) {
        draft.fitOrder(id, "order " + Fault.quote(id) + " now needs less");
    }

    private void fitStock(String id) {
        draft.fitStock(id, "too little of stock " + Fault.quote(id) + " is left");
    }

    private void fitTaken(String id) {
        draft.fitStock(id, "a cutter took stock " + Fault.quote(id) + " for another job");
    }
}

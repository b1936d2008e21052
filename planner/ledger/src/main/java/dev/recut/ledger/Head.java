package dev.recut.ledger;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** A book's counters and its dealings with the solver. Times are epoch milliseconds, and 0 means none. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class Head {
    private static final int FAILURES_BEFORE_HEURISTIC = 2;
    private static final long FIRST_BACK_OFF = 250;
    private static final long LONGEST_BACK_OFF = 60_000;

    /** How long native code is avoided once it has failed, so that a crash cannot come with every window. */
    private static final long QUARANTINE = 300_000;

    long lastFactAt;
    long events;
    long lines;
    long jobs;
    long revision;

    /** The moment that the plan is made for. */
    long now;

    /** Accepted events so far, those that the open request covers, and those that a solve has answered. */
    long accepted;

    long requested;
    long answered;

    long windowOpenedAt;
    long windowChangedAt;

    long requests;
    Fact.@Nullable SolveRequested pending;
    long startedAt;
    int failures;
    long retryAt;
    long thoroughAt;
    long heuristicUntil;
    long noThoroughUntil;

    double settledGap;
    double settledStockCost;

    @Nullable
    Double bound;

    long solveMillis;

    /** Tell whether the last revision's shortfall and late orders still hold. */
    long explainedOrders;

    int lateHash;
    boolean unplannedNamed;

    void accept(long at) {
        accepted++;
        windowOpenedAt = windowOpenedAt == 0 ? at : windowOpenedAt;
        windowChangedAt = at;
        thoroughAt = 0;
        bound = null;
    }

    void request(Fact.SolveRequested request, long at) {
        pending = request;
        requests = request.request();
        requested = accepted;
        now = at;
        startedAt = 0;
        windowOpenedAt = 0;
        retryAt = 0;
        thoroughAt = 0;
    }

    void fail(long at) {
        if (awaitsThorough()) {
            noThoroughUntil = at + QUARANTINE;
        } else {
            retryAt = at + Math.min(LONGEST_BACK_OFF, FIRST_BACK_OFF << Math.min(failures, 10));
            failures++;
            heuristicUntil = failures >= FAILURES_BEFORE_HEURISTIC ? at + QUARANTINE : heuristicUntil;
        }
        pending = null;
    }

    void answer(Fact.SolveAnswered answer) {
        pending = null;
        failures = 0;
        answered = requested;
        bound = answer.bound();
        thoroughAt = answer.thoroughAt();
        solveMillis = answer.run().millis();
        if (answer.settledGap() != null) {
            settledGap = answer.settledGap();
            settledStockCost = answer.stockCost();
        }
    }

    /** The gap that a plan of this size may keep. The wide gap of a few orders is no excuse for a large book's. */
    double settledGapAt(double stockCost) {
        return stockCost > settledStockCost ? settledGap * settledStockCost / stockCost : settledGap;
    }

    boolean awaitsThorough() {
        return pending != null && pending.effort() == Effort.THOROUGH;
    }

    boolean settled() {
        return windowOpenedAt == 0 && pending == null && retryAt == 0 && thoroughAt == 0;
    }
}

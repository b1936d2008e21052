package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When a material is solved, and how hard: its window of changes, its open request and its back-off. Times are epoch milliseconds, and 0 means none. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class SolveSchedule {
    private static final int FAILURES_BEFORE_HEURISTIC = 2;
    private static final int LONE_CHANGES = 2;
    /** A thorough solve follows once there has been a change for so many orders. This trades its cost against a plan's drift. */
    private static final int ORDERS_A_CHANGE_UNTIL_THOROUGH = 250;

    /** The same for a quick solve of the whole book, where the material is never idle. */
    private static final int ORDERS_A_CHANGE_UNTIL_WHOLE = 5;

    private static final long FIRST_BACK_OFF = 250;
    private static final long LONGEST_BACK_OFF = 60_000;

    /** How long native code is avoided once it has failed, so that a crash cannot come with every window. */
    private static final long QUARANTINE = 300_000;

    /** How long a started solve may overrun its limit. */
    private static final long GRACE = 10_000;

    /** A request that no worker starts is sent again after this long, in case the topic has lost it. */
    private static final long UNSTARTED = 600_000;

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

    /** How many of the accepted changes were allotments, in all and since the last input from outside. */
    long allotmentSolves;

    int recentAllotmentSolves;
    /** Whether the machines' time has changed since the open solve was requested. */
    boolean timeChanged;
    /** The {@link #inputs} that the last thorough solve of a material with machines had. */
    long thoroughInputs;

    /** The open window's changes that someone may wait for, when the first of them came, and when a window with any last closed. */
    long awaited;

    long awaitedSince;
    long awaitedClosedAt;

    /** The number of the latest change that reaches the whole plan, and of the latest that a solve of the whole book has answered. */
    long latestWide;

    long answeredWhole;

    /** The share of the stock that became pieces in the plan which that solve left. */
    double wholeYield;

    /** Whether the whole book may have more to gain than its solves have had time for. */
    boolean thoroughOwed;

    void abandon() {
        requested = accepted;
        answered = accepted;
        pending = null;
        awaited = 0;
        windowOpenedAt = 0;
        retryAt = 0;
    }

    void accept(long at, Reach reach) {
        accepted++;
        if (reach != Reach.ROUTINE && awaited++ == 0) {
            awaitedSince = at;
        }
        latestWide = reach == Reach.WHOLE ? accepted : latestWide;
        thoroughOwed = thoroughOwed || reach == Reach.STOCK;
        windowOpenedAt = windowOpenedAt == 0 ? at : windowOpenedAt;
        windowChangedAt = at;
        thoroughAt = 0;
        bound = null;
    }

    void request(Fact.SolveRequested request, long at) {
        pending = request;
        requests = request.request();
        timeChanged = false;
        requested = accepted;
        now = at;
        startedAt = 0;
        awaitedClosedAt = awaited > 0 ? at : awaitedClosedAt;
        awaited = 0;
        awaitedSince = 0;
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

    void answer(Fact.SolveAnswered answer, boolean hasHadMachines) {
        if (awaitsThorough() && hasHadMachines) {
            thoroughInputs = inputs();
        }
        if (requireNonNull(pending).neighbourhood() == null) {
            answeredWhole = requested;
            thoroughOwed = answer.thoroughAt() != 0 || answer.run().cutShort() || accepted != requested;
        }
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

    /** Notes the plan's yield, just after a solve was answered or its revision made. */
    void noteYield(double share) {
        wholeYield = answeredWhole == answered ? share : wholeYield;
    }

    /** Whether an unanswered change reaches the whole plan. */
    public boolean hasWideChange() {
        return latestWide > answered;
    }

    /** Whether the unanswered changes may be solved on a part of a book of so many orders. */
    public boolean allowsNeighbourhood(int orders) {
        return !hasWideChange() && accepted - answeredWhole <= orders / ORDERS_A_CHANGE_UNTIL_WHOLE;
    }

    /** Whether a book of so many orders is due a thorough solve, if a neighbourhood's solve leaves its plan with this yield. */
    public boolean isDueThorough(int orders, double share, double stability) {
        return thoroughOwed
                || share < wholeYield - stability
                || accepted - answeredWhole > orders / ORDERS_A_CHANGE_UNTIL_THOROUGH;
    }

    /** The gap that a plan of this size may keep: one that a smaller plan settled for counts as that much cost, and not as that share. */
    public double settledGapAt(double stockCost) {
        return stockCost > settledStockCost ? settledGap * settledStockCost / stockCost : settledGap;
    }

    public boolean awaitsThorough() {
        return pending != null && pending.effort() == SolveEffort.THOROUGH;
    }

    boolean isIdle() {
        return windowOpenedAt == 0 && pending == null && retryAt == 0 && thoroughAt == 0;
    }

    /** When the open request is given up. */
    public long deadline() {
        if (pending == null) {
            return Long.MAX_VALUE;
        }
        return startedAt == 0 ? now + UNSTARTED : startedAt + pending.limitMillis() + GRACE;
    }

    /** When the window closes, or a retry or a thorough solve is due. */
    public long nextRequestAt(WindowTiming timing) {
        if (pending != null && !awaitsThorough()) {
            return Long.MAX_VALUE;
        } else if (retryAt != 0) {
            return retryAt;
        } else if (windowOpenedAt == 0) {
            return thoroughAt != 0 ? thoroughAt : Long.MAX_VALUE;
        } else if (accepted - requested >= timing.mostChanges()) {
            return windowChangedAt;
        }
        long quiet = timing.quiet().toMillis();
        boolean lone =
                awaited > 0 && awaited <= LONE_CHANGES && requests > 0 && awaitedSince - awaitedClosedAt >= quiet;
        return Math.min(
                windowChangedAt + (lone ? Math.min(quiet, timing.lone().toMillis()) : quiet),
                windowOpenedAt + timing.longest().toMillis());
    }

    public Fact.SolveRequested nextRequest(WindowTiming timing, long at) {
        return newRequest(thoroughAt != 0, timing, at);
    }

    /** In place of the open request, which no worker has started or whose answer does not suffice. */
    public Fact.SolveRequested repeatedRequest(WindowTiming timing, long at) {
        return newRequest(awaitsThorough() && windowOpenedAt == 0, timing, at);
    }

    private Fact.SolveRequested newRequest(boolean thorough, WindowTiming timing, long at) {
        SolveEffort effort =
                thorough ? SolveEffort.THOROUGH : at < heuristicUntil ? SolveEffort.HEURISTIC : SolveEffort.QUICK;
        Duration limit = thorough ? timing.thoroughSolve() : timing.quickSolve();
        return new Fact.SolveRequested(requests + 1, effort, requests + 1, limit.toMillis());
    }

    /** An allotment alone earns no second thorough solve, or one breakdown would bring one for every material. */
    public boolean allowsThorough(long at) {
        return at >= noThoroughUntil && inputs() != thoroughInputs;
    }

    /** The accepted events and midnights so far. */
    public long inputs() {
        return accepted - allotmentSolves;
    }

    public Fact.@Nullable SolveRequested pending() {
        return pending;
    }

    /** Until then, its plan is made for no moment. */
    public boolean hasRequested() {
        return requests > 0;
    }

    public long accepted() {
        return accepted;
    }

    public long requested() {
        return requested;
    }

    public long answered() {
        return answered;
    }

    public long startedAt() {
        return startedAt;
    }

    public int recentAllotmentSolves() {
        return recentAllotmentSolves;
    }

    public boolean timeChanged() {
        return timeChanged;
    }
}

package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.Horizon;
import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.MachineTime;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.proposal.Rescheduling;
import dev.recut.model.LateOrder;
import dev.recut.model.Moment;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** What allotments, midnights and the passing of the day decide for a material. */
final class DayRules {
    /** A request for time is sent again after this long, in case the topic has lost it. */
    private static final long UNANSWERED = 60_000;
    /** How often allotments may call for a solve between two inputs from outside, if they leave orders short. */
    private static final int SOLVES_WHILE_SHORT = 3;

    private final Book book;
    private final BookState state;
    private final Recorder recorder;

    DayRules(Book book, Recorder recorder) {
        this.book = book;
        this.recorder = recorder;
        state = book.state();
    }

    void allot(Allotment allotment) {
        Allotment before = state.time().allotment();
        recorder.emit(new Fact.Allotted(allotment));
        Fact.PlanChanged change = Rescheduling.of(
                book,
                Fact.PlanChanged.NONE,
                allotment.moves().stream()
                        .filter(move -> !overlooksPin(move, allotment))
                        .toList());
        if (!change.isEmpty()) {
            publishMoves(change, Fact.Cause.of("Allotted", recorder.now()));
        }
        if (!allotment.machines().equals(before.machines()) || mayGainBySolving(before, change)) {
            recorder.emit(new Fact.SolveNeeded());
        }
    }

    /** An allotment that was made before a job was pinned may split it, or take it off its place. */
    private boolean overlooksPin(JobMove move, Allotment allotment) {
        OpenJobs.Entry entry = state.jobs().get(move.job());
        return entry != null
                && entry.job().pinned()
                && allotment.answers() != state.counters().timeRequests().latest()
                && (move.repeat() != entry.job().repeat()
                        || move.to() == null
                        || entry.job().isWherePinned());
    }

    /** A solve asks for time and so leads to allotments. These limits are why the two come to rest. */
    private boolean mayGainBySolving(Allotment before, Fact.PlanChanged change) {
        MachineTime time = state.time();
        int solves = state.solves().recentAllotmentSolves();
        boolean timeRunsOut = Horizon.timeRunsOut(time.allotment().machines(), before.others(), time.today());
        if (!state.shortOrders().isEmpty()
                && (!change.isEmpty()
                        || (timeRunsOut
                                && !before.others().equals(time.allotment().others())))) {
            return solves < SOLVES_WHILE_SHORT;
        }
        return solves == 0
                && !change.isEmpty()
                && (time.justInTime() || !state.daysLate().isEmpty());
    }

    /** Moves the jobs that no longer fit their days. */
    void refit(Fact.Cause cause) {
        if (hasMachines() && recorder.now() < midnight()) {
            Fact.PlanChanged change = Rescheduling.of(book, Fact.PlanChanged.NONE, List.of());
            if (!change.isEmpty()) {
                publishMoves(change, cause);
            }
        }
    }

    private void publishMoves(Fact.PlanChanged change, Fact.Cause cause) {
        AccompanyingFacts accompanying = new AccompanyingFacts(state, recorder::emit);
        recorder.publish(change, accompanying, Integer.MAX_VALUE, cause);
        accompanying.close();
    }

    /** If midnight has passed, undone work moves on. */
    void moveOn() {
        if (recorder.now() < midnight()) {
            return;
        }
        List<LateOrder> late = state.late(Integer.MAX_VALUE);
        boolean usesMachines = state.time().usesMachines();
        noteNewDay();
        Fact.PlanChanged change =
                hasMachines() ? Rescheduling.of(book, Fact.PlanChanged.NONE, List.of()) : Fact.PlanChanged.NONE;
        if (!change.isEmpty() || !late.equals(state.late(Integer.MAX_VALUE))) {
            publishMoves(change, state.causes().lastEntry().getValue());
        }
        if (usesMachines) {
            requestTime();
        }
    }

    /** A solve is for the present moment, so the plan that it starts from must fit what is left of today. */
    void prepareSolve() {
        Fact.PlanChanged change = hasMachines()
                ? Rescheduling.at(book, Moment.of(Instant.ofEpochMilli(recorder.now())))
                : Fact.PlanChanged.NONE;
        if (!change.isEmpty()) {
            publishMoves(change, Fact.Cause.of("Allotted", recorder.now()));
            requestTime();
        }
    }

    void noteNewDay() {
        if (recorder.now() >= midnight()) {
            recorder.emit(new Fact.DayBegan(LocalDate.ofInstant(
                    Instant.ofEpochMilli(recorder.now()), state.rules().timeZone())));
        }
    }

    /** The end of the day that the plan is made for. Without machines it never comes while it would change nothing. */
    long midnight() {
        return hasMachines() || (state.time().hasWork() && state.solves().hasRequested())
                ? state.time()
                        .today()
                        .plusDays(1)
                        .atStartOfDay(state.rules().timeZone())
                        .toInstant()
                        .toEpochMilli()
                : Long.MAX_VALUE;
    }

    /** Whether the material is planned by machine and day. */
    boolean hasMachines() {
        return !state.time().named().isEmpty();
    }

    /** What a material that has no machines any more has claimed or cut on them. No solve tells the allotter of that. */
    List<TakenWork> workLeftBehind() {
        return hasMachines() ? List.of() : state.time().taken();
    }

    void requestTime() {
        recorder.emit(new Fact.TimeRequested(state.counters().timeRequests().latest() + 1));
    }

    /** When an unanswered request for time is sent again. */
    long requestDeadline() {
        long sentAt = state.counters().timeRequests().unansweredSince();
        return sentAt == 0 ? Long.MAX_VALUE : sentAt + UNANSWERED;
    }
}

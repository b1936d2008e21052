package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.book.Appliers;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.SolveSchedule;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.event.InvalidEvent;
import dev.recut.ledger.event.Receipt;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Publication;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.proposal.HeldDays;
import dev.recut.ledger.proposal.NeighbourhoodChoice;
import dev.recut.ledger.proposal.ProposalAdoption;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.Shortfall;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what follows from each input to one material. A call is one decision: it applies its facts to the book
 * one by one and tells the listener of each, and it leaves a plan that can be cut. Times are epoch milliseconds
 * that the caller supplies. Not thread-safe.
 */
public final class Ledger {
    /** How much of a rejected input is kept. */
    public static final int START_BYTES = 1024;

    private static final long IDLE_BEFORE_THOROUGH = 1000;

    /** A large book's thorough solve is dear to begin and lost to the next change, so after a small one it waits for a longer rest. */
    private static final int ORDERS_AN_IDLE_MILLISECOND = 4;
    /** Hears of each fact just after the book has applied it. */
    public interface Listener {
        void decided(Fact fact, long at);
    }

    private final Book book;
    private final BookState state;
    private final Intake intake;
    private final WindowTiming timing;
    private final Recorder recorder;
    private final DayRules days;
    private final Quotes quotes;

    /** A ledger that gives a new material the time zone UTC. */
    public Ledger(Book book, WindowTiming timing, Listener listener) {
        this(book, timing, ZoneOffset.UTC, listener);
    }

    /** @param zone what a new material gets, unless its rules name one */
    public Ledger(Book book, WindowTiming timing, ZoneId zone, Listener listener) {
        this.book = book;
        this.timing = timing;
        recorder = new Recorder(book, listener);
        days = new DayRules(book, recorder);
        quotes = new Quotes(book, recorder);
        state = book.state();
        intake = new Intake(book, recorder, new Acceptance(book, recorder, days, zone));
    }

    public Book book() {
        return book;
    }

    /** Handles an event. One that has come before is ignored. */
    public void handle(Event event, String origin, long at) {
        handle(event, origin, null, at);
    }

    /** The same for an event that may name who sent it. */
    public void handle(Event event, String origin, @Nullable String sender, long at) {
        begin(at);
        intake.take(event, new Receipt(origin, EventJson.digest(event), sender));
        tick(at);
    }

    /**
     * Takes all of a batch, or rejects all of it. One that has come before is ignored.
     *
     * @throws BrokenBatch if that shows only once a part of it has been applied
     */
    public void handle(Batch batch, String origin, @Nullable String sender, long at) {
        begin(at);
        intake.take(batch, origin, sender);
        tick(at);
    }

    /** Rejects a batch that broke, in a book that is as it was before. */
    public void reject(Batch batch, BrokenBatch cause, String origin, @Nullable String sender, long at) {
        begin(at);
        intake.reject(batch, cause, origin, sender);
    }

    /** Handles an input that is meant for this ledger but is not a valid event. */
    public void reject(InvalidEvent input, String reason, String origin, @Nullable String sender, long at) {
        begin(at);
        intake.reject(input, reason, new Receipt(origin, Digests.of(input.bytes()), sender));
    }

    /** Records how the caller publishes from now on. */
    public void publishAs(List<Publication> publications, long at) {
        if (!publications.equals(book.publications())) {
            advance(at);
            recorder.emit(new Fact.PublicationsSet(publications));
        }
    }

    /** Handles a worker's word. One about any but the open request is ignored. */
    public void handle(SolveResult result, long at) {
        begin(at);
        SolveSchedule solves = state.solves();
        Fact.SolveRequested pending = solves.pending();
        if (pending == null || pending.request() != result.request()) {
            return;
        }
        if (result instanceof SolveResult.Proposal proposal) {
            weigh(proposal, pending.effort());
        } else if (result instanceof SolveResult.Failed failed) {
            recorder.emit(new Fact.SolveFailed(failed.request(), Intake.shortened(failed.reason())));
        } else if (solves.startedAt() == 0) {
            recorder.emit(new Fact.SolveStarted(result.request()));
        }
        tick(at);
    }

    /** Handles the allotter's word. The caller confirms it with the book's {@link Book#timeRequest}. */
    public void handle(Allotment allotment, long at) {
        begin(at);
        if (days.hasMachines()) {
            if (!allotment.machines().equals(state.time().allotment().machines())) {
                quotes.hold(null);
            } else if (book.settled() && quotes.held() == null) {
                // Another material's work has moved its jobs. Its own solve must not add lateness that no quote could
                // foresee.
                quotes.hold(new HeldDays(Set.of()));
            }
            days.allot(allotment);
            tick(at);
        }
    }

    /** Remembers the plan of a quote, and decides nothing. */
    public void note(QuotedPlan plan) {
        quotes.note(plan);
    }

    /** For the allotter, in the ledger of the machines. */
    void record(Fact.RoundBegan round, long at) {
        advance(at);
        recorder.emit(round);
    }

    /**
     * The earliest that {@link #tick} can have something to do, going by the latest reading of the clock;
     * {@link Long#MAX_VALUE} if only an input can change that.
     */
    public long nextTick() {
        long next = Math.min(state.solves().deadline(), Math.min(nextSolveAt(), days.requestDeadline()));
        next = state.time().hasWork() ? Math.min(next, days.midnight()) : next;
        return next == Long.MAX_VALUE ? next : next - recorder.lead();
    }

    /** Lets time pass: begins a new day, closes the window, gives up on a solve, or asks for a thorough one. */
    public void tick(long at) {
        begin(at);
        SolveSchedule solves = state.solves();
        Fact.SolveRequested pending = solves.pending();
        if (pending != null && recorder.now() >= solves.deadline()) {
            if (solves.startedAt() == 0) {
                requestWhole(solves.repeatedRequest(timing, recorder.now()));
            } else {
                recorder.emit(new Fact.SolveFailed(pending.request(), "no result came in time"));
            }
        }
        if (recorder.now() >= days.requestDeadline()) {
            days.requestTime();
        }
        if (recorder.now() >= nextSolveAt()) {
            if (quotes.keep() && days.hasMachines()) {
                days.requestTime();
            }
            Fact.SolveRequested request = solves.nextRequest(timing, recorder.now());
            days.prepareSolve();
            // Only thorough solves make up for what neighbourhoods overlook.
            recorder.emit((timing.thoroughSolve().isZero() ? request : NeighbourhoodChoice.narrowed(request, state))
                    .around(state.cuttingOrder().frozen()));
        }
    }

    private void requestWhole(Fact.SolveRequested request) {
        days.prepareSolve();
        recorder.emit(request.around(state.cuttingOrder().frozen()));
    }

    /** Repeats a request that no worker has started, for a caller who cannot know that it is still on its way. */
    public void askAgain(long at) {
        begin(at);
        SolveSchedule solves = state.solves();
        if (solves.pending() != null && solves.startedAt() == 0) {
            requestWhole(solves.repeatedRequest(timing, recorder.now()));
        }
    }

    /** No solve is requested until the allotter has said what the machines are. */
    private long nextSolveAt() {
        return state.time().allotment().covers(state.time().named())
                ? state.solves().nextRequestAt(timing)
                : Long.MAX_VALUE;
    }

    private void weigh(SolveResult.Proposal proposal, SolveEffort effort) {
        SolveSchedule solves = state.solves();
        SolveRun run = proposal.run();
        ProposalAdoption adoption = new ProposalAdoption(book, proposal, quotes.held());
        if (!adoption.suffices()) {
            requestWhole(solves.repeatedRequest(timing, recorder.now()));
            return;
        }
        boolean whole = requireNonNull(solves.pending()).neighbourhood() == null;
        Fact.PlanChanged change = adoption.change();
        List<Shortfall> shortfall = adoption.shortfall();
        List<Fact.Cause> causes =
                List.copyOf(state.causes().headMap(solves.requested(), true).values());
        long causeCount = solves.requested() - solves.answered();
        Double bound = adoption.bound();
        boolean thawNext = adoption.mayGainByThawing();
        boolean settles = whole && (run.proven() || (effort == SolveEffort.THOROUGH && !run.cutShort()));
        boolean thoroughNext = effort == SolveEffort.QUICK
                && adoption.mayImprove()
                && !timing.thoroughSolve().isZero()
                && solves.allowsThorough(recorder.now());
        recorder.emit(new Fact.SolveAnswered(
                proposal.request(),
                run,
                adoption.adopted(),
                bound,
                settles ? Double.valueOf(run.gap()) : null,
                adoption.stockCost(),
                thoroughNext
                        ? recorder.now()
                                + Math.max(
                                        IDLE_BEFORE_THOROUGH,
                                        whole ? 0 : state.orders().size() / ORDERS_AN_IDLE_MILLISECOND)
                        : 0));
        if (!change.isEmpty() || state.differsFromLastRevision(shortfall)) {
            AccompanyingFacts accompanying = new AccompanyingFacts(state, recorder::emit);
            accompanying.watch(change);
            recorder.emit(change);
            recorder.emit(new Fact.Revised(
                    book.revision() + 1,
                    state.totals(),
                    bound,
                    run.millis(),
                    shortfall,
                    state.late(Integer.MAX_VALUE),
                    causes,
                    causeCount));
            accompanying.close();
        }
        if (days.hasMachines() && (effort != SolveEffort.THOROUGH || !change.isEmpty())) {
            days.requestTime();
        }
        if (thawNext) {
            days.prepareSolve();
            recorder.emit(solves.repeatedRequest(timing, recorder.now()).thawing());
        }
    }

    /** Takes a reading of the clock, and decides nothing. */
    public void advance(long at) {
        recorder.advance(at);
    }

    /** Begins a decision. If midnight has passed, undone work moves on before anything else is decided. */
    private void begin(long at) {
        advance(at);
        if (state.counters().version() < Appliers.CURRENT) {
            recorder.emit(new Fact.VersionSet(Appliers.CURRENT));
            days.refit(Fact.Cause.of("Upgraded", recorder.now()));
        }
        days.moveOn();
    }
}

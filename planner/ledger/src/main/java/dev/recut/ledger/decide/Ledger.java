package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookCounters;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.event.Receipt;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Publication;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.ledger.proposal.ProposalAdoption;
import dev.recut.ledger.proposal.Rescheduling;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.Fault;
import dev.recut.model.Shortfall;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what follows from each input to one material. A call is one decision: it applies its facts to the book
 * one by one and tells the listener of each, and it leaves a plan that can be cut. Times are epoch milliseconds
 * that the caller supplies. Not thread-safe.
 */
public final class Ledger {
    /** How much of a rejected input is kept. */
    public static final int START_BYTES = 1024;

    private static final int MOST_WAITING = 50_000;
    private static final int LONGEST_REASON = 2000;

    private static final long IDLE_BEFORE_THOROUGH = 1000;
    /** Hears of each fact just after the book has applied it. */
    public interface Listener {
        void decided(Fact fact, long at);
    }

    private final Book book;
    private final BookState contents;
    private final Admission admission;
    private final WindowTiming pace;
    private final Recorder recorder;
    private final DayRules days;

    public Ledger(Book book, WindowTiming pace, Listener listener) {
        this.book = book;
        this.pace = pace;
        recorder = new Recorder(book, listener);
        days = new DayRules(book, recorder);
        contents = book.state();
        admission = new Admission(contents);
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
        Receipt receipt = new Receipt(origin, EventJson.digest(event), sender);
        Object used = contents.stored(StoreTable.USED_ID, BookState.usedId(event.machine(), event.eventId()));
        if (used != null) {
            if (!used.equals(receipt.digest())) {
                String reason =
                        "Another event has used the id " + Fault.quote(event.eventId()) + ". Give this one its own.";
                rejectOnce(rejected(event.machine(), event.eventId(), false, receipt, reason, text(event)));
            }
        } else if (event.machine() != null) {
            String objection = admission.objection(event, recorder.now());
            if (objection == null) {
                recorder.emit(new Fact.Accepted(event, receipt));
            } else {
                refuse(event, receipt, objection);
            }
        } else if (contents.definition() != null) {
            decide(event, receipt);
        } else if (event.change() instanceof Change.MaterialDefined) {
            decide(event, receipt);
            if (contents.definition() != null) {
                book.waiting().forEach(waiting -> decide(waiting.event(), waiting.receipt()));
            }
        } else if (event.change() instanceof Change.MaterialRemoved) {
            book.waiting().forEach(waiting -> refuse(waiting.event(), waiting.receipt(), "The material was removed."));
            decide(event, receipt);
        } else if (event.change() instanceof Change.OfFloor
                || contents.waiting().size() >= MOST_WAITING) {
            refuse(event, receipt, "The material is not defined. Send MaterialDefined first.");
        } else {
            recorder.emit(new Fact.Deferred(event, receipt));
        }
        tick(at);
    }

    /** Handles an input that names this material but is not a valid event. */
    public void reject(@Nullable String eventId, byte[] input, String reason, String origin, long at) {
        reject(null, eventId, input, reason, origin, null, at);
    }

    /** The same for an input that may name a machine, and who sent it. */
    public void reject(
            @Nullable String machine,
            @Nullable String eventId,
            byte[] input,
            String reason,
            String origin,
            @Nullable String sender,
            long at) {
        begin(at);
        Receipt receipt = new Receipt(origin, Digests.of(input), sender);
        Object used = eventId == null ? null : contents.stored(StoreTable.USED_ID, BookState.usedId(machine, eventId));
        if (eventId != null && used == null) {
            recorder.emit(rejected(machine, eventId, true, receipt, reason, input));
        } else if (!receipt.digest().equals(used)) {
            rejectOnce(rejected(machine, eventId, false, receipt, reason, input));
        }
    }

    /** Records in which further encodings the caller publishes from now on. */
    public void publishAs(List<Publication> publications, long at) {
        if (!publications.equals(book.publications())) {
            advance(at);
            recorder.emit(new Fact.PublicationsSet(publications));
        }
    }

    /** Handles a worker's word. One about any but the open request is ignored. */
    public void handle(SolveResult result, long at) {
        begin(at);
        BookCounters counters = contents.counters();
        Fact.SolveRequested pending = counters.pending();
        if (pending == null || pending.request() != result.request()) {
            return;
        }
        if (result instanceof SolveResult.Proposal proposal) {
            weigh(proposal, pending.effort());
        } else if (result instanceof SolveResult.Failed failed) {
            recorder.emit(new Fact.SolveFailed(failed.request(), shortened(failed.reason())));
        } else if (counters.startedAt() == 0) {
            recorder.emit(new Fact.SolveStarted(result.request()));
        }
        tick(at);
    }

    /** Handles the allotter's word. The caller confirms it with the book's {@link Book#timeRequest}. */
    public void handle(Allotment allotment, long at) {
        begin(at);
        if (days.hasMachines()) {
            days.allot(allotment);
            tick(at);
        }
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
        long next = Math.min(contents.counters().deadline(), Math.min(nextSolveAt(), days.requestDeadline()));
        next = contents.time().hasWork() ? Math.min(next, days.midnight()) : next;
        return next == Long.MAX_VALUE ? next : next - recorder.lead();
    }

    /** Lets time pass: begins a new day, closes the window, gives up on a solve, or asks for a thorough one. */
    public void tick(long at) {
        begin(at);
        BookCounters counters = contents.counters();
        Fact.SolveRequested pending = counters.pending();
        if (pending != null && recorder.now() >= counters.deadline()) {
            recorder.emit(
                    counters.startedAt() == 0
                            ? counters.repeatedRequest(pace, recorder.now())
                            : new Fact.SolveFailed(pending.request(), "no result came in time"));
        }
        if (recorder.now() >= days.requestDeadline()) {
            days.requestTime();
        }
        if (recorder.now() >= nextSolveAt()) {
            recorder.emit(counters.nextRequest(pace, recorder.now()));
        }
    }

    /** Repeats a request that no worker has started, for a caller who cannot know that it is still on its way. */
    public void askAgain(long at) {
        begin(at);
        BookCounters counters = contents.counters();
        if (counters.pending() != null && counters.startedAt() == 0) {
            recorder.emit(counters.repeatedRequest(pace, recorder.now()));
        }
    }

    private void decide(Event event, Receipt receipt) {
        String objection = admission.objection(event, recorder.now());
        if (objection != null) {
            refuse(event, receipt, objection);
            return;
        }
        Change change = event.change();
        AccompanyingFacts upkeep = new AccompanyingFacts(contents, recorder::emit);
        List<String> machinesBefore = contents.time().named();
        upkeep.before(change, recorder.now());
        recorder.emit(new Fact.Accepted(event, receipt));
        upkeep.book(change);
        // Rules that bring machines may find the plan made for a day long past.
        days.noteNewDay();
        Fact.PlanChanged repair = PlanRepair.after(change, contents);
        if (days.hasMachines() && mayDisplace(change)) {
            repair = Rescheduling.of(book, repair, List.of());
        }
        if (!repair.isEmpty()) {
            recorder.publish(
                    repair,
                    upkeep,
                    Recorder.LISTED_BY_REPAIR,
                    contents.causes().lastEntry().getValue());
        }
        upkeep.close();
        if (!machinesBefore.equals(contents.time().named())) {
            days.requestTime();
        }
    }

    /** Whether an event can leave a job without its day. Fitting reads the whole plan, so others are spared it. */
    private boolean mayDisplace(Change change) {
        return change instanceof Change.OfFloor
                || change instanceof Change.MaterialDefined
                || change instanceof Change.StockAmended
                || (change instanceof Change.OrderSet
                        && !contents.jobs().ofOrder(change.subject()).isEmpty());
    }

    /** No solve is requested until the allotter has said what the machines are. */
    private long nextSolveAt() {
        return contents.time().allotment().covers(contents.time().named())
                ? contents.counters().nextRequestAt(pace)
                : Long.MAX_VALUE;
    }

    private void weigh(SolveResult.Proposal proposal, SolveEffort effort) {
        BookCounters counters = contents.counters();
        SolveRun run = proposal.run();
        ProposalAdoption adoption = new ProposalAdoption(book, proposal);
        Fact.PlanChanged change = adoption.change();
        List<Shortfall> shortfall = adoption.shortfall();
        List<Fact.Cause> causes = List.copyOf(
                contents.causes().headMap(counters.requested(), true).values());
        long causeCount = counters.requested() - counters.answered();
        Double bound = adoption.bound();
        boolean settles = run.proven() || (effort == SolveEffort.THOROUGH && !run.cutShort());
        boolean thoroughNext = effort == SolveEffort.QUICK
                && adoption.mayImprove()
                && !pace.thoroughSolve().isZero()
                && counters.allowsThorough(recorder.now());
        recorder.emit(new Fact.SolveAnswered(
                proposal.request(),
                run,
                adoption.adopted(),
                bound,
                settles ? Double.valueOf(run.gap()) : null,
                adoption.stockCost(),
                thoroughNext ? recorder.now() + IDLE_BEFORE_THOROUGH : 0));
        if (!change.isEmpty() || contents.differsFromLastRevision(shortfall)) {
            AccompanyingFacts upkeep = new AccompanyingFacts(contents, recorder::emit);
            upkeep.watch(change);
            recorder.emit(change);
            recorder.emit(new Fact.Revised(
                    book.revision() + 1,
                    contents.totals(),
                    bound,
                    run.millis(),
                    shortfall,
                    contents.late(Integer.MAX_VALUE),
                    causes,
                    causeCount));
            upkeep.close();
        }
        if (days.hasMachines() && (effort != SolveEffort.THOROUGH || !change.isEmpty())) {
            days.requestTime();
        }
    }

    private void refuse(Event event, Receipt receipt, String reason) {
        recorder.emit(
                event.change() instanceof Change.JobClaimed
                        ? new Fact.ClaimRefused(event, receipt, reason)
                        : rejected(event.machine(), event.eventId(), true, receipt, reason, text(event)));
    }

    private void rejectOnce(Fact.Rejected rejected) {
        if (contents.stored(StoreTable.REJECTED, rejected.receipt().digest()) == null) {
            recorder.emit(rejected);
        }
    }

    private static Fact.Rejected rejected(
            @Nullable String machine,
            @Nullable String eventId,
            boolean ownsId,
            Receipt receipt,
            String reason,
            byte[] input) {
        ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(input, Math.min(input.length, START_BYTES)));
        return new Fact.Rejected(eventId, ownsId, receipt, shortened(reason), start, machine);
    }

    private static String shortened(String reason) {
        return reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "…" : reason;
    }

    private static byte[] text(Event event) {
        return StoredJson.bytes(event);
    }

    /** Takes a reading of the clock, and decides nothing. */
    public void advance(long at) {
        recorder.advance(at);
    }

    /** Begins a decision. If midnight has passed, undone work moves on before anything else is decided. */
    private void begin(long at) {
        advance(at);
        days.moveOn();
    }
}

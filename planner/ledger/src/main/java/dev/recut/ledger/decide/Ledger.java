package dev.recut.ledger.decide;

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

    /** A revision that no solver made lists no more short or late orders, so that its cost has a limit. */
    private static final int LISTED_BY_REPAIR = 20;

    private static final long IDLE_BEFORE_THOROUGH = 1000;

    /** Hears of each fact just after the book has applied it. */
    public interface Listener {
        void decided(Fact fact, long at);
    }

    private final Book book;
    private final BookState contents;
    private final Admission admission;
    private final WindowTiming pace;
    private final Listener listener;
    private long now;

    /** The caller's latest reading of its clock, and how far the material's time is ahead of that. */
    private long clock;

    private double lead;

    public Ledger(Book book, WindowTiming pace, Listener listener) {
        this.book = book;
        this.pace = pace;
        this.listener = listener;
        contents = book.state();
        admission = new Admission(contents);
    }

    public Book book() {
        return book;
    }

    /** Handles an event. One that has come before is ignored. */
    public void handle(Event event, String origin, long at) {
        advance(at);
        Receipt receipt = new Receipt(origin, EventJson.digest(event));
        Object used = contents.stored(StoreTable.USED_ID, event.eventId());
        if (used != null) {
            if (!used.equals(receipt.digest())) {
                String reason =
                        "Another event has used the id " + Fault.quote(event.eventId()) + ". Give this one its own.";
                rejectOnce(event.eventId(), receipt, reason, text(event));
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
            emit(new Fact.Deferred(event, receipt));
        }
        tick(at);
    }

    /** Handles an input that names this material but is not a valid event. */
    public void reject(@Nullable String eventId, byte[] input, String reason, String origin, long at) {
        advance(at);
        Receipt receipt = new Receipt(origin, Digests.of(input));
        Object used = eventId == null ? null : contents.stored(StoreTable.USED_ID, eventId);
        if (eventId != null && used == null) {
            emit(rejected(eventId, true, receipt, reason, input));
        } else if (!receipt.digest().equals(used)) {
            rejectOnce(eventId, receipt, reason, input);
        }
    }

    /** Records in which further encodings the caller publishes from now on. */
    public void publishAs(List<Publication> publications, long at) {
        if (!publications.equals(book.publications())) {
            advance(at);
            emit(new Fact.PublicationsSet(publications));
        }
    }

    /** Handles a worker's word. One about any but the open request is ignored. */
    public void handle(SolveResult result, long at) {
        advance(at);
        BookCounters counters = contents.counters();
        Fact.SolveRequested pending = counters.pending();
        if (pending == null || pending.request() != result.request()) {
            return;
        }
        if (result instanceof SolveResult.Proposal proposal) {
            weigh(proposal, pending.effort());
        } else if (result instanceof SolveResult.Failed failed) {
            emit(new Fact.SolveFailed(failed.request(), shortened(failed.reason())));
        } else if (counters.startedAt() == 0) {
            emit(new Fact.SolveStarted(result.request()));
        }
        tick(at);
    }

    /**
     * The earliest that {@link #tick} can have something to do, going by the latest reading of the clock;
     * {@link Long#MAX_VALUE} if only an input can change that.
     */
    public long nextTick() {
        long next = Math.min(contents.counters().deadline(), contents.counters().nextRequestAt(pace));
        return next == Long.MAX_VALUE ? next : next - (now - clock);
    }

    /** Lets time pass: closes the window, gives up on a solve, or asks for a thorough one. */
    public void tick(long at) {
        advance(at);
        BookCounters counters = contents.counters();
        Fact.SolveRequested pending = counters.pending();
        if (pending != null && now >= counters.deadline()) {
            emit(
                    counters.startedAt() == 0
                            ? counters.repeatedRequest(pace, now)
                            : new Fact.SolveFailed(pending.request(), "no result came in time"));
        }
        if (now >= counters.nextRequestAt(pace)) {
            emit(counters.nextRequest(pace, now));
        }
    }

    private void decide(Event event, Receipt receipt) {
        String objection = admission.objection(event, now);
        if (objection != null) {
            refuse(event, receipt, objection);
            return;
        }
        Change change = event.change();
        AccompanyingFacts upkeep = new AccompanyingFacts(contents, this::emit);
        upkeep.before(change);
        emit(new Fact.Accepted(event, receipt));
        upkeep.book(change);
        Fact.PlanChanged repair = PlanRepair.after(change, contents);
        if (!repair.isEmpty()) {
            upkeep.watch(repair);
            emit(repair);
            List<Shortfall> shortfall = contents.shortOrders().stream()
                    .limit(LISTED_BY_REPAIR)
                    .map(order -> contents.shortfall(contents.order(order)))
                    .toList();
            List<Fact.Cause> cause = List.of(contents.causes().lastEntry().getValue());
            emit(new Fact.Revised(
                    book.revision() + 1,
                    contents.totals(),
                    null,
                    null,
                    shortfall,
                    contents.late(LISTED_BY_REPAIR),
                    cause,
                    1));
        }
        upkeep.close();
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
                && counters.allowsThorough(now);
        emit(new Fact.SolveAnswered(
                proposal.request(),
                run,
                adoption.adopted(),
                bound,
                settles ? Double.valueOf(run.gap()) : null,
                adoption.stockCost(),
                thoroughNext ? now + IDLE_BEFORE_THOROUGH : 0));
        if (!change.isEmpty() || contents.differsFromLastRevision(shortfall)) {
            AccompanyingFacts upkeep = new AccompanyingFacts(contents, this::emit);
            upkeep.watch(change);
            emit(change);
            emit(new Fact.Revised(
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
    }

    private void refuse(Event event, Receipt receipt, String reason) {
        emit(
                event.change() instanceof Change.JobClaimed
                        ? new Fact.ClaimRefused(event, receipt, reason)
                        : rejected(event.eventId(), true, receipt, reason, text(event)));
    }

    private void rejectOnce(@Nullable String eventId, Receipt receipt, String reason, byte[] input) {
        if (contents.stored(StoreTable.REJECTED, receipt.digest()) == null) {
            emit(rejected(eventId, false, receipt, reason, input));
        }
    }

    private static Fact rejected(
            @Nullable String eventId, boolean ownsId, Receipt receipt, String reason, byte[] input) {
        ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(input, Math.min(input.length, START_BYTES)));
        return new Fact.Rejected(eventId, ownsId, receipt, shortened(reason), start);
    }

    private static String shortened(String reason) {
        return reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "…" : reason;
    }

    private static byte[] text(Event event) {
        return StoredJson.bytes(event);
    }

    /**
     * Takes a reading of the clock, and decides nothing. A material's time never runs backwards. Nor may it stand
     * still, or no window would close: when the clock is set back, or is that of another machine, it runs at half
     * speed until the clock has caught up.
     */
    public void advance(long at) {
        long least = Math.max(now, contents.counters().lastFactAt());
        lead = Math.max((double) Math.max(0, least - at), lead - (double) Math.max(0, at - clock) / 2);
        clock = at;
        now = at + (long) lead;
    }

    private void emit(Fact fact) {
        book.apply(fact, now);
        listener.decided(fact, now);
    }
}

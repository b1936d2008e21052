package dev.recut.ledger;

import dev.recut.model.Fault;
import dev.recut.model.Shortfall;
import java.nio.ByteBuffer;
import java.time.Duration;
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

    /** How long a started solve may overrun its limit. */
    private static final long GRACE = 10_000;

    /** A request that no worker starts is sent again after this long, in case the topic has lost it. */
    private static final long UNSTARTED = 600_000;

    private static final long IDLE_BEFORE_THOROUGH = 1000;

    /** Hears of each fact just after the book has applied it. */
    public interface Listener {
        void decided(Fact fact, long at);
    }

    private final Book book;
    private final Contents contents;
    private final Admission admission;
    private final Pace pace;
    private final Listener listener;
    private long now;

    /** The caller's latest reading of its clock, and how far the material's time is ahead of that. */
    private long clock;

    private double lead;

    public Ledger(Book book, Pace pace, Listener listener) {
        this.book = book;
        this.pace = pace;
        this.listener = listener;
        contents = book.contents;
        admission = new Admission(contents);
    }

    public Book book() {
        return book;
    }

    /** Handles an event. One that has come before is ignored. */
    public void handle(Event event, String origin, long at) {
        advance(at);
        Receipt receipt = new Receipt(origin, EventJson.digest(event));
        Object used = contents.storage.get(Table.USED_ID, event.eventId());
        if (used != null) {
            if (!used.equals(receipt.digest())) {
                String reason =
                        "Another event has used the id " + Fault.quote(event.eventId()) + ". Give this one its own.";
                rejectOnce(event.eventId(), receipt, reason, text(event));
            }
        } else if (contents.definition != null) {
            decide(event, receipt);
        } else if (event.change() instanceof Change.MaterialDefined) {
            decide(event, receipt);
            if (contents.definition != null) {
                book.waiting().forEach(waiting -> decide(waiting.event(), waiting.receipt()));
            }
        } else if (event.change() instanceof Change.OfFloor || contents.waiting.size() >= MOST_WAITING) {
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
        Object used = eventId == null ? null : contents.storage.get(Table.USED_ID, eventId);
        if (eventId != null && used == null) {
            emit(rejected(eventId, true, receipt, reason, input));
        } else if (!receipt.digest().equals(used)) {
            rejectOnce(eventId, receipt, reason, input);
        }
    }

    /** Handles a worker's word. One about any but the open request is ignored. */
    public void handle(SolveResult result, long at) {
        advance(at);
        Head head = contents.head;
        if (head.pending == null || head.pending.request() != result.request()) {
            return;
        }
        if (result instanceof SolveResult.Proposal proposal) {
            weigh(proposal, head.pending.effort());
        } else if (result instanceof SolveResult.Failed failed) {
            emit(new Fact.SolveFailed(failed.request(), shortened(failed.reason())));
        } else if (head.startedAt == 0) {
            emit(new Fact.SolveStarted(result.request()));
        }
        tick(at);
    }

    /**
     * The earliest that {@link #tick} can have something to do, going by the latest reading of the clock;
     * {@link Long#MAX_VALUE} if only an input can change that.
     */
    public long nextTick() {
        long next = Math.min(deadline(), nextRequest());
        return next == Long.MAX_VALUE ? next : next - (now - clock);
    }

    /** Lets time pass: closes the window, gives up on a solve, or asks for a thorough one. */
    public void tick(long at) {
        advance(at);
        Head head = contents.head;
        if (head.pending != null && now >= deadline()) {
            if (head.startedAt == 0) {
                request(head.pending.effort() == Effort.THOROUGH && head.windowOpenedAt == 0);
            } else {
                emit(new Fact.SolveFailed(head.pending.request(), "no result came in time"));
            }
        }
        if (now >= nextRequest()) {
            request(head.thoroughAt != 0);
        }
    }

    private long deadline() {
        Head head = contents.head;
        if (head.pending == null) {
            return Long.MAX_VALUE;
        }
        return head.startedAt == 0 ? head.now + UNSTARTED : head.startedAt + head.pending.limitMillis() + GRACE;
    }

    private long nextRequest() {
        Head head = contents.head;
        if (head.pending != null && !head.awaitsThorough()) {
            return Long.MAX_VALUE;
        } else if (head.retryAt != 0) {
            return head.retryAt;
        } else if (head.windowOpenedAt == 0) {
            return head.thoroughAt != 0 ? head.thoroughAt : Long.MAX_VALUE;
        } else if (head.accepted - head.requested >= pace.mostChanges()) {
            return head.windowChangedAt;
        }
        return Math.min(
                head.windowChangedAt + pace.quiet().toMillis(),
                head.windowOpenedAt + pace.longest().toMillis());
    }

    private void request(boolean thorough) {
        Head head = contents.head;
        Effort effort = thorough ? Effort.THOROUGH : now < head.heuristicUntil ? Effort.HEURISTIC : Effort.QUICK;
        long number = head.requests + 1;
        Duration limit = thorough ? pace.thoroughSolve() : pace.quickSolve();
        emit(new Fact.SolveRequested(number, effort, number, limit.toMillis()));
    }

    private void decide(Event event, Receipt receipt) {
        String objection = admission.objection(event, now);
        if (objection != null) {
            refuse(event, receipt, objection);
            return;
        }
        Change change = event.change();
        Upkeep upkeep = new Upkeep(contents, this::emit);
        upkeep.before(change);
        emit(new Fact.Accepted(event, receipt));
        upkeep.book(change);
        Fact.PlanChanged repair = Repair.after(change, contents);
        if (!repair.isEmpty()) {
            upkeep.watch(repair);
            emit(repair);
            List<Shortfall> shortfall = contents.shortOrders.stream()
                    .limit(LISTED_BY_REPAIR)
                    .map(order -> contents.shortfall(contents.order(order)))
                    .toList();
            List<Fact.Cause> cause = List.of(contents.causes.lastEntry().getValue());
            emit(new Fact.Revised(
                    book.revision() + 1, contents.totals(), null, null, shortfall, late(LISTED_BY_REPAIR), cause, 1));
        }
        upkeep.close();
    }

    private void weigh(SolveResult.Proposal proposal, Effort effort) {
        Head head = contents.head;
        Run run = proposal.run();
        Adoption adoption = new Adoption(book, proposal);
        Fact.PlanChanged change = adoption.change();
        List<Shortfall> shortfall = adoption.shortfall();
        List<Fact.Cause> causes =
                List.copyOf(contents.causes.headMap(head.requested, true).values());
        long causeCount = head.requested - head.answered;
        Double bound = adoption.bound();
        boolean settles = run.proven() || (effort == Effort.THOROUGH && !run.cutShort());
        boolean thoroughNext = effort == Effort.QUICK
                && adoption.mayImprove()
                && !pace.thoroughSolve().isZero()
                && now >= head.noThoroughUntil;
        emit(new Fact.SolveAnswered(
                proposal.request(),
                run,
                adoption.adopted(),
                bound,
                settles ? Double.valueOf(run.gap()) : null,
                adoption.stockCost(),
                thoroughNext ? now + IDLE_BEFORE_THOROUGH : 0));
        if (!change.isEmpty() || isNews(shortfall)) {
            Upkeep upkeep = new Upkeep(contents, this::emit);
            upkeep.watch(change);
            emit(change);
            emit(new Fact.Revised(
                    book.revision() + 1,
                    contents.totals(),
                    bound,
                    run.millis(),
                    shortfall,
                    late(Integer.MAX_VALUE),
                    causes,
                    causeCount));
            upkeep.close();
        }
    }

    /** Whether, with the same jobs, other orders are short or late than the last revision said. */
    private boolean isNews(List<Shortfall> shortfall) {
        List<Shortfall> explained = Adoption.explained(shortfall);
        return explained.size() != contents.head.explainedOrders
                || (contents.head.unplannedNamed && explained.size() == shortfall.size())
                || explained.stream()
                        .anyMatch(item ->
                                !item.equals(contents.order(item.order()).explained()))
                || Adoption.hash(late(Integer.MAX_VALUE)) != contents.head.lateHash;
    }

    private List<Fact.Late> late(int most) {
        return contents.daysLate.entrySet().stream()
                .limit(most)
                .map(late -> new Fact.Late(late.getKey(), late.getValue()))
                .toList();
    }

    private void refuse(Event event, Receipt receipt, String reason) {
        emit(
                event.change() instanceof Change.JobClaimed
                        ? new Fact.ClaimRefused(event, receipt, reason)
                        : rejected(event.eventId(), true, receipt, reason, text(event)));
    }

    private void rejectOnce(@Nullable String eventId, Receipt receipt, String reason, byte[] input) {
        if (contents.storage.get(Table.REJECTED, receipt.digest()) == null) {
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
        return Stored.bytes(event);
    }

    /**
     * Takes a reading of the clock, and decides nothing. A material's time never runs backwards. Nor may it stand
     * still, or no window would close: when the clock is set back, or is that of another machine, it runs at half
     * speed until the clock has caught up.
     */
    public void advance(long at) {
        long least = Math.max(now, contents.head.lastFactAt);
        lead = Math.max((double) Math.max(0, least - at), lead - (double) Math.max(0, at - clock) / 2);
        clock = at;
        now = at + (long) lead;
    }

    private void emit(Fact fact) {
        book.apply(fact, now);
        listener.decided(fact, now);
    }
}

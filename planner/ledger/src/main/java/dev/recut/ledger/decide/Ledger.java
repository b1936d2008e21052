package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookCounters;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.MachineTime;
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
import java.time.Instant;
import java.time.LocalDate;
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
    /** A request for time is sent again after this long, in case the topic has lost it. */
    private static final long UNANSWERED = 60_000;
    /** How often allotments may call for a solve between two inputs from outside, if they leave orders short. */
    private static final int SOLVES_WHILE_SHORT = 3;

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
        begin(at);
        Receipt receipt = new Receipt(origin, EventJson.digest(event));
        Object used = contents.stored(StoreTable.USED_ID, BookState.usedId(event.machine(), event.eventId()));
        if (used != null) {
            if (!used.equals(receipt.digest())) {
                String reason =
                        "Another event has used the id " + Fault.quote(event.eventId()) + ". Give this one its own.";
                rejectOnce(rejected(event.machine(), event.eventId(), false, receipt, reason, text(event)));
            }
        } else if (event.machine() != null) {
            String objection = admission.objection(event, now);
            if (objection == null) {
                emit(new Fact.Accepted(event, receipt));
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
            emit(new Fact.Deferred(event, receipt));
        }
        tick(at);
    }

    /** Handles an input that names this material but is not a valid event. */
    public void reject(@Nullable String eventId, byte[] input, String reason, String origin, long at) {
        reject(null, eventId, input, reason, origin, at);
    }

    /** The same for an input that may name a machine. */
    public void reject(
            @Nullable String machine, @Nullable String eventId, byte[] input, String reason, String origin, long at) {
        begin(at);
        Receipt receipt = new Receipt(origin, Digests.of(input));
        Object used = eventId == null ? null : contents.stored(StoreTable.USED_ID, BookState.usedId(machine, eventId));
        if (eventId != null && used == null) {
            emit(rejected(machine, eventId, true, receipt, reason, input));
        } else if (!receipt.digest().equals(used)) {
            rejectOnce(rejected(machine, eventId, false, receipt, reason, input));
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
        begin(at);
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

    /** Handles the allotter's word. The caller confirms it with the book's {@link Book#timeRequest}. */
    public void handle(Allotment allotment, long at) {
        begin(at);
        if (!hasMachines()) {
            return;
        }
        Allotment before = contents.time().allotment();
        emit(new Fact.Allotted(allotment));
        Fact.PlanChanged change = Rescheduling.of(book, Fact.PlanChanged.NONE, allotment.moves());
        if (!change.isEmpty()) {
            publishMoves(change, new Fact.Cause(0, "", "Allotted", "", now));
        }
        if (!allotment.machines().equals(before.machines()) || mayGainBySolving(before, change)) {
            emit(new Fact.SolveNeeded());
        }
        tick(at);
    }

    /** A solve asks for time and so leads to allotments. These limits are why the two come to rest. */
    private boolean mayGainBySolving(Allotment before, Fact.PlanChanged change) {
        MachineTime time = contents.time();
        int solves = contents.counters().recentAllotmentSolves();
        boolean timeRunsOut = time.allotment().machines().stream()
                .anyMatch(machine ->
                        machine.weekdays().isEmpty() || machine.minutes().signum() == 0);
        if (!contents.shortOrders().isEmpty()
                && (!change.isEmpty()
                        || (timeRunsOut
                                && !before.others().equals(time.allotment().others())))) {
            return solves < SOLVES_WHILE_SHORT;
        }
        return solves == 0
                && !change.isEmpty()
                && (time.justInTime() || !contents.daysLate().isEmpty());
    }

    /** For the allotter, in the ledger of the machines. */
    void record(Fact.RoundBegan round, long at) {
        advance(at);
        emit(round);
    }

    /**
     * The earliest that {@link #tick} can have something to do, going by the latest reading of the clock;
     * {@link Long#MAX_VALUE} if only an input can change that.
     */
    public long nextTick() {
        long next = Math.min(contents.counters().deadline(), Math.min(nextSolveAt(), timeRequestDeadline()));
        next = contents.time().hasWork() ? Math.min(next, midnight()) : next;
        return next == Long.MAX_VALUE ? next : next - (now - clock);
    }

    /** Lets time pass: begins a new day, closes the window, gives up on a solve, or asks for a thorough one. */
    public void tick(long at) {
        begin(at);
        BookCounters counters = contents.counters();
        Fact.SolveRequested pending = counters.pending();
        if (pending != null && now >= counters.deadline()) {
            emit(
                    counters.startedAt() == 0
                            ? counters.repeatedRequest(pace, now)
                            : new Fact.SolveFailed(pending.request(), "no result came in time"));
        }
        if (now >= timeRequestDeadline()) {
            requestTime();
        }
        if (now >= nextSolveAt()) {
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
        List<String> machinesBefore = contents.time().named();
        upkeep.before(change);
        emit(new Fact.Accepted(event, receipt));
        upkeep.book(change);
        // Rules that bring machines may find the plan made for a day long past.
        noteNewDay();
        Fact.PlanChanged repair = PlanRepair.after(change, contents);
        if (hasMachines() && mayDisplace(change)) {
            repair = Rescheduling.of(book, repair, List.of());
        }
        if (!repair.isEmpty()) {
            publish(
                    repair,
                    upkeep,
                    LISTED_BY_REPAIR,
                    contents.causes().lastEntry().getValue());
        }
        upkeep.close();
        if (!machinesBefore.equals(contents.time().named())) {
            requestTime();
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

    /** Publishes a change that no solver made. */
    private void publish(Fact.PlanChanged change, AccompanyingFacts upkeep, int mostLate, Fact.Cause cause) {
        upkeep.watch(change);
        emit(change);
        List<Shortfall> shortfall = contents.shortOrders().stream()
                .limit(LISTED_BY_REPAIR)
                .map(order -> contents.shortfall(contents.order(order)))
                .toList();
        emit(new Fact.Revised(
                book.revision() + 1,
                contents.totals(),
                null,
                null,
                shortfall,
                contents.late(mostLate),
                List.of(cause),
                1));
    }

    private void publishMoves(Fact.PlanChanged change, Fact.Cause cause) {
        AccompanyingFacts upkeep = new AccompanyingFacts(contents, this::emit);
        publish(change, upkeep, Integer.MAX_VALUE, cause);
        upkeep.close();
    }

    /** Begins a decision. If midnight has passed, undone work moves on before anything else is decided. */
    private void begin(long at) {
        advance(at);
        if (now < midnight()) {
            return;
        }
        List<Fact.Late> late = contents.late(Integer.MAX_VALUE);
        noteNewDay();
        Fact.PlanChanged change = Rescheduling.of(book, Fact.PlanChanged.NONE, List.of());
        if (!change.isEmpty() || !late.equals(contents.late(Integer.MAX_VALUE))) {
            publishMoves(change, contents.causes().lastEntry().getValue());
        }
        requestTime();
    }

    private void noteNewDay() {
        if (now >= midnight()) {
            emit(new Fact.DayBegan(LocalDate.ofInstant(
                    Instant.ofEpochMilli(now), contents.rules().timeZone())));
        }
    }

    /** The end of the day that the plan is made for; without machines, never. */
    private long midnight() {
        return hasMachines()
                ? contents.time()
                        .today()
                        .plusDays(1)
                        .atStartOfDay(contents.rules().timeZone())
                        .toInstant()
                        .toEpochMilli()
                : Long.MAX_VALUE;
    }

    private boolean hasMachines() {
        return !contents.time().named().isEmpty();
    }

    private void requestTime() {
        emit(new Fact.TimeRequested(contents.counters().timeRequests() + 1));
    }

    /** When an unanswered request for time is sent again. */
    private long timeRequestDeadline() {
        long sentAt = contents.counters().timeRequestedAt();
        return sentAt == 0 ? Long.MAX_VALUE : sentAt + UNANSWERED;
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
        if (hasMachines() && (effort != SolveEffort.THOROUGH || !change.isEmpty())) {
            requestTime();
        }
    }

    private void refuse(Event event, Receipt receipt, String reason) {
        emit(
                event.change() instanceof Change.JobClaimed
                        ? new Fact.ClaimRefused(event, receipt, reason)
                        : rejected(event.machine(), event.eventId(), true, receipt, reason, text(event)));
    }

    private void rejectOnce(Fact.Rejected rejected) {
        if (contents.stored(StoreTable.REJECTED, rejected.receipt().digest()) == null) {
            emit(rejected);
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

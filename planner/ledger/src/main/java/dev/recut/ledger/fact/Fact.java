package dev.recut.ledger.fact;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.event.Receipt;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.check.MachineDay;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Visited;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that a ledger has decided. Facts are the journal's content, so their names and fields are a stored
 * format: add optional fields, and change none.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "fact")
@Visited
public sealed interface Fact {
    /** The facts that follow have this version, and its {@link Applier}. Those before the first such fact have version 1. */
    record VersionSet(int version) implements Fact {}

    /**
     * The event takes effect. For a claim, this is the grant.
     *
     * @param origin null unless it came in a batch that has one
     */
    record Accepted(Event event, Receipt receipt, @Nullable Origin origin) implements Fact {}

    /** A batch that has an id takes effect. Its events follow in the same decision. */
    record BatchTaken(String id, Receipt receipt, @Nullable Origin origin, int events) implements Fact {}

    /** The order that was cancelled before it came has come, and is rejected. The next under its id is a new one. */
    record EarlyCancellationMet(String order) implements Fact {}

    /** The event waits for its material's definition, and is then accepted or rejected. */
    record Deferred(Event event, Receipt receipt) implements Fact {}

    /**
     * The input has no effect.
     *
     * @param ownsId false if it has no id, or one that another event has used
     * @param start its first bytes
     * @param machine the one that the input is about, among whose events its id counts
     */
    record Rejected(
            @Nullable String eventId,
            boolean ownsId,
            Receipt receipt,
            String reason,
            ByteBuffer start,
            @Nullable String machine,
            @Nullable String correlationId)
            implements Fact {}

    record ClaimRefused(Event event, Receipt receipt, String reason) implements Fact {}

    /** A closed order returns to the book, because an event is about to refer to it. */
    record OrderRecalled(OrderLine line) implements Fact {}

    /** The order leaves the book: it is filled or cancelled, and nothing of it is planned or claimed. */
    record OrderClosed(String order, boolean cancelled) implements Fact {}

    /** An emptied stock line returns to the book, because an event is about to refer to it. */
    record StockRecalled(StockLine line) implements Fact {}

    record StockEmptied(String stock) implements Fact {}

    /** Stock has come or was reserved, and leaves these lines as they are stated. Together they hold what they held. */
    record StockMoved(List<StockLine> lines) implements Fact {}

    /** A closed claim returns to the book with nothing left to cut, because a report of it is about to be reversed. */
    record ClaimRecalled(Claim claim) implements Fact {}

    /** States the report that the next event reverses. */
    record ReportRecalled(CutReport report) implements Fact {}

    /**
     * Stock comes from a claim: an offcut, or what was released uncut.
     *
     * @param amount pieces, or length of a roll
     */
    record StockBooked(Stock stock, BigDecimal amount, String claim, boolean offcut) implements Fact {}

    /**
     * The window closes. The problem, its {@code now} and the warm state are the book's just after this fact.
     *
     * @param neighbourhood null if the whole book is to be solved
     * @param frozen the jobs at the head of the cutting order, which stay as pinned ones do
     * @param thaws whether those may be replaced this once, if that leaves less short
     */
    record SolveRequested(
            long request,
            SolveEffort effort,
            long seed,
            long limitMillis,
            @Nullable Neighbourhood neighbourhood,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> frozen,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean thaws)
            implements Fact {
        public SolveRequested {
            frozen = Objects.requireNonNullElse(frozen, List.of());
        }

        public SolveRequested(long request, SolveEffort effort, long seed, long limitMillis) {
            this(request, effort, seed, limitMillis, null, List.of(), false);
        }

        public SolveRequested narrowedTo(Neighbourhood near, long millis) {
            return new SolveRequested(request, effort, seed, millis, near, frozen, thaws);
        }

        public SolveRequested around(List<String> head) {
            return new SolveRequested(request, effort, seed, limitMillis, neighbourhood, head, false);
        }

        public SolveRequested thawing() {
            return new SolveRequested(request, effort, seed, limitMillis, neighbourhood, List.of(), true);
        }
    }

    record SolveStarted(long request) implements Fact {}

    record SolveFailed(long request, String reason) implements Fact {}

    /**
     * A proposal has been weighed.
     *
     * @param bound if it holds for the book as this decision leaves it
     * @param settledGap the gap that later solves accept, if this one sets it
     * @param stockCost of the resulting plan, which that gap is a share of
     * @param thoroughAt when a thorough solve is to follow; 0 if none is
     */
    record SolveAnswered(
            long request,
            SolveRun run,
            boolean adopted,
            @Nullable Double bound,
            @Nullable Double settledGap,
            double stockCost,
            long thoroughAt)
            implements Fact {}

    /**
     * The open jobs change. A {@link Revised} follows in the same decision.
     *
     * @param changed the new repeat of each job that stays but is published again
     * @param cuttingOrder all open jobs, if their order changes. Where it is empty, added jobs follow the others
     */
    record PlanChanged(List<Job> added, List<Repeat> changed, List<Withdrawal> withdrawn, List<String> cuttingOrder)
            implements Fact {
        public static final PlanChanged NONE = new PlanChanged(List.of(), List.of(), List.of(), List.of());

        public boolean isEmpty() {
            return added.isEmpty() && changed.isEmpty() && withdrawn.isEmpty();
        }
    }

    /**
     * The change just made is published.
     *
     * @param solveMillis null if no solver took part
     */
    record Revised(
            long revision,
            PlanTotals totals,
            @Nullable Double bound,
            @Nullable Long solveMillis,
            List<Shortfall> shortfall,
            List<LateOrder> late,
            List<Cause> causes,
            long causeCount)
            implements Fact {}

    /** From here on, plans and jobs are published so. One that is new starts with the whole open plan. */
    record PublicationsSet(List<Publication> publications) implements Fact {}

    /** Midnight has passed in the time zone of a material with machines. It opens a window. */
    record DayBegan(LocalDate day) implements Fact {}

    /** The material asks the allotter for time. Its request is the book's at the end of this decision. */
    record TimeRequested(long number) implements Fact {}

    /** The machines' time is shared anew. If jobs must move for that, the change follows in the same decision. */
    record Allotted(Allotment allotment) implements Fact {}

    /** The allotment just applied calls for a solve, and opens a window. */
    record SolveNeeded() implements Fact {}

    /** In the journal of the machines: these materials get an allotment of this round. */
    record RoundBegan(long round, List<String> materials) implements Fact {}

    /** {@code to} is the job's new machine and day, if it moves. */
    record Repeat(String job, long repeat, @Nullable MachineDay to) {
        public Repeat(String job, long repeat) {
            this(job, repeat, null);
        }
    }

    @Defined
    record Withdrawal(String job, String reason) {}

    /** An accepted event, and when the ledger took it. */
    record Cause(
            long number,
            String eventId,
            String type,
            String subject,
            long at,
            @Nullable String correlationId) {
        /** What no event has caused, such as an allotment. */
        public static Cause of(String type, long at) {
            return new Cause(0, "", type, "", at, null);
        }
    }
}

package dev.recut.ledger.event;

import static dev.recut.model.definition.Limit.COUNT;
import static dev.recut.model.definition.Limit.DIMENSION;
import static dev.recut.model.definition.Limit.KEY;
import static dev.recut.model.definition.Limit.LABEL;
import static dev.recut.model.definition.Limit.POSITIVE_COUNT;

import dev.recut.model.Decimals;
import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Derived;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import dev.recut.model.definition.Visited;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an event says. Each record is named as the event's type is. The order of its components is that of its stored
 * {@linkplain EventJson#digest digests}, so add new ones at the end, with a default.
 */
@Visited
public sealed interface Change {
    /** The id of the order, stock line, lot, job, claim, report or machine that it is about; else empty. */
    default String subject() {
        return "";
    }

    /** Is about the order named by its subject. */
    sealed interface OfOrder extends Change {}

    /** Opens an order or replaces it. */
    sealed interface OrderSet extends OfOrder {
        Order order();

        @Override
        default String subject() {
            return order().id();
        }
    }

    /** Is about the stock line named by its subject. */
    sealed interface OfStock extends Change {
        String stockId();

        @Override
        default String subject() {
            return stockId();
        }
    }

    /** Moves stock between lines, which the fact that follows it states. */
    sealed interface MovesStock extends OfStock {}

    /** Is about all stock of the lot named by its subject. */
    sealed interface OfLot extends Change {
        String lot();

        @Override
        default String subject() {
            return lot();
        }
    }

    /** Is a planner's word on the plan. */
    sealed interface OfPin extends Change {}

    /** Comes from a cutter. */
    sealed interface OfFloor extends Change {}

    /** Is about a claim that is open. */
    sealed interface OfClaim extends OfFloor {
        String claimId();

        @Override
        default String subject() {
            return claimId();
        }
    }

    /**
     * Sets or changes a material's rules.
     *
     * @param unsaid those of the {@link #STANDING} rules that the sender left out
     */
    @Defined
    record MaterialDefined(Rules rules, @Derived @Default Set<String> unsaid) implements Change {
        /** The rules that a material keeps unless they are given. A new one is due first, in the planner's time zone. */
        public static final Set<String> STANDING = Set.of("dueFirst", "timeZone");

        public MaterialDefined(Rules rules) {
            this(rules, Set.of());
        }

        /** The rules of a sender who has given the names that pass the test. */
        public static MaterialDefined of(Rules rules, Predicate<String> given) {
            return new MaterialDefined(
                    rules, STANDING.stream().filter(given.negate()).collect(Collectors.toSet()));
        }

        /** The rules, with what is unsaid taken from others. */
        public Rules over(Rules standing) {
            return rules.toBuilder()
                    .dueFirst((unsaid.contains("dueFirst") ? standing : rules).dueFirst())
                    .timeZone((unsaid.contains("timeZone") ? standing : rules).timeZone())
                    .build();
        }
    }

    /** Removes a material that has no orders, stock, claims or forecast. */
    @Defined
    record MaterialRemoved() implements Change {}

    /** Defines a machine, or replaces the one of that id. It has no material, and its eventId is unique for that machine. */
    @Defined
    record MachineSet(Machine machine) implements Change {
        @Override
        public String subject() {
            return machine.id();
        }
    }

    /** Replaces the forecast; no scenarios clears it. */
    @Defined
    record ForecastSet(List<Scenario> scenarios) implements Change {}

    /** Opens an order, or replaces the one of that id. */
    @Defined
    record OrderPlaced(Order order) implements OrderSet {}

    /** Has the effect of OrderPlaced. */
    @Defined
    record OrderAmended(Order order) implements OrderSet {}

    /** Closes an order. */
    @Defined
    record OrderCancelled(@Is(KEY) String orderId) implements OfOrder {
        @Override
        public String subject() {
            return orderId;
        }
    }

    /**
     * Books a delivery.
     *
     * @param unlimited confirms that a missing quantity is meant
     * @param join has no effect, except in the facts of releases before 0.3.0
     */
    @Defined
    record StockReceived(
            Stock stock,
            @Derived @Default boolean unlimited,
            @Default boolean join) implements OfStock {
        public StockReceived(Stock stock, boolean unlimited) {
            this(stock, unlimited, false);
        }

        @Override
        public String stockId() {
            return stock.id();
        }
    }

    /**
     * Corrects a stock line, but not its quantity.
     *
     * @param whole a lot, grade, location or defects that the stock does not name are removed, and not kept
     */
    @Defined
    record StockAmended(Stock stock, @Default boolean whole) implements OfStock {
        public StockAmended(Stock stock) {
            this(stock, false);
        }

        /** The correction that leaves a line with just this stock's lot, grade, location and defects. */
        public static StockAmended to(Stock stock, Stock held) {
            return new StockAmended(stock, !new StockAmended(stock).over(held).mayShareLineWith(stock));
        }

        /** The stock with what it keeps of the line that it corrects. */
        public Stock over(Stock held) {
            Stock kept = whole ? stock : held;
            return stock.toBuilder()
                    .parent(stock.parent() != null ? stock.parent() : held.parent())
                    .lot(stock.lot() != null ? stock.lot() : kept.lot())
                    .grade(stock.grade() != null ? stock.grade() : kept.grade())
                    .location(stock.location() != null ? stock.location() : kept.location())
                    .build()
                    .withDefects(stock.defects().isEmpty() ? kept.defects() : stock.defects());
        }

        @Override
        public String stockId() {
            return stock.id();
        }
    }

    /** Says how many are in the rack. */
    @Defined
    record StockCounted(@Is(KEY) String stockId, @Is(COUNT) long quantity) implements OfStock {}

    /**
     * So many of a line that was on order have come.
     *
     * @param lot that of what has come
     * @param location where it was put
     */
    @Defined
    record StockArrived(
            @Is(KEY) String stockId,
            @Is(POSITIVE_COUNT) long quantity,
            @Is(KEY) @Nullable String lot,
            @Is(KEY) @Nullable String location)
            implements MovesStock {
        public StockArrived(String stockId, long quantity) {
            this(stockId, quantity, null, null);
        }
    }

    /**
     * Reserves stock for a project, or without one frees it.
     *
     * @param quantity so many get a line of their own; by default the whole line is meant
     */
    @Defined
    record StockReserved(
            @Is(KEY) String stockId,
            @Is(KEY) @Nullable String project,
            @Is(POSITIVE_COUNT) @Nullable Long quantity) implements MovesStock {}

    /** Takes all of a lot's stock out of the plan, also what is booked later. */
    @Defined
    record LotBlocked(
            @Is(KEY) String lot, @Is(LABEL) @Nullable String reason) implements OfLot {}

    /** Lets a blocked lot be planned again. */
    @Defined
    record LotUnblocked(@Is(KEY) String lot) implements OfLot {}

    /**
     * Pins an open job, or a layout made by hand. The rest is planned around it.
     *
     * @param jobId an open job, whose pin this replaces if it has one
     * @param repeat so many are pinned, and keep the job's id; by default all
     * @param machine the one that is to cut it
     * @param cutOn the day on which it is to be cut
     * @param job a layout made by hand, in place of jobId. It gets an id of its own
     * @param replaces the open job that goes for that layout
     * @param next the job goes to the head of the cutting order: of its machine, on cutOn or else as soon as it can
     */
    @Defined
    record JobPinned(
            @Is(KEY) @Nullable String jobId,
            @Is(POSITIVE_COUNT) @Nullable Long repeat,
            @Is(KEY) @Nullable String machine,
            @Nullable LocalDate cutOn,
            @Nullable Job job,
            @Is(KEY) @Nullable String replaces,
            @Default boolean next)
            implements OfPin {
        /** All of an open job, on a machine and a day where they are not null. */
        public static JobPinned of(String jobId, @Nullable String machine, @Nullable LocalDate cutOn) {
            return new JobPinned(jobId, null, machine, cutOn, null, null, false);
        }

        public static JobPinned byHand(Job job, @Nullable String replaces) {
            return new JobPinned(null, null, null, null, job, replaces, false);
        }

        @Override
        public String subject() {
            return jobId != null ? jobId : Objects.requireNonNullElse(replaces, "");
        }
    }

    /** Lets the solver replace a pinned job again. */
    @Defined
    record JobUnpinned(@Is(KEY) String jobId) implements OfPin {
        @Override
        public String subject() {
            return jobId;
        }
    }

    /** Removes stock; without a quantity, the whole line. */
    @Defined
    record StockWithdrawn(
            @Is(KEY) String stockId,
            @Is(POSITIVE_COUNT) @Nullable Long quantity) implements OfStock {}

    /**
     * Asks to cut a job. The eventId names the claim.
     *
     * @param repeat by default all that is open
     * @param supports the features that the cutter can cut. A job that requires another is refused
     * @param machine the one that will cut it, which need not be the planned one. A job that does not fit it is refused
     * @param lot the cutter takes the same goods from this lot, in place of the planned one
     * @param stockId the same by the id of the line, where a lot has several
     */
    @Defined
    record JobClaimed(
            @Is(KEY) String jobId,
            @Is(KEY) String cutter,
            @Is(POSITIVE_COUNT) @Nullable Long repeat,
            @Default List<String> supports,
            @Is(KEY) @Nullable String machine,
            @Is(KEY) @Nullable String lot,
            @Is(KEY) @Nullable String stockId)
            implements OfFloor {
        public JobClaimed(String jobId, String cutter, @Nullable Long repeat) {
            this(jobId, cutter, repeat, List.of());
        }

        public JobClaimed(String jobId, String cutter, @Nullable Long repeat, List<String> supports) {
            this(jobId, cutter, repeat, supports, null);
        }

        public JobClaimed(
                String jobId, String cutter, @Nullable Long repeat, List<String> supports, @Nullable String machine) {
            this(jobId, cutter, repeat, supports, machine, null, null);
        }

        public JobClaimed from(@Nullable String otherLot, @Nullable String line) {
            return new JobClaimed(jobId, cutter, repeat, supports, machine, otherLot, line);
        }

        @Override
        public String subject() {
            return jobId;
        }
    }

    /**
     * Reports repeats as cut.
     *
     * @param repeat by default the rest of the claim
     * @param halfCut the report is of one repeat, which was not finished
     * @param lot these repeats were cut from this lot, and the claimed stock is back in the rack
     * @param stockId the same by the id of the line, where a lot has several
     * @param location where the offcuts are put
     */
    @Defined
    record JobCompleted(
            @Is(KEY) String claimId,
            @Is(POSITIVE_COUNT) @Nullable Long repeat,
            @Default List<Spoiled> spoiled,
            @Default List<OffcutChange> offcuts,
            @Nullable HalfCut halfCut,
            @Is(KEY) @Nullable String lot,
            @Is(KEY) @Nullable String stockId,
            @Is(KEY) @Nullable String location)
            implements OfClaim {
        public JobCompleted(String claimId, @Nullable Long repeat, List<Spoiled> spoiled) {
            this(claimId, repeat, spoiled, List.of(), null);
        }

        public JobCompleted(
                String claimId,
                @Nullable Long repeat,
                List<Spoiled> spoiled,
                List<OffcutChange> offcuts,
                @Nullable HalfCut halfCut) {
            this(claimId, repeat, spoiled, offcuts, halfCut, null, null, null);
        }

        public JobCompleted from(@Nullable String otherLot, @Nullable String line) {
            return new JobCompleted(claimId, repeat, spoiled, offcuts, halfCut, otherLot, line, location);
        }

        public JobCompleted rackedAt(@Nullable String place) {
            return new JobCompleted(claimId, repeat, spoiled, offcuts, halfCut, lot, stockId, place);
        }
    }

    /**
     * Gives up the uncut rest of a claim.
     *
     * @param damaged so many of its pieces of stock are scrapped, and do not return to the rack
     * @param defects linear: found on one more of them, which returns as a line of its own with these beside any that it had
     */
    @Defined
    record JobReleased(
            @Is(KEY) String claimId,
            @Default @Is(COUNT) long damaged,
            @Default List<Defect> defects) implements OfClaim {
        public JobReleased(String claimId) {
            this(claimId, 0);
        }

        public JobReleased(String claimId, long damaged) {
            this(claimId, damaged, List.of());
        }

        /** The pieces of stock that do not return to their line. */
        public long setAside() {
            return damaged + (defects.isEmpty() ? 0 : 1);
        }
    }

    /** Gives a claim to another cutter. */
    @Defined
    record ClaimHandedOver(@Is(KEY) String claimId, @Is(KEY) String cutter) implements OfClaim {}

    /** Takes back the JobCompleted whose eventId is the reportId: its repeats are claimed and uncut again. */
    @Defined
    record ReportReversed(@Is(KEY) String reportId) implements OfFloor {
        @Override
        public String subject() {
            return reportId;
        }
    }

    /**
     * Pieces that were reported as good cannot be used, and are planned again.
     *
     * @param length of a coil's piece
     * @param label the code on the piece, which is then spoiled only once
     */
    @Defined
    record PiecesSpoiled(
            @Is(KEY) String orderId,
            @Default("1") @Stated @Is(POSITIVE_COUNT) long count,
            @Is(DIMENSION) @Nullable BigDecimal length,
            @Is(KEY) @Nullable String label)
            implements Change {
        public PiecesSpoiled {
            length = length == null ? null : Decimals.normal(length);
        }

        @Override
        public String subject() {
            return orderId;
        }

        /** What it takes from the order: pieces, or area for a coil. */
        public BigDecimal amountOf(Order order) {
            BigDecimal pieces = BigDecimal.valueOf(count);
            return length == null
                    ? pieces
                    : pieces.multiply(length).multiply(order.shape().width());
        }
    }

    /** Pieces that were cut and cannot be used. */
    @Defined
    record Spoiled(
            String order, @Default("1") @Stated @Is(COUNT) long count) {}

    /** So many of a job's offcuts have the dimensions in {@code measured}, or are {@code discarded}. */
    @Defined
    record OffcutChange(
            String id,
            @Default("1") @Stated @Is(POSITIVE_COUNT) long count,
            @Nullable Shape measured) {}

    /** What a piece of stock has yielded that was left half cut: pieces, and the rests that are kept as offcuts. */
    @Defined
    record HalfCut(
            @Default List<Finished> finished, @Default List<Shape> rests) {}

    /** So many pieces of an order. */
    @Defined
    record Finished(
            String order, @Default("1") @Stated @Is(COUNT) long count) {}
}

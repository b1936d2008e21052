package dev.recut.stream.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.LateOrder;
import dev.recut.model.Shortfall;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.json.Binder;
import dev.recut.model.json.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of the plans or jobs topics. Its {@code sequence} is that of the journal entry that it follows from. */
public sealed interface Published {
    /** As JSON with its {@code type}, and without what has its default. */
    default ObjectNode json() {
        return Json.object().put("type", getClass().getSimpleName()).setAll(Binder.PLAIN.write(this));
    }

    /**
     * A change to the plan. A large one comes in consecutive parts, whose lists are to be joined.
     *
     * @param changed same id and layout, with another repeat, label, date, machine or day
     * @param solveMillis null when an event withdrew jobs without the solver
     * @param cuttingOrder the ids of all open jobs; empty when the order of the rest stays as it was
     * @param whole it is no step but the whole open plan, and replaces what the reader has
     */
    @Defined
    record PlanRevised(
            String material,
            long sequence,
            Instant at,
            long revision,
            @Default("1") int part,
            @Default("1") int parts,
            @Default List<CompleteJob> added,
            @Default List<CompleteJob> changed,
            @Default List<Fact.Withdrawal> withdrawn,
            long kept,
            PlanTotals totals,
            @Nullable Double bound,
            @Nullable Long solveMillis,
            @Default List<Shortfall> shortfall,
            @Default List<LateOrder> late,
            @Default List<Cause> causes,
            long causeCount,
            @Default List<String> cuttingOrder,
            @Default boolean whole)
            implements Published {}

    /** The cutter may cut {@code job.repeat} repeats, which are no longer open. */
    @Defined
    record ClaimGranted(
            String material,
            long sequence,
            Instant at,
            String claimId,
            String cutter,
            CompleteJob job,
            @Nullable String correlationId)
            implements Published {}

    @Defined
    record ClaimRefused(
            String material,
            long sequence,
            Instant at,
            String claimId,
            String cutter,
            String jobId,
            String reason,
            @Nullable String correlationId)
            implements Published {}

    /**
     * Answers a completion, release or handover, or tells the cutter that an order in the claim was cancelled or its lot blocked.
     *
     * @param eventId of the event that did it
     * @param booked for a report, a release or a reversal
     * @param blockedLot that of the claimed stock, while it is blocked: do not cut it
     */
    @Defined
    record ClaimUpdated(
            String material,
            long sequence,
            Instant at,
            String claimId,
            String cutter,
            String eventId,
            String eventType,
            long remaining,
            @Default List<String> cancelledOrders,
            @Nullable Booked booked,
            @Nullable String correlationId,
            @Nullable String blockedLot)
            implements Published {}

    /** Under the key MATERIAL/job/ID, until a tombstone. */
    @Defined
    record OpenJob(String material, CompleteJob job) implements Published {}

    /**
     * Under the key MATERIAL/claim/ID, until a tombstone.
     *
     * @param job as granted
     */
    @Defined
    record OpenClaim(
            String material,
            String claimId,
            String cutter,
            CompleteJob job,
            long completed,
            @Default List<String> cancelledOrders)
            implements Published {
        public static OpenClaim of(String material, Claim claim) {
            return new OpenClaim(
                    material,
                    claim.id(),
                    claim.cutter(),
                    CompleteJob.of(claim.cutting()),
                    claim.completed(),
                    claim.cancelledOrders());
        }
    }

    /**
     * What led to a revision.
     *
     * @param subject the id of the order, stock line, job or claim
     */
    @Defined
    record Cause(
            String eventId,
            String type,
            String subject,
            Instant at,
            @Nullable String correlationId) {}
}

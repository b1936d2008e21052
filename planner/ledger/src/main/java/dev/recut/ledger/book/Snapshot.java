package dev.recut.ledger.book;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.entry.WaitingEvent;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.LateOrder;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A material at one consistent moment.
 *
 * @param version of the book's latest facts
 * @param events the distinct inputs that were accepted or rejected
 * @param settled no window is open, and no solve or allotment is pending
 * @param problem what is open and unclaimed; null until the material is defined
 * @param plan the unclaimed jobs, earliest due first, which {@code Verifier} accepts for the problem
 * @param orders with their progress, those that are wholly claimed included
 * @param stock as it is booked. The problem has it at the worth and with the date that the plan gives it, and lacks that of blocked lots
 * @param frozen the ids of the jobs that the rule {@code frozenJobs} holds
 */
public record Snapshot(
        String material,
        int version,
        long revision,
        long events,
        boolean settled,
        @Nullable Problem problem,
        Plan plan,
        PlanTotals totals,
        List<LateOrder> late,
        List<OrderLine> orders,
        List<StockLine> stock,
        List<Claim> claims,
        List<WaitingEvent> waiting,
        List<String> blockedLots,
        List<String> frozen) {

    /** For a reader who knows that an allotment is on its way to the material. */
    public Snapshot unsettled() {
        return new Snapshot(
                material,
                version,
                revision,
                events,
                false,
                problem,
                plan,
                totals,
                late,
                orders,
                stock,
                claims,
                waiting,
                blockedLots,
                frozen);
    }

    /** Whether an order is short only because the solver has yet to answer. */
    public boolean awaitsPlan() {
        return !settled
                && plan.shortfall().stream().anyMatch(item -> item.reason().equals(BookState.NOT_PLANNED_YET));
    }

    /** The form that {@code GET /api/materials/ID} answers with. A claim's job has the repeats that are left. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("material", material)
                .put("revision", revision)
                .put("settled", settled)
                .put("events", events)
                .put("waiting", waiting.size());
        json.set("problem", problem == null ? null : Appliers.of(version).write(problem, stock));
        json.set(
                "plan",
                problem == null ? PlanJson.write(plan) : PlanJson.write(plan, Verifier.figures(problem, plan.jobs())));
        json.putArray("late").addAll(late.stream().map(StoredJson::tree).toList());
        blockedLots.forEach(lot -> json.withArrayProperty("blockedLots").add(lot));
        frozen.forEach(job -> json.withArrayProperty("frozen").add(job));
        ArrayNode claimed = json.putArray("claims");
        for (Claim claim : claims) {
            ObjectNode item = claimed.addObject().put("id", claim.id()).put("cutter", claim.cutter());
            item.set(
                    "job",
                    PlanJson.write(claim.cutting().withRepeat(claim.remaining()).layout()));
            item.put("completed", claim.completed());
            claim.cancelledOrders().forEach(item.putArray("cancelledOrders")::add);
        }
        return json;
    }
}

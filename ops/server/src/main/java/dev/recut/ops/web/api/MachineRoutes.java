package dev.recut.ops.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Fault;
import dev.recut.model.Machine;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Inline;
import dev.recut.model.json.Json;
import dev.recut.ops.readmodel.LateOnMachine;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.ScheduledMaterial;
import dev.recut.ops.readmodel.WorkList;
import dev.recut.ops.web.console.page.Links;
import dev.recut.stream.journal.CompleteJob;
import dev.recut.stream.journal.Published;
import dev.recut.stream.journal.PublishedRecords;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** The routes about machines, days and cutters. */
final class MachineRoutes {
    /**
     * A machine's load by day.
     *
     * @param settled whether all its materials are. Until then a day may be overbooked
     */
    @Defined
    record MachineLoad(
            Machine machine, LocalDate today, boolean settled, List<String> materials, List<WorkList.Day> days) {
        static MachineLoad of(WorkList list) {
            return new MachineLoad(list.machine(), list.today(), list.settled(), list.materials(), list.days());
        }
    }

    /** A machine's load, with its open jobs in the order to cut, and its claims. */
    @Defined
    record MachineWork(@Inline MachineLoad load, List<OpenWork> jobs, List<Published.OpenClaim> claims) {}

    /** An open job, which is not claimable until its stock has come. */
    @Defined
    record OpenWork(
            String material, BigDecimal minutes, boolean claimable, List<LateOnMachine> late, CompleteJob job) {}

    private final ReadModel model;

    MachineRoutes(ReadModel model) {
        this.model = model;
    }

    JsonNode machines(Context context) {
        Requests.requireOnly(context);
        Requests.requireCaughtUp(model);
        List<ScheduledMaterial> materials = model.scheduledMaterials();
        Instant now = Instant.now();
        return Json.object()
                .set(
                        "machines",
                        PublishedRecords.BINDER.node(model.machines().values().stream()
                                .map(machine -> MachineLoad.of(WorkList.of(machine, materials, now)))
                                .toList()));
    }

    JsonNode machine(Context context) {
        Requests.requireOnly(context, "limit");
        int limit = context.queryParam("limit") == null ? Integer.MAX_VALUE : Requests.limit(context);
        Requests.requireCaughtUp(model);
        String id = Links.id(context, "id");
        Machine machine = model.machines().get(id);
        if (machine == null) {
            throw new HttpResponseException(
                    404, "There is no machine " + Fault.quote(id) + ". Define it with MachineSet.");
        }
        WorkList list = WorkList.of(machine, model.scheduledMaterials(), Instant.now());
        return PublishedRecords.BINDER.write(new MachineWork(
                MachineLoad.of(list),
                list.jobs().stream()
                        .limit(limit)
                        .map(open -> new OpenWork(
                                open.material(),
                                open.minutes(),
                                open.claimable(),
                                open.late(),
                                CompleteJob.of(open.cutting())))
                        .toList(),
                list.claims().stream()
                        .map(claimed -> Published.OpenClaim.of(claimed.material(), claimed.claim()))
                        .toList()));
    }

    JsonNode cutters(Context context) {
        Requests.requireOnly(context);
        Requests.requireCaughtUp(model);
        return StoredJson.node(model.cutters().all());
    }
}

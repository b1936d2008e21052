package dev.recut.stream.journal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.Rejection;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The records that follow from a fact. The planner publishes them, and the audit expects them. */
public final class PublishedRecords {
    /** A revision above this size is split, so that clients with default limits can pass its parts on. */
    private static final int PART_BYTES = 900_000;

    private static final List<String> LISTS =
            List.of("withdrawn", "changed", "added", "shortfall", "late", "causes", "cuttingOrder");

    private PublishedRecords() {}

    /** What goes on the plans topic for a fact that the book has just applied, from journal entry {@code sequence}. */
    public static List<byte[]> onPlans(Fact fact, long sequence, long at, Book book) {
        if (fact instanceof Fact.Revised revised) {
            return revision(revised, header(book, sequence, at), book);
        }
        if (fact instanceof Fact.ClaimRefused refused
                && refused.event().change() instanceof Change.JobClaimed claimed) {
            return List.of(Codec.fromJson(
                    "ClaimRefused",
                    header(book, sequence, at)
                            .put("claimId", refused.event().eventId())
                            .put("cutter", claimed.cutter())
                            .put("jobId", claimed.jobId())
                            .put("reason", refused.reason())));
        }
        if (fact instanceof Fact.Accepted accepted && !book.touchedClaims().isEmpty()) {
            return book.touchedClaims().stream()
                    .map(claim -> answer(accepted.event(), claim, header(book, sequence, at)))
                    .toList();
        }
        return List.of();
    }

    public static byte[] rejection(
            @Nullable String material,
            @Nullable String eventId,
            long at,
            String origin,
            String reason,
            ByteBuffer start) {
        return Codec.encode(new Rejection(material, eventId, Instant.ofEpochMilli(at), origin, reason, start));
    }

    public static byte[] openJob(String material, DetailedJob cutting) {
        return Codec.fromJson("OpenJob", Json.object().put("material", material).set("job", job(cutting)));
    }

    public static byte[] openClaim(String material, Claim claim) {
        ObjectNode json = about(claim, Json.object().put("material", material)).put("completed", claim.completed());
        return Codec.fromJson("OpenClaim", json.set("job", job(claim.cutting())));
    }

    /** A key of the jobs topic. The material is escaped, so that no name can pose as another's job. */
    public static String key(String material, String what, String id) {
        return material.replace("%", "%25").replace("/", "%2F") + "/" + what + "/" + id;
    }

    private static ObjectNode header(Book book, long sequence, long at) {
        return Json.object()
                .put("material", book.material())
                .put("sequence", sequence)
                .put("at", at);
    }

    private static ObjectNode about(Claim claim, ObjectNode json) {
        claim.cancelledOrders().forEach(json.putArray("cancelledOrders")::add);
        return json.put("claimId", claim.id()).put("cutter", claim.cutter());
    }

    private static byte[] answer(Event event, Claim claim, ObjectNode header) {
        ObjectNode json = about(claim, header);
        if (event.change() instanceof Change.JobClaimed) {
            return Codec.fromJson("ClaimGranted", json.set("job", job(claim.cutting())));
        }
        json.put("eventId", event.eventId()).put("eventType", event.type()).put("remaining", claim.remaining());
        return Codec.fromJson("ClaimUpdated", json);
    }

    private static List<byte[]> revision(Fact.Revised revised, ObjectNode header, Book book) {
        Fact.PlanChanged change = book.lastChange();
        ObjectNode whole = StoredJson.tree(revised).setAll(header);
        whole.put("kept", revised.totals().jobs() - change.added().size());
        change.added()
                .forEach(job ->
                        whole.withArray("added").add(job(book.job(job.id()).orElseThrow())));
        change.changed()
                .forEach(job ->
                        whole.withArray("changed").add(job(book.job(job.job()).orElseThrow())));
        change.withdrawn()
                .forEach(job -> whole.withArray("withdrawn")
                        .addObject()
                        .put("job", job.job())
                        .put("reason", job.reason()));
        if (!change.cuttingOrder().isEmpty()) {
            book.jobs().forEach(job -> whole.withArray("cuttingOrder").add(job.id()));
        }
        byte[] single = part(whole, 1, 1);
        if (single.length <= PART_BYTES) {
            return List.of(single);
        }
        List<Map.Entry<String, JsonNode>> items = new ArrayList<>();
        LISTS.forEach(list -> whole.path(list).forEach(item -> items.add(Map.entry(list, item))));
        List<ObjectNode> parts = new ArrayList<>();
        split(whole.without(LISTS), items, parts);
        return IntStream.range(0, parts.size())
                .mapToObj(index -> part(parts.get(index), index + 1, parts.size()))
                .toList();
    }

    private static void split(ObjectNode common, List<Map.Entry<String, JsonNode>> items, List<ObjectNode> parts) {
        ObjectNode part = common.deepCopy();
        items.forEach(item -> part.withArray(item.getKey()).add(item.getValue()));
        if (items.size() <= 1 || part(part, 1, 1).length <= PART_BYTES) {
            parts.add(part);
        } else {
            split(common, items.subList(0, items.size() / 2), parts);
            split(common, items.subList(items.size() / 2, items.size()), parts);
        }
    }

    private static byte[] part(ObjectNode revision, int part, int parts) {
        return Codec.fromJson("PlanRevised", revision.put("part", part).put("parts", parts));
    }

    private static ObjectNode job(DetailedJob cutting) {
        Rules rules = cutting.rules();
        Layout layout = cutting.layout();
        ObjectNode json = PlanJson.write(cutting.job())
                .put("kind", rules.kind().text())
                .put("unit", rules.unit())
                .put("kerf", rules.kerf())
                .put("trim", rules.trim())
                .put("due", cutting.due().map(Moment::toString).orElse(null))
                .put("availableAt", Objects.toString(cutting.stock().availableAt(), null));
        json.set("stockShape", ProblemJson.write(layout.whole()));
        Map<String, Order> orders = cutting.ordersById();
        describe(json.path("pieces"), orders);
        json.path("strips").forEach(strip -> describe(strip.path("pieces"), orders));
        for (Remainder remainder : layout.remainders()) {
            if (remainder.offcut()) {
                json.withArray("offcuts")
                        .addObject()
                        .put("count", remainder.count())
                        .set("shape", ProblemJson.write(remainder.shape()));
            }
        }
        return json;
    }

    private static void describe(JsonNode pieces, Map<String, Order> orders) {
        for (JsonNode piece : pieces) {
            Order order = requireNonNull(orders.get(piece.path("order").asText()));
            ((ObjectNode) piece)
                    .put("rotated", piece.path("rotated").booleanValue())
                    .put("label", order.label())
                    .set("shape", ProblemJson.write(order.shape()));
        }
    }
}

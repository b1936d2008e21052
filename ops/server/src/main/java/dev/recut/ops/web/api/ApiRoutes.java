package dev.recut.ops.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.json.Json;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.readmodel.OrderProgress;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.users.Role;
import dev.recut.ops.web.console.page.Links;
import dev.recut.schemas.Codec;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.stream.journal.CompleteJob;
import dev.recut.stream.journal.Published;
import dev.recut.stream.journal.PublishedRecords;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes for programs, as the {@link ApiDescription} has them. */
public final class ApiRoutes {
    private static final Pattern NEXT_PAGE = Pattern.compile("(\\d{1,9})-[0-9a-f]{1,8}");

    private final ReadModel model;
    private final EventRoutes events;
    private final RevisionFeed revisions;
    private final MachineRoutes machines;
    private final QuoteRoutes quotes;

    /** {@code mustEnd} says whether a request's stream of revisions is to end now. */
    public ApiRoutes(EventSender sender, ReadModel model, Predicate<Context> mustEnd) {
        this.model = model;
        events = new EventRoutes(sender, model);
        machines = new MachineRoutes(model);
        quotes = new QuoteRoutes(model, sender);
        revisions = new RevisionFeed(model, mustEnd);
    }

    public void addTo(RoutesConfig routes) {

        routes.get(
                "/openapi.json",
                context -> context.contentType("application/json")
                        .result(ApiDescription.text().getBytes(UTF_8)));
        routes.post("/api/events", events::post, Role.CUTTER);
        routes.get("/api/materials", json(this::materials));
        routes.get(
                "/api/materials/{id}",
                json(context ->
                        Requests.ofMaterial(context, model, model::snapshot).toJson()));
        routes.delete("/api/materials/{id}", events::removeMaterial, Role.PLANNER);
        routes.get("/api/materials/{id}/jobs", json(this::jobs));
        routes.get("/api/materials/{id}/orders", json(this::orders));
        routes.get("/api/materials/{id}/orders/{order}", json(this::order));
        routes.get("/api/materials/{id}/revisions", revisions::get);
        routes.get("/api/materials/{id}/rejections", json(this::rejectionsOfMaterial));
        routes.post("/api/materials/{id}/quote", quotes::order, Role.VIEWER);
        routes.post("/api/quote", quotes::list, Role.VIEWER);
        routes.get("/api/schemas/{fingerprint}", ApiRoutes::schema);
        routes.get("/api/cutters", json(machines::cutters));
        routes.get("/api/machines", json(machines::machines));
        routes.get("/api/machines/{id}", json(machines::machine));
        routes.get("/api/rejections", json(this::latestRejections));
    }

    private static Handler json(Function<Context, JsonNode> answer) {
        return context -> JsonAnswers.answer(context, 200, answer.apply(context));
    }

    private static void schema(Context context) {
        String fingerprint = context.pathParam("fingerprint");
        String schema = SchemaVersion.published().get(fingerprint);
        if (schema == null) {
            throw new HttpResponseException(
                    404,
                    "No schema has the fingerprint " + Fault.quote(fingerprint)
                            + ". Give a record's bytes 2 to 9 as 16 lower-case hex digits.");
        }
        context.contentType("application/json").result(schema);
    }

    private JsonNode materials(Context context) {
        Requests.requireCaughtUp(model);
        ObjectNode json = Json.object();
        model.materials().forEach(json.putArray("materials")::add);
        return json;
    }

    /** What a book has open, taken while it stands still. It is written out afterwards, so that the journal is not kept waiting. */
    private record OpenWork(
            String material,
            long revision,
            List<DetailedJob> jobs,
            @Nullable String next,
            List<Claim> claims) {}

    private JsonNode jobs(Context context) {
        Requests.requireOnly(context, "after", "limit");
        String after = context.queryParam("after");
        int limit = after == null && context.queryParam("limit") == null ? Integer.MAX_VALUE : Requests.limit(context);
        OpenWork open = Requests.ofMaterial(context, model, id -> model.ask(id, book -> openWork(book, after, limit)));
        ObjectNode json = Json.object().put("material", open.material()).put("revision", open.revision());
        json.putArray("jobs")
                .addAll(open.jobs().stream()
                        .map(job -> PublishedRecords.json(
                                        new Published.OpenJob(open.material(), CompleteJob.of(job)).json())
                                .get("job"))
                        .toList());
        json.putArray("claims")
                .addAll(open.claims().stream()
                        .map(claim -> PublishedRecords.json(
                                Published.OpenClaim.of(open.material(), claim).json()))
                        .toList());
        return json.put("next", open.next());
    }

    private static OpenWork openWork(Book book, @Nullable String after, int limit) {
        if (book.rules().isEmpty()) {
            throw new HttpResponseException(
                    404, "The material " + Fault.quote(book.material()) + " is not defined. Check its spelling.");
        }
        List<String> ids = book.jobs().stream().map(Job::id).toList();
        int first = after == null ? 0 : start(after, ids);
        int end = first + Math.min(limit, ids.size() - first);
        return new OpenWork(
                book.material(),
                book.revision(),
                ids.subList(first, end).stream()
                        .map(id -> book.job(id).orElseThrow())
                        .toList(),
                end < ids.size() ? next(ids.subList(end, ids.size())) : null,
                book.claims());
    }

    /** Stands for the jobs that are still to be read, so that none can move out of them unnoticed. */
    private static String next(List<String> rest) {
        return rest.size() + "-" + Integer.toHexString(rest.hashCode());
    }

    private static int start(String after, List<String> ids) {
        Matcher page = NEXT_PAGE.matcher(after);
        if (!page.matches()) {
            throw new HttpResponseException(
                    400, "after: " + Fault.quote(after) + " is not a page's next. Give that, or leave it out.");
        }
        int start = Math.max(0, ids.size() - Integer.parseInt(page.group(1)));
        if (!next(ids.subList(start, ids.size())).equals(after)) {
            throw new HttpResponseException(
                    409, "after: the jobs behind that page have changed. Begin again without it.");
        }
        return start;
    }

    private JsonNode orders(Context context) {
        Requests.requireOnly(context, "state", "after", "limit");
        String state = String.join(",", context.queryParams("state"));
        Set<String> states = Set.copyOf(state.isEmpty() ? OrderProgress.STATES : List.of(state.split(",", -1)));
        if (!OrderProgress.STATES.containsAll(states)) {
            throw new HttpResponseException(
                    400,
                    "state: " + Fault.quote(state) + " is not known. Give one or more of "
                            + String.join(",", OrderProgress.STATES) + ".");
        }
        int limit = Requests.limit(context);
        String after = Objects.requireNonNullElse(context.queryParam("after"), "");
        List<OrderProgress> orders =
                Requests.ofMaterial(context, model, id -> model.orders(id, states, after, limit + 1));
        ObjectNode json = Json.object()
                .set(
                        "orders",
                        JsonAnswers.list(orders.stream()
                                .limit(limit)
                                .map(OrderProgress::toJson)
                                .toList()));
        return json.put(
                "next", orders.size() > limit ? orders.get(limit - 1).order().id() : null);
    }

    private JsonNode order(Context context) {
        String id = Links.id(context, "order");
        Requests.ofMaterial(context, model, model::history);
        return model.order(Links.id(context, "id"), id)
                .map(OrderProgress::toJson)
                .orElseThrow(() ->
                        new HttpResponseException(404, "The material has never had an order " + Fault.quote(id) + "."));
    }

    private JsonNode rejectionsOfMaterial(Context context) {
        Requests.requireOnly(context, "after", "limit");
        return JsonAnswers.list(Requests.ofMaterial(context, model, model::history)
                .rejections(Requests.after(context), Requests.limit(context)));
    }

    private JsonNode latestRejections(Context context) {
        Requests.requireOnly(context);
        Requests.requireCaughtUp(model);
        return JsonAnswers.list(model.rejections().stream()
                .map(rejection -> Codec.toJson(Codec.encode(rejection)))
                .toList());
    }
}

package dev.recut.ops.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Fault;
import dev.recut.model.json.Json;
import dev.recut.model.json.ModelBinder;
import dev.recut.ops.paper.PrintedLists;
import dev.recut.ops.purchase.Purchases;
import dev.recut.ops.purchase.Purchasing;
import dev.recut.ops.readmodel.Histories;
import dev.recut.ops.readmodel.JobStory;
import dev.recut.ops.readmodel.Project;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.web.console.page.Links;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** The routes that answer the office's questions: projects, lots, purchases, a job's story, a label, a printed list and the search. */
public final class OfficeRoutes {
    private final ReadModel model;
    private final Purchasing purchasing;
    private final PrintedLists printed;

    public OfficeRoutes(ReadModel model, Purchasing purchasing, PrintedLists printed) {
        this.printed = printed;
        this.model = model;
        this.purchasing = purchasing;
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/api/projects", json(this::projects, "state", "after", "limit"));
        routes.get("/api/projects/{name}", json(this::project));
        routes.get(
                "/api/purchases",
                json(context -> JsonAnswers.list(purchases().stream()
                        .flatMap(each -> each.toJson().stream())
                        .toList())));
        routes.get(
                "/purchases.csv",
                context -> context.contentType("text/csv; charset=utf-8")
                        .result(Purchases.csv(purchases()).getBytes(UTF_8)));
        routes.get(
                "/api/materials/{id}/jobs/{job}", json(context -> job(context).toJson()));
        routes.get("/api/labels/{code}", json(this::label));
        routes.get("/api/lots/{lot}", json(this::lot));
        routes.get("/api/cut-lists/{code}", json(this::cutList));
        routes.get("/api/search", json(this::search, "q"));
    }

    private Handler json(Function<Context, JsonNode> answer, String... parameters) {
        return context -> {
            Requests.requireOnly(context, parameters);
            Requests.requireCaughtUp(model);
            JsonAnswers.answer(context, 200, answer.apply(context));
        };
    }

    private JsonNode projects(Context context) {
        Histories histories = model.histories();
        String state = String.join(",", context.queryParams("state"));
        if (!state.isEmpty() && !state.equals("open")) {
            throw new HttpResponseException(
                    400, "state: " + Fault.quote(state) + " is not known. Give open, or leave it out for all.");
        }
        int limit = Requests.limit(context);
        String after = Objects.requireNonNullElse(context.queryParam("after"), "");
        List<String> names = state.isEmpty()
                ? histories.projectNames(after, limit + 1)
                : histories.openProjects().stream()
                        .filter(name -> name.compareTo(after) > 0)
                        .sorted()
                        .limit(limit + 1)
                        .toList();
        List<Project> projects = histories.projects(names.stream().limit(limit).toList(), Instant.now());
        ObjectNode json = Json.object()
                .set(
                        "projects",
                        JsonAnswers.list(
                                projects.stream().map(Project::briefJson).toList()));
        return json.put("next", names.size() > limit ? names.get(limit - 1) : null);
    }

    private JsonNode project(Context context) {
        String name = Links.id(context, "name");
        return model.histories()
                .project(name, Instant.now())
                .orElseThrow(() -> new HttpResponseException(
                        404, "There is no project " + Fault.quote(name) + ". /api/projects lists them."))
                .toJson();
    }

    private JsonNode lot(Context context) {
        String lot = Links.id(context, "lot");
        return model.histories()
                .lot(lot)
                .orElseThrow(() -> new HttpResponseException(
                        404,
                        "No stock has had the lot " + Fault.quote(lot)
                                + ". Letter case counts; /api/search ignores it."))
                .toJson();
    }

    private JsonNode cutList(Context context) {
        String code = context.pathParam("code");
        return ModelBinder.BINDER.write(printed.find(code)
                .orElseThrow(() -> new HttpResponseException(
                        404, "No cut list has the code " + Fault.quote(code) + ". Check each digit.")));
    }

    private JobStory job(Context context) {
        String job = context.pathParam("job");
        String material = Links.id(context, "id");
        return model.histories()
                .job(material, job)
                .orElseThrow(() -> new HttpResponseException(
                        404,
                        "There is no job " + Fault.quote(job) + " in the material " + Fault.quote(material) + "."));
    }

    private JsonNode label(Context context) {
        String code = context.pathParam("code");
        return model.histories()
                .label(code, Instant.now())
                .orElseThrow(() -> new HttpResponseException(
                        404, "No piece has the label " + Fault.quote(code) + ". /api/search finds an offcut's too."))
                .toJson();
    }

    private List<Purchases> purchases() {
        Requests.requireCaughtUp(model);
        try {
            return purchasing.current();
        } catch (TimeoutException busy) {
            throw new HttpResponseException(503, String.valueOf(busy.getMessage()));
        }
    }

    private JsonNode search(Context context) {
        String text = Objects.requireNonNullElse(context.queryParam("q"), "");
        if (text.isBlank()) {
            throw new HttpResponseException(
                    400, "q: it is missing. Give an id, a label's code, or the start of a name.");
        }
        Histories histories = model.histories();
        return Json.object()
                .set(
                        "hits",
                        JsonAnswers.list(histories.search(text).stream()
                                .map(hit -> hit.toJson(
                                        histories.describe(hit, Instant.now()),
                                        Histories.isExact(hit, text),
                                        Links.of(hit)))
                                .toList()));
    }
}

package dev.recut.ops.web.console;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.UserFolder;
import dev.recut.ingest.sync.Sendings;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Machine;
import dev.recut.model.Problem;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.WorkList;
import dev.recut.ops.report.CutListCsv;
import dev.recut.ops.report.CutListHtml;
import dev.recut.ops.report.CutSequenceCsv;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Resources;
import dev.recut.ops.report.Templates;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.web.console.form.FormRoutes;
import dev.recut.ops.web.console.page.Links;
import dev.recut.ops.web.console.page.MaterialView;
import dev.recut.ops.web.console.page.PageRequest;
import dev.recut.ops.web.console.page.Query;
import dev.recut.ops.web.console.page.WeekBoard;
import dev.recut.schemas.avro.Rejection;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of the console's pages, and of the files that they load. */
public final class Console {
    private static final String HTML = "text/html; charset=utf-8";

    /** A template in {@code src/main/jte/console}, and its parameters beside the request. */
    private record Page(String template, Map<String, Object> parameters) {}

    private interface Rendering {
        Page page(Query query) throws IOException;
    }

    private interface MaterialRendering {
        Page page(MaterialView material, Query query) throws IOException;
    }

    private final Installation installation;
    private final ReadModel model;
    private final UserFolder tables;
    private final FormRoutes forms;

    /** A past plan never changes, and replaying it is dear, so the one last looked at is kept. */
    private volatile @Nullable Snapshot lastReplayed;

    public Console(Installation installation, ReadModel model, UserFolder tables) {
        this.installation = installation;
        this.model = model;
        this.tables = tables;
        this.forms = new FormRoutes(installation, model, tables);
    }

    public void addTo(RoutesConfig routes) {
        routes.get(
                "/",
                request -> show(request, model.materials(), query -> new Page("overview", Map.of("model", model))));
        routes.get("/upload", request -> show(request, List.of(), query -> upload()));
        routes.get(
                Links.SENDINGS,
                request -> show(
                        request,
                        model.materials(),
                        query -> new Page(
                                "sendings", Map.of("sendings", model.sendings().latest()))));
        routes.get(Links.SENDINGS + "/{name}", request -> show(request, List.of(), query -> undo(request)));
        routes.get(
                "/rejections",
                request -> show(
                        request, List.of(), query -> new Page("rejections", Map.of("rejections", model.rejections()))));
        routes.get(
                "/machines",
                request -> show(
                        request,
                        withMachines(),
                        query -> new Page("machines", Map.of("board", WeekBoard.of(model, query)))));
        routes.get("/machines/{id}", request -> show(request, withMachines(), query -> machine(request)));
        routes.get("/materials/{id}", ofMaterial((material, query) -> new Page("plan", Map.of("material", material))));
        routes.get(
                "/materials/{id}/cutter",
                ofMaterial((material, query) -> new Page(
                        "cutter",
                        Map.of(
                                "material",
                                material,
                                "reports",
                                model.reports(material.id()),
                                "cutters",
                                model.cutters()))));
        routes.get("/materials/{id}/history", ofMaterial(this::history));
        routes.get(
                "/materials/{id}/cut-list.html",
                request -> request.header("Content-Security-Policy", CutListHtml.POLICY + "; frame-ancestors 'none'")
                        .contentType(HTML)
                        .result(bytes(CutListHtml.of(planned(request)))));
        routes.get(
                "/materials/{id}/cut-list.csv",
                request ->
                        request.contentType("text/csv; charset=utf-8").result(bytes(CutListCsv.of(planned(request)))));
        routes.get(
                "/materials/{id}/cuts.csv",
                request -> request.contentType("text/csv; charset=utf-8")
                        .result(bytes(CutSequenceCsv.of(planned(request)))));

        routes.get("/assets/console.css", asset("text/css", Resources.text(Console.class, "console.css")));
        routes.get("/assets/job.css", asset("text/css", JobCard.style()));
        routes.get("/assets/console.js", asset("text/javascript", Resources.text(Console.class, "console.js")));
        routes.get("/assets/icon.svg", asset("image/svg+xml", Resources.text(Console.class, "icon.svg")));

        forms.addTo(routes);
    }

    /** The journals that a page about machines follows. */
    private List<String> withMachines() {
        return Stream.concat(model.materials().stream(), Stream.of(Event.MACHINES))
                .toList();
    }

    private Page machine(Context request) {
        String id = request.pathParam("id");
        Machine machine = model.machines().get(id);
        if (machine == null) {
            request.status(404);
            return message("There is no machine " + Fault.quote(id) + " yet. It will appear here once it is defined.");
        }
        return new Page(
                "machine",
                Map.of(
                        "list",
                        WorkList.of(machine, model.scheduledMaterials(), Instant.now()),
                        "cutters",
                        model.cutters()));
    }

    private Page upload() throws IOException {
        List<String> sources = model.sendings().latest().stream()
                .map(Sendings.Sending::source)
                .filter(source -> !source.isEmpty())
                .distinct()
                .toList();
        return new Page(
                "upload", Map.of("materials", model.materials(), "sources", sources, "mappings", tables.mappings()));
    }

    private Page history(MaterialView now, Query query) throws IOException {
        long latest = now.snapshot.revision();
        long number = Math.max(1, Math.min(latest, query.number("revision", latest)));
        Snapshot shown = number >= latest ? now.snapshot : lastReplayed;
        if (number < latest && (shown == null || !shown.material().equals(now.id()) || shown.revision() != number)) {
            shown = model.snapshotAt(now.id(), number).orElse(now.snapshot);
            lastReplayed = shown;
        }
        List<Rejection> rejections = model.rejections().stream()
                .filter(rejection -> now.id().equals(rejection.getMaterial()))
                .toList();
        return new Page(
                "history",
                Map.of(
                        "material",
                        now,
                        "shown",
                        new MaterialView(requireNonNull(shown), List.of()),
                        "rejections",
                        rejections));
    }

    private Page undo(Context request) throws IOException {
        String name = request.pathParam("name");
        try {
            return new Page("undo", Map.of("sending", name, "preview", forms.undoPreview(name)));
        } catch (InvalidInputException unknown) {
            request.status(404);
            return message(String.valueOf(unknown.getMessage()));
        }
    }

    private Handler ofMaterial(MaterialRendering rendering) {
        return request -> {
            String id = request.pathParam("id");
            show(request, List.of(id), query -> {
                Optional<Snapshot> snapshot = model.snapshot(id);
                if (snapshot.isPresent()) {
                    return rendering.page(new MaterialView(snapshot.get(), model.revisions(id)), query);
                }
                request.status(404);
                return message(
                        "There is no material " + Fault.quote(id) + " yet. It will appear here once it is defined.");
            });
        };
    }

    /** Answers 304 without rendering if the script's version of these materials is still the current one. */
    private void show(Context request, List<String> materials, Rendering rendering) throws IOException {
        List<String> down = installation.health().parts().entrySet().stream()
                .filter(part -> !part.getValue())
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(ArrayList::new));
        if (installation.awaitsRegistry()) {
            down.add("Schema Registry");
        }
        boolean ready = model.hasCaughtUp();
        long entries = materials.stream()
                .flatMap(id -> model.head(id).stream())
                .mapToLong(chain -> chain.sequence())
                .sum();
        List<Rejection> rejections = model.rejections();
        int lastRejection = rejections.isEmpty()
                ? 0
                : rejections.get(rejections.size() - 1).getOrigin().hashCode();
        String version = "\"" + entries + "." + lastRejection + "." + down.hashCode() + "." + ready + "\"";
        if (version.equals(request.header("If-None-Match"))) {
            request.status(304);
            return;
        }
        request.status(ready ? 200 : 503);
        var query = new Query(request.queryParamMap());
        Page page = ready
                ? rendering.page(query)
                : message("The journal is still being read. This page will appear in a moment.");
        Map<String, Object> parameters = new HashMap<>(page.parameters());
        parameters.put("request", new PageRequest(query, version, down));
        request.contentType(HTML).result(bytes(Templates.render("console/" + page.template(), parameters)));
    }

    private static Page message(String text) {
        return new Page("message", Map.of("text", text));
    }

    private List<VerifiedPlan> planned(Context request) {
        Snapshot snapshot = model.snapshot(request.pathParam("id"))
                .filter(found -> model.hasCaughtUp())
                .orElse(null);
        Problem problem = snapshot == null ? null : snapshot.problem();
        if (snapshot == null || problem == null) {
            throw new NotFoundResponse("This material has no plan yet.");
        }
        return List.of(VerifiedPlan.of(problem, snapshot.plan()).atRevision(snapshot.revision()));
    }

    private static Handler asset(String type, String content) {
        return request -> request.contentType(type + "; charset=utf-8").result(bytes(content));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

package dev.recut.ops.console;

import dev.recut.ledger.Event;
import dev.recut.ledger.Snapshot;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Problem;
import dev.recut.ops.console.Frame.Page;
import dev.recut.ops.print.CutListCsv;
import dev.recut.ops.print.CutListHtml;
import dev.recut.ops.print.Html;
import dev.recut.ops.print.JobCard;
import dev.recut.ops.print.Notation;
import dev.recut.ops.print.Planned;
import dev.recut.ops.print.Resources;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.view.Outcome;
import dev.recut.ops.view.ReadModel;
import dev.recut.schemas.avro.Rejection;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The console's routes: pages, the files that they load, and the forms that they post. */
public final class Console {
    private static final String HTML = "text/html; charset=utf-8";
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int FAULTS_SHOWN = 200;

    private interface Rendering {
        Page page(Query query) throws IOException;
    }

    private interface MaterialRendering {
        Page page(Snapshot snapshot, Query query) throws IOException;
    }

    private interface Action {
        List<Event> events(Actions form) throws IOException;
    }

    private final Installation installation;
    private final ReadModel model;
    private final HistoryPage history;

    public Console(Installation installation, ReadModel model) {
        this.installation = installation;
        this.model = model;
        this.history = new HistoryPage(model);
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/", request -> show(request, model.materials(), query -> OverviewPage.of(model, query)));
        routes.get("/upload", request -> show(request, List.of(), query -> UploadPage.of(model.materials(), query)));
        routes.get("/rejections", request -> show(request, List.of(), history::rejections));
        routes.get(
                "/materials/{id}",
                ofMaterial((now, query) -> MaterialPage.of(now, model.revisions(now.material()), query)));
        routes.get("/materials/{id}/cutter", ofMaterial(CutterPage::of));
        routes.get("/materials/{id}/history", ofMaterial(history::of));
        routes.get(
                "/materials/{id}/cut-list.html",
                request -> request.header("Content-Security-Policy", CutListHtml.POLICY + "; frame-ancestors 'none'")
                        .contentType(HTML)
                        .result(bytes(CutListHtml.of(planned(request)))));
        routes.get(
                "/materials/{id}/cut-list.csv",
                request ->
                        request.contentType("text/csv; charset=utf-8").result(bytes(CutListCsv.of(planned(request)))));

        routes.get("/assets/console.css", asset("text/css", Resources.text(Console.class, "console.css")));
        routes.get("/assets/job.css", asset("text/css", JobCard.style()));
        routes.get("/assets/console.js", asset("text/javascript", Resources.text(Console.class, "console.js")));
        routes.get("/assets/icon.svg", asset("image/svg+xml", Resources.text(Console.class, "icon.svg")));

        routes.post("/console/rules", form(Actions::rules, "The rules are saved.", true));
        routes.post("/console/order", form(Actions::order, "The order is saved.", false));
        routes.post("/console/cancel", form(Actions::cancel, "The order is cancelled.", false));
        routes.post("/console/stock", form(Actions::stock, "The stock is booked.", false));
        routes.post("/console/withdraw", form(Actions::withdraw, "The stock is withdrawn.", false));
        routes.post("/console/claim", form(Actions::claim, "Granted. The job is yours to cut.", false));
        routes.post("/console/complete", form(Actions::complete, "Booked as cut.", false));
        routes.post("/console/release", form(Actions::release, "Released. It will be planned again.", false));
        routes.post(
                "/console/preview",
                answering(request ->
                        reply(request, 200, UploadPage.preview(UploadPage.read(request, installation.cluster())))));
        routes.post(
                "/console/upload",
                answering(request -> send(
                        request,
                        UploadPage.read(request, installation.cluster()).events(),
                        "Sent.",
                        true)));
    }

    private Handler ofMaterial(MaterialRendering rendering) {
        return request -> {
            String id = request.pathParam("id");
            show(request, List.of(id), query -> {
                Optional<Snapshot> snapshot = model.snapshot(id);
                if (snapshot.isPresent()) {
                    return rendering.page(snapshot.get(), query);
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
                .toList();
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
        Page page = ready
                ? rendering.page(new Query(request.queryParamMap()))
                : message("The journal is still being read. This page will appear in a moment.");
        request.contentType(HTML).result(bytes(Frame.document(page, version, down)));
    }

    private static Page message(String text) {
        return new Page("Not here yet", Frame.notice("", text), Html.NONE);
    }

    private List<Planned> planned(Context request) {
        Snapshot snapshot = model.snapshot(request.pathParam("id"))
                .filter(found -> model.hasCaughtUp())
                .orElse(null);
        Problem problem = snapshot == null ? null : snapshot.problem();
        if (snapshot == null || problem == null) {
            throw new NotFoundResponse("This material has no plan yet.");
        }
        return List.of(Planned.of(problem, snapshot.plan()));
    }

    private Handler form(Action action, String done, boolean opensMaterial) {
        return answering(request -> send(
                request, action.events(new Actions(new Query(request.formParamMap()), model)), done, opensMaterial));
    }

    private Handler answering(Handler handler) {
        return request -> {
            try {
                if (!model.hasCaughtUp()) {
                    throw new IOException("The journal is still being read. Try again in a moment.");
                }
                handler.handle(request);
            } catch (InvalidInputException invalid) {
                boolean namesAnOption = request.isMultipartFormData()
                        && invalid.faults().stream()
                                .anyMatch(fault -> fault.message().contains(" --"));
                Html hint = Frame.empty("An option such as --decimal or --column is the field of that name in the form."
                        + " Most are under \"Reading and rules\".");
                reply(request, 400, Html.of("{}{}", faults(invalid.faults()), hint.when(namesAnOption)));
            } catch (IOException unreachable) {
                reply(request, 503, Frame.notice("bad", String.valueOf(unreachable.getMessage())));
            }
        };
    }

    /** Sends the events and waits for the ledger's word on each, so that a refusal is the answer to the click. */
    private void send(Context request, List<Event> events, String done, boolean opensMaterial) throws IOException {
        Duration patience = PATIENCE.plusMillis(events.size());
        List<CompletableFuture<Outcome>> outcomes =
                events.stream().map(event -> model.outcome(event, patience)).toList();
        installation.sender().send(events);
        List<String> reasons;
        try {
            reasons = outcomes.stream()
                    .map(CompletableFuture::join)
                    .filter(outcome -> outcome.state() == Outcome.State.REJECTED)
                    .map(Outcome::reason)
                    .toList();
        } catch (CompletionException unanswered) {
            reply(
                    request,
                    504,
                    Frame.notice(
                            "bad", "Sent, but the planner has not answered. Do not act on it until it shows here."));
            return;
        }
        if (!reasons.isEmpty()) {
            reply(
                    request,
                    409,
                    Html.join(reasons.stream()
                            .limit(FAULTS_SHOWN)
                            .map(reason -> Frame.notice("bad", "Refused: " + reason))));
            return;
        }
        if (opensMaterial && !events.isEmpty()) {
            List<String> materials =
                    events.stream().map(Event::material).distinct().toList();
            request.header("Location", materials.size() == 1 ? Frame.path(materials.get(0)) : "/");
        }
        reply(request, 200, Frame.notice("good", events.isEmpty() ? "Nothing has changed." : done));
    }

    private static Html faults(List<Fault> faults) {
        if (faults.size() == 1) {
            return Frame.notice("bad", faults.get(0).toString());
        }
        return Html.of(
                "{}<ul class=\"entries\">{}</ul>",
                Frame.notice("bad", Notation.count(faults.size(), "fault") + ". Nothing was sent."),
                Html.join(faults.stream()
                        .limit(FAULTS_SHOWN)
                        .map(fault -> Html.of("<li><strong>{}</strong> {}</li>", fault.field(), fault.message()))));
    }

    private static void reply(Context request, int status, Html fragment) {
        request.status(status).contentType(HTML).result(bytes(fragment.toString()));
    }

    private static Handler asset(String type, String content) {
        return request -> request.contentType(type + "; charset=utf-8").result(bytes(content));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

package dev.recut.ops.web.console;

import dev.recut.ingest.columns.UserFolder;
import dev.recut.ingest.sync.Sendings;
import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Problem;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.CutListCsv;
import dev.recut.ops.report.CutListHtml;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Resources;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.web.console.Frame.Page;
import dev.recut.ops.web.console.Submissions.Reply;
import dev.recut.schemas.avro.Rejection;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The console's routes: pages, the files that they load, and the forms that they post. */
public final class Console {
    private static final String HTML = "text/html; charset=utf-8";

    private interface Rendering {
        Page page(Query query) throws IOException;
    }

    private interface MaterialRendering {
        Page page(Snapshot snapshot, Query query) throws IOException;
    }

    private interface Posting {
        Reply reply(Context request) throws IOException;
    }

    private final Installation installation;
    private final ReadModel model;
    private final UserFolder tables;
    private final HistoryPage history;
    private final Submissions submissions;
    private final Uploads uploads;

    public Console(Installation installation, ReadModel model, UserFolder tables) {
        this.installation = installation;
        this.model = model;
        this.tables = tables;
        this.history = new HistoryPage(model);
        this.submissions = new Submissions(installation.sender(), model);
        this.uploads = new Uploads(installation.cluster(), model, submissions, tables);
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/", request -> show(request, model.materials(), query -> OverviewPage.of(model, query)));
        routes.get("/upload", request -> show(request, List.of(), this::upload));
        routes.get(
                SendingsPage.PATH,
                request -> show(
                        request,
                        model.materials(),
                        query -> SendingsPage.of(model.sendings().latest(), query)));
        routes.get(SendingsPage.PATH + "/{name}", request -> show(request, List.of(), query -> undo(request)));
        routes.get("/rejections", request -> show(request, List.of(), history::rejections));
        routes.get(
                "/materials/{id}",
                ofMaterial((now, query) -> MaterialPage.of(now, model.revisions(now.material()), query)));
        routes.get(
                "/materials/{id}/cutter",
                ofMaterial((now, query) -> CutterPage.of(now, model.reports(now.material()), query)));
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

        form(routes, "rules", FormChanges::rules, "The rules are saved.");
        form(routes, "order", FormChanges::order, "The order is saved.");
        form(routes, "remake", FormChanges::remake, "The remake is ordered.");
        form(routes, "cancel", FormChanges::cancel, "The order is cancelled.");
        form(routes, "stock", FormChanges::stock, "The stock is booked.");
        form(routes, "withdraw", FormChanges::withdraw, "The stock is withdrawn.");
        form(routes, "claim", FormChanges::claim, "Granted. The job is yours to cut.");
        form(routes, "complete", FormChanges::complete, "Booked as cut.");
        form(routes, "release", FormChanges::release, "Released. It will be planned again.");
        form(routes, "reverse", FormChanges::reverse, "Taken back. Those repeats are claimed and uncut again.");
        post(routes, "preview", uploads::preview);
        post(routes, "mapping", uploads::saveMapping);
        post(routes, "upload", uploads::send);
        post(routes, "undo", uploads::undo);
    }

    private Page upload(Query query) throws IOException {
        List<String> sources = model.sendings().latest().stream()
                .map(Sendings.Sending::source)
                .filter(source -> !source.isEmpty())
                .distinct()
                .toList();
        return UploadPage.of(model.materials(), sources, tables.mappings(), query);
    }

    private Page undo(Context request) throws IOException {
        String name = request.pathParam("name");
        try {
            return SendingsPage.undo(name, uploads.undoPreview(name));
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

    private List<VerifiedPlan> planned(Context request) {
        Snapshot snapshot = model.snapshot(request.pathParam("id"))
                .filter(found -> model.hasCaughtUp())
                .orElse(null);
        Problem problem = snapshot == null ? null : snapshot.problem();
        if (snapshot == null || problem == null) {
            throw new NotFoundResponse("This material has no plan yet.");
        }
        return List.of(VerifiedPlan.of(problem, snapshot.plan()));
    }

    private void form(RoutesConfig routes, String name, Submissions.Action action, String done) {
        post(routes, name, request -> {
            var form = new PostedForm(request.formParamMap());
            Reply reply = submissions.submit(form, name, action, done);
            return name.equals("rules") ? new Reply(reply.status(), reply.html(), Frame.path(form.material())) : reply;
        });
    }

    private void post(RoutesConfig routes, String name, Posting posting) {
        routes.post("/console/" + name, request -> {
            Reply reply = submissions.answer(() -> posting.reply(request), request.isMultipartFormData());
            if (reply.status() == 200 && reply.location() != null) {
                request.header("Location", reply.location());
            }
            request.status(reply.status())
                    .contentType(HTML)
                    .result(bytes(reply.html().toString()));
        });
    }

    private static Handler asset(String type, String content) {
        return request -> request.contentType(type + "; charset=utf-8").result(bytes(content));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

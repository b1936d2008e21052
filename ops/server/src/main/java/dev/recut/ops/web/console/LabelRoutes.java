package dev.recut.ops.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.ops.BadInput;
import dev.recut.ops.export.Dxf;
import dev.recut.ops.export.LabelFormat;
import dev.recut.ops.export.LabelledJob;
import dev.recut.ops.export.Labels;
import dev.recut.ops.readmodel.Histories;
import dev.recut.ops.readmodel.JobStory;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.SearchHit;
import dev.recut.ops.report.TerminalText;
import dev.recut.ops.web.console.Pages.Page;
import dev.recut.ops.web.console.page.Links;
import dev.recut.ops.web.console.page.MaterialView;
import dev.recut.ops.web.console.page.PrintQuery;
import dev.recut.ops.web.console.page.Query;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes of labels and drawings: the files, the page that offers them, and the page that a scanned label opens. */
final class LabelRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(LabelRoutes.class);
    private static final List<String> PARAMETERS = Stream.concat(
                    Stream.of("job", "claim", "format", "skip", "dpi"), PrintQuery.PARAMETERS.stream())
            .toList();

    private interface Writer {
        Labels write(List<LabelledJob> jobs, Query query) throws IOException;
    }

    private final ReadModel model;
    private final Histories histories;
    private final Pages pages;

    /** Files are written in turn, so that they leave the other cores to the plans. */
    private final Object turn = new Object();

    LabelRoutes(ReadModel model, Pages pages) {
        this.model = model;
        this.pages = pages;
        histories = model.histories();
    }

    void addTo(RoutesConfig routes) {
        routes.get("/labels/{code}", this::label);
        routes.get("/materials/{id}/labels", request -> offer(request, 200, ""));
        routes.get(
                "/materials/{id}/labels.pdf",
                request -> file(
                        request,
                        "pdf",
                        "application/pdf",
                        (jobs, query) ->
                                Labels.pdf(jobs, format(query, LabelFormat.DEFAULT_SHEET), number(query, "skip", 0))));
        routes.get(
                "/materials/{id}/labels.zpl",
                request -> file(
                        request,
                        "zpl",
                        "text/plain",
                        (jobs, query) ->
                                Labels.zpl(jobs, format(query, LabelFormat.DEFAULT_ROLL), number(query, "dpi", 203))));
        routes.get("/materials/{id}/jobs/{job}/drawing.dxf", this::drawing);
    }

    private void label(Context request) throws IOException {
        String code = request.pathParam("code");
        Optional<SearchHit> offcut = histories.scan(code).filter(hit -> hit.type() == SearchHit.Type.OFFCUT);
        if (offcut.isPresent()) {
            request.redirect(Links.of(offcut.get()));
            return;
        }
        pages.show(
                request,
                model.materials(),
                query -> histories
                        .label(code, Instant.now())
                        .map(label -> new Page("label", Map.of("label", label)))
                        .orElseGet(() -> Pages.notFound(
                                request, "No job has a piece with the label " + Fault.quote(code) + ".")));
    }

    private void offer(Context request, int status, String problem) throws IOException {
        String material = Links.id(request, "id");
        pages.show(request, List.of(material), query -> {
            try {
                List<LabelledJob> jobs = jobs(request);
                request.status(status);
                return new Page(
                        "labels",
                        Map.of(
                                "material",
                                material,
                                "jobs",
                                jobs,
                                "problem",
                                problem,
                                "open",
                                request.queryParam("claim") != null
                                        ? List.of()
                                        : model.ask(
                                                        material,
                                                        book -> jobs.stream()
                                                                .flatMap(each ->
                                                                        book
                                                                                .job(each.card()
                                                                                        .job()
                                                                                        .id())
                                                                                .stream())
                                                                .map(DetailedJob::job)
                                                                .toList())
                                                .orElse(List.of())));
            } catch (HttpResponseException refusal) {
                return Pages.notFound(request, String.valueOf(refusal.getMessage()));
            }
        });
    }

    private void file(Context request, String ending, String type, Writer writer) throws IOException {
        for (String name : request.queryParamMap().keySet()) {
            if (!PARAMETERS.contains(name)) {
                throw new BadRequestResponse(Fault.quote(name) + " is not a parameter of this route. It takes "
                        + String.join(", ", PARAMETERS) + ".");
            }
        }
        try {
            List<LabelledJob> jobs = jobs(request);
            if (jobs.isEmpty()) {
                throw new BadInput("There is nothing to label: no repeat of it is open, claimed or cut.");
            }
            Labels labels;
            synchronized (turn) {
                labels = writer.write(jobs, new Query(request.queryParamMap()));
            }
            labels.warnings().forEach(warning -> LOG.warn("Labels: {}", TerminalText.text(warning)));
            send(
                    request,
                    type,
                    jobs.size() == 1 ? "labels-" + jobs.get(0).card().job().id() : "labels",
                    ending,
                    labels.bytes());
        } catch (BadInput unfit) {
            if (!Pages.isWanted(request)) {
                throw new BadRequestResponse(String.valueOf(unfit.getMessage()));
            }
            offer(request, 400, String.valueOf(unfit.getMessage()));
        }
    }

    private List<LabelledJob> jobs(Context request) {
        requireCaughtUp();
        String material = Links.id(request, "id");
        String job = request.queryParam("job");
        String claim = request.queryParam("claim");
        if (job != null && claim != null) {
            throw new BadRequestResponse("job and claim each say what to label. Give one.");
        }
        String lacks = claim != null
                ? "has never had a claim " + Fault.quote(claim)
                : job != null ? "has never had a job " + Fault.quote(job) : "is not defined";
        List<LabelledJob> all = histories
                .labelled(material, job, claim)
                .orElseThrow(() -> new NotFoundResponse("The material " + Fault.quote(material) + " " + lacks + "."));
        if (job != null || claim != null) {
            return all;
        }
        Set<Job> chosen = Set.copyOf(Console.scope(new Query(request.queryParamMap()))
                .of(all.stream().map(each -> each.card().job()).toList()));
        return all.stream().filter(each -> chosen.contains(each.card().job())).toList();
    }

    private void drawing(Context request) {
        requireCaughtUp();
        String material = Links.id(request, "id");
        String id = request.pathParam("job");
        JobStory job = histories
                .job(material, id)
                .orElseThrow(() -> new NotFoundResponse(
                        "The material " + Fault.quote(material) + " has never had a job " + Fault.quote(id) + "."));
        try {
            send(
                    request,
                    "image/vnd.dxf",
                    job.id(),
                    "dxf",
                    Dxf.of(MaterialView.card(job.whole())).getBytes(UTF_8));
        } catch (BadInput tooLarge) {
            throw new BadRequestResponse(String.valueOf(tooLarge.getMessage()));
        }
    }

    private void requireCaughtUp() {
        if (!model.hasCaughtUp()) {
            throw new HttpResponseException(503, "The journal is still being read. Try again in a moment.");
        }
    }

    /** The file's name starts with its material's, of which only plain characters are kept. */
    private static void send(Context request, String type, String name, String ending, byte[] content) {
        String plain = (Links.id(request, "id") + "-" + name).replaceAll("[^A-Za-z0-9_-]+", "_");
        request.header("Content-Disposition", "attachment; filename=\"" + plain + "." + ending + "\"")
                .contentType(type)
                .result(content);
    }

    private static LabelFormat format(Query query, String otherwise) {
        return LabelFormat.parse(query.text("format").isEmpty() ? otherwise : query.text("format"));
    }

    private static int number(Query query, String name, int otherwise) {
        String text = query.text(name);
        if (!text.matches("\\d{0,9}")) {
            throw new BadInput(
                    name + ": " + Fault.quote(text) + " is not a whole number. Write one such as " + otherwise + ".");
        }
        return text.isEmpty() ? otherwise : Integer.parseInt(text);
    }
}

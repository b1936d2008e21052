package dev.recut.ops.web.console.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ingest.columns.UserFolder;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Order;
import dev.recut.ops.quote.QuotePlanning;
import dev.recut.ops.readmodel.LotTrace;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.Templates;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.users.Role;
import dev.recut.ops.web.access.Caller;
import dev.recut.ops.web.console.page.Links;
import dev.recut.ops.web.console.page.PrintQuery;
import dev.recut.ops.web.console.page.Query;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The routes that the console's forms post to. */
public final class FormRoutes {
    private interface Posting {
        Reply reply(Context request) throws IOException;
    }

    /** The forms that a cutter may post, whose events {@link EventRights} then checks. All others are for planners. */
    private static final Set<String> OF_CUTTERS =
            Set.of("claim", "complete", "half-cut", "release", "damaged", "defect", "hand-over", "reverse", "spoil");

    private final Submissions submissions;
    private final Uploads uploads;
    private final ReadModel model;
    private final QuotePlanning quotes;

    public FormRoutes(Installation installation, ReadModel model, UserFolder tables) {
        this.model = model;
        submissions = new Submissions(installation.sender(), model);
        quotes = new QuotePlanning(model, installation.sender());
        uploads = new Uploads(model, submissions, tables);
    }

    public void addTo(RoutesConfig routes) {
        form(routes, "rules", FormChanges::rules, "The rules are saved.");
        form(routes, "remove", FormChanges::remove, "The material is removed.");
        form(routes, "order", FormChanges::order, "The order is saved.");
        form(routes, "remake", FormChanges::remake, "The remake is ordered.");
        form(routes, "cancel", FormChanges::cancel, "The order is cancelled.");
        form(routes, "stock", form -> form.stock().save(), "The stock is booked.");
        form(routes, "delivery", form -> form.stock().deliver(), "The stock is booked.");
        form(routes, "arrived", form -> form.stock().arrive(), "It is in the rack.");
        form(routes, "withdraw", form -> form.stock().withdraw(), "The stock is withdrawn.");
        form(routes, "reserve", form -> form.stock().reserve(), "The reservation is saved.");
        form(routes, "free", form -> form.stock().free(), "It is free for any project.");
        form(routes, "pin", form -> form.pins().pin(), "Pinned. The rest is planned around it.");
        form(routes, "next", form -> form.pins().next(), "Pinned, to be cut next.");
        form(routes, "unpin", form -> form.pins().unpin(), "Unpinned. A better plan may replace it.");
        form(routes, "pin-printed", form -> form.pins().printed(), "Pinned. What you print now holds.");
        form(routes, "layout", form -> form.pins().layout(), "Saved and pinned.");
        routes.post("/console/layout-step", this::step, Role.PLANNER);
        post(
                routes,
                "block",
                request -> ofLot(
                        request,
                        "block",
                        LotTrace::unblocked,
                        form -> new Change.LotBlocked(form.exact("lot"), form.given("reason")),
                        "Blocked. None of it is planned any more."));
        post(
                routes,
                "unblock",
                request -> ofLot(
                        request,
                        "unblock",
                        lot -> lot.blocked().stream()
                                .map(LotTrace.LotBlock::material)
                                .toList(),
                        form -> new Change.LotUnblocked(form.exact("lot")),
                        "Unblocked. It is planned again."));
        form(routes, "claim", form -> form.floor().claim(), "Granted. The job is yours to cut.");
        form(routes, "complete", form -> form.floor().complete(), "Booked as cut.");
        form(
                routes,
                "half-cut",
                form -> form.floor().halfCut(),
                "Booked as half cut. The other pieces will be planned again. Its labels, with the rest's, are under Booked as cut.");
        form(routes, "release", form -> form.floor().release(), "Released. It will be planned again.");
        form(routes, "damaged", form -> form.floor().damaged(), "Scrapped. The pieces will be planned on other stock.");
        form(
                routes,
                "defect",
                form -> form.floor().defect(),
                "Marked. The bar is back in the rack, and will be planned around its defects.");
        form(routes, "hand-over", form -> form.floor().handOver(), "Handed over.");
        form(
                routes,
                "reverse",
                form -> form.floor().reverse(),
                "Taken back. Those repeats are uncut again, and with whoever has the claim now.");
        form(routes, "machine", form -> form.machine().define(), "The machine is saved.");
        form(routes, "overtime", form -> form.machine().addHour(), "The day has an hour more.");
        form(routes, "close-day", form -> form.machine().closeDay(), "The day is closed.");
        form(routes, "usual-day", form -> form.machine().usualDay(), "The day is as usual again.");
        post(
                routes,
                "quote",
                request -> quote(new FormChanges(new PostedForm(request.formParamMap()), model).proposed()));
        post(routes, "quote-list", request -> quote(uploads.proposed(request)).with(uploads.previewOf(request)));
        post(routes, "spoil", request -> {
            var form = new PostedForm(request.formParamMap());
            return submissions.submit(
                    form,
                    "spoil",
                    changes -> LabelChanges.spoil(form, model),
                    "Booked as spoiled.",
                    Caller.of(request));
        });
        post(routes, "preview", request -> Reply.of(200).with(uploads.previewOf(request)));
        post(routes, "mapping", uploads::saveMapping);
        post(routes, "upload", uploads::send);
        post(routes, "undo", uploads::undo);
        post(routes, "example", uploads::example);
    }

    /** What undoing a list would change. */
    public Preview undoPreview(String list) throws IOException {
        return uploads.undoPreview(list);
    }

    /** The page for editing a layout, or why there is none. */
    public <T> T editor(String material, Query query, Function<LayoutEditor, T> page, Function<String, T> otherwise) {
        try {
            return page.apply(LayoutEditor.open(model, material, query));
        } catch (Refusal none) {
            return otherwise.apply(String.valueOf(none.getMessage()));
        }
    }

    /** Books nothing, and answers with the editor's part of the page. */
    private void step(Context request) {
        Reply reply = submissions.answer(() -> {
            LayoutEditor editor = LayoutEditor.step(model, new PostedForm(request.formParamMap()));
            request.contentType("text/html; charset=utf-8")
                    .result(Templates.render("console/form/draft", Map.of("editor", editor))
                            .getBytes(UTF_8));
            return Reply.of(200);
        });
        if (reply.status() != 200) {
            answer(request, reply);
        }
    }

    /** The page of the job that a form has made. */
    private String pinnedBy(PostedForm form) {
        return model.outcomes(form.material(), Submissions.idsOf(form)).stream()
                .filter(outcome -> !outcome.isDenied())
                .flatMap(outcome -> Stream.ofNullable(outcome.answer()))
                .findAny()
                .map(answer -> Links.job(form.material(), answer.at("/job/id").asText()))
                .orElse(Links.material(form.material()));
    }

    /** Each material decides by itself. A form that comes again finds only those left that have yet to. */
    private Reply ofLot(
            Context request,
            String name,
            Function<LotTrace, List<String>> materials,
            Function<PostedForm, Change> change,
            String done)
            throws IOException {
        var form = new PostedForm(request.formParamMap());
        LotTrace lot = model.histories()
                .lot(form.exact("lot"))
                .orElseThrow(() -> new Refusal("There is no lot " + Fault.quote(form.exact("lot")) + "."));
        Reply worst = Reply.of(200, done);
        for (String material : materials.apply(lot).stream()
                .filter(model.materials()::contains)
                .toList()) {
            Reply reply = submissions.submit(
                    form.forMaterial(material), name, changes -> List.of(change.apply(form)), done, Caller.of(request));
            worst = reply.status() > worst.status() ? reply : worst;
        }
        return worst;
    }

    private Reply quote(Map<String, List<Order>> orders) throws IOException {
        try {
            return Reply.of(quotes.quote(orders));
        } catch (TimeoutException busy) {
            throw new IOException(busy.getMessage(), busy);
        }
    }

    private void form(RoutesConfig routes, String name, Submissions.Action action, String done) {
        post(routes, name, request -> {
            var form = new PostedForm(request.formParamMap());
            Reply reply = submissions.submit(form, name, action, done, Caller.of(request));
            return switch (name) {
                case "rules" -> reply.thenGoTo(Links.material(form.material()));
                case "remove" -> reply.thenGoTo("/");
                case "layout" -> reply.thenGoTo(pinnedBy(form));
                case "pin-printed" ->
                    form.text("print").isEmpty()
                            ? reply
                            : reply.thenGoTo(Links.material(form.material()) + "/cut-list.html"
                                    + PrintQuery.of(form.query().plus("pinned", "true")));
                default -> reply;
            };
        });
    }

    private void post(RoutesConfig routes, String name, Posting posting) {
        routes.post(
                "/console/" + name,
                request -> answer(request, submissions.answer(() -> posting.reply(request))),
                OF_CUTTERS.contains(name) ? Role.CUTTER : Role.PLANNER);
    }

    static void answer(Context request, Reply reply) {
        if (reply.status() == 200 && reply.location() != null) {
            request.header("Location", reply.location());
        }
        request.status(reply.status())
                .contentType("text/html; charset=utf-8")
                .result(Templates.render("console/form/reply", Map.of("reply", reply))
                        .getBytes(UTF_8));
    }
}

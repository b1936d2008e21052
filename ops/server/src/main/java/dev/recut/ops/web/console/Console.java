package dev.recut.ops.web.console;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.UserFolder;
import dev.recut.ingest.sync.SentList;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Machine;
import dev.recut.model.Problem;
import dev.recut.ops.advice.PinCosts;
import dev.recut.ops.paper.PrintedLists;
import dev.recut.ops.purchase.Purchasing;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.WorkList;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.CutListCsv;
import dev.recut.ops.report.CutListHtml;
import dev.recut.ops.report.CutSequenceCsv;
import dev.recut.ops.report.PrintScope;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.users.Account;
import dev.recut.ops.users.Role;
import dev.recut.ops.users.UsersFile;
import dev.recut.ops.web.access.Authentication;
import dev.recut.ops.web.api.JsonAnswers;
import dev.recut.ops.web.console.Pages.Page;
import dev.recut.ops.web.console.form.FormRoutes;
import dev.recut.ops.web.console.form.UserForms;
import dev.recut.ops.web.console.page.Links;
import dev.recut.ops.web.console.page.MaterialView;
import dev.recut.ops.web.console.page.Overview;
import dev.recut.ops.web.console.page.PrintQuery;
import dev.recut.ops.web.console.page.Query;
import dev.recut.ops.web.console.page.WeekBoard;
import dev.recut.schemas.avro.Rejection;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of the console's pages. */
public final class Console {
    private interface MaterialRendering {
        Page page(MaterialView material, Query query) throws IOException;
    }

    private final Pages pages;
    private final OfficePages office;
    private final ReadModel model;
    private final UserFolder tables;
    private final FormRoutes forms;
    private final ChangeFeed changes;
    private final PinCosts pinCosts = new PinCosts();
    private final @Nullable UsersFile users;

    /** A past plan never changes, and replaying it is dear, so the one last looked at is kept. */
    private volatile @Nullable Snapshot lastReplayed;

    public Console(
            Installation installation,
            ReadModel model,
            UserFolder tables,
            Purchasing purchasing,
            PrintedLists printed,
            @Nullable UsersFile users,
            Predicate<Context> mustEnd) {
        this.users = users;
        this.pages = new Pages(installation, model, users != null);
        this.office = new OfficePages(model, pages, purchasing, printed);
        this.model = model;
        this.tables = tables;
        this.forms = new FormRoutes(installation, model, tables);
        changes = new ChangeFeed(
                model,
                () -> List.of(
                        pages.state(), users == null ? "" : users.accounts().toString()),
                mustEnd);
    }

    public void addTo(RoutesConfig routes) {
        routes.get(
                "/",
                request -> pages.show(
                        request,
                        withMachines(),
                        query -> new Page("overview", Map.of("overview", Overview.of(model, Instant.now())))));
        routes.get("/upload", request -> pages.show(request, List.of(), query -> upload()), Role.PLANNER);
        routes.get(
                Links.LISTS,
                request -> pages.show(
                        request, model.materials(), query -> new Page("lists", Map.of("lists", model.lists()))));
        routes.get(
                Links.LISTS + "/{name}",
                request -> pages.show(request, List.of(), query -> undo(request)),
                Role.PLANNER);
        routes.get(
                "/rejections",
                request -> pages.show(
                        request, List.of(), query -> new Page("rejections", Map.of("rejections", model.rejections()))));
        routes.get(
                "/machines",
                request -> pages.show(
                        request,
                        withMachines(),
                        query -> new Page("machines", Map.of("board", WeekBoard.of(model, query)))));
        routes.get("/machines/{id}", request -> pages.show(request, withMachines(), query -> machine(request)));
        routes.get("/materials/{id}", this::plan);
        routes.get(
                "/materials/{id}/layout",
                ofMaterial((material, query) -> forms.editor(
                        material.id(),
                        query,
                        editor -> new Page("layout", Map.of("editor", editor)),
                        why -> new Page("message", Map.of("title", "No layout to edit", "text", why)))),
                Role.PLANNER);
        routes.get(
                "/materials/{id}/print",
                ofMaterial((material, query) -> new Page(
                        "print",
                        Map.of(
                                "material",
                                material,
                                "jobs",
                                scope(query).of(material.snapshot.plan().jobs())))));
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
                        .contentType(Pages.HTML)
                        .result(bytes(CutListHtml.of(planned(request)))));
        routes.get(
                "/materials/{id}/cut-list.csv",
                request ->
                        request.contentType("text/csv; charset=utf-8").result(bytes(CutListCsv.of(planned(request)))));
        routes.get(
                "/materials/{id}/cuts.csv",
                request -> request.contentType("text/csv; charset=utf-8")
                        .result(bytes(CutSequenceCsv.of(planned(request)))));

        routes.get(Authentication.CHANGES, changes);
        Assets.addTo(routes);
        office.addTo(routes);
        new LabelRoutes(model, pages).addTo(routes);
        forms.addTo(routes);
        routes.exception(ForbiddenResponse.class, this::refuse);
        if (users != null) {
            addUsers(routes, users);
        }
    }

    private void addUsers(RoutesConfig routes, UsersFile file) {
        routes.get(
                "/users",
                request -> {
                    List<Account> accounts = file.accounts();
                    pages.show(
                            request,
                            List.of(),
                            accounts.toString(),
                            query -> new Page("users", Map.of("accounts", accounts)));
                },
                Role.ADMIN);
        new UserForms(file).addTo(routes);
    }

    /** Says that the caller's role is not enough: on a page, if one was asked for, so that there is a way on. */
    private void refuse(ForbiddenResponse refusal, Context request) {
        String reason = String.valueOf(refusal.getMessage());
        if (!request.req().getMethod().equals("GET") || !Pages.isWanted(request)) {
            JsonAnswers.refuse(request, 403, reason);
            return;
        }
        try {
            pages.show(request, List.of(), reason, query -> {
                request.status(403);
                return new Page("message", Map.of("title", "Not allowed", "text", reason));
            });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The journals that a page about machines follows. */
    private List<String> withMachines() {
        return Stream.concat(model.materials().stream(), Stream.of(Event.MACHINES))
                .toList();
    }

    private Page machine(Context request) {
        String id = Links.id(request, "id");
        Machine machine = model.machines().get(id);
        if (machine == null) {
            return Pages.notFound(
                    request,
                    "There is no machine " + Fault.quote(id) + " yet. It will appear here once it is defined.");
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
        List<String> sources = model.lists().stream()
                .map(SentList::source)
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
        String name = Links.id(request, "name");
        try {
            return new Page(
                    "undo",
                    Map.of(
                            "list",
                            name,
                            "preview",
                            forms.undoPreview(name),
                            "scope",
                            model.lists().stream()
                                    .filter(list -> list.name().equals(name))
                                    .findAny()
                                    .map(ChangeText::scope)
                                    .orElse(name)));
        } catch (InvalidInputException unknown) {
            return Pages.notFound(request, String.valueOf(unknown.getMessage()));
        }
    }

    private void plan(Context request) throws IOException {
        PinCosts.Shown pins = model.snapshot(Links.id(request, "id"))
                .filter(found -> model.hasCaughtUp())
                .map(pinCosts::shown)
                .orElse(PinCosts.Shown.NOTHING);
        showMaterial(
                request,
                pins,
                (material, query) -> new Page(
                        "plan",
                        Map.of(
                                "material",
                                material,
                                "machines",
                                model.machines().keySet(),
                                "pins",
                                pins)));
    }

    private Handler ofMaterial(MaterialRendering rendering) {
        return request -> showMaterial(request, "", rendering);
    }

    private void showMaterial(Context request, Object other, MaterialRendering rendering) throws IOException {
        String id = Links.id(request, "id");
        pages.show(request, List.of(id), List.of(model.machines().keySet(), other), query -> {
            Optional<Snapshot> snapshot = model.snapshot(id);
            if (snapshot.isPresent()) {
                return rendering.page(new MaterialView(snapshot.get(), model.revisions(id)), query);
            }
            return Pages.notFound(
                    request,
                    "There is no material " + Fault.quote(id) + " yet. It will appear here once it is defined.");
        });
    }

    static PrintScope scope(Query query) {
        try {
            return PrintQuery.scope(query);
        } catch (InvalidInputException unreadable) {
            throw new BadRequestResponse(String.valueOf(unreadable.getMessage()));
        }
    }

    private List<VerifiedPlan> planned(Context request) {
        Snapshot snapshot = model.snapshot(Links.id(request, "id"))
                .filter(found -> model.hasCaughtUp())
                .orElse(null);
        Problem problem = snapshot == null ? null : snapshot.problem();
        if (snapshot == null || problem == null) {
            throw new NotFoundResponse("This material has no plan yet.");
        }
        String claim = request.queryParam("claim");
        return List.of(
                claim == null
                        ? VerifiedPlan.of(snapshot, scope(new Query(request.queryParamMap())))
                        : snapshot.claims().stream()
                                .filter(open -> open.id().equals(claim))
                                .findAny()
                                .map(VerifiedPlan::of)
                                .orElseThrow(() -> new NotFoundResponse("This claim is no longer open."))
                                .atRevision(snapshot.revision()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

package dev.recut.ops.web.console;

import dev.recut.ingest.value.Names;
import dev.recut.model.Fault;
import dev.recut.ops.paper.PrintedLists;
import dev.recut.ops.purchase.Purchasing;
import dev.recut.ops.readmodel.Histories;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.SearchHit;
import dev.recut.ops.report.CutListCode;
import dev.recut.ops.web.console.Pages.Page;
import dev.recut.ops.web.console.page.Links;
import dev.recut.ops.web.console.page.Paged;
import dev.recut.ops.web.console.page.Query;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** The routes of the office's pages: projects, lots, purchases, the search, and what that finds. */
final class OfficePages {
    private static final int PROJECTS_SHOWN = 25;

    private final ReadModel model;
    private final Histories histories;
    private final Pages pages;
    private final Purchasing purchasing;
    private final PrintedLists printed;

    OfficePages(ReadModel model, Pages pages, Purchasing purchasing, PrintedLists printed) {
        this.printed = printed;
        this.model = model;
        this.pages = pages;
        this.purchasing = purchasing;
        histories = model.histories();
    }

    void addTo(RoutesConfig routes) {
        routes.get("/projects", request -> pages.show(request, model.materials(), this::projects));
        routes.get(
                "/projects/{name}",
                request -> pages.show(request, model.materials(), query -> project(request, "project")));
        routes.get(
                "/projects/{name}/lots",
                request -> pages.show(request, model.materials(), query -> project(request, "projectLots")));
        routes.get("/lots/{lot}", request -> pages.show(request, model.materials(), query -> lot(request)));
        routes.get("/cut-lists/{code}", request -> pages.show(request, model.materials(), query -> cutList(request)));
        routes.get("/purchases", this::purchases);
        routes.get("/search", this::search);
        routes.get(
                "/materials/{id}/orders/{name}",
                ofMaterial("order", (material, id) -> histories.order(material, id, Instant.now())));
        routes.get("/materials/{id}/jobs/{name}", ofMaterial("job", histories::job));
        routes.get("/materials/{id}/offcuts/{name}", ofMaterial("offcut", histories::offcut));
    }

    private Page projects(Query query) {
        List<String> open = histories.openProjects();
        Set<String> isOpen = Set.copyOf(open);
        Paged<String> list = query.paged(
                "open", open.stream().filter(query.filter("find")::takes).toList(), PROJECTS_SHOWN);
        List<String> closed = histories.projectNames("", Integer.MAX_VALUE).stream()
                .filter(name -> !isOpen.contains(name))
                .filter(query.filter("find")::takes)
                .sorted(Names.NATURAL)
                .toList();
        Paged<String> past = query.paged("closed", closed, PROJECTS_SHOWN);
        return new Page(
                "projects",
                Map.of(
                        "list",
                        list,
                        "open",
                        histories.projects(list.items(), Instant.now()),
                        "past",
                        past,
                        "closed",
                        histories.projects(past.items(), Instant.now())));
    }

    private Page lot(Context request) {
        String name = Links.id(request, "lot");
        return histories
                .lot(name)
                .map(lot -> new Page("lot", Map.of("lot", lot, "alike", histories.lotsLike(name))))
                .orElseGet(() -> Pages.notFound(
                        request,
                        "No stock has had the lot " + Fault.quote(name)
                                + ". Letter case counts here, but not in the search box."));
    }

    private Page cutList(Context request) {
        String code = request.pathParam("code");
        return printed.find(code)
                .map(list -> new Page("printed", Map.of("list", list)))
                .orElseGet(() -> Pages.notFound(
                        request,
                        "No cut list has the code " + Fault.quote(code) + ". Scan it again, or check each digit."));
    }

    private Page project(Context request, String template) {
        String name = Links.id(request, "name");
        return histories
                .project(name, Instant.now())
                .map(project -> new Page(template, Map.of("project", project)))
                .orElseGet(() -> Pages.notFound(
                        request,
                        "There is no project " + Fault.quote(name)
                                + " yet. It will appear here once an order names it."));
    }

    private void purchases(Context request) throws IOException {
        Purchasing.Shown shown = model.hasCaughtUp() ? purchasing.shown() : new Purchasing.Shown(List.of(), List.of());
        pages.show(
                request,
                model.materials(),
                shown,
                query -> new Page("purchases", Map.of("shown", shown, "model", model)));
    }

    /** The script's requests are not sent on, or a list of hits would turn into another page under its reader. */
    private void search(Context request) throws IOException {
        String text = new Query(request.queryParamMap()).text("q");
        if (CutListCode.parse(text).isPresent()) {
            request.redirect(Links.cutList(text));
            return;
        } else if (model.hasCaughtUp() && request.header("If-None-Match") == null) {
            List<SearchHit> exact = histories.search(text).stream()
                    .filter(hit -> Histories.isExact(hit, text))
                    .toList();
            if (exact.size() == 1) {
                request.redirect(Links.of(exact.get(0)));
                return;
            }
        }
        pages.show(request, model.materials(), query -> new Page("search", Map.of("histories", histories)));
    }

    /** The page of something that a material has, whose template and parameter are named as it is. */
    private Handler ofMaterial(String noun, BiFunction<String, String, Optional<?>> finder) {
        return request -> {
            String material = Links.id(request, "id");
            String id = Links.id(request, "name");
            pages.show(
                    request,
                    List.of(material),
                    query -> finder.apply(material, id)
                            .map(found -> new Page(noun, Map.of(noun, found)))
                            .orElseGet(() -> Pages.notFound(
                                    request,
                                    "The material " + Fault.quote(material) + " has no " + noun + " " + Fault.quote(id)
                                            + ". Try the search box.")));
        };
    }
}

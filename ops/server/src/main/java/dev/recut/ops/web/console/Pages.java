package dev.recut.ops.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.Templates;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.web.access.Caller;
import dev.recut.ops.web.console.page.Books;
import dev.recut.ops.web.console.page.PageRequest;
import dev.recut.ops.web.console.page.Query;
import dev.recut.schemas.avro.Rejection;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Answers a request with a page, or with 304 if the script's version of it is still the current one. */
final class Pages {
    static final String HTML = "text/html; charset=utf-8";

    /** Orders become late at midnight without any event, and every time zone has its midnight at a quarter hour. */
    private static final long CLOCK_STEP_SECONDS = 15 * 60;

    /** A template in {@code src/main/jte/console}, and its parameters beside the request. */
    record Page(String template, Map<String, Object> parameters) {}

    interface Rendering {
        Page page(Query query) throws IOException;
    }

    private final Installation installation;
    private final ReadModel model;
    private final boolean hasUsers;

    Pages(Installation installation, ReadModel model, boolean hasUsers) {
        this.hasUsers = hasUsers;
        this.installation = installation;
        this.model = model;
    }

    /** For a page that follows these materials. */
    void show(Context request, List<String> materials, Rendering rendering) throws IOException {
        show(request, materials, "", rendering);
    }

    /** For one that also changes with some other value. */
    void show(Context request, List<String> materials, Object other, Rendering rendering) throws IOException {
        List<String> down = down();
        boolean ready = model.hasCaughtUp();
        long entries = materials.stream()
                .flatMap(id -> model.head(id).stream())
                .mapToLong(chain -> chain.sequence())
                .sum();
        Caller caller = Caller.of(request);
        String version = "\"" + entries + "." + state().hashCode() + "." + other.hashCode() + "."
                + caller.toString().hashCode() + "\"";
        if (version.equals(request.header("If-None-Match"))) {
            request.status(304);
            return;
        }
        request.status(ready ? 200 : 503);
        Map<String, List<String>> asked = new HashMap<>(request.queryParamMap());
        String cutter = caller.onlyCutter();
        if (cutter != null) {
            asked.put("cutter", List.of(cutter));
        }
        var query = new Query(asked);
        Page page = ready
                ? rendering.page(query)
                : message("The journal is still being read. This page will appear in a moment.");
        Map<String, Object> parameters = new HashMap<>(page.parameters());
        parameters.put("request", new PageRequest(query, version, down, caller, hasUsers, new Books(model)));
        request.contentType(HTML)
                .result(Templates.render("console/" + page.template(), parameters)
                        .getBytes(UTF_8));
    }

    /** All that every page depends on, beside the journal and its caller. */
    Object state() {
        List<Rejection> rejections = model.rejections();
        return List.of(
                down(),
                model.hasCaughtUp(),
                rejections.isEmpty()
                        ? ""
                        : rejections.get(rejections.size() - 1).getOrigin(),
                Instant.now().getEpochSecond() / CLOCK_STEP_SECONDS);
    }

    private List<String> down() {
        List<String> down = installation.health().parts().entrySet().stream()
                .filter(part -> !part.getValue())
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(ArrayList::new));
        if (installation.awaitsRegistry()) {
            down.add("Schema Registry");
        }
        installation
                .setAside()
                .forEach(material -> down.add((material.equals(Event.MACHINES) ? "the machines" : Fault.quote(material))
                        + " (set aside: its events wait, and the planner's log has the cause)"));
        return down;
    }

    /** Whether a browser or the console's script asks, and not a program. */
    static boolean isWanted(Context request) {
        return request.header("If-None-Match") != null
                || String.valueOf(request.header("Accept")).contains("text/html");
    }

    static Page message(String text) {
        return new Page("message", Map.of("text", text));
    }

    static Page notFound(Context request, String text) {
        request.status(404);
        return message(text);
    }
}

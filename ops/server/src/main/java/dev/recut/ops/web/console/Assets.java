package dev.recut.ops.web.console;

import dev.recut.ledger.event.Digests;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Resources;
import io.javalin.config.RoutesConfig;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;

/** The scripts, styles and icon that pages load, all from the jars. */
final class Assets {
    private static final String TURBO = "/META-INF/resources/webjars/hotwired__turbo/8.0.21/dist/turbo.es2017-esm.js";

    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static void addTo(RoutesConfig routes) {
        Stream.of(
                        "console.js",
                        "dialogs.js",
                        "drafts.js",
                        "drag.js",
                        "editor.js",
                        "live.js",
                        "page.js",
                        "posting.js",
                        "redraw.js",
                        "console.css",
                        "icon.svg")
                .forEach(name -> add(routes, name, Resources.text(Assets.class, name)));
        add(routes, "turbo.js", Resources.text(Assets.class, TURBO));
        add(routes, "job.css", JobCard.style());
    }

    private static void add(RoutesConfig routes, String name, String text) {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        String tag = '"' + Digests.of(content) + '"';
        String type = TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8";
        // Javalin answers 304 to a browser that has this tag.
        routes.get(
                "/assets/" + name,
                request -> request.header("Cache-Control", "no-cache")
                        .header("ETag", tag)
                        .contentType(type)
                        .result(content));
    }
}

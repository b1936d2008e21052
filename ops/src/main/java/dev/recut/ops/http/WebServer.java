package dev.recut.ops.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.ops.client.EventLines;
import dev.recut.ops.runtime.Health;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.Ports;
import dev.recut.ops.view.ReadModel;
import io.javalin.Javalin;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** The HTTP server of a process. Without the console role it answers only for its health. */
public final class WebServer implements AutoCloseable {
    private static final int MOST_BODY_BYTES = 64 << 20;

    private final Installation installation;
    private final Javalin server;

    private WebServer(Installation installation) {
        this.installation = installation;
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.routes.get("/health", this::health);
            installation.readModel().ifPresent(model -> {
                config.routes.post("/api/events", this::events);
                config.routes.get("/api/materials/{id}", context -> material(model, context));
            });
        });
    }

    /** Port 0 picks a free one. */
    public static WebServer start(Installation installation, int port) {
        WebServer web = new WebServer(installation);
        web.server.start(Ports.LOOPBACK, port);
        return web;
    }

    public String address() {
        return "http://" + Ports.LOOPBACK + ":" + server.port();
    }

    private void health(Context context) {
        Health health = installation.health();
        ObjectNode json = Json.object().put("status", health.isUp() ? "up" : "down");
        health.parts().forEach((part, up) -> json.put(part, up ? "up" : "down"));
        answer(context, health.isUp() ? 200 : 503, json);
    }

    private void events(Context context) throws IOException {
        byte[] body = context.bodyInputStream().readNBytes(MOST_BODY_BYTES + 1);
        if (body.length > MOST_BODY_BYTES) {
            refuse(context, 413, "The body has more than " + MOST_BODY_BYTES + " bytes. Send it in parts.");
            return;
        }
        try {
            List<Event> events = EventLines.parse(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
            installation.sender().send(events);
            answer(context, 202, Json.object().put("sent", events.size()));
        } catch (CharacterCodingException notText) {
            refuse(context, 400, "The body is not UTF-8. Send JSON Lines in that encoding.");
        } catch (InvalidInputException invalid) {
            refuse(context, 400, String.valueOf(invalid.getMessage()));
        } catch (IOException unreachable) {
            refuse(context, 503, String.valueOf(unreachable.getMessage()));
        }
    }

    private static void material(ReadModel model, Context context) {
        String id = context.pathParam("id");
        if (!model.hasCaughtUp()) {
            refuse(context, 503, "The journal is still being read. Try again in a moment.");
            return;
        }
        model.snapshot(id)
                .ifPresentOrElse(
                        snapshot -> answer(context, 200, snapshot.toJson()),
                        () -> refuse(context, 404, "There is no material " + Fault.quote(id) + "."));
    }

    private static void refuse(Context context, int status, String message) {
        answer(context, status, Json.object().put("error", message));
    }

    private static void answer(Context context, int status, JsonNode json) {
        context.status(status)
                .contentType("application/json")
                .result(Json.text(json).getBytes(UTF_8));
    }

    @Override
    public void close() {
        server.stop();
    }
}

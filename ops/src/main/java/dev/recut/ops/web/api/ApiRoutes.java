package dev.recut.ops.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.ops.kafka.EventLines;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.Resources;
import dev.recut.ops.web.access.RequestGuard;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** The routes for programs, as {@code openapi.json} describes them. */
public final class ApiRoutes {
    private final EventSender sender;
    private final ReadModel model;

    public ApiRoutes(EventSender sender, ReadModel model) {
        this.sender = sender;
        this.model = model;
    }

    public void addTo(RoutesConfig routes) {
        String description = Resources.text(ApiRoutes.class, "openapi.json");
        routes.get(
                "/openapi.json",
                context -> context.contentType("application/json").result(description));
        routes.post("/api/events", this::events);
        routes.get("/api/materials", this::materials);
        routes.get("/api/materials/{id}", this::material);
    }

    private void events(Context context) throws IOException {
        byte[] body = context.bodyInputStream().readNBytes(RequestGuard.MOST_BODY_BYTES + 1);
        if (body.length > RequestGuard.MOST_BODY_BYTES) {
            throw RequestGuard.tooLarge();
        }
        try {
            List<Event> events = EventLines.parse(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
            sender.send(events);
            JsonAnswers.answer(context, 202, Json.object().put("sent", events.size()));
        } catch (CharacterCodingException notText) {
            JsonAnswers.refuse(context, 400, "The body is not UTF-8. Send JSON Lines in that encoding.");
        } catch (InvalidInputException invalid) {
            JsonAnswers.refuse(context, 400, String.valueOf(invalid.getMessage()));
        } catch (IOException unreachable) {
            JsonAnswers.refuse(context, 503, String.valueOf(unreachable.getMessage()));
        }
    }

    private void materials(Context context) {
        requireCaughtUp();
        ObjectNode json = Json.object();
        model.materials().forEach(json.putArray("materials")::add);
        JsonAnswers.answer(context, 200, json);
    }

    private void material(Context context) {
        String id = context.pathParam("id");
        requireCaughtUp();
        model.snapshot(id)
                .ifPresentOrElse(
                        snapshot -> JsonAnswers.answer(context, 200, snapshot.toJson()),
                        () -> JsonAnswers.refuse(context, 404, "There is no material " + Fault.quote(id) + "."));
    }

    private void requireCaughtUp() {
        if (!model.hasCaughtUp()) {
            throw new HttpResponseException(503, "The journal is still being read. Try again in a moment.");
        }
    }
}

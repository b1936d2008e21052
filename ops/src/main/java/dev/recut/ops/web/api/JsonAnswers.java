package dev.recut.ops.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import io.javalin.http.Context;

/** Answers, and refusals of any route, as JSON. */
public final class JsonAnswers {
    private JsonAnswers() {}

    public static void refuse(Context context, int status, String message) {
        answer(context, status, Json.object().put("error", message));
    }

    public static void answer(Context context, int status, JsonNode json) {
        context.status(status)
                .contentType("application/json")
                .result(Json.text(json).getBytes(UTF_8));
    }
}

package dev.recut.ops.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.event.Digests;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Html;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a form posts: its own id, the values that it was drawn with, and those that were typed. */
final class PostedForm {
    static final String ID = "form";
    static final String DRAWN = "drawn";
    static final String MATERIAL = "material";

    private final Query query;
    private final Map<String, String> drawn = new LinkedHashMap<>();

    PostedForm(Map<String, List<String>> parameters) {
        query = new Query(parameters);
        if (!id().matches("[\\w-]{8,40}")) {
            throw new Refusal("This page is out of date. Load it again.");
        } else if (!text(DRAWN).isEmpty()) {
            Json.parse(text(DRAWN))
                    .properties()
                    .forEach(field -> drawn.put(field.getKey(), field.getValue().asText()));
        }
    }

    /** The hidden fields of a form that is drawn from this state; null for a dialog, whose button supplies it. */
    static Html hidden(String material, @Nullable ObjectNode state) {
        return Html.of(
                "{}{}{}",
                Frame.hidden(ID, UUID.randomUUID().toString()),
                Frame.hidden(DRAWN, state == null ? "" : Json.text(state)),
                Frame.hidden(MATERIAL, material).when(!material.isEmpty()));
    }

    /** A thing's values as a form shows them. Numbers go as text, which a script cannot round. */
    static Map<String, String> texts(ObjectNode values) {
        Map<String, String> texts = new LinkedHashMap<>();
        values.properties()
                .forEach(field -> texts.put(
                        field.getKey(),
                        field.getValue().isTextual() ? field.getValue().textValue() : Json.text(field.getValue())));
        return texts;
    }

    String id() {
        return text(ID);
    }

    /** Tells a retry from a second use of the form with other values. */
    String digest(String action) {
        Map<String, List<String>> values = new TreeMap<>(query.parameters());
        return Digests.of((action + values).getBytes(UTF_8)).substring(0, 12);
    }

    String material() {
        return exact(MATERIAL);
    }

    /** Whether it was drawn from something that exists, and so amends that. */
    boolean amends() {
        return !drawn.isEmpty();
    }

    String text(String name) {
        return query.text(name);
    }

    /** An id keeps its spaces, since another program may have made it so. */
    String exact(String name) {
        return query.parameters().getOrDefault(name, List.of()).stream()
                .findFirst()
                .orElse("");
    }

    /** The id of the order or stock line. A field cannot hold every character that an id can. */
    String subject() {
        return drawn.getOrDefault("id", text("id"));
    }

    long count(String name) {
        long count = query.number(name, -1);
        if (count < 0) {
            throw new InvalidInputException(
                    List.of(new Fault(name, Fault.quote(text(name)) + " is not a count. Write a whole number.")));
        }
        return count;
    }

    /** The fields whose values are not those that the form was drawn with. */
    List<String> changed() {
        return query.parameters().keySet().stream()
                .filter(name -> !Set.of(ID, DRAWN, MATERIAL).contains(name) && !(amends() && name.equals("id")))
                .filter(name -> !text(name).equals(drawn.getOrDefault(name, "").strip()))
                .toList();
    }

    /** Refuses the form if a field that it changes has been changed by someone else as well. */
    void requireChangesUnmoved(ObjectNode present, String what) {
        requireUnmoved(changed(), present, what);
    }

    /** Refuses the form if anything that it was drawn from has moved. */
    void requireUnmoved(ObjectNode present, String what) {
        Set<String> names = new LinkedHashSet<>(drawn.keySet());
        present.fieldNames().forEachRemaining(names::add);
        requireUnmoved(names, present, what);
    }

    private void requireUnmoved(Collection<String> names, ObjectNode present, String what) {
        Map<String, String> now = texts(present);
        String moved = names.stream()
                .filter(name -> !Objects.equals(now.get(name), drawn.get(name)))
                .map(name -> ChangeText.words(name) + " is now " + now.getOrDefault(name, "not set") + ", and was "
                        + drawn.getOrDefault(name, "not set"))
                .collect(Collectors.joining("; "));
        if (!moved.isEmpty()) {
            throw new Refusal(what + " has changed since this form was drawn: " + moved
                    + ". Nothing was booked. Look at it again.");
        }
    }
}

package dev.recut.ops.web.console.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.importer.DefectCells;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Dates;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.ledger.event.Digests;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Rules;
import dev.recut.model.json.Json;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.web.console.page.Query;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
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

    /** A field's text, or if a dialog has left it out as unchanged, what it was drawn with. */
    String value(String name) {
        return query.parameters().containsKey(name) ? text(name) : drawn.getOrDefault(name, "");
    }

    /** Null if the field is empty. */
    @Nullable
    String given(String name) {
        return value(name).isEmpty() ? null : value(name);
    }

    /** The same form, for one of several materials that it is about. */
    PostedForm forMaterial(String id) {
        Map<String, List<String>> parameters = new HashMap<>(query.parameters());
        parameters.put(MATERIAL, List.of(id));
        return new PostedForm(parameters);
    }

    Query query() {
        return query;
    }

    /** The text with a point as its decimal mark. A number or a date that has two readings is refused. */
    String typed(String name, Unit unit) {
        return typed(name, text(name), unit);
    }

    static String typed(String name, String text, Unit unit) {
        FormField.Sort sort = FormField.of(name).sort();
        return read(name, text, () -> {
            if (sort == FormField.Sort.DATE && !text.isEmpty()) {
                Dates.typed().parse(text);
            }
            return sort == FormField.Sort.NUMBER ? Numbers.withPoints(text, unit.equals(Unit.INCH)) : text;
        });
    }

    /** The ranges in the field for defects. */
    static List<Defect> defects(String text, Rules rules) {
        return read("defects", text, () -> DefectCells.typed(text, Unit.of(rules.unit())));
    }

    /** Runs a reader of a field's text, and blames that field if it fails. */
    static <T> T read(String name, String text, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (Unreadable unreadable) {
            throw InputFile.refusal(name, Fault.quote(text) + " " + unreadable.complaint());
        }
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
        if (!value(name).matches("\\d{1,15}")) {
            throw new InvalidInputException(
                    List.of(new Fault(name, Fault.quote(text(name)) + " is not a count. Write a whole number.")));
        }
        return Long.parseLong(value(name));
    }

    /** The fields whose values are not those that the form was drawn with. */
    List<String> changed() {
        return query.parameters().keySet().stream()
                .filter(name -> !Set.of(ID, DRAWN, MATERIAL).contains(name) && !(amends() && name.equals("id")))
                .filter(name -> !text(name).equals(drawn.getOrDefault(name, "").strip()))
                .toList();
    }

    /** Those among them whose names start so. */
    List<String> changed(String prefix) {
        return changed().stream().filter(name -> name.startsWith(prefix)).toList();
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

    /** The same for some of its values. */
    void requireUnmoved(Collection<String> names, ObjectNode present, String what) {
        Map<String, String> now = FormState.texts(present);
        String moved = names.stream()
                .filter(name -> !Objects.equals(now.get(name), drawn.get(name)))
                .map(name ->
                        FormField.of(name).words() + " is now " + shown(now, name) + ", and was " + shown(drawn, name))
                .collect(Collectors.joining("; "));
        if (!moved.isEmpty()) {
            throw new Refusal(what + " has changed since this form was drawn: " + moved
                    + ". Nothing was booked. Look at it again.");
        }
    }

    private static String shown(Map<String, String> values, String name) {
        return values.getOrDefault(name, ChangeText.unsaid(name, "not set"));
    }
}

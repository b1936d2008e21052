package dev.recut.ledger.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import dev.recut.model.definition.Component;
import dev.recut.model.definition.Definition;
import dev.recut.model.json.Binder;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.model.json.ModelBinder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Events as JSON. Avro records are transcoded to this form, so it is the only reader of events. */
public final class EventJson {
    /** The record of each type of event, by its name. */
    public static final Map<String, Class<? extends Change>> TYPES = types();

    /** Where an event's JSON has a flag that is no component of the record: its name, by that record. */
    public static final Map<Class<?>, String> FLAGS =
            Map.of(Stock.class, "unlimited", Change.OffcutChange.class, "discarded");

    private static final int MOST_FEATURES = 100;

    private static final Binder BINDER = ModelBinder.BINDER
            .reading(Change.MaterialDefined.class, EventJson::definition)
            .finishing(
                    Change.MaterialDefined.class,
                    (defined, json) -> json.withObjectProperty("rules")
                            .put("timeZone", defined.rules().timeZone().getId())
                            .remove(defined.unsaid())
                            .remove("id"))
            .reading(
                    Change.StockReceived.class,
                    (binder, fields) -> binder.components(
                            Change.StockReceived.class,
                            fields,
                            Map.of(
                                    "unlimited",
                                    fields.raw("stock")
                                            .map(stock ->
                                                    stock.path("unlimited").booleanValue()))))
            .finishing(
                    Change.StockReceived.class,
                    (received, json) -> flag(json.withObjectProperty("stock"), "unlimited", received.unlimited()))
            .reading(Change.JobClaimed.class, EventJson::claim)
            .reading(
                    Change.JobPinned.class,
                    (binder, fields) ->
                            binder.components(Change.JobPinned.class, fields, Map.of("machine", machine(fields))))
            .reading(Change.OffcutChange.class, EventJson::offcutChange)
            .finishing(Change.OffcutChange.class, (change, json) -> flag(json, "discarded", change.measured() == null));

    private EventJson() {}

    /**
     * Reads an event, and checks all that can be checked without knowing its material.
     *
     * @throws InvalidInputException with all its faults
     */
    public static Event read(JsonNode json) {
        Event event = readUnchecked(json);
        InvalidInputException.throwIfAny(EventValidation.of(event, null));
        return event;
    }

    public static Event readUnchecked(JsonNode json) {
        if (json.isObject() && !TYPES.containsKey(json.path("type").asText())) {
            // Which other fields belong here depends on the type, so only the type is reported.
            Fields.read(Json.object().set("type", json.get("type")), fields -> {
                fields.require("type");
                return fields.choice("type", List.copyOf(TYPES.keySet()), type -> type);
            });
        }
        return Fields.read(json, fields -> {
            String eventId = fields.requiredText("eventId");
            String material = isOfMachine(json) ? Event.MACHINES : fields.requiredText("material");
            Instant at = fields.moment("at")
                    .map(moment -> moment.instant(ZoneOffset.UTC))
                    .orElse(null);
            Change change =
                    BINDER.read(TYPES.getOrDefault(fields.requiredText("type"), Change.MaterialRemoved.class), fields);
            return new Event(
                    eventId, material, at, change, fields.text("correlationId").orElse(null));
        });
    }

    /** The fields of a type of event, but for {@code type}. */
    public static List<Component> fields(Class<?> type) {
        return Stream.concat(
                        Definition.of(Event.class).fields().stream()
                                .filter(field -> type != Change.MachineSet.class
                                        || !field.name().equals("material")),
                        Definition.of(type).fields().stream())
                .toList();
    }

    /** Whether an input, which may be invalid, is meant for the machines. */
    public static boolean isOfMachine(JsonNode json) {
        return json.path("type").asText().equals("MachineSet");
    }

    public static ObjectNode write(Event event) {
        ObjectNode json = Json.object()
                .put("eventId", event.eventId())
                .put("material", event.machine() == null ? event.material() : null)
                .put("type", event.type())
                .put(
                        "at",
                        event.at() == null
                                ? null
                                : event.at().truncatedTo(ChronoUnit.MILLIS).toString());
        json.setAll(BINDER.write(event.change()));
        return json.put("correlationId", event.correlationId()).removeNulls();
    }

    /** Equal for two events that say the same, whatever their encoding, spacing, {@code at} or {@code correlationId}. */
    public static String digest(Event event) {
        ObjectNode json = write(event).without(List.of("at", "correlationId"));
        // Digests are stored, and have never had these two values.
        if (json.get("rules") instanceof ObjectNode rules) {
            if (!rules.path("dueFirst").booleanValue()) {
                rules.remove("dueFirst");
            }
            if (rules.path("timeZone").asText().equals("UTC")) {
                rules.remove("timeZone");
            }
        }
        return Digests.of(Json.text(json).getBytes(UTF_8));
    }

    private static Map<String, Class<? extends Change>> types() {
        Map<String, Class<? extends Change>> types = new LinkedHashMap<>();
        ChangeHandler.RECORDS.forEach(type -> types.put(type.getSimpleName(), type));
        return Collections.unmodifiableMap(types);
    }

    private static Change.MaterialDefined definition(Binder binder, Fields fields) {
        Rules rules = binder.components(Change.MaterialDefined.class, fields, Map.of())
                .rules();
        return Change.MaterialDefined.of(
                rules.toBuilder()
                        .id(fields.raw("material").map(JsonNode::asText).orElse(""))
                        .build(),
                name -> fields.raw("rules")
                        .filter(given -> given.hasNonNull(name))
                        .isPresent());
    }

    /** An {@code InputRecord} has a machine's id as {@code machineId}, since its {@code machine} is that of a MachineSet. */
    private static Optional<String> machine(Fields fields) {
        Optional<String> inInputRecord = fields.text("machineId");
        return fields.text("machine").or(() -> inInputRecord);
    }

    private static Change.JobClaimed claim(Binder binder, Fields fields) {
        JsonNode names = fields.raw("supports").orElseGet(() -> Json.object().arrayNode());
        if (!names.isArray()
                || names.size() > MOST_FEATURES
                || !names.valueStream().allMatch(name -> name.isTextual() && Validation.isKey(name.asText()))) {
            fields.fault(
                    "supports", "is not a list of up to " + MOST_FEATURES + " names. Write one such as [\"trims\"].");
        }
        return binder.components(
                Change.JobClaimed.class,
                fields,
                Map.of(
                        "supports",
                                Optional.of(names.valueStream()
                                        .map(JsonNode::asText)
                                        .toList()),
                        "machine", machine(fields)));
    }

    private static Change.OffcutChange offcutChange(Binder binder, Fields fields) {
        Change.OffcutChange change = binder.components(Change.OffcutChange.class, fields, Map.of());
        if (fields.flag("discarded").orElse(false) == (change.measured() != null)) {
            fields.fault("", "needs either \"discarded\": true or the dimensions as \"measured\". Give one of them.");
        }
        return change;
    }

    private static void flag(ObjectNode json, String name, boolean isSet) {
        if (isSet) {
            json.put(name, true);
        }
    }
}

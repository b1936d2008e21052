package dev.recut.ops.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.EventJson;
import dev.recut.model.Limits;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Cut;
import dev.recut.model.definition.Component;
import dev.recut.model.definition.Definition;
import dev.recut.model.definition.Limit;
import dev.recut.model.json.Binder;
import dev.recut.model.json.Json;
import dev.recut.ops.paper.PrintedList;
import dev.recut.ops.purchase.Purchases;
import dev.recut.ops.quote.ListQuote;
import dev.recut.ops.quote.Quote;
import dev.recut.ops.readmodel.Answers;
import dev.recut.ops.readmodel.LotTrace;
import dev.recut.ops.readmodel.OrderProgress;
import dev.recut.ops.report.Resources;
import dev.recut.stream.journal.Booked;
import dev.recut.stream.journal.Published;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The OpenAPI description. {@code openapi.json} has the routes, and the schemas follow from the records. Where JSON is more
 * than a record's components, that file has a schema of the same name, whose properties go over the record's.
 */
final class ApiDescription {
    /** Beside the events, and all that these hold. */
    private static final List<Class<?>> RECORDS = List.of(
            Problem.class,
            Plan.class,
            Cut.class,
            Published.PlanRevised.class,
            Published.OpenClaim.class,
            Booked.class,
            MachineRoutes.MachineWork.class,
            MachineRoutes.MachineLoad.class,
            Quote.class,
            ListQuote.class,
            Answers.Project.class,
            Answers.JobStory.class,
            Answers.Label.class,
            Answers.SearchHit.class,
            Answers.Outcome.class,
            OrderProgress.class,
            Purchases.Purchase.class,
            LotTrace.class,
            PrintedList.class);

    private final ObjectNode description =
            (ObjectNode) Json.parse(Resources.text(ApiDescription.class, "openapi.json"));
    private final ObjectNode schemas = description.withObject("/components/schemas");
    private final Set<Class<?>> described = new HashSet<>();

    private ApiDescription() {}

    static String text() {
        var api = new ApiDescription();
        RECORDS.forEach(api::reference);
        EventJson.TYPES
                .values()
                .forEach(type -> api.schemas
                        .withObjectProperty("Event")
                        .withArrayProperty("oneOf")
                        .add(api.reference(type)));
        return Json.text(api.description);
    }

    private ObjectNode reference(Class<?> record) {
        if (described.add(record)) {
            JsonNode given = schemas.path(record.getSimpleName()).path("properties");
            ObjectNode schema = describe(record);
            given.properties()
                    .forEach(property -> schema.withObjectProperty("properties")
                            .<ObjectNode>set(property.getKey(), property.getValue())
                            .removeNulls());
            schemas.set(record.getSimpleName(), schema);
        }
        return Json.object().put("$ref", "#/components/schemas/" + record.getSimpleName());
    }

    private ObjectNode describe(Class<?> record) {
        Definition<?> definition = Definition.of(record);
        ObjectNode schema = Json.object().put("type", "object").put("description", definition.description);
        ObjectNode properties = schema.putObject("properties");
        boolean isEvent = Change.class.isAssignableFrom(record);
        if (isEvent || Published.class.isAssignableFrom(record)) {
            properties.putObject("type").put("const", record.getSimpleName());
            schema.withArrayProperty("required").add("type");
        }
        for (Component field : isEvent ? EventJson.fields(record) : definition.fields()) {
            ObjectNode value = element(field.element(), field.limit());
            if (!field.arguments().isEmpty()) {
                value = Map.class.isAssignableFrom(field.type())
                        ? Json.object().put("type", "object").set("additionalProperties", value)
                        : Json.object().put("type", "array").set("items", value);
            } else if (field.nullable() && field.is(Component.Trait.STATED)) {
                value = Json.object()
                        .set(
                                "oneOf",
                                JsonAnswers.list(List.of(value, Json.object().put("type", "null"))));
            }
            properties.set(
                    field.name(),
                    field.description().isEmpty() ? value : value.put("description", field.description()));
            if (field.isRequired()) {
                schema.withArrayProperty("required").add(field.name());
            }
        }
        Optional.ofNullable(EventJson.FLAGS.get(record))
                .ifPresent(flag -> properties.putObject(flag).put("type", "boolean"));
        return schema;
    }

    private ObjectNode element(Class<?> type, Limit limit) {
        ObjectNode schema = Json.object();
        if (type.isRecord()) {
            return reference(type);
        } else if (type.isEnum()) {
            return schema.set("enum", Binder.PLAIN.node(List.of(type.getEnumConstants())));
        }
        return switch (type.getSimpleName()) {
            case "BigDecimal", "double", "Double" -> schema.put("type", "number");
            case "long", "Long", "int", "Integer" -> schema.put("type", "integer");
            case "boolean", "Boolean" -> schema.put("type", "boolean");
            case "LocalDate" -> schema.put("type", "string").put("format", "date");
            case "Instant" -> schema.put("type", "string").put("format", "date-time");
            default ->
                limit == Limit.NAME || limit == Limit.KEY
                        ? schema.put("type", "string").put("maxLength", Limits.ID_LENGTH)
                        : schema.put("type", "string");
        };
    }
}

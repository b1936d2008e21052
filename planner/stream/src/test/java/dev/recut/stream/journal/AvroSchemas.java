package dev.recut.stream.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.EventJson;
import dev.recut.model.Block;
import dev.recut.model.Limits;
import dev.recut.model.Rules;
import dev.recut.model.Strip;
import dev.recut.model.definition.Component;
import dev.recut.model.definition.Definition;
import dev.recut.model.definition.Limit;
import dev.recut.schemas.wire.SchemaVersion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Protocol;
import org.apache.avro.Schema;

/**
 * The Avro schemas that follow from the annotated records. A field that the contract has keeps its place, its default and whether it may be
 * null, since other programs rely on those. A new one comes last.
 */
final class AvroSchemas {
    private static final String NAMESPACE = "dev.recut.schemas.avro";

    private final Protocol before;
    private final Map<String, Schema> made = new LinkedHashMap<>();

    AvroSchemas(Protocol before) {
        this.before = before;
        EventJson.TYPES.values().forEach(type -> record(type, 1));
        Stream.of(Published.class.getPermittedSubclasses()).forEach(type -> record(type, 1));
        Stream.of("Rejection", "JournalEntry", "Exported")
                .forEach(name -> copy(before.getType(NAMESPACE + "." + name)));
    }

    Protocol protocol() {
        var protocol = new Protocol("Recut", NAMESPACE);

        protocol.setTypes(made.values());
        return protocol;
    }

    /** The schema of each type that has files in schemas/released, by name. */
    Map<String, Schema> released() {
        List<String> events = EventJson.TYPES.keySet().stream().sorted().toList();
        Map<String, Schema> schemas = new TreeMap<>();
        Stream.concat(events.stream(), SchemaVersion.SINGLE_OBJECTS.stream())
                .forEach(name -> schemas.put(name, made.get(NAMESPACE + "." + name)));
        Map.of(
                        SchemaVersion.ANY_EVENT,
                        events,
                        SchemaVersion.ANY_ON_PLANS,
                        SchemaVersion.ON_PLANS,
                        SchemaVersion.ANY_ON_JOBS,
                        SchemaVersion.ON_JOBS)
                .forEach((name, members) -> schemas.put(name, merged(name, members)));
        return schemas;
    }

    /** Strips nest, and many tools fail on a recursive schema. So the strips and blocks of each stage have a namespace. */
    private Schema record(Class<?> type, int stage) {
        Definition<?> definition = Definition.of(type);
        boolean isBlock = type == CompleteJob.CompleteBlock.class || type == Block.class;
        boolean nests = type == CompleteJob.CompleteStrip.class || type == Strip.class || isBlock;
        String name = NAMESPACE + (nests && stage > 1 ? ".stage" + stage : "") + "." + definition.avroName;
        if (made.containsKey(name)) {
            return made.get(name);
        }
        Schema old = before.getType(name);
        Map<String, Component> components = components(type);
        if (nests && stage + 2 > Limits.MOST_STAGES) {
            components.remove("blocks");
        }
        int inner = isBlock ? stage + 2 : stage;
        List<Schema.Field> fields = new ArrayList<>();
        for (Schema.Field field : old == null ? List.<Schema.Field>of() : old.getFields()) {
            Component component = components.remove(field.name());
            assertThat(component)
                    .as("%s.%s is in the contract, so its record must keep it", name, field.name())
                    .isNotNull();
            Schema value = value(component, inner);
            fields.add(new Schema.Field(
                    field.name(),
                    field.schema().isUnion() ? orNull(value) : value,
                    doc(component.description()),
                    field.defaultVal()));
        }
        for (Component component : components.values()) {
            Schema value = value(component, inner);
            String doc = doc(component.description());
            if (component.isRequired()) {
                assertThat(old)
                        .as("%s.%s is new, so it must be nullable or have a default", name, component.name())
                        .isNull();
                fields.add(new Schema.Field(component.name(), value, doc));
            } else {
                fields.add(
                        List.of().equals(component.standard())
                                ? new Schema.Field(component.name(), value, doc, List.of())
                                : new Schema.Field(component.name(), orNull(value), doc, JsonProperties.NULL_VALUE));
            }
        }
        Schema schema = Schema.createRecord(name, doc(definition.description), null, false, fields);
        if (Change.class.isAssignableFrom(type)) {
            schema.addProp("topic", old != null ? old.getProp("topic") : topic(type));
        }
        made.put(name, schema);
        return schema;
    }

    private static Map<String, Component> components(Class<?> type) {
        Map<String, Component> components = new LinkedHashMap<>();
        (Change.class.isAssignableFrom(type)
                        ? EventJson.fields(type)
                        : Definition.of(type).fields())
                .forEach(component -> components.put(component.name(), component));
        Optional.ofNullable(EventJson.FLAGS.get(type)).ifPresent(flag -> components.put(flag, Component.flag(flag)));
        if (type == Rules.class) {
            // An event has it as its material.
            components.remove("id");
        }
        return components;
    }

    private static String topic(Class<?> event) {
        return Map.of(
                        Change.OfOrder.class,
                        "orders",
                        Change.OfStock.class,
                        "stock",
                        Change.OfLot.class,
                        "stock",
                        Change.OfFloor.class,
                        "floor")
                .entrySet()
                .stream()
                .filter(topic -> topic.getKey().isAssignableFrom(event))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse("materials");
    }

    private Schema value(Component component, int stage) {
        Schema element = element(component.element(), component.limit(), stage);
        return component.arguments().isEmpty()
                ? element
                : component.type() == List.class ? Schema.createArray(element) : Schema.createMap(element);
    }

    /** A new enum is text, since an Avro enum cannot gain a symbol without failing its readers. */
    private Schema element(Class<?> type, Limit limit, int stage) {
        Schema released = before.getType(NAMESPACE + "." + type.getSimpleName());
        if (type.isRecord()) {
            return record(type, stage);
        } else if (type.isEnum() && released != null) {
            Set<String> symbols = new LinkedHashSet<>(released.getEnumSymbols());
            Stream.of(type.getEnumConstants())
                    .forEach(constant -> symbols.add(Definition.spelling((Enum<?>) constant)));
            return made.computeIfAbsent(
                    released.getFullName(), name -> Schema.createEnum(name, null, null, List.copyOf(symbols)));
        }
        return switch (type.getSimpleName()) {
            case "BigDecimal" ->
                switch (limit) {
                    case DIMENSION, MINUTES ->
                        LogicalTypes.decimal(38, Limits.DECIMALS).addToSchema(Schema.create(Schema.Type.BYTES));
                    case AREA ->
                        LogicalTypes.decimal(38, 2 * Limits.DECIMALS).addToSchema(Schema.create(Schema.Type.BYTES));
                    default -> Schema.create(Schema.Type.DOUBLE);
                };
            case "double", "Double" -> Schema.create(Schema.Type.DOUBLE);
            case "long", "Long" -> Schema.create(Schema.Type.LONG);
            case "int", "Integer" -> Schema.create(Schema.Type.INT);
            case "boolean", "Boolean" -> Schema.create(Schema.Type.BOOLEAN);
            case "Instant" -> LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG));
            default -> Schema.create(Schema.Type.STRING);
        };
    }

    /** A record that only the IDL defines, around the others as they are now. */
    private Schema copy(Schema old) {
        return switch (old.getType()) {
            case UNION ->
                Schema.createUnion(old.getTypes().stream().map(this::copy).toList());
            case RECORD -> {
                if (!made.containsKey(old.getFullName())) {
                    made.put(
                            old.getFullName(),
                            Schema.createRecord(
                                    old.getFullName(),
                                    old.getDoc(),
                                    null,
                                    false,
                                    old.getFields().stream()
                                            .map(field -> new Schema.Field(field, copy(field.schema())))
                                            .toList()));
                }
                yield made.get(old.getFullName());
            }
            default -> old;
        };
    }

    /** One record for all of a topic's types. Only the type is always there, and in output the material. */
    private Schema merged(String name, List<String> members) {
        Map<String, Schema> optional = new LinkedHashMap<>();
        SchemaVersion.of(name, 2).schema().getFields().stream()
                .skip(1)
                .forEach(field -> optional.put(field.name(), null));
        for (String member : members) {
            for (Schema.Field field : made.get(NAMESPACE + "." + member).getFields()) {
                Schema schema =
                        field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
                // MachineSet has the name for a whole machine.
                boolean isId = name.equals(SchemaVersion.ANY_EVENT)
                        && field.name().equals("machine")
                        && !member.equals("MachineSet");
                assertThat(optional.computeIfAbsent(isId ? "machineId" : field.name(), absent -> schema))
                        .as("%s has one field %s for all its types", name, field.name())
                        .isEqualTo(schema);
            }
        }
        List<Schema.Field> fields = new ArrayList<>(List.of(
                new Schema.Field("type", Schema.create(Schema.Type.STRING), "One of " + String.join(", ", members))));
        if (!name.equals(SchemaVersion.ANY_EVENT)) {
            fields.add(new Schema.Field("material", optional.remove("material")));
        }
        optional.forEach((field, schema) ->
                fields.add(new Schema.Field(field, orNull(schema), null, JsonProperties.NULL_VALUE)));
        return Schema.createRecord(name, "Has the fields of the record that `type` names.", NAMESPACE, false, fields);
    }

    private static Schema orNull(Schema schema) {
        return Schema.createUnion(Schema.create(Schema.Type.NULL), schema);
    }

    private static String doc(String description) {
        return description.isEmpty() ? null : description;
    }
}

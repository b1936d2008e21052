package dev.recut.stream.journal;

import static java.util.Objects.requireNonNull;

import dev.recut.model.definition.Component;
import dev.recut.model.definition.Definition;
import dev.recut.model.json.Binder;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.schemas.wire.SingleObject;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link Defined} record as Avro, to the very bytes that {@link JsonToAvro} gives for its JSON. It builds no tree, and
 * looks up each field's component only once for a schema.
 */
final class RecordToAvro {
    private static final Map<Map.Entry<Long, Class<?>>, Writer> WRITERS = new ConcurrentHashMap<>();

    private interface Writer {
        void write(Object value, Encoder out) throws IOException;
    }

    /** Where a field's value is: in a record's component, or with {@code inner} in the record that is inline there. */
    private record Source(
            Definition<Object> definition,
            int index,
            @Nullable Source inner) {
        Component component() {
            return inner != null ? inner.component() : definition.components.get(index);
        }

        /** Null where JSON has no value. */
        @Nullable
        Object valueIn(Object record) {
            Object value = definition.get(record, index);
            if (value == null || inner != null) {
                return value == null ? null : requireNonNull(inner).valueIn(value);
            }
            Component component = definition.components.get(index);
            return value.equals(component.standard()) && !component.is(Component.Trait.STATED) ? null : value;
        }
    }

    private RecordToAvro() {}

    /** In single-object encoding. */
    static byte[] encode(SchemaVersion version, Object record) {
        Writer writer = WRITERS.computeIfAbsent(
                Map.entry(version.fingerprint(), record.getClass()),
                absent -> writer(version.schema(), record.getClass()));
        return JsonToAvro.encode(SingleObject.header(version.fingerprint()), out -> writer.write(record, out));
    }

    /** @param type of the value, or of the items in it */
    private static Writer writer(Schema schema, Class<?> type) {
        if (schema.isUnion()) {
            Writer present = writer(schema.getTypes().get(1), type);
            return (value, out) -> {
                out.writeIndex(1);
                present.write(value, out);
            };
        } else if (schema.getType() == Schema.Type.ARRAY) {
            return listWriter(writer(schema.getElementType(), type));
        } else if (schema.getType() == Schema.Type.RECORD) {
            List<Writer> fields = schema.getFields().stream()
                    .map(field -> fieldWriter(field, type))
                    .toList();
            return (record, out) -> {
                for (Writer field : fields) {
                    field.write(record, out);
                }
            };
        } else if (type == String.class && schema.getType() == Schema.Type.STRING) {
            return (text, out) -> out.writeString((String) text);
        } else if (type == long.class && schema.getType() == Schema.Type.LONG) {
            return (number, out) -> out.writeLong((Long) number);
        }
        return (value, out) -> JsonToAvro.write(schema, Binder.PLAIN.node(value), out);
    }

    private static Writer listWriter(Writer item) {
        return (value, out) -> {
            Collection<?> items = (Collection<?>) value;
            out.writeArrayStart();
            out.setItemCount(items.size());
            for (Object each : items) {
                out.startItem();
                item.write(each, out);
            }
            out.writeArrayEnd();
        };
    }

    private static Writer fieldWriter(Schema.Field field, Class<?> owner) {
        Source source = source(Definition.of(owner), field.name());
        if (source == null) {
            return (record, out) -> JsonToAvro.writeAbsent(field, out);
        }
        Writer present = writer(field.schema(), source.component().element());
        return (record, out) -> {
            Object value = source.valueIn(record);
            if (value == null) {
                JsonToAvro.writeAbsent(field, out);
            } else {
                present.write(value, out);
            }
        };
    }

    /** A record's own component hides an inline one's of its name. */
    private static @Nullable Source source(Definition<Object> definition, String name) {
        Source inline = null;
        for (int index = 0; index < definition.components.size(); index++) {
            Component component = definition.components.get(index);
            if (component.is(Component.Trait.INLINE)) {
                Source inner = source(Definition.of(component.type()), name);
                inline = inner == null ? inline : new Source(definition, index, inner);
            } else if (component.name().equals(name) && !component.is(Component.Trait.DERIVED)) {
                return new Source(definition, index, null);
            }
        }
        return inline;
    }
}

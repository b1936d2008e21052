package dev.recut.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction that leaves out what is absent or has its default. */
final class Written {
    final ObjectNode node = Json.object();

    Written put(String name, @Nullable Object value) {
        return put(name, value, null);
    }

    Written put(String name, @Nullable Object value, @Nullable Object standard) {
        if (value == null || value.equals(standard)) {
            return this;
        }
        if (value instanceof JsonNode tree) {
            node.set(name, tree);
        } else if (value instanceof List<?> items) {
            ArrayNode array = node.putArray(name);
            items.forEach(item -> array.add(new Written().put(name, item).node.get(name)));
        } else if (value instanceof Map<?, ?> texts) {
            ObjectNode object = node.putObject(name);
            texts.forEach((key, text) -> object.put(key.toString(), text.toString()));
        } else if (value instanceof Number number) {
            node.put(name, number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString()));
        } else if (value instanceof Boolean flag) {
            node.put(name, flag);
        } else {
            node.put(name, value.toString());
        }
        return this;
    }

    <T> Written list(String name, List<T> items, Function<T, ObjectNode> writer) {
        node.putArray(name).addAll(items.stream().map(writer).toList());
        return this;
    }

    <T> Written listIfAny(String name, List<T> items, Function<T, ObjectNode> writer) {
        return items.isEmpty() ? this : list(name, items, writer);
    }
}

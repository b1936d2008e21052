package dev.recut.model.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Limits;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * JSON text to trees and back, with exact numbers. It uses Jackson's streaming layer alone, because starting an
 * {@code ObjectMapper} takes longer than planning a small problem.
 */
public final class Json {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(100)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private Json() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    /**
     * Reads one JSON value, after a byte-order mark if there is one.
     *
     * @throws InvalidInputException naming line and column
     */
    public static JsonNode parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            if (parser.nextToken() == null) {
                throw invalid(null, "it is empty");
            }
            JsonNode node = read(parser);
            if (parser.nextToken() != null) {
                throw invalid(parser.currentTokenLocation(), "more follows after its end");
            }
            return node;
        } catch (JsonProcessingException fault) {
            throw invalid(
                    fault.getLocation(),
                    fault.getOriginalMessage()
                            .replaceAll("(?s)(: enable `| \\(start marker| \\(for \\w+ starting).*", "")
                            .replaceAll(", from `[^`]*`", "")
                            .replaceAll("\\p{Cc}", " "));
        } catch (NumberFormatException fault) {
            throw invalid(null, "a number is out of range");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** The value on one line. */
    public static String text(JsonNode node) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(text)) {
            write(node, generator);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return text.toString();
    }

    /** The object with a line for each field, and for each element of a field that is a list. */
    public static String lines(ObjectNode node) {
        List<String> fields = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            JsonNode value = field.getValue();
            String written = value.isArray() && !value.isEmpty()
                    ? value.valueStream().map(Json::text).collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"))
                    : text(value);
            fields.add("  " + text(NODES.textNode(field.getKey())) + ": " + written);
        }
        return "{\n" + String.join(",\n", fields) + "\n}\n";
    }

    private static JsonNode read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = object();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    parser.nextToken();
                    object.set(name, read(parser));
                }
                yield object;
            }
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(parser));
                }
                yield array;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> DecimalNode.valueOf(parser.getDecimalValue());
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private static void write(JsonNode node, JsonGenerator out) throws IOException {
        if (node.isObject()) {
            out.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (node.isArray()) {
            out.writeStartArray();
            for (JsonNode element : node) {
                write(element, out);
            }
            out.writeEndArray();
        } else if (node.isNumber()) {
            out.writeNumber(Decimals.text(node.decimalValue()));
        } else if (node.isBoolean()) {
            out.writeBoolean(node.booleanValue());
        } else if (node.isNull()) {
            out.writeNull();
        } else {
            out.writeString(node.asText());
        }
    }

    private static InvalidInputException invalid(@Nullable JsonLocation at, String cause) {
        String place = at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr();
        return new InvalidInputException(List.of(new Fault(place, "this is not valid JSON: " + cause + ".")));
    }
}

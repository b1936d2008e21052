package dev.recut.ops.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.Change;
import dev.recut.ledger.Event;
import dev.recut.model.Fault;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Events in words, for a look before they are sent. */
public final class ChangeText {
    private ChangeText() {}

    /** {@code OrderPlaced} as {@code Order placed}. */
    public static String words(String type) {
        String spaced = type.replaceAll("(?<=.)(?=\\p{Lu})", " ");
        return spaced.charAt(0) + spaced.substring(1).toLowerCase(Locale.ROOT);
    }

    public static String details(Event event) {
        Change change = event.change();
        if (change instanceof Change.MaterialDefined defined) {
            return fields(ProblemJson.write(defined.rules()));
        } else if (change instanceof Change.OrderSet set) {
            return fields(ProblemJson.write(set.order()));
        } else if (change instanceof Change.StockReceived received) {
            ObjectNode line = ProblemJson.write(received.stock());
            if (line.path("quantity").asLong(1) == 0) {
                // This only opens the line. The count that follows has its quantity.
                line.remove("quantity");
            }
            return fields(line) + (received.unlimited() ? ", unlimited" : "");
        } else if (change instanceof Change.StockAmended amended) {
            return fields(ProblemJson.write(amended.stock()));
        }
        return change instanceof Change.StockCounted counted ? "quantity " + counted.quantity() : "";
    }

    public static String line(Event event) {
        String subject = event.change().subject();
        String details = details(event);
        return Terminal.text(
                event.material() + ": " + words(event.type()) + (subject.isEmpty() ? "" : " " + Fault.quote(subject))
                        + (details.isEmpty() ? "" : " (" + details + ")"));
    }

    /** {@code 9 × order placed, 2 × stock counted}. */
    public static String tally(List<Event> events) {
        Map<String, Long> counts =
                events.stream().collect(Collectors.groupingBy(Event::type, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " × " + words(each.getKey()).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }

    private static String fields(ObjectNode thing) {
        thing.remove("id");
        return thing.properties().stream()
                .map(field -> field.getKey() + " " + text(field.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.textValue() : Json.text(value);
    }
}

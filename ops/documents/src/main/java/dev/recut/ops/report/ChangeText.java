package dev.recut.ops.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.sync.ChangeSet.Step;
import dev.recut.ingest.sync.SentList;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Events in words, for a look before they are sent. */
public final class ChangeText {
    private static final Map<String, String> UNSAID_RULES =
            Map.of("kerf", "0", "trim", "0", "stages", "2", "exact", "false", "retrimOffcuts", "true");

    private ChangeText() {}

    /** The value of a field that JSON leaves out, if it is a rule with a default. */
    public static String unsaid(String name, String otherwise) {
        return UNSAID_RULES.getOrDefault(name, otherwise);
    }

    /** {@code OrderPlaced} as {@code Order placed}. */
    public static String words(String type) {
        String spaced = type.replaceAll("(?<=.)(?=\\p{Lu})", " ");
        return spaced.charAt(0) + spaced.substring(1).toLowerCase(Locale.ROOT);
    }

    /** Its event's type, unless that changes nothing but whose row the order or stock line is. */
    public static String type(Step step) {
        boolean amends = step.event().change() instanceof Change.OrderAmended
                || step.event().change() instanceof Change.StockAmended;
        return amends && before(step).isEmpty() && after(step).isEmpty()
                ? "KeptAsItIs"
                : step.event().type();
    }

    /** What a step replaces: the values that it changes, or the whole of what it removes. */
    public static String before(Step step) {
        ObjectNode before = stated(step.before(), step.event().change());
        return before == null ? "" : fields(before, differing(before, values(step)));
    }

    /** The values that a step sets. */
    public static String after(Step step) {
        ObjectNode after = values(step);
        return after == null
                ? ""
                : fields(
                        after,
                        differing(after, stated(step.before(), step.event().change())));
    }

    /** {@code 6 cut, 2 claimed} for an order that the planner has, and else empty. */
    public static String progress(Step step) {
        OrderLine line = step.progress();
        return line == null
                ? ""
                : Decimals.text(line.cut()) + " cut"
                        + (line.claimed().signum() > 0 ? ", " + Decimals.text(line.claimed()) + " claimed" : "");
    }

    public static String line(Step step) {
        String before = before(step);
        String after = after(step);
        String values = before.isEmpty() || after.isEmpty() ? before + after : before + " → " + after;
        return line(
                step.event(),
                type(step),
                Stream.of(values, progress(step))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("; ")));
    }

    /** The order, stock line or rules after the step; null if it removes them. */
    private static @Nullable ObjectNode values(Step step) {
        Change change = step.event().change();
        ObjectNode before =
                step.before() == null ? Json.object() : step.before().deepCopy();
        if (change instanceof Change.MaterialDefined defined) {
            return ProblemJson.write(defined.rules());
        } else if (change instanceof Change.OrderSet set) {
            return stated(ProblemJson.write(set.order()), change);
        } else if (change instanceof Change.StockReceived received) {
            ObjectNode line = ProblemJson.write(received.stock());
            if (received.unlimited()) {
                return line.put("quantity", "unlimited");
            }
            return line.has("quantity")
                    ? line.put(
                            "quantity",
                            line.path("quantity").asLong()
                                    + before.path("quantity").asLong())
                    : line;
        } else if (change instanceof Change.StockArrived arrived) {
            before.put("arrived", arrived.quantity());
            if (arrived.lot() != null) {
                before.put("lot", arrived.lot());
            }
            return arrived.location() == null ? before : before.put("location", arrived.location());
        } else if (change instanceof Change.StockAmended amended) {
            ObjectNode line = ProblemJson.write(amended.stock());
            Stream.of("quantity", "length", "parent")
                    .filter(kept -> !line.has(kept) && before.has(kept))
                    .forEach(kept -> line.set(kept, before.get(kept)));
            return line;
        }
        return change instanceof Change.StockCounted counted ? before.put("quantity", counted.quantity()) : null;
    }

    /** With the quantity that JSON leaves unsaid. */
    private static @Nullable ObjectNode stated(@Nullable ObjectNode thing, Change change) {
        if (thing == null || Stream.of("quantity", "maxArea", "weight").anyMatch(thing::has)) {
            return thing;
        } else if (change instanceof Change.OrderSet || change instanceof Change.OrderCancelled) {
            return thing.deepCopy().put("quantity", 1);
        }
        return change instanceof Change.StockCounted ? thing.deepCopy().put("quantity", "unlimited") : thing;
    }

    /** The names of the fields that differ, or all of the first if there is no other. */
    private static Set<String> differing(ObjectNode one, @Nullable ObjectNode other) {
        Set<String> names = new LinkedHashSet<>();
        Stream.concat(Stream.of(one), Stream.ofNullable(other))
                .forEach(thing -> thing.fieldNames().forEachRemaining(names::add));
        names.removeIf(name ->
                name.equals("id") || (other != null && text(one.path(name)).equals(text(other.path(name)))));
        return names;
    }

    public static String line(Event event) {
        return line(new Step(event, null, null));
    }

    private static String line(Event event, String type, String details) {
        String subject = event.change().subject();

        return TerminalText.text(
                event.material() + ": " + words(type) + (subject.isEmpty() ? "" : " " + Fault.quote(subject))
                        + (details.isEmpty() ? "" : " (" + details + ")"));
    }

    /** {@code 9 × order placed, 2 × stock counted}. */
    public static String tally(List<Event> events) {
        Map<String, Long> counts =
                events.stream().collect(Collectors.groupingBy(Event::type, LinkedHashMap::new, Collectors.counting()));
        return tally(counts);
    }

    /** The same from the count of each type. */
    public static String tally(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " × " + words(each.getKey()).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }

    private static String fields(ObjectNode thing, Set<String> names) {
        return names.stream()
                .map(name -> name + " " + (thing.has(name) ? text(thing.get(name)) : unsaid(name, "–")))
                .collect(Collectors.joining(", "));
    }

    private static String text(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> field.getKey() + " " + text(field.getValue()))
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        return value.isMissingNode() ? "–" : value.isTextual() ? value.textValue() : Json.text(value);
    }

    /** {@code oak-18, pine and 2 more, in week-9.csv, from erp}. */
    public static String scope(SentList list) {
        int more = list.materials().size() - 3;
        return list.materials().stream().limit(3).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "")
                + (list.files().isEmpty() ? "" : ", in " + String.join(" and ", list.files()))
                + (list.source().isEmpty() ? "" : ", from " + list.source())
                + (list.delivery().isEmpty() ? "" : ", delivery " + list.delivery());
    }
}

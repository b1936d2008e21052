package dev.recut.ops.web.console.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import dev.recut.model.json.MachineJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.report.Notation;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a form is drawn from. It posts them back, and is refused if they have moved since. */
public final class FormState {
    private FormState() {}

    public static ObjectNode of(Job job) {
        ObjectNode values = Json.object().put("repeatsOpen", job.repeat());
        return job.machine() == null ? values : values.put("machine", job.machine());
    }

    /** An open job for the form that pins it, which starts from the place that the job has or has asked for. */
    public static ObjectNode ofPin(Job job) {
        LocalDate day = job.pinned() ? job.pinnedOn() : job.cutOn();
        ObjectNode values = Json.object()
                .put("id", job.id())
                .put("repeat", job.repeat())
                .put("machine", job.pinned() ? job.pinnedTo() : job.machine())
                .put("cutOn", day == null ? null : day.toString())
                .put("next", job.pinnedFirst() ? "true" : null)
                .removeNulls();
        return job.pinned() ? values.put("pin", Notation.pin(job).isEmpty() ? "set" : Notation.pin(job)) : values;
    }

    /** The job that a layout is to replace; null if that has left the plan. */
    static ObjectNode ofReplaced(@Nullable Job job) {
        return Json.object().put("repeatsOpen", job == null ? 0 : job.repeat());
    }

    /** A line for the form that says where it lies. */
    public static ObjectNode ofLocation(String id, @Nullable String location) {
        return Json.object().put("id", id).put("location", location).removeNulls();
    }

    public static ObjectNode ofReservation(Stock stock) {
        return Json.object()
                .put("id", stock.id())
                .put("reservedFor", stock.reservedFor())
                .removeNulls();
    }

    public static ObjectNode of(Claim claim) {
        return Json.object().put("repeatsLeft", claim.remaining()).put("cutter", claim.cutter());
    }

    public static ObjectNode of(Machine machine) {
        ObjectNode values = MachineJson.write(machine);
        values.path("maxStock").properties().forEach(side -> values.set("maxStock." + side.getKey(), side.getValue()));
        return values.put(
                        "weekdays",
                        machine.weekdays().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .without(List.of("calendar", "maxStock"));
    }

    public static ObjectNode of(Machine machine, LocalDate day) {
        return Json.object().put("minutes", machine.minutesOn(day));
    }

    public static ObjectNode ofWaiting(int events) {
        return Json.object().put("eventsWaiting", events);
    }

    public static ObjectNode of(Rules rules) {
        ObjectNode values = flat(ProblemJson.write(rules), "trims");
        rules.machines().forEach(id -> values.put(FormField.MACHINE + id, true));
        Shape smallest = rules.minOffcut();
        if (smallest != null) {
            var notation = new Notation(rules);
            values.put(
                    "minOffcut",
                    String.join(
                            " × ",
                            rules.kind().sides(smallest).stream()
                                    .map(notation::dimension)
                                    .toList()));
        }
        return values;
    }

    static ObjectNode of(Order order) {
        return flat(ProblemJson.write(order), "angles");
    }

    public static ObjectNode of(OrderLine line) {
        Order order = line.order();
        return of(order)
                .put("lots", listed(order.lots()))
                .put("grades", listed(order.grades()))
                .put("cut", line.cut())
                .put("claimed", line.claimed());
    }

    public static ObjectNode of(Stock stock, Rules rules) {
        ObjectNode values = ofBooked(stock, rules);
        return stock.hasPrice(rules.kind()) || stock.parent() == null
                ? values
                : values.without(List.of("cost", "newCost"));
    }

    /** With the costs that an offcut has of stock without a price, which are no money. */
    static ObjectNode ofBooked(Stock stock, Rules rules) {
        ObjectNode values = flat(ProblemJson.write(stock), "trims");
        if (!stock.defects().isEmpty()) {
            values.put("defects", new Notation(rules).ranges(stock.defects()));
        }
        return stock.quantity() == null && rules.kind() != Kind.SHEETER ? values.put("quantity", "unlimited") : values;
    }

    /** A line on order. A claim on it moves nothing here. */
    public static ObjectNode ofOrdered(StockLine line) {
        return Json.object().put("id", line.stock().id()).put("onOrder", line.awaited());
    }

    /** Names in one field: with commas, or with semicolons if a name has a comma. */
    private static String listed(List<String> names) {
        return names.stream().anyMatch(name -> name.contains(","))
                ? String.join("; ", names) + ";"
                : String.join(", ", names);
    }

    /** The names in such a field. */
    static List<String> names(String listed) {
        return Stream.of(listed.split(listed.contains(";") ? ";" : ","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** A form has a field for each edge of the trims, and for each of the angles. */
    private static ObjectNode flat(ObjectNode values, String name) {
        values.path(name).properties().forEach(part -> values.set(name + "." + part.getKey(), part.getValue()));
        return values.without(name);
    }

    /** The values as a page holds them. */
    public static String json(ObjectNode values) {
        return Json.text(StoredJson.tree(texts(values)));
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
}

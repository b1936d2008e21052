package dev.recut.ops.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.Holdings;
import dev.recut.ingest.Import;
import dev.recut.ingest.Intent;
import dev.recut.ingest.Reconciliation;
import dev.recut.ingest.RuleChanges;
import dev.recut.ingest.Source;
import dev.recut.ingest.TableOptions;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ledger.Change;
import dev.recut.ledger.Event;
import dev.recut.ledger.OrderLine;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.json.Json;
import dev.recut.ops.view.ReadModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The events that a posted form stands for. Typed values go through the same readers as a table's cells. */
final class Actions {
    private static final String FORM = "form";
    private static final Set<String> WORDS = Set.of("id", "label", "group", "parent");

    private final Query form;
    private final String material;
    private final boolean existing;
    private final Holdings held;

    Actions(Query form, ReadModel model) {
        this.form = form;
        this.material = exact(Forms.MATERIAL);
        this.existing = !form.text(Forms.EXISTING).isEmpty();
        this.held = model.snapshot(material).map(Holdings::of).orElse(Holdings.NONE);
    }

    List<Event> rules() {
        Rules before = held.rules();
        if (before != null && !existing) {
            throw refusal("There is already a material " + Fault.quote(material) + ". Give the new one another name.");
        }
        Map<String, String> typed = new LinkedHashMap<>();
        fields().forEach(name -> typed.put(name, form.text(name)));
        Rules start = before != null ? before : Rules.builder(Kind.LINEAR).build();
        return event(new Change.MaterialDefined(RuleChanges.of(null, typed).applyTo(start).toBuilder()
                .id(material)
                .build()));
    }

    List<Event> order() throws IOException {
        OrderLine line = held.orders().get(exact("id"));
        boolean open = line != null && !line.cancelled();
        if (open != existing) {
            throw refusal("Order " + Fault.quote(exact("id"))
                    + (open ? " is already open. Edit it, or give the new one another id." : " is no longer open."));
        }
        return reconciled(new Import(entry(), null, options(), RuleChanges.NONE, material), Intent.UPDATE);
    }

    List<Event> cancel() {
        return event(new Change.OrderCancelled(exact("id")));
    }

    List<Event> stock() throws IOException {
        Intent intent = existing ? Intent.UPDATE : new Intent(Set.of(), "console-" + UUID.randomUUID());
        return reconciled(new Import(null, entry(), options(), RuleChanges.NONE, material), intent);
    }

    List<Event> withdraw() {
        return event(new Change.StockWithdrawn(exact("id"), null));
    }

    List<Event> claim() {
        return event(new Change.JobClaimed(exact("job"), form.text("cutter"), count("repeat")));
    }

    List<Event> complete() {
        List<Change.Spoiled> spoiled = fields().stream()
                .filter(name ->
                        name.startsWith(CutterPage.SPOILED) && !form.text(name).isEmpty())
                .map(name -> new Change.Spoiled(name.substring(CutterPage.SPOILED.length()), count(name)))
                .filter(each -> each.count() > 0)
                .toList();
        return event(new Change.JobCompleted(exact("claim"), count("repeat"), spoiled));
    }

    List<Event> release() {
        return event(new Change.JobReleased(exact("claim")));
    }

    private List<Event> reconciled(Import lists, Intent intent) {
        if (held.rules() == null) {
            throw refusal("Define the material " + Fault.quote(material) + " first.");
        }
        try {
            return Reconciliation.of(lists, intent, id -> held).events();
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(invalid.faults().stream()
                    .map(fault -> new Fault(
                            fault.field().replaceFirst("^" + FORM + "(, entry 1(, )?)?", ""), fault.message()))
                    .toList());
        }
    }

    private Source entry() throws IOException {
        ObjectNode entry = Json.object();
        fields().stream()
                .filter(name -> !form.text(name).isEmpty())
                .forEach(name -> entry.put(name, WORDS.contains(name) ? exact(name) : form.text(name)));
        return Source.read(FORM, new ByteArrayInputStream(Json.text(entry).getBytes(StandardCharsets.UTF_8)));
    }

    /** A point in a form is a decimal point, unless a number beside it has a comma. */
    private TableOptions options() {
        boolean commas = fields().stream()
                .anyMatch(name -> !WORDS.contains(name) && form.text(name).matches(".*\\d,\\d.*"));
        return new TableOptions(List.of(), commas ? null : DecimalMark.POINT, null, null, Map.of());
    }

    private List<String> fields() {
        return form.parameters().keySet().stream()
                .filter(name -> !name.equals(Forms.MATERIAL) && !name.equals(Forms.EXISTING))
                .toList();
    }

    /** An id keeps its spaces, since another program may have made it so. */
    private String exact(String name) {
        return form.parameters().getOrDefault(name, List.of()).stream()
                .findFirst()
                .orElse("");
    }

    private long count(String name) {
        long count = form.number(name, -1);
        if (count < 0) {
            throw refusal(name + ": " + Fault.quote(form.text(name)) + " is not a count. Write a whole number.");
        }
        return count;
    }

    private List<Event> event(Change change) {
        return List.of(Event.of("console/" + UUID.randomUUID(), material, change));
    }

    private static InvalidInputException refusal(String message) {
        return new InvalidInputException(List.of(new Fault("", message)));
    }
}

package dev.recut.ops.client;

import dev.recut.ledger.Change;
import dev.recut.ledger.Event;
import dev.recut.ledger.EventJson;
import dev.recut.ledger.EventValidation;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.json.Json;
import dev.recut.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Events from text: JSON Lines, or the events that a problem amounts to. */
public final class EventLines {
    private static final int MOST_FAULTS = 100;

    private EventLines() {}

    /**
     * Reads one event a line. An event is also checked against a definition of its material on an earlier line.
     *
     * @throws InvalidInputException with the faults of all lines, each as {@code line 3, order.size}
     */
    public static List<Event> parse(String text) {
        List<Event> events = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        Map<String, Rules> defined = new HashMap<>();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext() && faults.size() < MOST_FAULTS; ) {
            String line = lines.next();
            String place = "line " + ++number;
            try {
                if (!line.replace('\uFEFF', ' ').isBlank()) {
                    events.add(read(line, defined));
                }
            } catch (InvalidInputException invalid) {
                for (Fault fault : invalid.faults()) {
                    String field = fault.field().replaceFirst("^line 1, ", "");
                    faults.add(new Fault(field.isEmpty() ? place : place + ", " + field, fault.message()));
                }
            }
        }
        InvalidInputException.throwIfAny(faults);
        return events;
    }

    private static Event read(String line, Map<String, Rules> defined) {
        if (line.length() > Topics.MAX_EVENT_BYTES) {
            throw new InvalidInputException(List.of(new Fault(
                    "",
                    "has " + line.length() + " characters. An event may have " + Topics.MAX_EVENT_BYTES + " bytes.")));
        }
        Event event = EventJson.read(Json.parse(line));
        if (event.change() instanceof Change.MaterialDefined definition) {
            defined.put(event.material(), definition.rules());
        } else if (defined.containsKey(event.material())) {
            InvalidInputException.throwIfAny(EventValidation.of(event, defined.get(event.material())));
        }
        return event;
    }

    /** The problem as events whose ids follow from their content, so that sending it again changes nothing. */
    public static List<Event> of(Problem problem) {
        Rules rules = problem.material();
        List<Change> changes = new ArrayList<>();
        changes.add(new Change.MaterialDefined(rules));
        problem.stock()
                .forEach(stock -> changes.add(new Change.StockReceived(stock, stock.supply(rules.kind()) == null)));
        problem.orders().forEach(order -> changes.add(new Change.OrderPlaced(order)));
        if (!problem.scenarios().isEmpty()) {
            changes.add(new Change.ForecastSet(problem.scenarios()));
        }
        return changes.stream()
                .map(change ->
                        Event.of("load-" + EventJson.digest(Event.of("", rules.id(), change)), rules.id(), change))
                .toList();
    }
}

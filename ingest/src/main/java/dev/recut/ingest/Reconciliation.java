package dev.recut.ingest;

import dev.recut.ledger.Change;
import dev.recut.ledger.Event;
import dev.recut.ledger.EventValidation;
import dev.recut.ledger.OrderLine;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The events that make a planner agree with lists. Each states a value and none adds to one, deliveries apart, so two
 * senders of one file that do not see each other's work still leave what the file says.
 */
public final class Reconciliation {
    private final Intent intent;
    private final String batch = "list/" + UUID.randomUUID() + "/";
    private final List<Event> events = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Reconciliation(Intent intent) {
        this.intent = intent;
    }

    /**
     * Reads the lists, and compares each material in them with what the planner has of it.
     *
     * @throws InvalidInputException with all that the planner would reject, so that nothing is half applied
     */
    public static Reconciliation of(Import lists, Intent intent, Function<String, Holdings> planner) {
        Map<String, Holdings> seen = new HashMap<>();
        Function<String, Holdings> holdings = material -> seen.computeIfAbsent(material, planner);
        Imported imported =
                lists.forSending(material -> holdings.apply(material).rules());
        return new Reconciliation(intent).reconcile(imported, holdings);
    }

    /** The same for whole problems, which state their rules and forecasts too. */
    public static Reconciliation of(List<Problem> problems, Intent intent, Function<String, Holdings> planner) {
        return new Reconciliation(intent).reconcile(new Imported(problems, List.of()), planner);
    }

    public List<Event> events() {
        return List.copyOf(events);
    }

    /** How the lists were read, and what was not booked again. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private Reconciliation reconcile(Imported imported, Function<String, Holdings> planner) {
        notes.addAll(imported.notes());
        Set<String> materials = new HashSet<>();
        for (Problem listed : imported.problems()) {
            if (materials.add(listed.material().id())) {
                reconcile(listed, planner.apply(listed.material().id()));
            } else {
                fault(listed.material(), "two problems have this id. Give each material its own.");
            }
        }
        InvalidInputException.throwIfAny(faults);
        return this;
    }

    private void reconcile(Problem listed, Holdings held) {
        Rules rules = listed.material();
        Rules before = held.rules();
        if (before == null || !rules.equals(before.toBuilder().id(rules.id()).build())) {
            add(before != null ? before.toBuilder().id(rules.id()).build() : rules, new Change.MaterialDefined(rules));
        }
        if (!listed.scenarios().isEmpty() && !listed.scenarios().equals(held.forecast())) {
            add(rules, new Change.ForecastSet(listed.scenarios()));
        }
        if (intent.delivery() != null) {
            deliver(listed, held, intent.delivery());
        } else {
            count(listed, held);
        }
        order(listed, held);
    }

    private void order(Problem listed, Holdings held) {
        Rules rules = listed.material();
        Map<String, OrderLine> known = new HashMap<>(held.closed());
        known.putAll(held.orders());
        Map<String, Shape> shapes = new HashMap<>();
        known.forEach((id, line) -> shapes.put(id, line.order().shape()));
        List<String> ids = Names.matched(listed.orders(), Order::id, Order::shape, shapes);
        Set<String> open = new HashSet<>(ids);
        new TreeMap<>(held.orders()).forEach((id, line) -> {
            if (line.cancelled() || open.contains(id)) {
                return;
            } else if (intent.complete().contains(Role.ORDERS)) {
                add(rules, new Change.OrderCancelled(id));
            } else {
                open.add(id);
            }
        });
        if (open.size() > Limits.ORDERS) {
            fault(rules, "it would have more than " + Limits.ORDERS + " open orders. Cut or cancel some first.");
        }
        for (int index = 0; index < ids.size(); index++) {
            Order order =
                    listed.orders().get(index).toBuilder().id(ids.get(index)).build();
            OrderLine line = known.get(order.id());
            if (line != null
                    && line.cut().add(line.claimed()).signum() > 0
                    && !line.order().shape().equals(order.shape())) {
                fault(
                        rules,
                        "pieces of order " + Fault.quote(order.id())
                                + " are already cut or claimed, so its dimensions cannot change. Give the row a new name.");
            } else if (line == null || line.cancelled()) {
                add(rules, new Change.OrderPlaced(order));
            } else if (!line.order().equals(order)) {
                add(rules, new Change.OrderAmended(order));
            } else if (!held.orders().containsKey(order.id())) {
                noteFilled(rules);
            }
        }
    }

    private void noteFilled(Rules rules) {
        String note = rules.id() + ": some rows are orders that are already cut. To cut one again, give it a new name.";
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    private void count(Problem listed, Holdings held) {
        Rules rules = listed.material();
        List<Stock> lines = named(listed, held);
        if (intent.complete().contains(Role.STOCK)) {
            Set<String> kept = new HashSet<>();
            lines.forEach(line -> kept.add(line.id()));
            held.stock().keySet().stream()
                    .filter(id -> !kept.contains(id))
                    .sorted()
                    .forEach(id -> add(rules, new Change.StockWithdrawn(id, null)));
        }
        boolean roll = rules.kind() == Kind.SHEETER;
        for (Stock line : lines) {
            Stock before = held.stock().get(line.id());
            Long quantity = line.quantity();
            if (before == null && quantity != null && quantity == 0) {
                continue;
            }
            Stock bare = line.toBuilder().quantity(null).build();
            if (before != null && !sameGoods(before, line, rules.kind())) {
                add(rules, new Change.StockAmended(bare));
            }
            if (quantity == null && (before == null || before.quantity() != null)) {
                add(rules, new Change.StockReceived(bare, !roll));
            } else if (quantity != null && (before == null || !quantity.equals(before.quantity()))) {
                if (before == null) {
                    add(
                            rules,
                            new Change.StockReceived(
                                    line.toBuilder().quantity(0L).build(), false));
                }
                add(rules, new Change.StockCounted(line.id(), quantity));
            }
        }
    }

    /** Books the lines that are not booked yet: all, none, or the rest of a sending that broke off. */
    private void deliver(Problem listed, Holdings held, String reference) {
        Rules rules = listed.material();
        List<Stock> lines = named(listed, held).stream()
                .sorted(Comparator.comparing(line ->
                        line.toBuilder().id(Names.nameOf(line.id())).build().toString()))
                .toList();
        Map<String, Stock> booked = new HashMap<>(held.delivered());
        booked.keySet().removeIf(eventId -> !intent.owns(eventId));
        boolean differs = false;
        int before = events.size();
        for (int index = 0; index < lines.size(); index++) {
            Stock line = lines.get(index);
            String eventId = intent.deliveryEvent(index + 1, lines.size());
            Stock earlier = booked.remove(eventId);
            if (earlier == null) {
                deliver(rules, eventId, line, held.stock().get(line.id()));
            } else {
                differs |=
                        !sameGoods(earlier, line, rules.kind()) || !Objects.equals(earlier.quantity(), line.quantity());
            }
        }
        if (differs || !booked.isEmpty()) {
            fault(
                    rules,
                    "delivery " + Fault.quote(reference) + " is already booked, with other lines. Give a new"
                            + " reference, or correct the stock with a count.");
        } else if (events.size() == before && !lines.isEmpty()) {
            notes.add(rules.id() + ": delivery " + Fault.quote(reference) + " is already booked.");
        }
    }

    private void deliver(Rules rules, String eventId, Stock line, @Nullable Stock inRack) {
        boolean roll = rules.kind() == Kind.SHEETER;
        if (inRack != null && (roll || !sameGoods(inRack, line, rules.kind()))) {
            fault(
                    rules,
                    "stock " + Fault.quote(line.id()) + " is in the book "
                            + (roll ? "as another roll" : "with other dimensions, cost or date")
                            + ". Give the delivered line a name of its own.");
        }
        add(rules, eventId, new Change.StockReceived(line, line.quantity() == null && !roll));
    }

    private static List<Stock> named(Problem listed, Holdings held) {
        Map<String, Shape> shapes = new HashMap<>();
        held.stock().forEach((id, line) -> shapes.put(id, line.shape()));
        List<String> ids = Names.matched(listed.stock(), Stock::id, Stock::shape, shapes);
        List<Stock> lines = new ArrayList<>();
        listed.stock()
                .forEach(line ->
                        lines.add(line.toBuilder().id(ids.get(lines.size())).build()));
        return lines;
    }

    private static boolean sameGoods(Stock one, Stock other, Kind kind) {
        return one.shape().equals(other.shape())
                && one.costAs(kind).compareTo(other.costAs(kind)) == 0
                && one.newCostAs(kind).compareTo(other.newCostAs(kind)) == 0
                && Objects.equals(one.availableAt(), other.availableAt());
    }

    private void add(Rules rules, Change change) {
        add(rules, batch + (events.size() + 1), change);
    }

    private void add(Rules rules, String eventId, Change change) {
        Event event = Event.of(eventId, rules.id(), change);
        String subject = change.subject().isEmpty() ? "" : Fault.quote(change.subject()) + ", ";
        EventValidation.of(event, rules).forEach(fault -> fault(rules, subject + fault));
        events.add(event);
    }

    private void fault(Rules rules, String message) {
        faults.add(new Fault("material " + Fault.quote(rules.id()), message));
    }
}

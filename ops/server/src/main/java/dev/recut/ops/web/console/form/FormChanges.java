package dev.recut.ops.web.console.form;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.ingest.importer.TypedEntry;
import dev.recut.ingest.sync.Remakes;
import dev.recut.ingest.value.Names;
import dev.recut.ingest.value.Unit;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Expectations;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Expectation;
import dev.recut.model.Banding;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import dev.recut.model.json.Json;
import dev.recut.ops.quote.QuotePlanning;
import dev.recut.ops.readmodel.ReadModel;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that a posted form stands for. Typed values go through the same readers as a table's cells. */
final class FormChanges {

    /** What a table's reader does not get: names, which it might take for those of another material, and defects. */
    private static final List<String> MARKS =
            List.of("lot", "grade", "location", "reservedFor", "lots", "grades", "defects");

    private final PostedForm form;
    private final ReadModel model;
    private final String material;
    private final @Nullable Snapshot snapshot;
    private final SortedMap<String, Machine> machines;

    FormChanges(PostedForm form, ReadModel model) {
        this.form = form;
        this.model = model;
        this.material = form.material();
        this.snapshot = model.snapshot(material).orElse(null);
        this.machines = model.machines();
    }

    /** How this form saw what a change is about, so that the ledger books it only if that still holds. */
    Optional<Expectation> expectation(Change change) {
        String id = change.subject();
        if (change instanceof Change.MachineSet) {
            return Optional.of(Expectations.machine(id, machines.get(id)));
        } else if (change instanceof Change.MaterialRemoved) {
            return Optional.of(Expectations.waiting(waiting()));
        } else if (change instanceof Change.MaterialDefined) {
            return Optional.of(Expectations.rules(rulesBefore()));
        } else if (change instanceof Change.OrderAmended) {
            return Optional.of(Expectations.order(id, line(id).orElse(null)));
        } else if (change instanceof Change.OrderPlaced || change instanceof Change.OrderCancelled) {
            return Optional.of(Expectations.progress(id, line(id).orElse(null)));
        } else if (change instanceof Change.OfStock && !(change instanceof Change.StockReceived)) {
            return find(book().stock(), line -> line.stock().id(), id).map(line -> Expectations.stock(id, line));
        } else if (change instanceof Change.OfPin) {
            return find(book().plan().jobs(), Job::id, id).map(job -> Expectations.pin(id, job));
        } else if (change instanceof Change.JobClaimed) {
            return find(book().plan().jobs(), Job::id, id).map(job -> Expectations.job(id, job));
        }
        // A job or a claim that is gone needs no expectation: the ledger refuses it with a clearer reason.
        return change instanceof Change.OfFloor
                ? find(book().claims(), Claim::id, id).map(claim -> Expectations.claim(id, claim))
                : Optional.empty();
    }

    private static <T> Optional<T> find(List<T> things, Function<T, String> idOf, String id) {
        return things.stream().filter(thing -> idOf.apply(thing).equals(id)).findAny();
    }

    private @Nullable Rules rulesBefore() {
        return snapshot == null || snapshot.problem() == null
                ? null
                : snapshot.problem().material();
    }

    private int waiting() {
        return snapshot == null ? 0 : snapshot.waiting().size();
    }

    List<Change> rules() {
        Rules before = rulesBefore();
        if (before != null && form.amends()) {
            form.requireChangesUnmoved(FormState.of(before), "The material");
        } else {
            Names.among(model.materials(), material)
                    .filter(known -> before != null || !known.equals(material))
                    .ifPresent(known -> {
                        throw new Refusal("There is already a material " + Fault.quote(known)
                                + ". Give the new one another name.");
                    });
        }
        Rules base = before != null ? before : Rules.builder(Kind.LINEAR).build();
        Map<String, String> typed = typed(Unit.of(form.text("unit").isEmpty() ? base.unit() : form.text("unit")));
        Set<String> named = new LinkedHashSet<>(base.machines());
        for (String box : form.changed(FormField.MACHINE)) {
            typed.remove(box);
            String machine = box.substring(FormField.MACHINE.length());
            if (form.text(box).isEmpty()) {
                named.remove(machine);
            } else {
                named.add(machine);
            }
        }
        Rules rules = RuleChanges.of(null, typed).applyTo(base).toBuilder()
                .id(material)
                .machines(List.copyOf(named))
                .build();
        return rules.equals(before) ? List.of() : List.of(Change.MaterialDefined.of(rules, typed::containsKey));
    }

    List<Change> remove() {
        form.requireUnmoved(FormState.ofWaiting(waiting()), "The material");
        return List.of(new Change.MaterialRemoved());
    }

    List<Change> order() {
        if (form.amends()) {
            OrderLine line = openOrder();
            form.requireChangesUnmoved(FormState.of(line), "The order");
            Order order = typedOrder(FormState.of(line.order()));
            order = withFinishedSizeMoved(order, line.order().shape());
            return order.equals(line.order()) ? List.of() : List.of(new Change.OrderAmended(order));
        }
        Order order = typedOrder(Json.object());
        List<String> open = book().orders().stream()
                .filter(each -> !each.cancelled())
                .map(each -> each.order().id())
                .toList();
        Optional<String> alike = Names.among(open, order.id());
        BigDecimal taken = taken(order.id());
        if (alike.isPresent()) {
            throw new Refusal(
                    "Order " + Fault.quote(alike.get())
                            + " is already open. Edit it, or give the new one another name.",
                    taken.signum() > 0 ? Reply.Advice.REMAKE : Reply.Advice.NONE);
        } else if (taken.signum() > 0) {
            throw new Refusal(
                    "Order " + Fault.quote(order.id()) + " is closed, with " + Decimals.text(taken)
                            + " cut. Those would count towards this one.",
                    Reply.Advice.REMAKE);
        }
        return List.of(new Change.OrderPlaced(order));
    }

    /** The form has the size that is cut, and the bands stay as thick as they were. */
    private static Order withFinishedSizeMoved(Order order, Shape before) {
        Banding bands = order.banding();
        Shape finished = bands.finished();
        if (finished == null) {
            return order;
        }
        Shape moved = Shape.of(
                finished.length().add(order.shape().length()).subtract(before.length()),
                finished.width().add(order.shape().width()).subtract(before.width()));
        return order.toBuilder()
                .banding(new Banding(bands.start(), bands.end(), bands.near(), bands.far(), moved))
                .build();
    }

    MachineChanges machine() {
        if (!material.equals(Event.MACHINES)) {
            throw new Refusal("A machine belongs to no material. Load the page again.");
        }
        return new MachineChanges(
                form,
                machines,
                model.materials().stream()
                        .flatMap(id -> model.ask(id, Book::rules).flatMap(Function.identity()).stream())
                        .toList());
    }

    /** The order of the form, to be quoted. It needs no id yet. */
    Map<String, List<Order>> proposed() {
        return Map.of(material, List.of(typedOrder(Json.object().put("id", QuotePlanning.UNNAMED))));
    }

    List<Change> remake() {
        Order order = typedOrder(Json.object());
        String id = Remakes.id(
                order.id(), each -> line(each).isPresent() || taken(each).signum() > 0);
        return List.of(new Change.OrderPlaced(order.toBuilder().id(id).build()));
    }

    List<Change> cancel() {
        form.requireUnmoved(FormState.of(openOrder()), "The order");
        return List.of(new Change.OrderCancelled(form.subject()));
    }

    StockChanges stock() {
        return new StockChanges(form, problem().material(), book().stock(), this::typedStock, this::project);
    }

    PinChanges pins() {
        return new PinChanges(form, book());
    }

    FloorChanges floor() {
        return new FloorChanges(form, model, book());
    }

    private Optional<OrderLine> line(String id) {
        return find(book().orders(), line -> line.order().id(), id);
    }

    /** What is cut or claimed of an order in any state. */
    private BigDecimal taken(String id) {
        return model.order(material, id)
                .map(order -> order.cut().add(order.claimed()))
                .orElse(BigDecimal.ZERO);
    }

    private OrderLine openOrder() {
        return line(form.subject())
                .filter(line -> !line.cancelled())
                .orElseThrow(() -> new Refusal("Order " + Fault.quote(form.subject())
                        + " has been cut or cancelled since this form was drawn. Nothing was booked."));
    }

    private Snapshot book() {
        if (snapshot == null || snapshot.problem() == null) {
            throw new Refusal("Define the material " + Fault.quote(material) + " first.");
        }
        return snapshot;
    }

    private Problem problem() {
        return requireNonNull(book().problem());
    }

    private Map<String, String> typed(Unit unit) {
        Map<String, String> typed = new LinkedHashMap<>();
        form.changed().stream()
                .filter(name -> !MARKS.contains(name))
                .forEach(name -> typed.put(name, form.typed(name, unit)));
        return typed;
    }

    private Problem typedEntry(ListType type, ObjectNode present) {
        Rules rules = problem().material();
        return TypedEntry.read(type, rules, present.deepCopy().without(MARKS), typed(Unit.of(rules.unit())));
    }

    private Order typedOrder(ObjectNode present) {
        Order order = typedEntry(ListType.ORDERS, present).orders().get(0).toBuilder()
                .lots(names("lots", present))
                .grades(names("grades", present))
                .build();
        InvalidInputException.throwIfAny(Validation.of(order, problem().material()));
        return order;
    }

    private Stock typedStock(ObjectNode present) {
        String reserved = mark("reservedFor", present);
        Stock stock = typedEntry(ListType.STOCK, present).stock().get(0).toBuilder()
                .lot(mark("lot", present))
                .grade(mark("grade", present))
                .location(mark("location", present))
                .defects(PostedForm.defects(
                        Objects.toString(mark("defects", present), ""),
                        problem().material()))
                .reservedFor(reserved != null && form.changed().contains("reservedFor") ? project(reserved) : reserved)
                .build();
        InvalidInputException.throwIfAny(Validation.of(stock, problem().material()));
        return stock;
    }

    private @Nullable String mark(String name, ObjectNode present) {
        return form.changed().contains(name)
                ? form.given(name)
                : present.path(name).textValue();
    }

    private List<String> names(String name, ObjectNode present) {
        return form.changed().contains(name)
                ? FormState.names(form.text(name))
                : present.path(name).valueStream().map(JsonNode::asText).toList();
    }

    /** As the material's orders spell it, since a reservation holds only for that very text. */
    private String project(String typed) {
        return Names.among(
                        book().orders().stream()
                                .flatMap(line -> Stream.ofNullable(line.order().project()))
                                .distinct()
                                .toList(),
                        typed)
                .orElse(typed);
    }
}

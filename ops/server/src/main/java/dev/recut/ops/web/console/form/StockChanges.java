package dev.recut.ops.web.console.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.value.Names;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The changes that the forms for stock stand for. */
final class StockChanges {

    private final PostedForm form;
    private final Rules rules;
    private final List<StockLine> held;
    /** Reads the form's fields in place of the present values. */
    private final Function<ObjectNode, Stock> typed;

    /** Gives the spelling of a project. */
    private final UnaryOperator<String> projects;

    private final boolean roll;

    StockChanges(
            PostedForm form,
            Rules rules,
            List<StockLine> held,
            Function<ObjectNode, Stock> typed,
            UnaryOperator<String> projects) {
        this.projects = projects;
        this.form = form;
        this.rules = rules;
        this.held = held;
        this.typed = typed;
        roll = rules.kind() == Kind.SHEETER;
    }

    List<Change> save() {
        if (form.amends()) {
            return amend();
        }
        Stock line = typed.apply(Json.object());
        Optional<Stock> ordered = Deliveries.onOrderAs(line.id(), held, rules.timeZone())
                .filter(any -> line.availableAt() == null)
                .map(StockLine::stock);
        if (ordered.isPresent()) {
            throw new Refusal(
                    "Stock " + Fault.quote(ordered.get().id()) + " is on order for "
                            + ordered.get().availableAt()
                            + ". If this is that delivery, press Arrived for it under Purchases. Nothing was booked.",
                    Reply.Advice.FURTHER_DELIVERY);
        }
        return deliver();
    }

    List<Change> deliver() {
        Stock line = typed.apply(Json.object());
        String name = Names.among(held.stream().map(each -> each.stock().id()).toList(), line.id())
                .orElse(line.id());
        if (!name.equals(line.id())) {
            throw new Refusal("The rack has " + Fault.quote(name) + ". Write it so, or give other stock another name.");
        }
        return List.of(new Change.StockReceived(line, line.quantity() == null && !roll));
    }

    List<Change> arrive() {
        StockLine line = stockLine();
        form.requireUnmoved(FormState.ofOrdered(line), "The stock");
        return List.of(new Change.StockArrived(
                form.subject(),
                roll || line.free() == null ? 1 : form.count("arrived"),
                form.given("lot"),
                form.given("location")));
    }

    List<Change> reserve() {
        form.requireUnmoved(FormState.ofReservation(stockLine().stock()), "The stock");
        String typedProject = form.given("reservedFor");
        String project = typedProject == null ? null : projects.apply(typedProject);
        return Objects.equals(project, stockLine().stock().reservedFor())
                ? List.of()
                : List.of(new Change.StockReserved(
                        form.subject(), project, form.given("reserved") == null ? null : form.count("reserved")));
    }

    List<Change> free() {
        form.requireUnmoved(FormState.ofReservation(stockLine().stock()), "The stock");
        return List.of(new Change.StockReserved(
                form.subject(), null, form.given("reserved") == null ? null : form.count("reserved")));
    }

    private List<Change> amend() {
        Stock before = stockLine().current(rules.kind());
        form.requireChangesUnmoved(FormState.of(before, rules), "The stock");
        Stock line = typed.apply(FormState.ofBooked(before, rules)).repricedFrom(before, rules.kind());
        Stock bare = line.toBuilder().quantity(null).build();
        List<Change> changes = new ArrayList<>();
        if (!bare.equals(before.toBuilder().quantity(null).build())) {
            boolean sameLength =
                    roll && line.shape().length().compareTo(before.shape().length()) == 0;
            changes.add(new Change.StockAmended(
                    sameLength
                            ? bare.toBuilder()
                                    .shape(Shape.ofWidth(line.shape().width()))
                                    .build()
                            : bare,
                    true));
        }
        Long quantity = line.quantity();
        if (!Objects.equals(quantity, before.quantity())) {
            changes.add(
                    quantity == null
                            ? new Change.StockReceived(bare, true)
                            : new Change.StockCounted(line.id(), quantity));
        }
        return changes;
    }

    List<Change> withdraw() {
        form.requireUnmoved(FormState.of(stockLine().current(rules.kind()), rules), "The stock");
        return List.of(new Change.StockWithdrawn(form.subject(), null));
    }

    private StockLine stockLine() {
        return held.stream()
                .filter(line -> line.stock().id().equals(form.subject()))
                .findAny()
                .orElseThrow(() -> new Refusal(
                        "None of stock " + Fault.quote(form.subject()) + " is left now. Nothing was booked."));
    }
}

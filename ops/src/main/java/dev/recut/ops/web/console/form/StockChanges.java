package dev.recut.ops.web.console.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The changes that the forms for stock stand for. */
final class StockChanges {
    /** Reads the form's fields in place of the present values. */
    interface Typed {
        Stock over(ObjectNode present) throws IOException;
    }

    private final PostedForm form;
    private final Problem problem;
    private final Typed typed;
    private final boolean roll;

    StockChanges(PostedForm form, Problem problem, Typed typed) {
        this.form = form;
        this.problem = problem;
        this.typed = typed;
        roll = problem.material().kind() == Kind.SHEETER;
    }

    List<Change> save() throws IOException {
        if (form.amends()) {
            return amend();
        }
        Optional<Stock> ordered = Deliveries.onOrderAs(
                typed.over(Json.object()), problem.stock(), problem.material().timeZone(), Instant.now());
        if (ordered.isPresent()) {
            throw new Refusal(
                    "Stock " + Fault.quote(ordered.get().id()) + " is on order for "
                            + ordered.get().availableAt()
                            + ". If this is that delivery, press Arrived for it under Purchases. Nothing was booked.",
                    Reply.Advice.FURTHER_DELIVERY);
        }
        return deliver();
    }

    List<Change> deliver() throws IOException {
        Stock line = typed.over(Json.object());
        for (Stock held : problem.stock()) {
            if (held.id().equalsIgnoreCase(line.id())
                    && problem.stock().stream().noneMatch(each -> each.id().equals(line.id()))) {
                throw new Refusal(
                        "The rack has " + Fault.quote(held.id()) + ". Write it so, or give other stock another name.");
            }
        }
        return List.of(new Change.StockReceived(line, line.quantity() == null && !roll, !roll));
    }

    /** What has come of a line on order joins the stock of its name. The rest stays on order. */
    List<Change> arrive() {
        Stock line = stockLine();
        form.requireUnmoved(FormState.of(line, problem.material()), "The stock");
        Stock here = line.toBuilder().availableAt(null).build();
        Long ordered = line.quantity();
        long come = ordered == null ? 0 : form.count("arrived");
        String name = Deliveries.nameOf(line.id());
        if (ordered != null && (come < 1 || come > ordered)) {
            throw new Refusal(
                    ordered + " are on order, so " + come + " cannot have arrived. Book any more as a delivery.");
        } else if (ordered == null || (come == ordered && name.equals(line.id()))) {
            return List.of(
                    new Change.StockAmended(here.toBuilder().quantity(null).build()));
        }
        boolean nameIsFree = problem.stock().stream()
                .filter(held -> held.id().equals(name))
                .allMatch(held ->
                        held.shape().equals(line.shape()) && held.trims().equals(line.trims()));
        return List.of(
                new Change.StockWithdrawn(line.id(), come),
                new Change.StockReceived(
                        here.toBuilder()
                                .id(nameIsFree ? name : line.id())
                                .quantity(come)
                                .build(),
                        false,
                        true));
    }

    private List<Change> amend() throws IOException {
        Stock before = stockLine();
        ObjectNode present = FormState.of(before, problem.material());
        form.requireChangesUnmoved(present, "The stock");
        Stock line = typed.over(present);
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
                            : bare));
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
        form.requireUnmoved(FormState.of(stockLine(), problem.material()), "The stock");
        return List.of(new Change.StockWithdrawn(form.subject(), null));
    }

    private Stock stockLine() {
        return problem.stock().stream()
                .filter(line -> line.id().equals(form.subject()))
                .findAny()
                .orElseThrow(() -> new Refusal(
                        "None of stock " + Fault.quote(form.subject()) + " is left now. Nothing was booked."));
    }
}

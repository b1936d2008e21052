package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ingest.importer.RowNames;
import dev.recut.ingest.sync.Intent.Quantities;
import dev.recut.ingest.sync.RowMatcher.State;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Angles;
import dev.recut.model.Banding;
import dev.recut.model.Decimals;
import dev.recut.model.Demand;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changes that make one material's orders agree with a list. */
final class OrderReconciliation {
    private final Intent intent;
    private final ChangeCollector.Of changes;
    private final Baseline held;
    private final Rules rules;
    private final List<RowIdentity> identities;

    /** Whether the list's sizes may be finished ones, which stay the same however the sizes to cut are worked out. */
    private final boolean byFinishedSize;

    OrderReconciliation(Intent intent, ChangeCollector.Of changes, List<RowIdentity> identities) {
        this.identities = identities;
        this.byFinishedSize = identities.stream().noneMatch(RowIdentity::cutSize);
        this.intent = intent;
        this.changes = changes;
        this.held = changes.held;
        this.rules = changes.rules;
    }

    void reconcile(List<Order> listed) {
        var matcher = new RowMatcher(
                IntStream.range(0, listed.size())
                        .mapToObj(index -> new RowMatcher.Row(identities.get(index), particulars(listed.get(index))))
                        .toList(),
                held.orders().values().stream()
                        .filter(line ->
                                intent.source() == null || sourceOf(line).isEmpty() || isOwn(line))
                        .map(this::candidate)
                        .toList());
        Map<Integer, RowMatcher.Line> matches = matcher.match(intent.complete().contains(ListType.ORDERS));
        Set<String> superseded = new HashSet<>();
        if (intent.quantities() != Quantities.TOTAL) {
            // What is left to cut, or is to be cut again, may well have new dimensions.
            matches.entrySet()
                    .removeIf(match -> isReshapedAfterStart(
                                    listed.get(match.getKey()),
                                    line(match.getValue().id()))
                            && superseded.add(match.getValue().id()));
        }
        List<String> ids = matcher.ids(matches, held.orders().keySet());
        changes.ordersWithRows.addAll(ids);
        Set<String> stay =
                closeLeftOut(new HashSet<>(ids), intent.quantities() == Quantities.REMAINING ? superseded : Set.of());
        if (stay.size() + ids.size() > Limits.ORDERS) {
            changes.fault("it would have more than " + Limits.ORDERS + " open orders. Cut or cancel some first.");
        }
        Map<List<Object>, String> twins = new HashMap<>();
        stay.forEach(id -> twins.putIfAbsent(
                List.of(RowNames.withoutNumber(id), line(id).order().shape()), id));

        for (int index = 0; index < ids.size(); index++) {
            Order order = listed.get(index).toBuilder().id(ids.get(index)).build();
            RowIdentity row = identities.get(index);
            OrderLine line = held.orders().get(order.id());
            if (line == null) {
                place(order, row, twins.get(List.of(row.name(), order.shape())));
            } else if (intent.quantities() == Quantities.REMAKE && isStarted(line)) {
                remake(order);
            } else {
                update(order, row, line);
            }
        }
    }

    /** Cancels what a full export leaves out, and returns the other open orders that have no row. */
    private Set<String> closeLeftOut(Set<String> listed, Set<String> superseded) {
        Set<String> stay = new TreeSet<>();
        for (String id : new TreeSet<>(held.orders().keySet())) {
            if (!held.isOpen(id) || listed.contains(id)) {
                continue;
            }
            OrderLine line = line(id);
            if (superseded.contains(id)
                    || (intent.complete().contains(ListType.ORDERS) && (intent.source() == null || isOwn(line)))) {
                cancel(line, superseded.contains(id) ? "its row has other dimensions now." : "the list leaves it out.");
            } else {
                stay.add(id);
            }
        }
        if (!listed.isEmpty()) {
            TakeOver.offer(intent, changes, ListType.ORDERS, stay, id -> {
                cancel(line(id), "the list leaves it out.");
                stay.remove(id);
            });
        }
        return stay;
    }

    private void cancel(OrderLine line, String reason) {
        changes.add(new Change.OrderCancelled(line.order().id()));
        if (left(line.order(), line).signum() > 0) {
            changes.warn(
                    "orders that are cancelled with work left",
                    name(line) + " is cancelled with " + Decimals.text(left(line.order(), line)) + " still to cut ("
                            + progress(line) + "), since " + reason);
        }
    }

    private void place(Order order, RowIdentity row, @Nullable String twin) {
        changes.add(new Change.OrderPlaced(order), row.tag());
        changes.newOrders.add(new DoubleCheck.NewRow<>(row, order));
        if (twin != null) {
            changes.warn(
                    "new orders that resemble an open one",
                    "order " + Fault.quote(order.id()) + " is new, and has the name and dimensions of "
                            + name(line(twin)) + ", which stays open. If they are one, cancel that.");
        }
    }

    private void update(Order listed, RowIdentity row, OrderLine line) {
        Order old = line.order();
        if (isReshapedAfterStart(listed, line)) {
            changes.fault("pieces of " + name(line)
                    + " are already cut or claimed, so its dimensions cannot change from " + sides(old) + " to "
                    + sides(listed) + ". Give the row a new name, or send what is left to cut with --remaining.");
            return;
        }
        Order order = listed;
        if (intent.quantities() == Quantities.REMAINING) {
            order = plus(listed, line.cut());
            changes.dependOnProgress(old.id());
        }
        order = AbsentColumns.keep(order, row, old);
        if (isStarted(line) && !order.angles().equals(old.angles())) {
            changes.fault("pieces of " + name(line)
                    + " are already cut or claimed, so its angles cannot change. Give the row a new name.");
            return;
        }
        if (isStarted(line) && !order.shape().equals(old.shape())) {
            order = order.toBuilder().shape(old.shape()).banding(old.banding()).build();
            if (held.isOpen(old.id())) {
                changes.warn(
                        "orders that stay as they lie",
                        name(line) + " stays " + sides(old) + ", though its row makes it " + sides(listed)
                                + ", since pieces of it are cut or claimed.");
            }
        }
        boolean adopted = intent.source() != null && !isOwn(line) && held.isOpen(old.id());
        // A finished order keeps its quantity, which counts again if one of its reports is reversed.
        boolean staysFinished =
                !held.isOpen(old.id()) && order.demand(rules).most().compareTo(line.cut()) <= 0;
        if (line.cancelled()) {
            changes.add(new Change.OrderPlaced(order), row.tag());
        } else if (!staysFinished && (!order.equals(old) || adopted)) {
            changes.add(new Change.OrderAmended(order), row.tag());
            warnOfLostFields(order, line);
        }
        if (adopted && !held.orderOrigins().containsKey(old.id())) {
            changes.warn(
                    "orders that the source takes over",
                    name(line)
                            + " did not come from a list, but a row has its name and dimensions. From now on it follows that row.");
        }
        warnOfEffect(order, line);
    }

    private void warnOfLostFields(Order order, OrderLine line) {
        ObjectNode now = ProblemJson.write(order);
        String lost = ProblemJson.write(line.order())
                .propertyStream()
                .filter(field -> !now.has(field.getKey()))
                .map(field -> field.getKey() + " " + Json.text(field.getValue()))
                .collect(Collectors.joining(", "));
        if (!lost.isEmpty()) {
            changes.warn(
                    "orders that lose a value", name(line) + " loses " + lost + ", since its row leaves that empty.");
        }
    }

    private void warnOfEffect(Order order, OrderLine line) {
        Order old = line.order();
        BigDecimal before = held.isOpen(old.id()) ? left(old, line) : BigDecimal.ZERO;
        BigDecimal after = left(order, line);
        String change = " goes from " + wanted(old) + " to " + wanted(order) + " with " + progress(line);
        if (after.compareTo(before) < 0) {
            changes.warn(
                    "orders that shrink with work left",
                    name(line) + change + ", so "
                            + (after.signum() == 0
                                    ? "it closes, and " + Decimals.text(before) + " are not cut."
                                    : Decimals.text(after) + " are left to cut, and not " + Decimals.text(before) + ".")
                            + (intent.quantities() == Quantities.TOTAL
                                            && line.cut().signum() > 0
                                    ? " If the list counts what is left to cut, give --remaining."
                                    : ""));
        } else if (intent.quantities() == Quantities.REMAINING
                && line.cut().signum() > 0
                && wanted(order).compareTo(wanted(old)) > 0
                && wanted(order).compareTo(wanted(old).add(line.cut())) <= 0) {
            changes.undoesCuts(intent, name(line) + change + ", so pieces would be cut again.");
        } else if (!held.isOpen(old.id())
                && after.signum() == 0
                && line.cut().signum() > 0
                && intent.quantities() == Quantities.TOTAL) {
            changes.warn(
                    "rows that are already cut",
                    name(line) + " is already cut, so its row plans nothing. To cut it again, give --remake.");
        }
        if (before.signum() > 0 && !order.shape().equals(old.shape())) {
            changes.warn(
                    "orders that change their dimensions",
                    name(line) + " changes from " + sides(old) + " to " + sides(order) + ".");
        }
    }

    /** An open remake of the same shape is this one, sent again. */
    private void remake(Order order) {
        String id = Remakes.id(
                order.id(),
                each -> held.orders().containsKey(each)
                        && !(held.isOpen(each) && line(each).order().isShapedAs(order)));
        Order remake = order.toBuilder().id(id).build();
        if (!held.isOpen(id)) {
            changes.add(new Change.OrderPlaced(remake));
        } else if (!line(id).order().equals(remake)) {
            changes.add(new Change.OrderAmended(remake));
            warnOfEffect(remake, line(id));
        } else {
            changes.warn(
                    "remakes that are open already",
                    name(line(id)) + " is open already. For more pieces, raise its quantity.");
        }
    }

    private RowMatcher.Line candidate(OrderLine line) {
        String id = line.order().id();
        State state = line.cancelled()
                ? (isStarted(line) ? State.CANCELLED_AFTER_START : State.CANCELLED)
                : !held.isOpen(id) ? State.FINISHED : isStarted(line) ? State.STARTED : State.OPEN;
        Baseline.Listing origin = held.orderOrigins().get(id);
        Order asListed = intent.quantities() == Quantities.REMAINING
                ? plus(line.order(), line.cut().negate())
                : line.order();
        return new RowMatcher.Line(id, particulars(asListed), state, origin, intent.source() == null || origin != null);
    }

    /** The bare details find an order that was sent before its project, notes, bands or angles were read. */
    private RowMatcher.Particulars particulars(Order order) {
        Order unnamed = order.toBuilder().id("").shape(listedShape(order)).build();
        return new RowMatcher.Particulars(
                order.label(),
                unnamed.shape(),
                order.project(),
                List.of(
                        unnamed,
                        List.of(bare(unnamed), order.angles()),
                        Arrays.asList(order.due(), order.group(), order.angles()),
                        order.angles(),
                        bare(unnamed),
                        Arrays.asList(order.due(), order.group())));
    }

    private static Order bare(Order order) {
        return order.toBuilder()
                .project(null)
                .notes(Map.of())
                .banding(Banding.NONE)
                .angles(Angles.SQUARE)
                .build();
    }

    private Shape listedShape(Order order) {
        Shape finished = order.banding().finished();
        return byFinishedSize && finished != null ? finished : order.shape();
    }

    /** The order for so many more pieces, or for a coil so much more area. */
    private Order plus(Order order, BigDecimal more) {
        if (more.signum() == 0) {
            return order;
        }
        UnaryOperator<BigDecimal> raised = amount -> amount.add(more).max(BigDecimal.ZERO);
        BigDecimal weightPerSize = rules.weightPerSize();
        if (rules.kind() == Kind.COIL) {
            return order.toBuilder()
                    .minArea(order.minArea().signum() == 0 ? BigDecimal.ZERO : raised.apply(order.minArea()))
                    .maxArea(raised.apply(order.maxArea()))
                    .build();
        } else if (order.weight() != null && weightPerSize != null) {
            return order.toBuilder()
                    .weight(order.weight()
                            .add(more.multiply(order.shape().size()).multiply(weightPerSize)))
                    .build();
        }
        long pieces = more.longValue();
        Long least = order.minQuantity();
        Long most = order.maxQuantity();
        return order.toBuilder()
                .quantity(Math.max(0, order.quantity() + pieces))
                .minQuantity(least == null || least == 0 ? least : Long.valueOf(Math.max(0, least + pieces)))
                .maxQuantity(most == null ? null : Long.valueOf(Math.max(0, most + pieces)))
                .build();
    }

    private BigDecimal wanted(Order order) {
        Demand demand = order.demand(rules);
        return new BigDecimal(Decimals.text(demand.least().signum() > 0 ? demand.least() : demand.most()));
    }

    private BigDecimal left(Order order, OrderLine line) {
        return wanted(order).subtract(line.cut()).max(BigDecimal.ZERO);
    }

    private static boolean isStarted(OrderLine line) {
        return line.cut().add(line.claimed()).signum() > 0;
    }

    private boolean isReshapedAfterStart(Order listed, OrderLine line) {
        Shape shape = listedShape(line.order());
        return isStarted(line)
                && !shape.equals(listedShape(listed))
                && !shape.equals(listedShape(listed).turned())
                && !line.order().shape().equals(listed.shape());
    }

    private String sourceOf(OrderLine line) {
        Baseline.Listing origin = held.orderOrigins().get(line.order().id());
        return origin == null ? "" : origin.source();
    }

    private boolean isOwn(OrderLine line) {
        return sourceOf(line).equals(intent.source());
    }

    private OrderLine line(String id) {
        return requireNonNull(held.orders().get(id));
    }

    private String sides(Order order) {
        return rules.kind().sides(order.shape()).stream().map(Decimals::text).collect(Collectors.joining(" × "));
    }

    static String name(OrderLine line) {
        String label = line.order().label();
        return "order " + Fault.quote(line.order().id() + (label == null ? "" : " · " + label));
    }

    static String progress(OrderLine line) {
        return Decimals.text(line.cut()) + " cut"
                + (line.claimed().signum() > 0 ? " and " + Decimals.text(line.claimed()) + " claimed" : "");
    }
}

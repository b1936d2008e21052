package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.value.Names;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Decimals;
import dev.recut.model.definition.Defined;
import dev.recut.model.json.ModelBinder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A customer's order: the orders of any material and state that name it. Each material is at one moment of its own. */
public record Project(String name, List<OrderStatus> orders) {
    /** How much of an edge band its pieces take: in metres, or in the material's unit if that is no length. */
    @Defined
    public record Band(String name, BigDecimal length, String unit) {
        /** Rounded up to a hundredth. */
        public String text() {
            return Decimals.text(length.setScale(2, RoundingMode.CEILING)) + " " + unit;
        }
    }

    /** A cancelled order counts only with what was cut or claimed of it. */
    public PieceCounts counts() {
        return orders.stream().map(OrderStatus::counts).reduce(PieceCounts.NONE, PieceCounts::plus);
    }

    /** {@code open}, {@code complete} once all that is still wanted is cut, or {@code cancelled} if every order is. */
    public String state() {
        if (wanted().findAny().isEmpty()) {
            return "cancelled";
        }
        PieceCounts counts = wanted().map(OrderStatus::counts).reduce(PieceCounts.NONE, PieceCounts::plus);
        boolean begun =
                counts.cut() > 0 || wanted().noneMatch(order -> order.state().equals("open"));
        return begun && counts.cut() == counts.pieces() ? "complete" : "open";
    }

    /** The day of its last piece; null while any is short, and if it has none. */
    public @Nullable LocalDate ready() {
        return counts().missing() > 0
                ? null
                : wanted().map(OrderStatus::ready)
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
    }

    /** The earliest due date of its open orders, or with none open, of those that were not cancelled. */
    public @Nullable LocalDate due() {
        boolean open = state().equals("open");
        return wanted().filter(order -> !open || order.state().equals("open"))
                .map(OrderStatus::due)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    public long lateOrders() {
        return orders.stream().filter(order -> order.daysLate() != null).count();
    }

    /** Of what is cut, claimed and planned. */
    public StockShare share() {
        return orders.stream().map(OrderStatus::share).reduce(StockShare.NONE, (sum, each) -> sum.plus(each, 1));
    }

    /** For the orders that are not cancelled, by name. */
    public List<Band> bands() {
        Unit metre = Unit.of("m");
        Map<List<String>, BigDecimal> lengths = new TreeMap<>(Comparator.comparing(Object::toString));
        wanted().forEach(status -> {
            Unit unit = Unit.of(status.rules().unit());
            Unit shown = unit.family() == Unit.Family.LENGTH ? metre : unit;
            BigDecimal pieces = BigDecimal.valueOf(status.counts().pieces());
            status.order()
                    .banding()
                    .lengths(status.order().shape())
                    .forEach((band, each) -> lengths.merge(
                            List.of(band, shown.symbol()),
                            unit.convert(each.multiply(pieces), shown),
                            BigDecimal::add));
        });
        return lengths.entrySet().stream()
                .map(each -> new Band(
                        each.getKey().get(0),
                        Decimals.normal(each.getValue()),
                        each.getKey().get(1)))
                .toList();
    }

    /** All its pieces that are cut, by lot. Those of stock without one come last. */
    public List<CutPieces> byLot() {
        return orders.stream()
                .flatMap(order -> order.cutIn().stream())
                .sorted(Comparator.comparing((CutPieces cut) -> cut.lot() == null)
                        .thenComparing(cut -> Objects.toString(cut.lot(), ""), Names.NATURAL))
                .toList();
    }

    private Stream<OrderStatus> wanted() {
        return orders.stream().filter(order -> !order.isCancelled());
    }

    /** Without its bands and orders. */
    public ObjectNode briefJson() {
        return json(null, null);
    }

    public ObjectNode toJson() {
        return json(bands(), orders.stream().map(OrderStatus::answer).toList());
    }

    private ObjectNode json(@Nullable List<Band> bands, @Nullable List<Answers.ProjectOrder> listed) {
        return ModelBinder.BINDER.write(new Answers.Project(
                name,
                state(),
                counts().pieces(),
                counts(),
                due(),
                ready(),
                lateOrders(),
                share().rounded(),
                share().unpriced() == 0,
                bands,
                listed,
                listed == null
                        ? List.of()
                        : byLot().stream().filter(cut -> cut.lot() != null).toList()));
    }
}

package dev.recut.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Block;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the JSON of problems and plans is more than their records' components. Recut's own, and not public. */
public final class ModelBinder {
    public static final Binder BINDER = Binder.PLAIN
            .reading(Stock.class, ModelBinder::stock)
            .finishing(Order.class, ModelBinder::stateDemand)
            .reading(
                    Plan.class,
                    (binder, fields) -> binder.components(Plan.class, skip(fields, "cutCount", "cutLength"), Map.of()))
            .finishing(Plan.class, ModelBinder::stateLateness)
            .reading(Job.class, ModelBinder::job)
            .reading(Strip.class, ModelBinder::strip)
            .finishing(Strip.class, (strip, json) -> putBlocksAmongPieces(json));

    private ModelBinder() {}

    /** JSON has a strip's blocks at the end of its pieces. */
    public static void putBlocksAmongPieces(ObjectNode strip) {
        if (strip.remove("blocks") instanceof ArrayNode blocks) {
            strip.withArrayProperty("pieces").addAll(blocks);
        }
    }

    /** {@code "unlimited": true} says aloud what a missing quantity means. */
    private static Stock stock(Binder binder, Fields fields) {
        Stock stock = binder.components(Stock.class, fields, Map.of());
        if (fields.flag("unlimited").orElse(false) && stock.quantity() != null) {
            fields.fault("unlimited", "true contradicts the quantity. Give one or the other.");
        }
        if (stock.shape().length().signum() == 0
                && fields.raw("length").filter(JsonNode::isNumber).isPresent()) {
            fields.fault("length", "0 is not a length. Give one above 0, or leave it out for an endless roll.");
        }
        return stock;
    }

    /** An order states its demand in one way: as a count, a weight or an area. */
    private static void stateDemand(Order order, ObjectNode json) {
        boolean byArea = order.maxArea().signum() != 0;
        if (order.quantity() == 1 && (byArea || order.weight() != null)) {
            json.remove("quantity");
        }
        if (!byArea && order.minArea().signum() == 0) {
            json.remove("minArea");
        }
    }

    private static void stateLateness(Plan plan, ObjectNode json) {
        if (plan.jobs().stream().noneMatch(job -> job.machine() != null)) {
            json.remove("late");
        }
    }

    private static Job job(Binder binder, Fields fields) {
        Optional<FirstCut> direction =
                fields.choice("firstCut", List.of(FirstCut.LENGTHWISE, FirstCut.WIDTHWISE), FirstCut::text);
        return binder.components(Job.class, skip(fields, "cuts", "lot", "location"), Map.of("firstCut", direction));
    }

    /** Blocks are told from pieces by their strips. Avro has them in a list of their own. */
    private static Strip strip(Binder binder, Fields fields) {
        List<Record> parts = new ArrayList<>(fields.<Record>list(
                        "pieces",
                        part -> part.raw("strips").isPresent()
                                ? binder.read(Block.class, part)
                                : binder.read(Piece.class, part))
                .orElse(List.of()));
        fields.list("blocks", block -> binder.read(Block.class, block)).ifPresent(parts::addAll);
        return binder.components(
                Strip.class,
                fields,
                Map.of(
                        "pieces",
                                Optional.of(parts.stream()
                                        .filter(Piece.class::isInstance)
                                        .toList()),
                        "blocks",
                                Optional.of(parts.stream()
                                        .filter(Block.class::isInstance)
                                        .toList())));
    }

    /** These follow from the layouts, and are worked out anew. */
    private static Fields skip(Fields fields, String... names) {
        Stream.of(names).forEach(fields::raw);
        return fields;
    }
}

package dev.recut.model.json;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Banding;
import dev.recut.model.FirstCut;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.OffcutClass;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import dev.recut.model.Validation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Problems and their parts as JSON. The readers of parts check form alone; {@link Validation} checks sense. */
public final class ProblemJson {
    private ProblemJson() {}

    /**
     * Reads and validates a problem.
     *
     * @throws InvalidInputException with all its faults
     */
    public static Problem read(String text) {
        Problem problem = Fields.read(Json.parse(text), ProblemJson::problem);
        InvalidInputException.throwIfAny(Validation.of(problem));
        return problem;
    }

    public static Problem problem(Fields fields) {
        fields.require("material", "stock", "orders");
        return new Problem(
                fields.object("material", ProblemJson::rules)
                        .orElseGet(() -> Rules.builder(Kind.LINEAR).build()),
                fields.moment("now").orElse(null),
                fields.list("stock", ProblemJson::stock).orElse(List.of()),
                fields.list("orders", ProblemJson::order).orElse(List.of()),
                fields.list("scenarios", ProblemJson::scenario).orElse(List.of()),
                fields.list("machines", MachineJson::machine).orElse(List.of()));
    }

    public static Rules rules(Fields fields) {
        fields.require("kind");
        Rules.Builder rules = Rules.builder(
                fields.choice("kind", List.of(Kind.values()), Kind::text).orElse(Kind.LINEAR));
        fields.text("id").ifPresent(rules::id);
        fields.text("unit").ifPresent(rules::unit);
        fields.decimal("kerf").ifPresent(rules::kerf);
        fields.decimal("trim").ifPresent(rules::trim);
        limit(fields, "maxPieces").ifPresent(rules::maxPieces);
        limit(fields, "maxStrips").ifPresent(rules::maxStrips);
        limit(fields, "maxGroups").ifPresent(rules::maxGroups);
        fields.decimal("maxWaste").ifPresent(rules::maxWaste);
        fields.decimal("setupCost").ifPresent(rules::setupCost);
        fields.flag("rotatable").ifPresent(rules::rotatable);
        fields.choice("firstCut", List.of(FirstCut.values()), FirstCut::text).ifPresent(rules::firstCut);
        fields.flag("exact").ifPresent(rules::exact);
        fields.object("minOffcut", ProblemJson::shape).ifPresent(rules::minOffcut);
        fields.list("offcutValue", ProblemJson::offcutClass).ifPresent(rules::offcutValue);
        fields.decimal("density").ifPresent(rules::density);
        fields.decimal("holdingCost").ifPresent(rules::holdingCost);
        fields.decimal("lateCost").ifPresent(rules::lateCost);
        fields.decimal("minSheetLength").ifPresent(rules::minSheetLength);
        fields.decimal("maxSheetLength").ifPresent(rules::maxSheetLength);
        fields.flag("singleWidth").ifPresent(rules::singleWidth);
        fields.decimal("stability").ifPresent(rules::stability);
        fields.zone("timeZone").ifPresent(rules::timeZone);
        fields.decimal("weightPerSize").ifPresent(rules::weightPerSize);
        fields.object("trims", ProblemJson::trims).ifPresent(rules::trims);
        fields.whole("stages", "from " + Limits.LEAST_STAGES + " to " + Limits.MOST_STAGES)
                .map(ProblemJson::clamped)
                .ifPresent(rules::stages);
        fields.flag("retrimOffcuts").ifPresent(rules::retrimOffcuts);
        fields.texts("machines").ifPresent(rules::machines);
        limit(fields, "maxDaysEarly").ifPresent(rules::maxDaysEarly);
        fields.flag("dueFirst").ifPresent(rules::dueFirst);
        return rules.build();
    }

    /** Reads a stock line. {@code "unlimited": true} says aloud what a missing quantity means. */
    public static Stock stock(Fields fields) {
        Stock.Builder builder = Stock.builder(fields.requiredText("id"), shape(fields));
        fields.whole("quantity").ifPresent(builder::quantity);
        fields.decimal("cost").ifPresent(builder::cost);
        fields.decimal("newCost").ifPresent(builder::newCost);
        fields.moment("availableAt").ifPresent(builder::availableAt);
        fields.text("parent").ifPresent(builder::parent);
        fields.object("trims", ProblemJson::trims).ifPresent(builder::trims);
        Stock stock = builder.build();
        if (fields.flag("unlimited").orElse(false) && stock.quantity() != null) {
            fields.fault("unlimited", "true contradicts the quantity. Give one or the other.");
        }
        if (stock.shape().length().signum() == 0
                && fields.raw("length").filter(JsonNode::isNumber).isPresent()) {
            fields.fault("length", "0 is not a length. Give one above 0, or leave it out for an endless roll.");
        }
        return stock;
    }

    public static Order order(Fields fields) {
        Order.Builder order = Order.builder(fields.requiredText("id"), shape(fields));
        fields.whole("quantity").ifPresent(order::quantity);
        fields.whole("minQuantity").ifPresent(order::minQuantity);
        fields.whole("maxQuantity").ifPresent(order::maxQuantity);
        fields.decimal("minLength").ifPresent(order::minLength);
        fields.decimal("maxLength").ifPresent(order::maxLength);
        fields.decimal("minArea").ifPresent(order::minArea);
        fields.decimal("maxArea").ifPresent(order::maxArea);
        fields.decimal("weight").ifPresent(order::weight);
        fields.decimal("weightTolerance").ifPresent(order::weightTolerance);
        fields.decimal("revenue").ifPresent(order::revenue);
        fields.flag("rotatable").ifPresent(order::rotatable);
        fields.text("group").ifPresent(order::group);
        fields.moment("due").ifPresent(order::due);
        fields.text("label").ifPresent(order::label);
        fields.decimal("priority").ifPresent(order::priority);
        fields.text("project").ifPresent(order::project);
        fields.textsByName("notes").ifPresent(order::notes);
        fields.object("banding", ProblemJson::banding).ifPresent(order::banding);
        return order.build();
    }

    public static Scenario scenario(Fields fields) {
        fields.require("probability", "orders");
        return new Scenario(
                fields.requiredText("id"),
                fields.decimal("probability").orElse(ZERO),
                fields.list("orders", ProblemJson::order).orElse(List.of()));
    }

    public static Shape shape(Fields fields) {
        return new Shape(
                fields.decimal("size").orElse(ZERO),
                fields.decimal("length").orElse(ZERO),
                fields.decimal("width").orElse(ZERO),
                fields.decimal("thickness").orElse(ZERO));
    }

    public static ObjectNode write(Problem problem) {
        return new Written()
                .put("material", write(problem.material()))
                .put("now", problem.now())
                .list("stock", problem.stock(), ProblemJson::write)
                .list("orders", problem.orders(), ProblemJson::write)
                .listIfAny("scenarios", problem.scenarios(), ProblemJson::write)
                .listIfAny("machines", problem.machines(), MachineJson::write)
                .node;
    }

    public static ObjectNode write(Rules rules) {
        Rules standard = Rules.builder(rules.kind()).build();
        Shape minOffcut = rules.minOffcut();
        Written written = new Written()
                .put("id", rules.id())
                .put("kind", rules.kind().text())
                .put("unit", rules.unit())
                .put("kerf", rules.kerf(), ZERO)
                .put("trim", rules.trim(), ZERO)
                .put("trims", write(rules.trims()))
                .put("maxPieces", rules.maxPieces())
                .put("maxStrips", rules.maxStrips())
                .put("maxGroups", rules.maxGroups())
                .put("maxWaste", rules.maxWaste())
                .put("setupCost", rules.setupCost(), ZERO)
                .put("rotatable", rules.rotatable(), true)
                .put("firstCut", rules.firstCut().text(), standard.firstCut().text())
                .put("stages", rules.stages(), standard.stages())
                .put("exact", rules.exact(), false)
                .put("minOffcut", minOffcut == null ? null : write(minOffcut))
                .put("retrimOffcuts", rules.retrimOffcuts(), true)
                .put("density", rules.density(), standard.density())
                .put("holdingCost", rules.holdingCost(), ZERO)
                .put("lateCost", rules.lateCost(), ZERO)
                .put("minSheetLength", rules.minSheetLength(), ZERO)
                .put("maxSheetLength", rules.maxSheetLength(), ZERO)
                .put("singleWidth", rules.singleWidth(), false)
                .put("stability", rules.stability(), standard.stability())
                .put("timeZone", rules.timeZone(), standard.timeZone())
                .put("weightPerSize", rules.weightPerSize())
                .put("machines", rules.machines(), List.of())
                .put("maxDaysEarly", rules.maxDaysEarly())
                .put("dueFirst", rules.dueFirst());
        if (!rules.offcutValue().equals(standard.offcutValue())) {
            written.list(
                    "offcutValue",
                    rules.offcutValue(),
                    value -> new Written().put("from", value.from()).put("share", value.share()).node);
        }
        return written.node;
    }

    public static ObjectNode write(Stock stock) {
        return sides(new Written().put("id", stock.id()), stock.shape())
                .put("quantity", stock.quantity())
                .put("cost", stock.cost())
                .put("newCost", stock.newCost())
                .put("availableAt", stock.availableAt())
                .put("parent", stock.parent())
                .put("trims", write(stock.trims()))
                .node;
    }

    public static ObjectNode write(Order order) {
        boolean byArea = order.maxArea().signum() != 0;
        return sides(new Written().put("id", order.id()), order.shape())
                .put("quantity", order.quantity(), byArea || order.weight() != null ? 1L : null)
                .put("minQuantity", order.minQuantity())
                .put("maxQuantity", order.maxQuantity())
                .put("minLength", order.minLength(), ZERO)
                .put("maxLength", order.maxLength(), ZERO)
                .put("minArea", order.minArea(), byArea ? null : ZERO)
                .put("maxArea", order.maxArea(), ZERO)
                .put("weight", order.weight())
                .put("weightTolerance", order.weightTolerance(), ZERO)
                .put("revenue", order.revenue(), ZERO)
                .put("rotatable", order.rotatable())
                .put("group", order.group())
                .put("due", order.due())
                .put("label", order.label())
                .put("priority", order.priority(), BigDecimal.ONE)
                .put("project", order.project())
                .put("notes", order.notes(), Map.of())
                .put("banding", write(order.banding()))
                .node;
    }

    public static ObjectNode write(Scenario scenario) {
        return new Written()
                .put("id", scenario.id())
                .put("probability", scenario.probability())
                .list("orders", scenario.orders(), ProblemJson::write)
                .node;
    }

    public static ObjectNode write(Shape shape) {
        return sides(new Written(), shape).node;
    }

    private static Written sides(Written written, Shape shape) {
        return written.put("size", shape.size(), ZERO)
                .put("length", shape.length(), ZERO)
                .put("width", shape.width(), ZERO)
                .put("thickness", shape.thickness(), ZERO);
    }

    private static OffcutClass offcutClass(Fields fields) {
        fields.require("from", "share");
        return new OffcutClass(
                fields.decimal("from").orElse(ZERO), fields.decimal("share").orElse(ZERO));
    }

    private static Optional<Integer> limit(Fields fields, String name) {
        return fields.whole(name).map(ProblemJson::clamped);
    }

    private static int clamped(long value) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
    }

    private static Banding banding(Fields fields) {
        return new Banding(
                fields.text("start").orElse(null),
                fields.text("end").orElse(null),
                fields.text("near").orElse(null),
                fields.text("far").orElse(null),
                fields.object("finished", ProblemJson::shape).orElse(null));
    }

    private static @Nullable ObjectNode write(Banding banding) {
        Shape finished = banding.finished();
        return banding.equals(Banding.NONE)
                ? null
                : new Written()
                        .put("start", banding.start())
                        .put("end", banding.end())
                        .put("near", banding.near())
                        .put("far", banding.far())
                        .put("finished", finished == null ? null : write(finished))
                        .node;
    }

    private static Trims trims(Fields fields) {
        return new Trims(
                fields.decimal("start").orElse(null),
                fields.decimal("end").orElse(null),
                fields.decimal("near").orElse(null),
                fields.decimal("far").orElse(null));
    }

    private static @Nullable ObjectNode write(Trims trims) {
        return trims.equals(Trims.NONE)
                ? null
                : new Written()
                        .put("start", trims.start())
                        .put("end", trims.end())
                        .put("near", trims.near())
                        .put("far", trims.far())
                        .node;
    }
}

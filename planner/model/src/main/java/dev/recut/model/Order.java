package dev.recut.model;

import static dev.recut.model.Kind.COIL;
import static dev.recut.model.Kind.LINEAR;
import static dev.recut.model.Kind.PANEL;
import static dev.recut.model.definition.Limit.AMOUNT;
import static dev.recut.model.definition.Limit.AREA;
import static dev.recut.model.definition.Limit.COUNT;
import static dev.recut.model.definition.Limit.DIMENSION;
import static dev.recut.model.definition.Limit.LABEL;
import static dev.recut.model.definition.Limit.NAME;
import static dev.recut.model.definition.Limit.POSITIVE_AMOUNT;
import static dev.recut.model.definition.Limit.SHARE;

import dev.recut.model.For.Needed;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Inline;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Pieces of one shape that a customer wants.
 *
 * @param id unique among the material's orders
 * @param shape the dimensions of one piece; a coil order has only a width
 * @param quantity pieces wanted
 * @param minQuantity fewer is a shortfall; by default the quantity
 * @param maxQuantity more are never cut; by default the quantity
 * @param minLength coil: the shortest piece
 * @param maxLength coil: the longest piece
 * @param minArea coil: less is a shortfall
 * @param maxArea coil: more is never cut
 * @param weight linear: the weight wanted, in place of the quantities
 * @param weightTolerance the share of that weight that may be cut more or less
 * @param revenue for one piece, or one unit of a coil order's area
 * @param rotatable by default as the material says
 * @param group its colour or treatment
 * @param due when it is wanted
 * @param label text for people
 * @param priority the weight of its shortfall
 * @param project the customer's order that it belongs to, across materials
 * @param notes names and texts that travel with the piece, sorted by name
 * @param banding panel: what goes on its edges after cutting
 * @param lots if it names any, it is cut only from stock of one of them
 * @param grades the same for the stock's grade
 * @param angles linear: its two ends. Its size is then the overall length
 */
@Defined
public record Order(
        @Is(NAME) String id,
        @Inline Shape shape,
        @Default("1") @Stated @Is(COUNT) long quantity,
        @Is(COUNT) @Nullable Long minQuantity,
        @Is(COUNT) @Nullable Long maxQuantity,
        @Default @Needed(COIL) @Is(DIMENSION) BigDecimal minLength,
        @Default @Needed(COIL) @Is(DIMENSION) BigDecimal maxLength,
        @Default @Stated @For(COIL) @Is(AREA) BigDecimal minArea,
        @Default @For(COIL) @Is(AREA) BigDecimal maxArea,
        @For(LINEAR) @Is(POSITIVE_AMOUNT) @Nullable BigDecimal weight,
        @Default @Is(SHARE) BigDecimal weightTolerance,
        @Default @Is(AMOUNT) BigDecimal revenue,
        @Nullable Boolean rotatable,
        @Is(NAME) @Nullable String group,
        @Nullable Moment due,
        @Is(LABEL) @Nullable String label,
        @Default("1") @Is(POSITIVE_AMOUNT) BigDecimal priority,
        @Is(NAME) @Nullable String project,
        @Default Map<String, String> notes,
        @Default("NONE") @For(PANEL) Banding banding,
        @Default @Is(NAME) List<String> lots,
        @Default @Is(NAME) List<String> grades,
        @Default("SQUARE") @For(LINEAR) Angles angles) {

    public Order {
        notes = notes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(notes));
        minLength = Decimals.normal(minLength);
        maxLength = Decimals.normal(maxLength);
        minArea = Decimals.normal(minArea);
        maxArea = Decimals.normal(maxArea);
        weight = Decimals.normalOrNull(weight);
        weightTolerance = Decimals.normal(weightTolerance);
        revenue = Decimals.normal(revenue);
        priority = Decimals.normal(priority);
        lots = List.copyOf(lots);
        grades = List.copyOf(grades);
    }

    /** Starts an order for one piece. */
    public static Builder builder(String id, Shape shape) {
        return new Builder().id(id).shape(shape);
    }

    public Builder toBuilder() {
        return new Builder().from(this);
    }

    public boolean mayRotate(Rules rules) {
        return (rules.kind().hasRotation() || rules.symmetric()) && (rotatable != null ? rotatable : rules.rotatable());
    }

    /** Whether its angles have a bearing on a layout. */
    public boolean isMitred(Rules rules) {
        return rules.depth() != null && !angles.isSquare();
    }

    /** Whether its two cuts would cross inside stock of the material's depth. */
    public boolean isTooShortForItsAngles(Rules rules) {
        return isMitred(rules)
                && !(Outline.of(rules, this, false).exists()
                        && Outline.of(rules, this, true).exists());
    }

    /** The size, area or volume of one piece. That of a mitred piece is the mean of its two faces. */
    public BigDecimal measure(Rules rules) {
        return isMitred(rules)
                ? Outline.of(rules, this, false).measure()
                : rules.kind().measure(shape);
    }

    /** Whether their pieces have the same dimensions and angles. */
    public boolean isShapedAs(Order other) {
        return shape.equals(other.shape) && angles.equals(other.angles);
    }

    /** Whether the stock's lot, grade and reservation let this order be cut from it. */
    public boolean accepts(Stock stock) {
        return objectionTo(stock) == null;
    }

    /** Why it does not {@linkplain #accepts accept} the stock, as a clause; null if it does. */
    public @Nullable String objectionTo(Stock stock) {
        String reserved = stock.reservedFor();
        if (reserved != null && !reserved.equals(project)) {
            return "stock " + Fault.quote(stock.id()) + " is reserved for the project " + Fault.quote(reserved)
                    + ", which order " + Fault.quote(id) + " is not part of";
        } else if (!isAmong(stock.lot(), lots)) {
            return demands("lot", lots, stock, stock.lot());
        }
        return isAmong(stock.grade(), grades) ? null : demands("grade", grades, stock, stock.grade());
    }

    private static boolean isAmong(@Nullable String value, List<String> accepted) {
        return accepted.isEmpty() || (value != null && accepted.contains(value));
    }

    private String demands(String field, List<String> accepted, Stock stock, @Nullable String value) {
        return "order " + Fault.quote(id) + " needs the " + field + " "
                + accepted.stream().map(Fault::quote).collect(Collectors.joining(" or ")) + ", and stock "
                + Fault.quote(stock.id()) + " has " + (value == null ? "none" : Fault.quote(value));
    }

    /** The least and the most to cut: pieces, or area for a coil. */
    public Demand demand(Rules rules) {
        if (rules.kind() == Kind.COIL) {
            return new Demand(minArea, maxArea);
        }
        if (weight != null && rules.weightPerSize() != null) {
            return Demand.byWeight(weight, weightTolerance, shape.size().multiply(rules.weightPerSize()));
        }
        return new Demand(
                BigDecimal.valueOf(minQuantity != null ? minQuantity : quantity),
                BigDecimal.valueOf(maxQuantity != null ? maxQuantity : quantity));
    }

    /** This order for another amount, such as what is left of it. A weight gives way to the counts. */
    public Order withDemand(Kind kind, Demand demand) {
        if (kind == Kind.COIL) {
            return toBuilder().minArea(demand.least()).maxArea(demand.most()).build();
        }
        long least = demand.least().longValueExact();
        long most = demand.most().longValueExact();
        long wanted = least > 0 ? least : most;
        return toBuilder()
                .weight(null)
                .weightTolerance(BigDecimal.ZERO)
                .quantity(wanted)
                .minQuantity(least == wanted ? null : least)
                .maxQuantity(most == wanted ? null : most)
                .build();
    }

    /** Builds an order; a field that is not set keeps its default. */
    public static final class Builder extends OrderSetters {
        private Builder() {}
    }
}

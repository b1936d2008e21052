package dev.recut.model;

import static dev.recut.model.Kind.LINEAR;
import static dev.recut.model.definition.Limit.AMOUNT;
import static dev.recut.model.definition.Limit.COUNT;
import static dev.recut.model.definition.Limit.NAME;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Inline;
import dev.recut.model.definition.Defined.Is;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A line of equal pieces of stock, or one roll of a sheeter.
 *
 * @param id unique among the material's stock
 * @param shape its dimensions; a sheeter's roll without a length is endless
 * @param quantity how many there are; null is unlimited
 * @param cost of one piece today, by default its measure at the mean of the {@link Prices}; for a sheeter, of one unit of area
 * @param newCost what this much material cost when bought
 * @param availableAt when it arrives
 * @param parent the stock line that this offcut was cut from
 * @param trims its own, in place of the material's
 * @param lot its heat or batch, which its offcuts inherit
 * @param grade its quality, which its offcuts inherit
 * @param location where it lies
 * @param reservedFor a project. Only that project's orders are cut from it
 * @param defects linear: those that each piece of the line has
 */
@Defined
public record Stock(
        @Is(NAME) String id,
        @Inline Shape shape,
        @Is(COUNT) @Nullable Long quantity,
        @Is(AMOUNT) @Nullable BigDecimal cost,
        @Is(AMOUNT) @Nullable BigDecimal newCost,
        @Nullable Moment availableAt,
        @Is(NAME) @Nullable String parent,
        @Default("NONE") Trims trims,
        @Is(NAME) @Nullable String lot,
        @Is(NAME) @Nullable String grade,
        @Is(NAME) @Nullable String location,
        @Is(NAME) @Nullable String reservedFor,
        @Default @For(LINEAR) List<Defect> defects) {

    public Stock {
        cost = Decimals.normalOrNull(cost);
        newCost = Decimals.normalOrNull(newCost);
        defects = List.copyOf(defects);
    }

    /** Starts an unlimited stock line. */
    public static Builder builder(String id, Shape shape) {
        return new Builder().id(id).shape(shape);
    }

    public Builder toBuilder() {
        return new Builder().from(this);
    }

    /** Whether the saw could not tell a piece of one from a piece of the other. */
    public boolean isSameGoodsAs(Stock other) {
        return shape.equals(other.shape)
                && trims.equals(other.trims)
                && Set.copyOf(defects).equals(Set.copyOf(other.defects));
    }

    /** The line with those of the defects that begin on it, since a correction may have made it shorter. */
    public Stock withDefects(List<Defect> others) {
        return toBuilder()
                .defects(others.stream()
                        .filter(defect -> defect.x().compareTo(shape.size()) < 0)
                        .toList())
                .build();
    }

    /** Whether they are the same goods, of one lot and grade. */
    public boolean isSameLotAs(Stock other) {
        return isSameGoodsAs(other) && Objects.equals(lot, other.lot) && Objects.equals(grade, other.grade);
    }

    /** Whether they are also in one place, and for the same orders. */
    public boolean mayShareLineWith(Stock other) {
        return isSameLotAs(other)
                && Objects.equals(location, other.location)
                && Objects.equals(reservedFor, other.reservedFor);
    }

    /** The cost, or else that of a material without prices. Beside other lines, {@link Prices#fill} comes first. */
    public BigDecimal costAs(Kind kind) {
        if (cost != null) {
            return cost;
        }
        return kind == Kind.SHEETER ? BigDecimal.ONE : kind.measure(shape);
    }

    /** Whether its cost is money. Stock without a price costs its measure, and its offcuts are booked at that rate. */
    public boolean hasPrice(Kind kind) {
        double measure = kind.measure(shape).doubleValue();
        return cost != null && (parent == null || Math.abs(newCostAs(kind).doubleValue() - measure) > measure * 1e-6);
    }

    /** The line as a correction has left it. An offcut that gets a price no longer has the new cost of stock without one. */
    public Stock repricedFrom(Stock before, Kind kind) {
        boolean priced = before.parent != null
                && !before.hasPrice(kind)
                && !Decimals.same(cost, before.cost)
                && Decimals.same(newCost, before.newCost);
        return priced ? toBuilder().newCost(null).build() : this;
    }

    /** The new cost with its default filled in. */
    public BigDecimal newCostAs(Kind kind) {
        return newCost != null && kind != Kind.SHEETER ? newCost : costAs(kind);
    }

    /** How much there is: pieces, or for a sheeter the length on the roll. Null is unlimited. */
    public @Nullable BigDecimal supply(Kind kind) {
        if (kind == Kind.SHEETER) {
            return shape.length().signum() > 0 ? shape.length() : null;
        }
        return quantity == null ? null : BigDecimal.valueOf(quantity);
    }

    /** Builds stock; a field that is not set keeps its default. */
    public static final class Builder extends StockSetters {
        private Builder() {}
    }
}

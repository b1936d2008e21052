package dev.recut.model;

import static dev.recut.model.Kind.LINEAR;
import static dev.recut.model.Kind.PANEL;
import static dev.recut.model.Kind.PLATE;
import static dev.recut.model.Kind.SHEETER;
import static dev.recut.model.definition.Limit.AMOUNT;
import static dev.recut.model.definition.Limit.COUNT;
import static dev.recut.model.definition.Limit.DIMENSION;
import static dev.recut.model.definition.Limit.NAME;
import static dev.recut.model.definition.Limit.POSITIVE_AMOUNT;
import static dev.recut.model.definition.Limit.POSITIVE_COUNT;
import static dev.recut.model.definition.Limit.SHARE;
import static dev.recut.model.definition.Limit.STAGES;

import dev.recut.model.For.Needed;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Defined.Stated;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A material and how it may be cut.
 *
 * @param id the name of the material
 * @param kind what is cut
 * @param unit the unit of all dimensions
 * @param kerf lost between neighbouring pieces and strips
 * @param trim lost at each edge of the stock, its cut included
 * @param trims for single edges, in place of {@code trim}
 * @param maxPieces most pieces in one strip, or on one piece of linear stock
 * @param maxStrips most strips in one layout
 * @param maxGroups most distinct order groups in one layout
 * @param maxWaste largest share of linear stock that is scrap, or of a roll's width outside strips
 * @param setupCost charged once for each distinct layout
 * @param rotatable whether orders may be turned unless they say otherwise
 * @param firstCut the direction of the strips of a panel or plate
 * @param stages how often the cuts of a panel or plate may change direction; trimming a piece to size is no stage
 * @param exact whether every piece must be as wide as its strip
 * @param minOffcut the smallest remainder worth keeping; without it all are scrap
 * @param retrimOffcuts whether an offcut is trimmed like new stock, also on the edges that the saw has cut
 * @param density weight of one unit of measure
 * @param holdingCost for one unit of measure cut one day early
 * @param lateCost for one unit of measure cut one day late
 * @param minSheetLength the shortest sheet of a sheeter
 * @param maxSheetLength the longest sheet of a sheeter
 * @param singleWidth whether a sheeter's whole plan must use rolls of one width
 * @param stability the share of the stock cost that may be given up to keep announced jobs
 * @param timeZone where days begin and end
 * @param weightPerSize weight of a linear piece for one unit of its size, for orders by weight
 * @param machines the ids of those that may cut it; in a problem, none stands for all that it has
 * @param maxDaysEarly with machines: the most calendar days that a piece is cut before it is due
 * @param dueFirst whether scarce stock goes to orders by priority and then by due date, and not to the most measure
 * @param offcutValue what offcuts are worth, by weight
 * @param frozenJobs in a live plan, so many jobs at the head of the cutting order, on each machine, are not replaced for a cheaper plan
 * @param depth linear: from the near face to the far one. Only with it do angles change a layout
 * @param symmetric linear: whether the profile is the same when turned end for end with its faces swapped, so that a piece may be rotated
 */
@Defined
public record Rules(
        @Default("material") @Stated @Is(NAME) String id,
        Kind kind,
        @Default("mm") @Stated @Is(NAME) String unit,
        @Default @Is(DIMENSION) BigDecimal kerf,
        @Default @Is(DIMENSION) BigDecimal trim,
        @Default("NONE") Trims trims,
        @Is(POSITIVE_COUNT) @Nullable Integer maxPieces,
        @Is(POSITIVE_COUNT) @Nullable Integer maxStrips,
        @Is(POSITIVE_COUNT) @Nullable Integer maxGroups,
        @For({LINEAR, SHEETER}) @Is(SHARE) @Nullable BigDecimal maxWaste,
        @Default @Is(AMOUNT) BigDecimal setupCost,
        @Default("true") boolean rotatable,
        @Default("ANY") FirstCut firstCut,
        @Default("2") @For({PANEL, PLATE}) @Is(STAGES) int stages,
        @Default boolean exact,
        @Nullable Shape minOffcut,
        @Default("true") @For({LINEAR, PANEL, PLATE}) boolean retrimOffcuts,
        @Default("1") @Is(POSITIVE_AMOUNT) BigDecimal density,
        @Default @Is(AMOUNT) BigDecimal holdingCost,
        @Default @Is(AMOUNT) BigDecimal lateCost,
        @Default @Needed(SHEETER) @Is(DIMENSION) BigDecimal minSheetLength,
        @Default @Needed(SHEETER) @Is(DIMENSION) BigDecimal maxSheetLength,
        @Default @For(SHEETER) boolean singleWidth,
        @Default("0.001") @Is(SHARE) BigDecimal stability,
        @Default("UTC") ZoneId timeZone,
        @Is(POSITIVE_AMOUNT) @Nullable BigDecimal weightPerSize,
        @Default @Is(NAME) List<String> machines,
        @Is(COUNT) @Nullable Integer maxDaysEarly,
        @Default("true") @Stated boolean dueFirst,
        @Default("OffcutClass.DEFAULT") List<OffcutClass> offcutValue,
        @Default("0") int frozenJobs,
        @For(LINEAR) @Is(DIMENSION) @Nullable BigDecimal depth,
        @Default @For(LINEAR) boolean symmetric) {

    public Rules {
        kerf = Decimals.normal(kerf);
        trim = Decimals.normal(trim);
        maxWaste = Decimals.normalOrNull(maxWaste);
        setupCost = Decimals.normal(setupCost);
        density = Decimals.normal(density);
        holdingCost = Decimals.normal(holdingCost);
        lateCost = Decimals.normal(lateCost);
        minSheetLength = Decimals.normal(minSheetLength);
        maxSheetLength = Decimals.normal(maxSheetLength);
        stability = Decimals.normal(stability);
        weightPerSize = Decimals.normalOrNull(weightPerSize);
        depth = Decimals.normalOrNull(depth);
        offcutValue = List.copyOf(offcutValue);
        machines = List.copyOf(machines);
    }

    /** Starts the rules of a material with every default. */
    public static Builder builder(Kind kind) {
        return new Builder().kind(kind);
    }

    public Builder toBuilder() {
        return new Builder().from(this);
    }

    /** Whether a remainder is large enough, either way round, to return to stock. */
    public boolean isOffcut(Shape remainder) {
        if (minOffcut == null
                || !kind.hasOffcuts()
                || kind.sides(remainder).stream().anyMatch(side -> side.signum() <= 0)) {
            return false;
        }
        return remainder.size().compareTo(minOffcut.size()) >= 0
                && remainder
                                .length()
                                .max(remainder.width())
                                .compareTo(minOffcut.length().max(minOffcut.width()))
                        >= 0
                && remainder
                                .length()
                                .min(remainder.width())
                                .compareTo(minOffcut.length().min(minOffcut.width()))
                        >= 0
                && remainder.thickness().compareTo(minOffcut.thickness()) >= 0;
    }

    /** The share of its new cost that an offcut of this measure is worth. */
    public BigDecimal offcutShare(BigDecimal measure) {
        BigDecimal weight = measure.multiply(density);
        return offcutValue.stream()
                .filter(value -> value.from().compareTo(weight) <= 0)
                .max(Comparator.comparing(OffcutClass::from))
                .map(OffcutClass::share)
                .orElse(BigDecimal.ZERO);
    }

    /** Builds rules; a field that is not set keeps its default. */
    public static final class Builder extends RulesSetters {
        private Builder() {}
    }
}

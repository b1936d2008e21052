package dev.recut.ops.report;

import dev.recut.ingest.value.Unit;
import dev.recut.model.Angles;
import dev.recut.model.Decimals;
import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Moment;
import dev.recut.model.OffWeight;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one material's dimensions and figures are written. Dimensions are never rounded; inches become fractions. */
public final class Notation {
    private static final BigInteger FINEST_FRACTION = BigInteger.valueOf(64);

    private final Rules rules;
    private final boolean inches;

    public Notation(Rules rules) {
        this.rules = rules;
        this.inches = Unit.of(rules.unit()).equals(Unit.INCH);
    }

    public String dimension(BigDecimal value) {
        BigDecimal steps = value.multiply(new BigDecimal(FINEST_FRACTION));
        if (!inches || value.signum() < 0 || steps.stripTrailingZeros().scale() > 0) {
            return Decimals.text(value);
        }
        BigInteger[] parts = steps.toBigInteger().divideAndRemainder(FINEST_FRACTION);
        if (parts[1].signum() == 0) {
            return parts[0].toString();
        }
        BigInteger common = parts[1].gcd(FINEST_FRACTION);
        return (parts[0].signum() == 0 ? "" : parts[0] + " ") + parts[1].divide(common) + "/"
                + FINEST_FRACTION.divide(common);
    }

    public String withUnit(BigDecimal value) {
        return dimension(value) + " " + rules.unit();
    }

    /** A material's trim, or those of its edges. */
    public String trims(Rules material) {
        return trims(Margins.under(material, Trims.NONE));
    }

    /** {@code 10}, or where the edges differ, {@code start 10, end 0}. */
    public String trims(Margins margins) {
        String ends = "start " + dimension(margins.start()) + ", end " + dimension(margins.end());
        String sides = "near " + dimension(margins.near()) + ", far " + dimension(margins.far());
        return margins.uniform(rules.kind())
                .map(this::dimension)
                .orElse(
                        rules.kind() == Kind.LINEAR
                                ? ends
                                : rules.kind() == Kind.SHEETER ? sides : ends + ", " + sides);
    }

    /** The sides that the shape has: {@code 720 × 560}. */
    public String shape(Shape shape) {
        return rules.kind().sides(shape).stream()
                .filter(side -> side.signum() != 0)
                .map(this::dimension)
                .collect(Collectors.joining(" × "));
    }

    /** The shape and angles of an order's pieces; for a coil, the range of lengths and the width. */
    public String pieces(Order order) {
        String range = dimension(order.minLength()) + "–" + dimension(order.maxLength()) + " × ";
        return (rules.kind() == Kind.COIL ? range : "") + shape(order.shape()) + after(angles(order));
    }

    /** {@code 45°/135°}, the start first. Empty for a square piece. */
    public static String angles(Order order) {
        return order.angles().isSquare() ? "" : angles(order.angles());
    }

    private static String angles(Angles angles) {
        return degrees(angles.start()) + "/" + degrees(angles.end());
    }

    static String degrees(BigDecimal angle) {
        return Decimals.text(angle) + "°";
    }

    /** What follows a piece's dimensions in a job: {@code , 45°/45°, turned to 135°/135°}. Empty for a square piece that is not turned. */
    String lying(Order order, boolean rotated) {
        if (order.isMitred(rules)) {
            return after(angles(order))
                    + (rotated ? ", turned to " + angles(order.angles().rotated()) : "");
        }
        return (rotated ? ", turned" : "")
                + (order.angles().isSquare() ? "" : ", cut square, then mitred to " + angles(order));
    }

    /** Where each begins and ends, as a list or a form takes them: {@code 750–820; 1650–1740}. */
    public String ranges(List<Defect> defects) {
        return defects.stream()
                .map(defect -> dimension(defect.x()) + "–" + dimension(defect.end()))
                .collect(Collectors.joining("; "));
    }

    /** {@code defect at 750–820}; empty if there is none. */
    public String defects(List<Defect> defects) {
        return defects.isEmpty() ? "" : (defects.size() == 1 ? "defect at " : "defects at ") + ranges(defects);
    }

    /** A further part of a phrase, with its comma unless it is empty. */
    public static String after(String part) {
        return part.isEmpty() ? "" : ", " + part;
    }

    /** An amount of an order: pieces, or area for a coil. */
    public String amount(BigDecimal value) {
        return Decimals.text(value) + (rules.kind() == Kind.COIL ? " " + rules.unit() + "²" : "");
    }

    /** An area, with square millimetres as square metres. */
    public String area(BigDecimal value) {
        return Unit.of(rules.unit()).equals(Unit.MILLIMETRE)
                ? Decimals.text(value.movePointLeft(6).setScale(2, RoundingMode.HALF_UP)) + " m²"
                : amount(value);
    }

    public static boolean isRush(Order order) {
        return order.priority().compareTo(BigDecimal.ONE) > 0;
    }

    /** {@code 12 cuts, 8400 mm}; for linear stock the number alone. */
    public String cuts(long count, BigDecimal length) {
        return count(count, "cut") + (length.signum() == 0 ? "" : ", " + cutLength(length));
    }

    /** In whole units, and millimetres as metres. */
    public String cutLength(BigDecimal length) {
        return Unit.of(rules.unit()).equals(Unit.MILLIMETRE)
                ? length.movePointLeft(3).setScale(1, RoundingMode.HALF_UP).toPlainString() + " m"
                : length.setScale(0, RoundingMode.HALF_UP).toPlainString() + " " + rules.unit();
    }

    /** What to put after a gap, which is proven only for the material's stages. Empty for a kind that has none. */
    public String forStages() {
        return rules.kind().hasStages() ? " for " + rules.stages() + " stages" : "";
    }

    public static String name(Order order) {
        String label = order.label();
        return label == null || label.isBlank() || label.equals(order.id()) ? order.id() : order.id() + " · " + label;
    }

    /** What tells a line from others of the same goods: {@code lot H7, grade S355, at A3}. Empty if it has none of these. */
    public static String marks(Stock stock) {
        return Stream.of(
                        stock.lot() == null ? "" : "lot " + stock.lot(),
                        stock.grade() == null ? "" : "grade " + stock.grade(),
                        stock.location() == null ? "" : "at " + stock.location())
                .filter(mark -> !mark.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** What keeps a job in the plan, and for a pin that is not where it asked to be, that place. Empty if nothing does. */
    public static String hold(Job job, boolean frozen) {
        if (!job.pinned()) {
            return frozen ? "Frozen" : "";
        } else if (!job.isWherePinned()) {
            return "Pinned, but moved from " + pin(job);
        } else if (job.pinnedFirst()) {
            return job.pinnedOn() == null ? "Pinned to be cut next" : "Pinned first on its day";
        }
        return job.pinnedOn() != null
                ? "Pinned to its day"
                : job.pinnedTo() != null ? "Pinned to its machine" : "Pinned";
    }

    /** The place that a job's pin asks for; empty if that is none. */
    public static String pin(Job job) {
        return Stream.of(job.pinnedTo(), job.pinnedOn() == null ? null : WorkDay.text(job.pinnedOn()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code left angle: 45}. */
    public static List<String> notes(Order order) {
        return order.notes().entrySet().stream()
                .map(note -> note.getKey() + ": " + note.getValue())
                .toList();
    }

    /** The size with the bands on; empty unless it differs from the one that is cut. */
    public String finished(Order order) {
        Shape finished = order.banding().finished();
        return finished == null || finished.equals(order.shape()) ? "" : shape(finished);
    }

    /** The day in the material's time zone; empty if the order has none. */
    public String due(Order order) {
        Moment due = order.due();
        return due == null ? "" : due.day(rules.timeZone()).toString();
    }

    /** The first few names, and how many more there are. */
    public static String some(List<String> names) {
        int shown = Math.min(3, names.size());
        return String.join(", ", names.subList(0, shown))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }

    public static String percent(double share) {
        return rounded(share * 100, Math.abs(share) >= 0.00005 && Math.abs(share) < 0.01 ? 2 : 1) + "%";
    }

    public static String cost(double value) {
        return Decimals.text(rounded(value, Math.abs(value) < 1 ? 4 : 2));
    }

    /** {@code 1 job}, {@code 2 jobs}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static BigDecimal rounded(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
    }

    /** Such as {@code too light: 2.57 in 1 piece, where 3.5 ± 5% is ordered}. */
    public static String offWeight(OffWeight off) {
        return (off.weight().compareTo(off.ordered()) < 0 ? "too light: " : "too heavy: ")
                + Decimals.text(off.weight()) + " in " + count(off.count(), "piece") + ", where "
                + Decimals.text(off.ordered())
                + (off.tolerance().signum() == 0
                        ? ""
                        : " ± " + Decimals.text(off.tolerance().movePointRight(2)) + "%")
                + " is ordered";
    }
}

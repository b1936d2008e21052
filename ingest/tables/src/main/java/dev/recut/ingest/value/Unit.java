package dev.recut.ingest.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A unit of length, area or weight.
 *
 * @param base how many millimetres, square millimetres or grams it is
 */
public record Unit(String symbol, Family family, BigDecimal base) {
    /** Units convert only within a family. A label such as "slots" is a family of its own. */
    public enum Family {
        LENGTH,
        AREA,
        WEIGHT,
        OTHER
    }

    public static final int PLACES = 6;
    private static final Map<String, Unit> KNOWN = new HashMap<>();

    public static final Unit MILLIMETRE =
            length("mm", "1", "millimeter millimeters millimetre millimetres millimètres milímetros millimetri мм 毫米");
    public static final Unit INCH = length("in", "25.4", "inch inches \" '' ″ ” “ zoll pouces pulgadas pollici");
    public static final Unit FOOT = length("ft", "304.8", "foot feet fuß pieds ' ′ ’");

    public static final Unit KILOGRAM =
            define(new Unit("kg", Family.WEIGHT, new BigDecimal("1000")), "kgs kilogram kilograms кг");

    static {
        length("µm", "0.001", "μm um micron microns");
        length(
                "cm",
                "10",
                "centimeter centimeters centimetre centimetres centimètres centímetros centimetri zentimeter см 厘米");
        length("dm", "100", "decimeter decimetre");
        length("m", "1000", "meter meters metre metres mètres metros metri lfm м 米");
        length("km", "1000000", "kilometer kilometre");
        length("yd", "914.4", "yard yards");
        define(new Unit("g", Family.WEIGHT, BigDecimal.ONE), "gram grams");

        define(new Unit("t", Family.WEIGHT, new BigDecimal("1000000")), "tonne tonnes tonnen т");
        define(new Unit("lb", Family.WEIGHT, new BigDecimal("453.59237")), "lbs pound pounds");
    }

    private static Unit length(String symbol, String millimetres, String spellings) {
        Unit unit = define(new Unit(symbol, Family.LENGTH, new BigDecimal(millimetres)), spellings);
        define(unit.squared(), symbol + "2 " + symbol + "^2 sq" + symbol + (symbol.equals("m") ? " qm" : ""));
        return unit;
    }

    private static Unit define(Unit unit, String spellings) {
        KNOWN.put(unit.symbol, unit);
        for (String spelling : spellings.split(" ", -1)) {
            KNOWN.put(spelling, unit);
        }
        return unit;
    }

    public static @Nullable Unit known(String spelling) {
        return KNOWN.get(spelling.toLowerCase(Locale.ROOT).replace(" ", "").replace(".", ""));
    }

    /** The unit that a material's label stands for. */
    public static Unit of(String label) {
        Unit known = known(label);
        return known != null ? known : new Unit(label, Family.OTHER, BigDecimal.ONE);
    }

    public Unit squared() {
        return new Unit(symbol + "²", family == Family.LENGTH ? Family.AREA : Family.OTHER, base.multiply(base));
    }

    public boolean imperial() {
        return equals(INCH) || equals(FOOT) || symbol.equals("yd");
    }

    /** Exact where six decimal places can hold the result, and rounded to them otherwise. */
    public BigDecimal convert(BigDecimal value, Unit target) {
        if (equals(target)) {
            return value;
        }
        if (family != target.family || family == Family.OTHER) {
            throw new Unreadable("is in " + symbol + ", which cannot be converted to " + target.symbol
                    + ". Give the material's unit with --unit.");
        }
        return value.multiply(base).divide(target.base, PLACES, RoundingMode.HALF_EVEN);
    }
}

package dev.recut.ingest.columns;

import static dev.recut.ingest.columns.ListType.ORDERS;
import static dev.recut.ingest.columns.ListType.STOCK;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column can mean. The {@link Vocabulary} has the headers that say so. */
public enum Field {
    ID("id", null),
    LABEL("label", null),
    /** Tells rows of one name apart: a project, a customer, a mark. */
    REFERENCE("reference", ORDERS),
    /** A header that is listed as a reference or an id too keeps that meaning, and names the project besides. */
    PROJECT("project", ORDERS),
    NOTES("notes", ORDERS),
    MATERIAL("material", null),
    PROFILE("profile", null),
    DIAMETER("diameter", null),
    GRADE("grade", null),
    DECOR("decor", null),
    COLOUR("colour", null),
    /** Tells materials apart only if the stock has it too, since pieces often get theirs after cutting. */
    FINISH("finish", null),
    SIZE("size", null),
    LENGTH("length", null),
    WIDTH("width", null),
    HEIGHT("height", null),
    THICKNESS("thickness", null),
    UNIT("unit", null),
    QUANTITY("quantity", null),
    /** The pieces in each of the {@link #SETS}. */
    EACH("each", null),
    SETS("sets", ORDERS),
    REMAINING("remaining", ORDERS),
    /** A running number, unless its values say otherwise. */
    NUMBER("number", null),
    MIN_QUANTITY("minQuantity", ORDERS),
    MAX_QUANTITY("maxQuantity", ORDERS),
    MIN_LENGTH("minLength", ORDERS),
    MAX_LENGTH("maxLength", ORDERS),
    MIN_AREA("minArea", ORDERS),
    MAX_AREA("maxArea", ORDERS),
    WEIGHT("weight", null),
    WEIGHT_TOLERANCE("weightTolerance", ORDERS),
    TRIM("trim", null),
    /** A stock line's own trims. A header that only hints at its edge is a {@link #TRIM}. */
    TRIM_START("trims.start", STOCK),
    TRIM_END("trims.end", STOCK),
    TRIM_NEAR("trims.near", STOCK),
    TRIM_FAR("trims.far", STOCK),
    KERF("kerf", null),
    /** An allowance or limit that Recut cannot apply. */
    LOSS("loss", null),
    REVENUE("revenue", ORDERS),
    PRIORITY("priority", ORDERS),
    GROUP("group", ORDERS),
    LOTS("lots", ORDERS),
    /** Those that an order accepts, or the one that a stock line has. Unlike a {@link #GRADE}, they do not tell materials apart. */
    GRADES("grades", null),
    DUE("due", ORDERS),
    ROTATABLE("rotatable", ORDERS),
    ORIENTED("oriented", ORDERS),
    GRAIN("grain", ORDERS),
    BAND_START("banding.start", ORDERS),
    BAND_END("banding.end", ORDERS),
    BAND_NEAR("banding.near", ORDERS),
    BAND_FAR("banding.far", ORDERS),
    FINISHED_LENGTH("banding.finished.length", ORDERS),
    FINISHED_WIDTH("banding.finished.width", ORDERS),
    /** In degrees inside the piece, so that a square end has 90. */
    ANGLE_START("angles.start", ORDERS),
    ANGLE_END("angles.end", ORDERS),
    /** The same in degrees off square, as a saw is set. */
    OFF_SQUARE_START("offSquare.start", ORDERS),
    OFF_SQUARE_END("offSquare.end", ORDERS),
    DEFECTS("defects", STOCK),
    COST("cost", STOCK),
    NEW_COST("newCost", STOCK),
    AVAILABLE_AT("availableAt", STOCK),
    PARENT("parent", STOCK),
    LOT("lot", STOCK),
    LOCATION("location", STOCK),
    RESERVED_FOR("reservedFor", STOCK),
    UNLIMITED("unlimited", STOCK),
    ENABLED("enabled", null),
    TYPE("type", null),
    /** Known to have no bearing on what is cut. */
    IGNORE("ignore", null);

    /** Its name in JSON, in a vocabulary and in {@code --column}. */
    public final String text;

    private final @Nullable ListType only;

    Field(String text, @Nullable ListType only) {
        this.text = text;
        this.only = only;
    }

    public static @Nullable Field named(String text) {
        for (Field field : values()) {
            if (field.text.equalsIgnoreCase(text)) {
                return field;
            }
        }
        return null;
    }

    public static List<String> names(@Nullable ListType listType) {
        return Arrays.stream(values())
                .filter(field -> listType == null || field.appliesTo(listType))
                .map(field -> field.text)
                .toList();
    }

    /** Whether a name in JSON is that of an object whose parts are fields, as {@code trims} is. */
    public static boolean hasParts(String name) {
        return Arrays.stream(values()).anyMatch(field -> field.text.startsWith(name + "."));
    }

    /** What it says of a column, for someone who is asked. */
    public String words() {
        return switch (this) {
            case NOTES -> "just a note";
            case IGNORE -> "leave it out";
            case ROTATABLE -> "yes: may be turned";
            case ORIENTED -> "yes: must not be turned";
            case ENABLED -> "yes: is to be read";

            case EACH -> "pieces in each set";
            case LOTS -> "lots that it may be cut from";
            case GRADES -> "grades, within one material";
            case SETS -> "number of sets";
            case ANGLE_START -> "angle at the start, 90 is square";
            case ANGLE_END -> "angle at the end, 90 is square";
            case OFF_SQUARE_START -> "angle at the start, 0 is square";
            case OFF_SQUARE_END -> "angle at the end, 0 is square";
            default -> text.replaceAll("\\.|(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        };
    }

    public boolean appliesTo(ListType listType) {
        return only == null || only == listType;
    }

    /** Whether a row can be about a thing to cut, or to cut from, by this field alone. */
    public boolean isSide() {
        return this == SIZE || this == LENGTH || this == WIDTH || this == HEIGHT || this == WEIGHT;
    }

    /** Whether a piece may be cut only from stock that has the same value. */
    public boolean isProperty() {
        return compareTo(PROFILE) >= 0 && compareTo(FINISH) <= 0;
    }

    public boolean isCount() {
        return this == QUANTITY || this == EACH || this == MIN_QUANTITY || this == MAX_QUANTITY;
    }

    public boolean isNumeric() {
        return switch (this) {
            case THICKNESS, MIN_LENGTH, MAX_LENGTH, MIN_AREA, MAX_AREA -> true;
            case WEIGHT_TOLERANCE, REVENUE, PRIORITY, COST, NEW_COST -> true;
            case TRIM_START, TRIM_END, TRIM_NEAR, TRIM_FAR, FINISHED_LENGTH, FINISHED_WIDTH -> true;
            case ANGLE_START, ANGLE_END, OFF_SQUARE_START, OFF_SQUARE_END -> true;
            default -> isSide() || isCount();
        };
    }

    public boolean isDate() {
        return this == DUE || this == AVAILABLE_AT;
    }
}

package dev.recut.model;

/** The largest input that Recut takes. */
public final class Limits {
    /** Decimal places of a dimension. */
    public static final int DECIMALS = 6;
    /** A dimension, in the material's unit. */
    public static final long DIMENSION = 100_000_000;
    /** Pieces of one order, and pieces of stock in one line. */
    public static final long QUANTITY = 1_000_000_000;
    /** An area, weight, cost or revenue. */
    public static final long AMOUNT = 1_000_000_000_000_000_000L;
    /** Orders in one problem. */
    public static final int ORDERS = 100_000;
    /** Stock lines in one problem. */
    public static final int STOCK_LINES = 100_000;
    /** Scenarios in one problem, classes of offcut value, lots or grades of one order, defects of one stock line, and frozen jobs. */
    public static final int SHORT_LIST = 100;
    /** Characters of an id or a group. */
    public static final int ID_LENGTH = 200;
    /** Characters of a label. */
    public static final int LABEL_LENGTH = 1000;

    /** Characters of all an order's notes, with their names. */
    public static final int NOTES_LENGTH = 1000;
    /** Stages of a panel or plate: the default, and the most. */
    public static final int LEAST_STAGES = 2;

    public static final int MOST_STAGES = 6;

    /** Machines in one problem, or for one material. */
    public static final int MACHINES = 100;
    /** Dates in a machine's calendar. */
    public static final int CALENDAR_DATES = 4000;
    /** Days after today on which a job may be planned. A calendar can state them all. */
    public static final int HORIZON_DAYS = 3650;

    /** A machine's working time on one day. The longest day has 25 hours. */
    public static final int DAY_MINUTES = 1500;

    /** Degrees from an end to the face that it is nearest to. A flatter cut would run along the stock. */
    public static final int LEAST_ANGLE = 1;

    /** Mitred pieces in one layout, each of which may take steps of its own. */
    public static final int MITRED_PIECES = 1000;

    /** Depth of JSON. */
    public static final int NESTING = 32;

    private Limits() {}
}

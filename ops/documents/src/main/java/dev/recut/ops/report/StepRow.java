package dev.recut.ops.report;

import dev.recut.model.Angles;
import dev.recut.model.Defect;
import dev.recut.model.Order;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Cut;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A step of the cut sequence in an operator's words.
 *
 * @param part a strip of the first stage by its number, and any other part by the orders in it. Empty for a trim
 * @param offcut the id of the one that it leaves of each workpiece, or empty
 * @param defects those that it takes off
 */
public record StepRow(Cut cut, String part, String offcut, List<Defect> defects) {
    /** How to read the steps of a job with mitres. */
    public static final String MITRES =
            "Measure from tip to tip, and keep the same face near. An angle lies between the near face and the blade, on the side of the start.";

    private static final int ORDERS_NAMED = 3;

    public static List<StepRow> of(Layout layout) {
        List<StepRow> rows = new ArrayList<>();
        Iterator<Strip> strips = layout.job().strips().iterator();
        long before = 0;
        for (Cut cut : layout.cuts()) {
            String offcut = layout.offcutAfter(cut).orElse("");
            if (cut.type() == Cut.Type.STRIP && cut.stage() == 1) {
                long count = strips.next().count();
                rows.add(new StepRow(cut, "S" + PieceNumbers.range(before, count), offcut, List.of()));
                before += count;
            } else {
                List<Order> orders = layout.ordersOf(cut);
                String named =
                        orders.stream().limit(ORDERS_NAMED).map(Order::id).collect(Collectors.joining(", "));
                rows.add(new StepRow(
                        cut, named + (orders.size() > ORDERS_NAMED ? ", …" : ""), offcut, layout.defectsOf(cut)));
            }
        }
        return rows;
    }

    /** Whether its measure is what comes off as scrap, and not the size of what it yields. */
    public boolean takesOff() {
        return cut.type() == Cut.Type.TRIM_START || cut.type() == Cut.Type.TRIM_NEAR;
    }

    /** What to lay on the saw. */
    public String take(Notation notation) {
        Shape workpiece = cut.workpiece();
        return workpiece == null
                ? "Go on with what is left" + ofEach(" of")
                : "Take up " + (cut.workpieces() > 1 ? cut.workpieces() + " of " : "") + notation.shape(workpiece);
    }

    /** How the blade stands. Shops count degrees in two ways, so it also says which way the cut leans. */
    public String angle() {
        BigDecimal angle = cut.angle();
        return angle == null
                ? "square"
                : Notation.degrees(angle) + ", far side towards the "
                        + (angle.compareTo(Angles.SQUARE.start()) < 0 ? "start" : "end");
    }

    /** Empty unless it takes a defect off. */
    public String cutsOut(Notation notation) {
        return defects.isEmpty() ? "" : "Cuts out the " + notation.defects(defects);
    }

    public String times() {
        return "Cut " + (cut.count() == 1 ? "once" : cut.count() + " times") + ofEach(" on");
    }

    /** Empty if it leaves no offcut. */
    public String keep() {
        return offcut.isEmpty() ? "" : "Keep what is left" + ofEach(" of") + " as offcut " + offcut;
    }

    private String ofEach(String preposition) {
        return cut.workpieces() > 1 ? preposition + " each of the " + cut.workpieces() : "";
    }

    public String purpose() {
        String running = cut.direction() == null ? "" : ", " + cut.direction().text();
        return switch (cut.type()) {
            case TRIM_START -> "Trim the start" + running;
            case TRIM_NEAR -> "Trim the near side" + running;
            case TRIM_END -> "Trim the end" + running;
            case TRIM_FAR -> "Trim the far side" + running;
            case SIZE -> "Trim to size" + running;
            case THICKNESS -> "Thickness";
            case SHEET -> "Sheet";
            case STRIP -> "Strip" + running;
            case PIECE -> "Piece" + running;
            case BLOCK -> "Block" + running;
        };
    }
}

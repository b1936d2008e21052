package dev.recut.ops.report;

import static dev.recut.ops.report.Csv.text;

import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;

/** A row for each piece and offcut of one repeat of each job, in cutting order. */
public final class CutListCsv {
    /** About what a spreadsheet holds. */
    private static final int MAX_ROWS = 1_000_000;

    private CutListCsv() {}

    public static String of(List<VerifiedPlan> plans) throws IOException {
        CSVPrinter csv = Csv.start(
                "material,job,repeat,stock,stockDimensions,strip,piece,type,order,label,dimensions,unit,x,y,length,width,thickness,rotated",
                plans);
        int room = MAX_ROWS;
        for (VerifiedPlan planned : plans) {
            for (Layout layout : planned.figures().layouts()) {
                List<Placement> placements = layout.placements(room + 1);
                room -= placements.size();
                if (room < 0) {
                    throw new IOException("the cut list would be over the limit of " + MAX_ROWS + " rows. Use --json.");
                }
                rows(planned.rules(), layout, placements, csv, Csv.hasDays(plans));
            }
        }
        return csv.getOut().toString();
    }

    private static void rows(Rules rules, Layout layout, List<Placement> placements, CSVPrinter csv, boolean hasDays)
            throws IOException {
        var notation = new Notation(rules);
        boolean linear = rules.kind() == Kind.LINEAR;
        int number = 0;
        for (Placement placed : placements) {
            Order order = placed.order();
            if (order == null && !placed.offcut()) {
                continue;
            }
            Shape shape = Drawing.shape(rules, layout, placed);
            Csv.row(
                    csv,
                    hasDays,
                    layout.job(),
                    text(rules.id()),
                    text(layout.job().id()),
                    layout.job().repeat(),
                    text(layout.stock().id()),
                    text(notation.shape(layout.whole()) + " " + rules.unit()),
                    placed.strip() == 0 ? "" : String.valueOf(placed.strip()),
                    order == null ? "" : String.valueOf(++number),
                    order == null ? "offcut" : "piece",
                    order == null ? "" : text(order.id()),
                    order == null ? "" : text(order.label()),
                    text(notation.shape(shape) + " " + rules.unit()),
                    text(rules.unit()),
                    Decimals.text(placed.x()),
                    linear ? "" : Decimals.text(placed.y()),
                    Decimals.text(placed.length()),
                    side(placed.width()),
                    side(shape.thickness()),
                    order == null || !rules.kind().hasRotation() ? "" : placed.rotated() ? "yes" : "no");
        }
    }

    private static String side(BigDecimal value) {
        return value.signum() == 0 ? "" : Decimals.text(value);
    }
}

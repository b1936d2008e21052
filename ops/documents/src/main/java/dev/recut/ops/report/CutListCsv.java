package dev.recut.ops.report;

import static dev.recut.ops.report.Csv.text;

import dev.recut.model.Angles;
import dev.recut.model.Banding;
import dev.recut.model.Decimals;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.check.Placement;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A row for each piece and offcut of one repeat of each job, in cutting order. */
public final class CutListCsv {
    /** About what a spreadsheet holds. */
    private static final int MAX_ROWS = 1_000_000;

    private CutListCsv() {}

    public static String of(List<VerifiedPlan> plans) throws IOException {
        var csv = new Csv(
                plans,
                "stockDimensions,strip,piece,type,order,label,dimensions,unit,x,y,length,width,thickness,rotated",
                List.of("angleStart", "angleEnd", "skip", "defects", "stockDefects"),
                "project,due,finished,bandNear,bandFar,bandStart,bandEnd,notes,offcut".split(",", -1));
        int room = MAX_ROWS;
        for (VerifiedPlan planned : plans) {
            for (JobCard card : planned.cards()) {
                List<Placement> placements = card.layout().placements(room + 1);
                room -= placements.size();
                if (room < 0) {
                    throw new IOException("the cut list would be over the limit of " + MAX_ROWS + " rows. Use --json.");
                }
                rows(card, placements, csv);
            }
        }
        return csv.content();
    }

    private static void rows(JobCard card, List<Placement> placements, Csv csv) throws IOException {
        Rules rules = card.rules();
        Notation notation = card.notation();
        boolean linear = rules.kind() == Kind.LINEAR;
        Map<Long, BigDecimal> skips = skips(card.job());
        long number = 0;
        for (Placement placed : placements) {
            Order order = placed.order();
            if (order == null && !placed.offcut()) {
                continue;
            }
            Shape shape = card.shape(placed);
            List<Object> cells = List.of(
                    text(notation.shape(card.layout().whole()) + " " + rules.unit()),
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
                    order == null || !(rules.kind().hasRotation() || rules.symmetric())
                            ? ""
                            : placed.rotated() ? "yes" : "no");
            Banding banding = order == null ? Banding.NONE : order.banding();
            csv.row(
                    card,
                    cells,
                    barCells(
                            card,
                            placed,
                            order == null ? BigDecimal.ZERO : skips.getOrDefault(number, BigDecimal.ZERO)),
                    order == null ? "" : text(order.project()),
                    order == null ? "" : notation.due(order),
                    order == null ? "" : text(notation.finished(order)),
                    text(banding.near()),
                    text(banding.far()),
                    text(banding.start()),
                    text(banding.end()),
                    order == null ? "" : text(String.join("; ", Notation.notes(order))),
                    text(card.offcutId(placed)));
        }
    }

    /** By the number of the piece that follows. */
    private static Map<Long, BigDecimal> skips(Job job) {
        Map<Long, BigDecimal> skips = new HashMap<>();
        long number = 1;
        for (Piece run : job.pieces()) {
            skips.put(number, run.skip());
            number += run.count();
        }
        return skips;
    }

    /** The angles are those of the piece as it lies, turned or not. */
    private static List<String> barCells(JobCard card, Placement placed, BigDecimal skip) {
        Order order = card.rules().kind() == Kind.LINEAR ? placed.order() : null;
        Angles angles = order == null ? null : placed.rotated() ? order.angles().rotated() : order.angles();
        return List.of(
                angles == null ? "" : Decimals.text(angles.start()),
                angles == null ? "" : Decimals.text(angles.end()),
                side(skip),
                card.notation().ranges(card.defects(placed)),
                card.notation().ranges(card.layout().stock().defects()));
    }

    private static String side(BigDecimal value) {
        return value.signum() == 0 ? "" : Decimals.text(value);
    }
}

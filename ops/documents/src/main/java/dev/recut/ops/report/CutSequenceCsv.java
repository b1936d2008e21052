package dev.recut.ops.report;

import static dev.recut.ops.report.Csv.text;

import dev.recut.model.Decimals;
import dev.recut.model.FirstCut;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.check.Cut;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/** A row for each step of each job's cut sequence. */
public final class CutSequenceCsv {
    private CutSequenceCsv() {}

    public static String of(List<VerifiedPlan> plans) throws IOException {
        var csv = new Csv(
                plans,
                "number,type,stage,workpiece,workpieces,turn,direction,measure,count,length,unit",
                List.of("angle", "cutsOut"));
        for (VerifiedPlan planned : plans) {
            for (JobCard card : planned.cards()) {
                rows(card, csv);
            }
        }
        return csv.content();
    }

    private static void rows(JobCard card, Csv csv) throws IOException {
        Rules rules = card.rules();
        Notation notation = card.notation();
        for (Cut cut : card.layout().cuts()) {
            Shape workpiece = cut.workpiece();
            FirstCut direction = cut.direction();
            BigDecimal angle = cut.angle();
            csv.row(
                    card,
                    List.of(
                            cut.number(),
                            cut.type().text(),
                            cut.stage(),
                            workpiece == null ? "" : text(notation.shape(workpiece) + " " + rules.unit()),
                            cut.workpieces(),
                            cut.turn() ? "yes" : "no",
                            direction == null ? "" : direction.text(),
                            Decimals.text(cut.measure()),
                            cut.count(),
                            Decimals.text(cut.length()),
                            text(rules.unit())),
                    List.of(
                            angle == null ? "" : Decimals.text(angle),
                            notation.ranges(card.layout().defectsOf(cut))));
        }
    }
}

package dev.recut.ops.report;

import static dev.recut.ops.report.Csv.text;

import dev.recut.model.Decimals;
import dev.recut.model.FirstCut;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.check.Cut;
import dev.recut.model.check.Layout;
import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;

/** A row for each step of each job's cut sequence. */
public final class CutSequenceCsv {
    private CutSequenceCsv() {}

    public static String of(List<VerifiedPlan> plans) throws IOException {
        CSVPrinter csv = Csv.start(
                "material,job,repeat,stock,number,type,stage,workpiece,workpieces,turn,direction,measure,count,length,unit",
                plans);
        for (VerifiedPlan planned : plans) {
            for (Layout layout : planned.figures().layouts()) {
                rows(planned.rules(), layout, csv, Csv.hasDays(plans));
            }
        }
        return csv.getOut().toString();
    }

    private static void rows(Rules rules, Layout layout, CSVPrinter csv, boolean hasDays) throws IOException {
        var notation = new Notation(rules);
        for (Cut cut : layout.cuts()) {
            Shape workpiece = cut.workpiece();
            FirstCut direction = cut.direction();
            Csv.row(
                    csv,
                    hasDays,
                    layout.job(),
                    text(rules.id()),
                    text(layout.job().id()),
                    layout.job().repeat(),
                    text(layout.stock().id()),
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
                    text(rules.unit()));
        }
    }
}

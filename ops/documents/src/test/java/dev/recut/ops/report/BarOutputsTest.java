package dev.recut.ops.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.export.Dxf;
import dev.recut.ops.export.LabelFormat;
import dev.recut.ops.export.LabelledJob;
import dev.recut.ops.export.Labels;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class BarOutputsTest {
    private static VerifiedPlan planned(String rules) {
        return VerifiedPlan.of(ProblemJson.read("""
                {"material": {"kind": "linear", "kerf": 4, "symmetric": true, "minOffcut": {"size": 300}%s},
                 "stock": [{"id": "s", "size": 4000, "defects": [{"x": 100, "length": 50}, {"x": 3000, "length": 20}]}],
                 "orders": [{"id": "side", "size": 1000, "quantity": 2, "angles": {"start": 45, "end": 45}}]}""".formatted(rules)), PlanJson.read("""
                {"jobs": [{"id": "J1", "stock": "s", "pieces": [{"order": "side", "skip": 150}, {"order": "side", "rotated": true}]}]}"""));
    }

    private static final VerifiedPlan FRAME = planned(", \"depth\": 100");

    private static String summary(VerifiedPlan plan) {
        var text = new StringWriter();
        new PlanSummary(plan).print(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void theSummaryHasSkipsAnglesAndDefects() {
        assertThat(summary(FRAME))
                .contains(
                        "(4000), defects at 100–150; 3000–3020",
                        "skip 150, 1 × side (1000, 45°/45°), 1 × side (1000, 45°/45°, turned to 135°/135°)",
                        "(1938.686, defect at 938.686–958.686) as J1.1");
    }

    @Test
    void withoutADepthBlanksAreCutSquare() {
        VerifiedPlan blanks = planned("");
        assertThat(summary(blanks)).contains("1000, cut square, then mitred to 45°/45°");
        assertThat(CutListHtml.of(List.of(blanks))).doesNotContain("<polygon", "<th>Angle");
    }

    @Test
    void theCardHasEachAngleAndWhatIsCutOut() {
        assertThat(StepRow.of(FRAME.cards().get(0).layout()))
                .extracting(StepRow::angle)
                .containsExactly(
                        "135°, far side towards the end",
                        "45°, far side towards the start",
                        "135°, far side towards the end",
                        "square");
        assertThat(CutListHtml.of(List.of(FRAME)))
                .contains(
                        "first skip 150",
                        "Cuts out the defect at 100–150",
                        "<th>Angle",
                        "class=\"defect\"",
                        "points=\"34.65,0 265.65,0 242.55,96.0 57.75,96.0\"");
    }

    @Test
    void theTablesGainColumnsAtTheirEnd() throws IOException {
        assertThat(CutListCsv.of(List.of(FRAME)))
                .containsSubsequence(
                        ",offcut,angleStart,angleEnd,skip,defects,stockDefects\r\n",
                        ",no,",
                        ",45,45,150,,100–150; 3000–3020",
                        ",yes,",
                        ",135,135,,,",
                        "J1.1,,,,938.686–958.686,");
        assertThat(CutSequenceCsv.of(List.of(FRAME)))
                .containsSubsequence(
                        ",unit,angle,cutsOut\r\n", ",mm,135,100–150\r\n", ",mm,45,\r\n", ",mm,135,\r\n", ",mm,,\r\n");
    }

    @Test
    void theDxfIsTrueToDepthAndAngle() {
        assertThat(Dxf.of(FRAME.cards().get(0)).replace("\r\n", " "))
                .containsSubsequence(
                        "PIECES 10 150 20 0 ",
                        "PIECES 10 1150 20 0 ",
                        "PIECES 10 1050 20 100 ",
                        "PIECES 10 250 20 100 ",
                        "DEFECTS 10 100 20 0 ",
                        "CUTS 10 1152.8285 20 0 11 1052.8285 21 100 ");
    }

    @Test
    void labelsHaveAPiecesAnglesAndAnOffcutsDefects() throws IOException {
        byte[] pdf = Labels.pdf(LabelledJob.ofUnpublished(FRAME), LabelFormat.parse("100x50"), 0)
                .bytes();
        try (PDDocument labels = Loader.loadPDF(pdf)) {
            assertThat(new PDFTextStripper().getText(labels)).contains("1000 mm, 45°/45°", "defect at 938.686–958.686");
        }
    }
}

package dev.recut.ops.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.report.PieceNumbers.Copies;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class CutListTest {
    private static final VerifiedPlan BOARD = VerifiedPlan.of(ProblemJson.read("""
            {"material": {"id": "ply", "kind": "panel", "unit": "in", "kerf": 0.125, "trim": 0.25,
                          "minOffcut": {"length": 20, "width": 20}},
             "stock": [{"id": "4x8", "length": 96, "width": 48}],
             "orders": [{"id": "=1+1", "label": "<img src=x onerror=alert(1)>;@cmd", "length": 23.8125, "width": 40.5,
                         "quantity": 2}]}"""), PlanJson.read("""
            {"cost": 0, "jobs": [{"id": "J1", "stock": "4x8", "repeat": 1, "firstCut": "lengthwise",
              "strips": [{"size": 23.8125, "pieces": [{"order": "=1+1", "count": 2, "rotated": true}]}]}]}"""));

    @Test
    void theCsvHasPositionsAfterTrimAndKerfAndNoFormulas() throws IOException {
        String piece = ",piece,'=1+1,<img src=x onerror=alert(1)>;'@cmd,23 13/16 × 40 1/2 in,in,";
        assertThat(CutListCsv.of(List.of(BOARD)).lines().skip(1))
                .containsExactly(
                        "ply,J1,1,4x8,96 × 48 in,1,1" + piece + "0.25,0.25,40.5,23.8125,,yes,,,,,,,,,",
                        "ply,J1,1,4x8,96 × 48 in,1,2" + piece + "40.875,0.25,40.5,23.8125,,yes,,,,,,,,,",
                        "ply,J1,1,4x8,96 × 48 in,,,offcut,,,95 1/2 × 23 9/16 in,in,0.25,24.1875,95.5,23.5625,,,,,,,,,,,J1.1");
    }

    @Test
    void projectsNotesBandsAndOffcutIdsReachEveryReport() throws IOException {
        VerifiedPlan doors = VerifiedPlan.of(ProblemJson.read("""
                {"material": {"kind": "panel", "minOffcut": {"length": 300, "width": 300}},
                 "stock": [{"id": "s", "length": 924, "width": 700}],
                 "orders": [{"id": "door", "length": 700, "width": 400, "quantity": 3, "due": "2027-03-08",
                   "project": "Hill", "notes": {"hinge": "left"},
                   "banding": {"near": "oak", "far": "oak", "start": "ABS", "finished": {"length": 701, "width": 404}}}]}"""), PlanJson.read("""
                {"cost": 0, "jobs": [{"id": "J7", "stock": "s", "repeat": 3, "firstCut": "lengthwise",
                  "strips": [{"size": 700, "pieces": [{"order": "door", "rotated": true}]}]}]}"""));

        assertThat(EdgeBands.totals(doors.cards())).containsExactly("ABS: 1.3 m", "oak: 4.3 m");
        assertThat(CutListCsv.of(List.of(doors)))
                .contains(",Hill,2027-03-08,701 × 404,oak,oak,ABS,,hinge: left,", ",J7.1");
        assertThat(CutListHtml.of(List.of(doors.atRevision(12))))
                .contains("revision 12", ">Hill<", "due 2027-03-08", "near, far: oak", "hinge: left", "oak: 4.3 m")
                .contains("524 × 700 as J7.1", ">Offcut J7.1<")
                .containsPattern("Printed \\d{4}-");
        assertThat(new Drawing(doors.rules(), doors.figures().layouts().get(0)).bands())
                .as("turned, it has its near edge at the right, its far edge at the left and its start at the top")
                .isEqualTo("M304.07 4.5L304.07 535.5M4.5 535.5L4.5 4.5M4.5 4.5L304.07 4.5");
    }

    @Test
    void eachJobIsPrintedUnderItsOwnMachineWhereTheirJobsAlternate() {
        String job = "{'id': 'J%d', 'stock': 's', 'machine': '%s', 'cutOn': '2027-01-04', 'pieces': [{'order': 'a'}]}";
        Problem problem = ProblemJson.read("""
                {"material": {"kind": "linear"}, "now": "2027-01-04", "stock": [{"id": "s", "size": 9}],
                 "orders": [{"id": "a", "size": 5, "quantity": 3}],
                 "machines": [{"id": "east", "minutes": 60}, {"id": "west", "minutes": 60}]}""");
        String jobs = String.join(",", job.formatted(1, "east"), job.formatted(2, "west"), job.formatted(3, "east"));
        var text = new StringWriter();
        new PlanSummary(VerifiedPlan.of(problem, PlanJson.read(("{'jobs': [" + jobs + "]}").replace('\'', '"'))))
                .print(new PrintWriter(text));
        assertThat(text.toString()).containsSubsequence("east ==", "J1 ", "J3 ", "west ==", "J2 ");
    }

    @Test
    void theCutSequenceHasItsOwnCsv() throws IOException {
        assertThat(CutSequenceCsv.of(List.of(BOARD)).lines())
                .containsExactly(
                        "\uFEFFmaterial,job,repeat,stock,number,type,stage,workpiece,workpieces,turn,direction,measure,count,length,unit",
                        "ply,J1,1,4x8,1,trimStart,0,96 × 48 in,1,no,widthwise,0.25,1,48,in",
                        "ply,J1,1,4x8,2,trimEnd,0,,1,no,widthwise,95.5,1,48,in",
                        "ply,J1,1,4x8,3,trimNear,0,,1,yes,lengthwise,0.25,1,95.5,in",
                        "ply,J1,1,4x8,4,trimFar,0,,1,no,lengthwise,47.5,1,95.5,in",
                        "ply,J1,1,4x8,5,strip,1,,1,no,lengthwise,23.8125,1,95.5,in",
                        "ply,J1,1,4x8,6,piece,2,95 1/2 × 23 13/16 in,1,yes,widthwise,40.5,2,23.8125,in");
    }

    @Test
    void piecesInBlocksHaveTheSameNumbersInTheTableTheDrawingAndTheCsv() throws IOException {
        VerifiedPlan staged = VerifiedPlan.of(ProblemJson.read("""
                {"material": {"kind": "panel", "stages": 3}, "stock": [{"id": "s", "length": 2000, "width": 1000}],
                 "orders": [{"id": "a", "length": 2000, "width": 400}, {"id": "b", "length": 1200, "width": 600},
                            {"id": "c", "length": 400, "width": 300, "quantity": 4}]}"""), PlanJson.read("""
                {"cost": 2000000, "bound": 2000000, "jobs": [{"id": "J1", "stock": "s", "firstCut": "lengthwise", "strips": [
                  {"size": 600, "pieces": [{"order": "b"},
                    {"size": 400, "count": 2, "strips": [{"size": 300, "count": 2, "pieces": [{"order": "c"}]}]}]},
                  {"size": 400, "pieces": [{"order": "a"}]}]}]}"""));

        assertThat(staged.cards().get(0).rows().stream().flatMap(strip -> strip.pieces().stream()))
                .containsExactly(
                        new JobCard.PieceRow("1", 1, "b", "1200 × 600", List.of()),
                        new JobCard.PieceRow("2–5", 4, "c", "400 × 300, in a block of 400", List.of()),
                        new JobCard.PieceRow("6", 1, "a", "2000 × 400", List.of()));
        assertThat(CutListCsv.of(List.of(staged))).contains(",1,5,piece,c,,400 × 300 mm,mm,1600,300,", ",2,6,piece,a,");
        assertThat(CutListHtml.of(List.of(staged)))
                .contains("6. a", "5 cuts, 4.0 m")
                .doesNotContain("· gap");
        assertThat(StepRow.of(staged.figures().layouts().get(0)))
                .extracting(step -> step.purpose() + ": " + step.part())
                .containsExactly(
                        "Strip, lengthwise: S1", "Piece, widthwise: b", "Block, widthwise: c", "Strip, lengthwise: c");
        CutMarks marks = new Drawing(staged.rules(), staged.figures().layouts().get(0)).cuts();
        assertThat(marks.lines()).hasSize(5);
        assertThat(marks.markers()).extracting(CutMarks.Marker::number).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aRunOfPiecesHasItsNumbersInEveryEqualStrip() {
        assertThat(PieceNumbers.of(1, 1, List.of(new Copies(3, 1), new Copies(1, 4))))
                .isEqualTo("2–4");
        assertThat(PieceNumbers.of(1, 1, List.of(new Copies(2, 1), new Copies(2, 3))))
                .isEqualTo("2–3, 5–6");
        assertThat(PieceNumbers.of(0, 1, List.of(new Copies(1_000_000, 2)))).isEqualTo("1, 3, 5, …");
    }

    @Test
    void theSequenceNamesItsJobAndEdgesAndKeepsWhatComesOffApartFromWhatStays() {
        assertThat(StepRow.of(BOARD.figures().layouts().get(0)))
                .extracting(StepRow::takesOff)
                .containsExactly(true, false, true, false, false, false);
        assertThat(CutListHtml.of(List.of(BOARD)))
                .contains("J1 ply: cut sequence", "<th>Step</th>", ">Take off<", ">start</text>", ">near</text>");
    }

    @Test
    void theHtmlKeepsLabelsAsTextAndLoadsNothing() {
        assertThat(CutListHtml.of(List.of(BOARD)))
                .contains(
                        "&lt;img src=x",
                        "23 13/16 × 40 1/2",
                        "kerf 1/8",
                        "J1</h3><bdi class=\"material\">ply",
                        "<rect class=\"offcut\" x=")
                .doesNotContain("<img", "<script", "<link", "http:", "https:");
    }

    @Test
    void aJobOfMillionsOfPiecesStaysASmallPage() {
        VerifiedPlan shims = VerifiedPlan.of(ProblemJson.read("""
                {"material": {"kind": "linear"}, "stock": [{"id": "wire", "size": 10000000}],
                 "orders": [{"id": "pin", "size": 1, "quantity": 10000000}]}"""), PlanJson.read("""
                {"cost": 0, "jobs": [{"id": "J1", "stock": "wire", "repeat": 1,
                  "pieces": [{"order": "pin", "count": 10000000}]}]}"""));
        assertThat(CutListHtml.of(List.of(shims)))
                .contains("Only the first", "1–10000000")
                .hasSizeLessThan(300_000);
    }

    @Test
    void inchesThatAreNoSixtyFourthsStayDecimal() {
        var inches = new Notation(Rules.builder(Kind.LINEAR).unit("inch").build());
        assertThat(inches.dimension(new BigDecimal("0.015625"))).isEqualTo("1/64");
        assertThat(inches.dimension(new BigDecimal("12.3"))).isEqualTo("12.3");
    }

    @Test
    void lotLocationAndPinReachEveryReport() throws IOException {
        VerifiedPlan beams = VerifiedPlan.of(ProblemJson.read("""
                {"material": {"kind": "linear"}, "stock": [{"id": "s", "size": 9, "lot": "=H7", "location": "Bay 2"}], "orders": [{"id": "a", "size": 5}]}"""), PlanJson.read("""
                {"jobs": [{"id": "J1", "stock": "s", "pinned": true, "pieces": [{"order": "a"}]}]}"""));
        var summary = new StringWriter();
        new PlanSummary(beams).print(new PrintWriter(summary));

        assertThat(List.of(summary.toString(), CutListHtml.of(List.of(beams))))
                .allSatisfy(text ->
                        assertThat(text).contains("lot =H7, at Bay 2", "Pinned").doesNotContain("id=\"code\""));
        assertThat(List.of(CutListCsv.of(List.of(beams)), CutSequenceCsv.of(List.of(beams))))
                .allSatisfy(csv -> assertThat(csv).contains(",lot,grade,location,held\r\n", ",'=H7,,Bay 2,pinned\r\n"));
    }
}

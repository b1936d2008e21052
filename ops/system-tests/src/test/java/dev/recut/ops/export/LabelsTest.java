package dev.recut.ops.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.Order;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.BadInput;
import dev.recut.ops.report.VerifiedPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    private static final String TAG = LabelCode.tag("oak");
    private static final LabelFormat ROLL = LabelFormat.parse("100x50");

    @TempDir
    Path folder;

    /** Two doors and a shelf on each board, and two lines of offcuts. */
    static VerifiedPlan boards(String project, long repeat) {
        String problem = """
                {"material": {"id": "oak", "kind": "panel", "kerf": 4, "minOffcut": {"length": 200, "width": 200}},
                 "stock": [{"id": "full", "length": 2000, "width": 1000, "lot": "H4711", "location": "A3"}],
                 "orders": [{"id": "door", "label": %1$s, "length": 700, "width": 400, "quantity": %2$d, "project": %1$s,
                             "notes": {"hinge": "left"}, "banding": {"near": "ABS", "finished": {"length": 700, "width": 401}}},
                            {"id": "shelf", "length": 300, "width": 400, "quantity": %2$d}]}""";
        String plan = """
                {"cost": 0, "jobs": [{"id": "J12", "stock": "full", "repeat": %d, "firstCut": "lengthwise",
                  "strips": [{"size": 400, "pieces": [{"order": "door", "count": 2}, {"order": "shelf"}]}]}]}""";
        return VerifiedPlan.of(
                ProblemJson.read(problem.formatted(Json.object().textNode(project), 2 * repeat)),
                PlanJson.read(plan.formatted(repeat)));
    }

    private static List<LabelledJob> jobs(String project, long repeat) {
        return List.of(LabelledJob.of(boards(project, repeat).cards().get(0), 3));
    }

    private static List<String> codes(List<LabelledJob> jobs) {
        return jobs.get(0).labels().stream().map(label -> label.code().text()).toList();
    }

    private String pdf(Labels labels) throws IOException {
        return Files.write(folder.resolve("labels.pdf"), labels.bytes()).toString();
    }

    @Test
    void aCodeLeadsBackToItsPieceOrOffcut() {
        Layout layout = boards("Hill", 1).figures().layouts().get(0);
        List<String> codes = codes(jobs("Hill", 1));

        assertThat(codes)
                .map(code -> code.replace(TAG, "T"))
                .containsExactly("T.12.3.1", "T.12.3.2", "T.12.3.3", "T.12.3.0.1", "T.12.3.0.2");
        assertThat(codes)
                .map(text -> LabelCode.parse(text).orElseThrow())
                .map(code -> code.piece(layout)
                        .map(Placement::order)
                        .map(Order::id)
                        .or(() -> code.offcutId(layout))
                        .orElseThrow())
                .containsExactly("door", "door", "shelf", "J12.1", "J12.2");
        assertThat(new LabelCode(TAG, 12, 1, false, 4).piece(layout)).isEmpty();
        assertThat(new LabelCode(TAG, 12, 1, true, 3).offcutId(layout)).isEmpty();
        assertThat(List.of("J12", TAG + ".12.1.0", TAG + ".12.1", "1.12.1.1"))
                .allMatch(text -> LabelCode.parse(text).isEmpty());
    }

    @Test
    void theTagOfAnUnpublishedPlanIsNotItsMaterials() {
        assertThat(List.of(boards("Hill", 1), boards("Dale", 1), boards("Hill", 2)))
                .map(planned -> LabelledJob.ofUnpublished(planned).get(0).tag())
                .doesNotHaveDuplicates()
                .doesNotContain(TAG);
    }

    @ParameterizedTest
    @CsvSource({"a4-21, 0", "a4-24, 22", "letter-30, 3", "50x25, 0", "4x2in, 0"})
    void everyCodeScansAt203Dpi(String format, int skip) throws Exception {
        List<LabelledJob> jobs = jobs("A project whose name is far too long for any of these labels", 1);
        String file = pdf(Labels.pdf(jobs, LabelFormat.parse(format), skip));
        Readers.run(
                "pdftoppm", "-r", "203", "-mono", file, folder.resolve("page").toString());

        try (var files = Files.list(folder)) {
            var pages = files.map(Path::toString).filter(name -> name.endsWith(".pbm"));
            var zbar = Stream.of("zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable");
            assertThat(Readers.run(Stream.concat(zbar, pages).toArray(String[]::new))
                            .lines())
                    .containsExactlyInAnyOrderElementsOf(codes(jobs));
        }
    }

    @Test
    void aLabelSaysWhatThePieceIs() throws Exception {
        String name = "Кухня Σοφία Nguyễn (\\)";
        assertThat(Readers.run("pdftotext", pdf(Labels.pdf(jobs(name, 1), ROLL, 0)), "-"))
                .contains(name, "700 × 400 mm", "finished 700 × 401", "hinge: left", "near: ABS")
                .contains("J12/3 · piece 2 · oak", "Offcut", "J12.2", "lot H4711", "stock at A3", "from full at A3");
        assertThat(new String(
                                Labels.zpl(jobs("Hill", 1), LabelFormat.parse("50x25"), 203)
                                        .bytes(),
                                US_ASCII)
                        .split("lot H4711", -1))
                .as("even the smallest labels name the lot")
                .hasSize(5 + 1);
    }

    @Test
    void otherScriptsAreShapedFromTheSystemsFonts() throws Exception {
        String name = "مطبخ מטבח 厨房 ครัว रसोई";
        try (var fonts = new LabelFonts()) {
            fonts.outline(name);
            fonts.warnings().forEach(Readers::skip);
            assertThat(fonts.width("سسس")).as("joined letters are narrower").isLessThan(2.7 * fonts.width("س"));
        }
        Labels labels = Labels.pdf(jobs(name, 1), ROLL, 0);

        assertThat(labels.warnings()).isEmpty();
        assertThat(Readers.run("pdftotext", pdf(labels), "-")).contains("厨房");
        assertThat(new String(Labels.zpl(jobs(name, 1), ROLL, 203).bytes(), US_ASCII))
                .contains("^GFA,");
        assertThat(Labels.pdf(jobs("\u0378", 1), ROLL, 0).warnings())
                .singleElement()
                .asString()
                .contains("U+0378", "fonts-noto-core");
    }

    @Test
    void aNameCannotSteerTheZplPrinter() throws IOException {
        String zpl = new String(Labels.zpl(jobs("Tür^XZ~JR_\n", 1), ROLL, 203).bytes(), US_ASCII);

        assertThat(zpl)
                .contains("^FH^FDT_C3_BCr_5EXZ_7EJR_5F^FS", "^FDMA," + TAG + ".12.3.0.2^FS", "^PW799^LL400")
                .doesNotContain("~");
        assertThat(zpl.split("\\^XZ", -1)).hasSize(5 + 1);
    }

    @ParameterizedTest
    @CsvSource({"100x50, 203, 26", "50x25, 203, 16", "50x25, 600, 47"})
    void aZplCodeStandsAtTheMarginWhateverWasPrintedBefore(String format, int dpi, int margin) throws IOException {
        String zpl = new String(
                Labels.zpl(jobs("Hill", 1), LabelFormat.parse(format), dpi).bytes(), US_ASCII);

        assertThat(Pattern.compile("\\^BY2,3,(\\d+)\\^FO\\d+,(\\d+)\\^BQ")
                        .matcher(zpl)
                        .results())
                .map(code -> Integer.parseInt(code.group(1)) + Integer.parseInt(code.group(2)))
                .hasSize(5)
                .containsOnly(margin);
    }

    @Test
    void whatCannotBePrintedIsRefusedAtOnce() {
        assertThatThrownBy(() -> Labels.pdf(jobs("Hill", 500_000_000), ROLL, 0))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("2500000000 labels");
        assertThatThrownBy(() -> Labels.checkPdf(LabelFormat.parse("a4-21"), 21))
                .hasMessageContaining("0 to 20");
        assertThatThrownBy(() -> Labels.checkZpl(LabelFormat.parse("a4-21"), 203))
                .hasMessageContaining("for rolls");
        assertThatThrownBy(() -> LabelFormat.parse("4x2")).hasMessageContaining("4x2in");
    }
}

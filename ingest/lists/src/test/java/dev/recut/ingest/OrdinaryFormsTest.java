package dev.recut.ingest;

import static dev.recut.ingest.Lists.BARS;
import static dev.recut.ingest.Lists.BOARDS;
import static dev.recut.ingest.Lists.faults;
import static dev.recut.ingest.Lists.problem;
import static dev.recut.ingest.Lists.read;
import static dev.recut.ingest.Lists.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.ingest.sync.Intent;
import dev.recut.ingest.sync.Reconciliation;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms that lists often have, and that need no question. */
class OrdinaryFormsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Size (L×W×T),Qty\n680×450×18,2",
                "Qty,T x W x L\n2,18 x 450 x 680",
                "Dimensions,Qty\n68 x 45 cm,2",
                "Size,Qty\n18x450x680,2",
                "Size,Qty\n68 x 45 cm (notched),2",
                "Length,Width,Qty\n680 (two ends mitred),450 mm - leans 5° back,2",
                "Length (mm),Width (mm),Qty\n680 long,450 (rebated 3 sides),2",
                "Length,Width,Qty\n679.99999991,450,2",
                "part_id,part_length,part_width,part_qty\n7,680,450,2",
                "Type,Length,Width,Qty\nsheet,2440,1220,5\npart,680,450,2",
                "Length,Width,Qty,L1,L2,W1,W2\n680,450,2,Y,,,",
                "Size,Qty\n680 mm x 450 mm (with cutouts),2",
                "Длина (x), мм;Ширина (y), мм;Кол-во\n680;450;2",
                "Length;Width;Qty\n680 mm (26.8 in);45 cm (450 mm);2",
                "Name,Dimensions,,,Thickness,Qty\nSide,680 mm,x,450 mm,18 mm,2\nSummary by thickness\n,,,,18 mm,2",
                "Length,Width,Qty\n６８０,４５０,２",
                "Length,Width,Qty,Due,Priority\n680,450,2,-,–\n0,0,0\n-,-,-",
                "Part,Length,Width,Qty\nSide,680,450,2\n1.2.2027,,,Page 1 of 1",
                "Kind,Length,Width,Qty\nStock,2440,1220,5\nPart,680,450,2",
                "@,Length,Width,Qty\nS,2440,1220,5\nP,680,450,2",
                "Stock width,Length,Piece width,Qty\n1220,680,450,2",
                "# Box\n\nPart | Length | Width | Qty\n--|--|--|--\n**Side** | 680 | 450 | 2\n\n| Screw | Gauge | Pack | Qty |\n|--|--|--|--|\n| Torx | 4 | 40 | 20 |"
            })
    void theyGiveThePlainReading(String orders) {
        assertThat(read(orders, BOARDS)).containsExactly("material: 2 × 680x450 from Board");
    }

    @Test
    void aRemarkBehindASizeIsANote() {
        assertThat(problem(Lists.of("Length,Qty\n400 mm (notched),2\n300,1", BARS))
                        .orders()
                        .get(0)
                        .notes())
                .containsValue("notched");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "35 (tommer)",
                "35 (given in inches)",
                "400 mm (make 2)",
                "400 mm (needs 2 pieces)",
                "400 mm (rough 420 mm)",
                "400 mm by 300"
            })
    void aRemarkThatMayChangeTheSizeOrTheCountIsRefused(String size) {
        assertThat(faults(Lists.of("Length,Qty\n" + size + ",1", BARS))).contains("is not a dimension");
    }

    @Test
    void whereAPartComesFromDoesNotMakeItStock() {
        assertThat(read("Length,Source\n400,Stock\n300,Order", BARS))
                .containsExactly("material: 1 × 400, 1 × 300 from Bar");
    }

    @Test
    void aSecondTableOfSizesIsNotPassedOver() {
        String first = "|Length|Qty|\n|-|-|\n|400|2|\n\n";
        assertThat(faults(Lists.of(first + "|Width / Length|Qty|\n|-|-|\n|300|1|", BARS)))
                .contains("row 5");
        assertThat(warnings(Lists.of(first + "# Summary\n" + first, BARS))).contains("If they repeat those above");
    }

    @Test
    void piecesThatAreListedAgainOneByOneAreNotCutTwice() {
        String types = "Name,Length,Qty\nRail,400,2\nPost,300,1\n";
        assertThat(faults(Lists.of(types + "Id,Length\nP1,400\nP2,300\nP3,400", BARS)))
                .contains("same pieces");
        assertThat(faults(Lists.of(types + "Id,Length\nP1,400\nP2,300", BARS))).isEqualTo("accepted");
    }

    @Test
    void aDashIsNoUnlimitedStock() {
        assertThat(problem(Lists.of("Length\n400", "Length,Qty\n6000,-"))
                        .stock()
                        .get(0)
                        .quantity())
                .isZero();
    }

    @Test
    void aHeadingNamesItsStock() {
        String table = "\n\nSand these.\n\n| Length | Width |\n|--|--|\n| %d | 300 |\n\n";
        assertThat(read(
                        "## Birch ply (boxes)" + table.formatted(700) + "## MDF, painted" + table.formatted(600),
                        "Name,Length,Width\nBirch ply,2440,1220\nMDF,2440,1220"))
                .containsExactly("Birch ply: 1 × 700x300 from Birch ply", "MDF: 1 × 600x300 from MDF");
    }

    @Test
    void threeDecimalsAreReadWhereOnlyOneReadingFitsTheStock() {
        assertThat(read("Length\n58.250\n17.281", "id,length\nBar,96"))
                .containsExactly("material: 1 × 58.25, 1 × 17.281 from Bar");
        assertThat(faults(Lists.of("Length\n1.200\n7.000", BARS))).contains("--decimal");
        assertThat(faults(Lists.of("Length\n800\n7.000", BARS))).contains("--decimal");
    }

    @Test
    void aFullExportWithHiddenRowsCancelsNothing() throws IOException {
        byte[] bytes =
                WorkbooksTest.excel(true, sheet -> sheet.getRow(1).setZeroHeight(true), "Length,Qty", "600,2", "500,1");
        var lists = new Import(
                Lists.source("week.xlsx", bytes),
                null,
                TableOptions.NONE,
                Vocabulary.BUILT_IN,
                RuleChanges.NONE,
                "pine");
        Intent sync = Intent.of(lists.listTypes(), true, null, null, Intent.Quantities.TOTAL);
        assertThatThrownBy(() -> new Reconciliation(sync, new Shop(), "b1").of(lists))
                .hasMessageContaining("hidden rows");
    }
}

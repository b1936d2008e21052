package dev.recut.ingest;

import static dev.recut.ingest.Lists.BARS;
import static dev.recut.ingest.Lists.BOARDS;
import static dev.recut.ingest.Lists.faults;
import static dev.recut.ingest.Lists.problem;
import static dev.recut.ingest.Lists.read;
import static dev.recut.ingest.Lists.warnings;
import static dev.recut.ingest.Lists.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ingest.importer.Import;
import dev.recut.ledger.event.Digests;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every row with a size is planned or named, and a column that changes what is cut is used or refused. */
class NothingVanishesTest {
    @Test
    void eachBlockIsReadUnderItsOwnHeaderAndUnit() {
        assertThat(read("""
                Bench
                Part,Length,Width,Qty
                Seat,1100,400,1

                Rack (cm)
                Qty,Width,Length,Part,Notes
                3,18,22,Bracket,sand
                Stool in mm
                Part,Length,Width,Qty
                Top,300,300,2
                """, BOARDS)).containsExactly("material: 1 × 1100x400, 3 × 220x180, 2 × 300x300 from Board");
    }

    @Test
    void aWholeRowAboveTheHeaderIsPlannedAndAnyOtherWithASizeIsNamed() {
        Import lists = Lists.of(
                "Sheet size,2440,1220\nPlinth 900 x 80 to follow\nDoor,715,396,2\nPart,Length,Width,Qty\nSide,720,560,4\nLid 300x200",
                BOARDS);
        assertThat(read(lists)).containsExactly("material: 2 × 715x396, 4 × 720x560 from Board");
        assertThat(warnings(lists))
                .contains(
                        "row 1: \"Sheet size 2440 1220\"",
                        "row 2: \"Plinth",
                        "row 3: \"Door",
                        "row 6: \"Lid 300x200\"");
        assertThat(faults(Lists.of(
                        "Del,Bredde,Lengde,Antall\nDør,396,715,2\nPart,Length,Width,Qty\nSide,720,560,4", BOARDS)))
                .contains("row 1", "not known as a header");
    }

    @Test
    void oneSheetMayHoldOrdersAndStockUnderTheirTitles() {
        String both = "Parts\nName,Length,Qty\nPost,2200,8\nStock\nName,Length,Qty\nBar,6000,5\n";
        assertThat(read(both, both)).containsExactly("material: 8 × 2200 from Bar");
    }

    @Test
    void listsSideBySideAreRefused() {
        assertThat(faults(Lists.of("Length,Qty,,Length,Qty\n400,2,,500,3", BARS)))
                .contains("side by side");
    }

    @ParameterizedTest
    @ValueSource(strings = {"No.", "Nr.", "N°", "#", "Nombre", "Kpl"})
    void aCountIsNotTakenForARunningNumber(String header) {
        Import lists = Lists.of("Length," + header + "\n880,2\n564,4x\n264,2", BARS);
        assertThat(faults(lists)).contains("quantity=" + header);
        assertThat(read(with(lists, Map.of(), "quantity=" + header)))
                .containsExactly("material: 2 × 880, 4 × 564, 2 × 264 from Bar");
    }

    @Test
    void aRunningNumberIsNoCount() {
        assertThat(warnings(Lists.of("No.,Length\n1,880\n2,564\nShelves\n1,264", BARS)))
                .isEmpty();
        assertThat(warnings(Lists.of("No.,Length\n2,880\n4,564", BARS)))
                .contains("\"No.\" was taken for a running number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4x", "x4", "4 ×", "4X", "4 pcs", "4 nos", "4 Stk.", "4 szt.", "4 шт"})
    void countsMayHaveASignOrAWord(String count) {
        assertThat(read("Length,Qty\n400," + count, BARS)).containsExactly("material: 4 × 400 from Bar");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Bar mark,No. of members,No. in each,Total no.,Length,Shape code,A,B,C,D\n01,2,3,6,2150,21,300,1550,300,",
                "Mark,No. of mbrs,No. of bars,Cutting length,Total length\nB1,2,3,2150,12900",
                "Pos,Anzahl Bauteile,Stück je Bauteil,Gesamtanzahl,Einzellänge\n1,2,3,6,2150",
                "Length,Qty,Sets,Total qty\n2150,3,2,6",
                "Length,No. in each,Total no.\n2150,3,6"
            })
    void aBendingScheduleGivesTheTotalNumber(String schedule) {
        assertThat(read(schedule, BARS)).containsExactly("material: 6 × 2150 from Bar");
    }

    @Test
    void countsThatDisagreeAreRefused() {
        assertThat(faults(Lists.of("Length,No. of members,No. in each,Total no.\n900,2,3,5", BARS)))
                .contains("row 2, Total no.: 5 is not 2 times 3");
        assertThat(faults(Lists.of("Length,Qty,Sets\n900,3,2", BARS))).contains("each=Qty", "quantity=Qty");
        assertThat(faults(Lists.of("Length,Qty,Spare qty\n900,3,1", BARS))).contains("\"Spare qty\"", "quantity=Qty");
        assertThat(read(with(Lists.of("Length,Qty,Sets\n900,3,2", BARS), Map.of(), "each=Qty")))
                .containsExactly("material: 6 × 900 from Bar");
    }

    @Test
    void aTrimOrKerfColumnBecomesTheRuleWhereOneRuleCanStateIt() {
        String orders = "Length,Width\n400,300";
        Rules plain = problem(Lists.of(orders, "Length,Width,Trim,Kerf\n2440,1220,10,3.2"))
                .material();
        assertThat(plain.trim()).isEqualByComparingTo("10");
        assertThat(plain.kerf()).isEqualByComparingTo("3.2");
        String edges =
                "WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,LEFT_TRIM_TYPE\n3000,1500,25,25,25,%d,Soft";
        assertThat(problem(Lists.of(orders, edges.formatted(25))).material().trim())
                .isEqualByComparingTo("25");
        assertThat(faults(Lists.of(orders, "Length,Width,Kerf\n2440,1220,4\n2800,2070,3")))
                .contains("--kerf 4");
        assertThat(problem(with(Lists.of(orders, edges.formatted(0)), Map.of("trim", "30")))
                        .material()
                        .trim())
                .isEqualByComparingTo("30");
    }

    @Test
    void aLossThatNoRuleStatesIsRefusedUnlessItIsZero() {
        assertThat(faults(Lists.of("Length,Cutting allowance\n400,5", BARS))).contains("ignore=Cutting allowance");
        assertThat(faults(Lists.of("X,COPIES,NESTING_LENGTH\n400,1,20", BARS))).contains("NESTING_LENGTH");
        assertThat(faults(Lists.of("Length,Trim\n400,5", BARS))).contains("--trim");
        assertThat(faults(Lists.of("Length,Qty,Loss,Gloss\n400,1,0,80", BARS))).isEqualTo("accepted");
    }

    @Test
    void aSuggestedColumnCouldBeRight() {
        assertThat(faults(Lists.of("Length,Artikkel,Høyde (mm)\n400,7700123,45", BARS)))
                .isEqualTo("accepted");
        assertThat(faults(Lists.of("Del,Lengde\na,400", BARS))).contains("columns of numbers (\"Lengde\")");
        assertThat(faults(Lists.of("Length,Merknad,Bredde,Høyde,Qty\n400,hjørne,300,200,1", BOARDS)))
                .contains("width=Bredde")
                .doesNotContain("Merknad");
    }

    @Test
    void aLongNameBecomesALabelUnderAShortStableId() {
        String path = "Cabinet/Drawer/Side;".repeat(60);
        List<Order> orders = problem(Lists.of(
                        "Label,Length\n" + path + "a,400\n" + path + "b,400\n" + "n".repeat(200) + ",1\n"
                                + "n".repeat(200) + ",2",
                        BARS))
                .orders();
        assertThat(orders).extracting(Order::id).doesNotHaveDuplicates().allMatch(id -> id.length() <= 200);
        assertThat(orders.get(0).id())
                .isEqualTo("Cabinet/Drawer/Side;Cabinet/Drawer/Side;~"
                        + Digests.of((path + "a").getBytes(UTF_8)).substring(0, 8));
        assertThat(orders.get(0).label()).startsWith(path.substring(0, 900)).hasSize(1000);
        assertThat(problem(Lists.of("Label,Length\n" + path + "b,400", BARS))
                        .orders()
                        .get(0)
                        .id())
                .isEqualTo(orders.get(1).id());
    }

    @Test
    void stockThatIsNamedAfterTitlesOrAnyColumnIsKeptApart() {
        String stock = "Name,Length,Width\nOak veneer 19,2440,1220\nWalnut veneer 19,2440,1220";
        for (String orders : List.of(
                "Part,Length,Width,Qty\nOak\nSide,700,400,2\nWalnut\nDoor,600,400,2",
                "Part,Length,Width,Qty,Board\nSide,700,400,2,Oak\nDoor,600,400,2,Walnut",
                "Part,Length,Width,Qty,Veneer\nSide,700,400,2,Oak\nDoor,600,400,2,Walnut")) {
            assertThat(read(orders, stock))
                    .containsExactly(
                            "Oak: 2 × 700x400 from Oak veneer 19", "Walnut: 2 × 600x400 from Walnut veneer 19");
        }
        assertThat(read(
                        "Part,Length,Colour\nA,900,RAL 7016\nB,800,RAL 9016",
                        "Name,Length,Colour\nGrey,6000,7016\nWhite,6000,9016"))
                .containsExactly("RAL 7016: 1 × 900 from Grey", "RAL 9016: 1 × 800 from White");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Part,Length,Wall/Leg,900,2/Rail,800,4|Name,Length/SHS 40x40x2,6000/SHS 40x40x4,6000|does not say its finish
            Part,Length,Material/Leg,900,Oak|Name,Length/Oak effect,6000/Oak,6000|"Oak effect 6000" is taken for "Oak"
            Part,Length,Colour/Leg,900,Gray|Name,Length,Colour/Bar,6000,Grey|No stock matches "Gray"
            Stool x3/Part,Length,Qty/Leg,900,4|Name,Length/Bar,6000|may multiply
            Part,Length,Qty per unit/Leg,900,4|Name,Length/Bar,6000|is planned once
            """)
    void whatMayMeanOtherStockOrMorePiecesIsAWarning(String orders, String stock, String warning) {
        assertThat(warnings(Lists.of(orders.replace('/', '\n'), stock.replace('/', '\n'))))
                .contains(warning);
    }

    @Test
    void aSizeInSeveralCellsOrSeveralInOneIsRefusedWithTheFix() {
        Import joists = Lists.of("Part,Feet,Inches,Qty\nJoist,7,6,4", Lists.BARS);

        assertThat(faults(Lists.with(joists, Map.of(), "length=Feet"))).contains("\"Inches\" seems to add");
        assertThat(read(Lists.with(joists, Map.of(), "length=Feet", "ignore=Inches")))
                .containsExactly("material: 4 × 2133.6 from Bar");
        assertThat(faults(Lists.of("Part,Length,Qty\nSide,720 x 560,2", Lists.BARS)))
                .contains("Head its column Size");
    }
}

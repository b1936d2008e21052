package dev.recut.ingest;

import static dev.recut.ingest.Lists.BARS;
import static dev.recut.ingest.Lists.BOARDS;
import static dev.recut.ingest.Lists.faults;
import static dev.recut.ingest.Lists.problem;
import static dev.recut.ingest.Lists.read;
import static dev.recut.ingest.Lists.warnings;
import static dev.recut.ingest.Lists.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.TableReading;
import dev.recut.ingest.columns.UserFolder;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An unknown column is used where the file settles it, asked about where it could change what is cut, and else a note. */
class UnknownColumnsTest {
    private static Import lists(String orders) {
        return Lists.of(orders.replace('/', '\n'), orders.contains("Width") ? BOARDS : BARS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Length,No. of Mbrs,Bars per Mbr,Total Bars/900,2,3,6/700,4,2,8",
                "Length,Elementer,Qty,Total Bars/900,2,3,6/700,4,2,8",
                "Length,Sets,Per stykk,I alt/900,2,3,6/700,4,2,8",
                "Length,Amount/900,6/700,8",
                "Length,Units/900,6/700,8",
                "Length,Piece counts/900,6/700,8",
                "Length,Qty,Zoll (in)/900,6,35.4/700,8,27.5",
                "Beams,,,,checked/Mark,Qty,Rebar length/4,6,900/5,8,700",
                "rod_size_wanted,cut_counts/900,6/700,8",
                "Kappmål (cm),Antall/90,6/70,8",
                "零件长度,零件数量/900,6/700,8",
                "pos_id,lunghezza_voluta_m,quantità_voluta/104,0.9,6/109,0.7,8",
                "Length,Qty,1st priority,2nd priority/900,6,a,b/700,8,a,b",
                "Profile,Qty,Length/,6,900/,8,700/Total of these,,11000",
                "Length,Sets,Price each,Total price/900,6,5,30/700,8,4,32",
                "Length,Antall,Total length (m)/900,6,5.4/700,8,5.6"
            })
    void aCountThatTheOtherNumbersSettleIsUsed(String orders) {
        assertThat(read(lists(orders))).containsExactly("material: 6 × 900, 8 × 700 from Bar");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Length,Qty,Rammer,I alt/900,3,2,6/700,2,4,8|quantity=I alt
            Length,Qty,Rammer,Total length/900,3,2,5400/700,2,4,5600|sets=Rammer;each=Qty
            Length,Sets,Per stykk/900,2,3/700,4,2|each=Per stykk
            Length,No. of bars,Søyler/900,2,3/700,4,2|sets=Søyler
            Finish Length,Qty,Over/1200,2,1260/900,3,960|length=Over
            Stock width,Qty,Bane/1600,2,520/1600,3,380|width=Bane
            Length,Width,Qty,Can turn/900,400,1,n/700,300,2,y|rotatable=Can turn
            Length,Width,Qty,Fiber/900,400,1,length/700,300,2,none|grain=Fiber
            Length,Qty,Status/900,1,open/700,2,void|enabled=Status
            Length,Qty,Typ/900,1,RHS/700,2,SHS|profile=Typ
            Length,Qty,Kappes/900,1,x/700,2,|enabled=Kappes
            Length,Qty,Status/900,1,open/700,2,Done|enabled=Status
            Length,Qty,Status/900,1,open/700,2,Done|notes=Status
            Length,Qty,Tilstand/900,1,new/700,2,cancelled|enabled=Tilstand
            Length,Width,Qty,Tykkelse/900,400,1,18/700,300,2,12|thickness=Tykkelse
            Length,Width,Qty,Stock/900,90,1,2x4/700,140,2,2x6|material=Stock
            Length,Weight/900,2.5/700,1.9|notes=Weight
            Length,Wanted (kg)/900,250/700,190|notes=Wanted (kg)
            Length,Width,Length2,Width2,Qty/900,400,898.8,398.8,1/700,300,700,299.4,2|length=Length2;width=Width2
            Length,Qty,Priority/900,1,High/700,2,Low|notes=Priority
            Length,Hole count/900,2/700,4|notes=Hole count
            Size,Qty,Required length/40,1,900/50,2,700|notes=Required length
            Length,Qty,Jern nr/900,1,3/700,2,4/600,2,3/500,1,4|diameter=Jern nr
            Длина,Кол-во,Вид профиля/900,1,А/700,2,Б|profile=Вид профиля
            Length,Width,Qty,Plattenstärke/900,400,1,18/700,300,2,19|thickness=Plattenstärke
            Länge,Anzahl,Status/900,1,offen/700,2,erledigt|enabled=Status
            Длина,Кол-во,Этап/900,1,в работе/700,2,Отменён|enabled=Этап
            Length,Qty,Inner diameter/900,1,1.2 mm/700,2,2.4 mm|diameter=Inner diameter
            Length,Width,Qty,Rotation/900,400,1,0/700,300,2,0|rotatable=Rotation
            Length,Width,Qty,Brutto/900,400,1,910x410/700,300,2,710 x 310|notes=Brutto
            Length,Qty,Type/900,1,V Slot 2040/700,2,V Slot 2020|profile=Type
            Length,Width,Qty,Plate/900,400,1,Eik/700,300,2,Furu/600,300,2,Eik/500,300,2,Furu|material=Plate
            """)
    void aColumnThatCouldChangeWhatIsCutIsAskedAbout(String orders, String answer) {
        String[] answers = answer.split(";", -1);
        assertThat(faults(lists(orders))).contains("--column \"" + answers[0] + "\"");
        assertThat(faults(with(lists(orders), Map.of(), answers))).isEqualTo("accepted");
    }

    @Test
    void aSizeIsNotTakenByItsWordsBesideLargerNumbers() {
        assertThat(faults(lists("Rod size,Lengde,Qty/12,900,6/16,700,8"))).contains("length=HEADER");
    }

    @Test
    void boardsHaveTheirSecondSideInTheOnlyOtherColumnOfSizes() {
        assertThat(read("Length,Dybde,Skap,Qty\n900,400,1,2\n700,300,7,1", BOARDS))
                .containsExactly("material: 2 × 900x400, 1 × 700x300 from Board");
        assertThat(faults(Lists.of("Length,Tykkelse,Qty\n900,18,2\n700,12,1", BOARDS)))
                .contains("there is no width column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Id,Length,Status/A,6000,delivered/B,5000,reserved|enabled=Status
            Id,Length,Zustand/A,6000,frei/B,5000,gesperrt|enabled=Zustand
            Id,Length,Brukbar/A,6000,yes/B,5000,no|enabled=Brukbar
            """)
    void stockThatMayBeSpokenForIsAskedAbout(String stock, String answer) {
        Import lists = Lists.of("Length\n900", stock.replace('/', '\n'));
        assertThat(faults(lists)).contains(answer);
        assertThat(read(with(lists, Map.of(), answer))).containsExactly("material: 1 × 900 from A");
    }

    @Test
    void stockOfSeveralSortsIsAskedAboutButNotItsRacksOrHeats() {
        assertThat(faults(
                        Lists.of("Length,Width\n900,400", "Length,Width,Tykkelse,Qty\n2440,1220,18,1\n2440,1220,12,1")))
                .contains("thickness=Tykkelse");
        assertThat(faults(Lists.of(
                        "Length\n900",
                        "Qty,Length,Hylle,Heat\n1,6000,Nord,12\n1,5000,Nord,31\n1,4000,Sør,12\n1,3000,Sør,31")))
                .isEqualTo("accepted");
    }

    @Test
    void aCountThatEqualsTheQuantityIsNoProduct() {
        assertThat(read(lists("Length,Qty,Left,Bundle/900,1,1,0/700,8,8,2")))
                .containsExactly("material: 1 × 900, 8 × 700 from Bar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Item number", "Article no"})
    void anArticleThatBothListsHaveIsAskedAbout(String header) {
        Import lists =
                Lists.of("Length," + header + "\n30,5071\n20,5088", "Id,Length," + header + "\nA,100,5071\nB,90,5088");
        assertThat(faults(lists)).contains("profile=" + header);
        assertThat(read(with(lists, Map.of(), "profile=" + header)))
                .containsExactly("5071: 1 × 30 from A", "5088: 1 × 20 from B");
    }

    @Test
    void aRowThatIsDoneIsNotCut() {
        Import orders = lists("Length,Qty,Status/900,1,open/700,2,Done/500,3,");
        assertThat(read(with(orders, Map.of(), "enabled=Status")))
                .containsExactly("material: 1 × 900, 3 × 500 from Bar");
    }

    @Test
    void everyOtherColumnTravelsAsANote() {
        Import lists = lists(
                "Pos,Part,Description,Length,Width,Qty,Skap,Cabinet/1,Side,Left,900,400,1,7,K1/2,Top,-,700,300,2,8,K1");
        assertThat(problem(lists).orders())
                .extracting(Order::notes)
                .containsExactly(
                        Map.of("Description", "Left", "Skap", "7", "Cabinet", "K1"),
                        Map.of("Skap", "8", "Cabinet", "K1"));
    }

    @Test
    void ordersThatWereSentWithoutTheirNotesOnlyGainThem() {
        var shop = new Shop();
        shop.send(
                "name,length,qty\nPost,2200,8\nPost,900,2\nRail,700,1", "id,length,qty\nBar,6000,10", "material=pine");
        shop.cut("pine", "Post", 2, "Bar");
        shop.cut("pine", "Rail", 1, "Bar");
        List<String> before = shop.orders("pine");
        shop.send("name,length,qty,Felt\nPost,900,2,B\nPost,2200,8,A\nRail,700,1,C", null, "material=pine");
        assertThat(shop.orders("pine")).isEqualTo(before);
        assertThat(shop.book("pine").order("Post").orElseThrow().order().notes())
                .isEqualTo(Map.of("Felt", "A"));
    }

    @Test
    void theReadingIsHeldToTheTotals() {
        assertThat(faults(lists("Part,Length,Qty/A,900,2/B,700,3/Total,,9")))
                .contains("row 4, Qty", "the total is 9", "5 pieces");
        assertThat(warnings(lists("Part,Length,Qty/A,900,2/Subtotal,1800,2/B,700,3/Subtotal,700,3/Total,,5")))
                .isEmpty();
        assertThat(warnings(lists("Part,Length,Qty/A,900,2/B,700,3/Total,8000,")))
                .contains("not the length of the rows");
        assertThat(warnings(lists("Part,Length,Qty/A,900,2/Total pieces: 4")))
                .contains("does not agree with the 2 pieces");
        assertThat(warnings(lists("Length,Width,Qty,Total area/1000,500,2,1.0/1000,400,1,1.2")))
                .contains("row 3, Total area");
    }

    @Test
    void oneColumnMayServeTwoFields() {
        assertThat(problem(with(lists("Length,Project/900,Villa"), Map.of(), "project=Project", "group=Project"))
                        .orders()
                        .get(0))
                .extracting(Order::project, Order::group)
                .containsExactly("Villa", "Villa");
    }

    @Test
    void tonnesDoNotPassForKilograms() {
        Import reels = lists("Length,Weight/1000,30 t");
        assertThat(faults(with(reels, Map.of("weightPerSize", "0.5")))).contains("is in t", "weightPerSize=0.5 kg");
        assertThat(problem(with(reels, Map.of("weightPerSize", "0.5 kg")))
                        .orders()
                        .get(0)
                        .weight())
                .isEqualByComparingTo("30000");
        for (String orders : List.of("Length,Weight,Unit/1000,30,t", "Length,Weight (tons)/1000,30")) {
            assertThat(faults(with(lists(orders), Map.of("weightPerSize", "0.5"))))
                    .contains("is in t");
        }
        assertThat(faults(with(lists("Size,Wanted (kg)/110,2500"), Map.of("weightPerSize", "0.5"))))
                .contains("weight=Wanted (kg)");
    }

    @Test
    void anAnswerIsRememberedForItsHeaderRowAlone(@TempDir Path path) throws IOException {
        var folder = new UserFolder(path);
        Import first = answered("Del;Lengde;Antall\nStolpe;900;4", folder);
        assertThat(faults(first)).contains("Lengde");
        TableReading table = first.answers().tables().get(0);
        assertThat(table.questions()).hasSize(2);
        first.answers().give(table.key(), "length=Lengde");
        first.answers().give(table.key(), "quantity=Antall");
        assertThat(read(first)).containsExactly("material: 4 × 900 from Bar");
        folder.remember(first.answers());

        assertThat(read(answered("DEL,LENGDE,ANTALL\nList,500,7", folder)))
                .containsExactly("material: 7 × 500 from Bar");
        assertThat(faults(answered("Lengde,Antall\n500,7", folder))).contains("length=HEADER");
    }

    @Test
    void aBoxAlongTheAxesHasItsHeadersUnitAndItsSmallestSideAsThickness() {
        assertThat(read(Lists.of("Inches (X × Y × Z),Qty\n10 × 1 × 20,2\n30 × 20 × 1,1", BOARDS)))
                .isEqualTo(read(Lists.of("Length,Width,Thickness,Qty\n254,508,25.4,2\n762,508,25.4,1", BOARDS)));
    }

    @Test
    void thicknessesInCentimetresAreAskedAbout() {
        assertThat(faults(lists("Length (cm),Width (cm),Qty,Tj (cm)/90,40,1,1.8/70,30,2,0.6")))
                .contains("thickness=Tj");
    }

    @Test
    void oneOddCellHidesNoColumn() {
        assertThat(faults(lists("Length,Wanted/900,4/800,7/700,TBC"))).contains("quantity=Wanted");
        assertThat(faults(lists("Length,Width,Qty,Tj/900,400,1,18/800,400,1,6/700,300,2,18/600,300,2,?")))
                .contains("thickness=Tj");
    }

    @Test
    void severalUnitsUnderAnUnknownHeaderAreUsed() {
        assertThat(read(lists("Length,Qty,Enhed2/90,6,cm/0.7,8,m")))
                .containsExactly("material: 6 × 900, 8 × 700 from Bar");
    }

    @Test
    void edgeFlagsMultiplyNothing() {
        assertThat(read(lists("Length,Width,Qty,L2,A1/900,400,1,1,1/700,300,2,0,0")))
                .isEqualTo(read(lists("Length,Width,Qty/900,400,1/700,300,2")));
    }

    @Test
    void sectionsOfBarsNeverShareABar() {
        assertThat(read(lists("Length,Qty,Kopmaat/900,1,44×70/700,2,38×89"))).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Length,Width,Qty,GrainMatters/900,400,1,yes/700,300,2,no|false|true
            grain_length_mm,cross_Width_mm,Qty/900,400,1/700,300,2|false|false
            Length,Width,Qty/900,400,1/700,300,2|true|true
            """)
    void aHeaderThatNamesTheGrainFixesPieces(String orders, boolean first, boolean second) {
        Problem problem = lists(orders).forSolving().materials().get(0).problem();

        assertThat(problem.orders())
                .map(order -> order.mayRotate(problem.material()))
                .containsExactly(first, second);
    }

    @Test
    void aSizeThatIsGivenInTwoUnitsIsReadUnlessTheyDiffer() {
        assertThat(read(lists("Length,Len (cm),Qty/900 mm,90,6/700 mm,70,8")))
                .containsExactly("material: 6 × 900, 8 × 700 from Bar");
        assertThat(faults(lists("Length,Len (cm),Qty/900 mm,90,6/700 mm,72,8"))).contains("could both be the length");
        assertThat(faults(lists("Length,Len,Qty/900,902,6/700,702,8"))).contains("could both be the length");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Qualité", "Quality"})
    void gradesOfSteelNeverShareABar(String header) {
        assertThat(read(lists("Length,Qty," + header + "/900,1,S235JR/700,2,S355J2")))
                .containsExactly("S235JR: 1 × 900 from Bar", "S355J2: 2 × 700 from Bar");
    }

    private static Import answered(String orders, UserFolder folder) throws IOException {
        return new Import(
                Lists.source("orders", orders),
                Lists.source("stock", BARS),
                TableOptions.NONE,
                Vocabulary.BUILT_IN,
                RuleChanges.NONE,
                null,
                folder.answers());
    }
}

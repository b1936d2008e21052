package dev.recut.ingest;

import static dev.recut.ingest.Lists.BARS;
import static dev.recut.ingest.Lists.BOARDS;
import static dev.recut.ingest.Lists.faults;
import static dev.recut.ingest.Lists.problem;
import static dev.recut.ingest.Lists.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.Imported;
import dev.recut.ingest.importer.KnownMaterials;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImportTest {
    @Test
    void theKindFollowsFromTheColumns() {
        assertThat(kind("X,COPIES\n40,2", "X\n100")).isEqualTo(Kind.LINEAR);
        assertThat(kind("length,width,thickness\n40,20,18", BOARDS)).isEqualTo(Kind.PANEL);
        assertThat(kind("length,width,thickness\n40,20,18", "length,width,thickness\n90,90,20"))
                .isEqualTo(Kind.PLATE);
        assertThat(kind("width,min length,max length,min area,max area\n10,5,9,50,90", BOARDS))
                .isEqualTo(Kind.COIL);
        Import formats = Lists.of("length,width\n40,20", "width\n100");
        assertThat(faults(formats)).contains("--rule minSheetLength=");
        assertThat(problem(with(formats, Map.of("minSheetLength", "40", "maxSheetLength", "1.2 m")))
                        .material()
                        .maxSheetLength())
                .isEqualByComparingTo("1200");
    }

    @Test
    void slabsGoByWeight() {
        Problem slabs = problem(Lists.of("order,weight (t),colour\na,4.5,red", "id,weight\nslab,26000 kg"));
        assertThat(slabs.material().unit()).isEqualTo("t");
        assertThat(slabs.stock().get(0).shape()).isEqualTo(Shape.ofSize(26));
        assertThat(slabs.orders().get(0).group()).isEqualTo("red");
    }

    @Test
    void materialsAndThicknessesAreProblemsOfTheirOwn() {
        Imported imported = Lists.of(
                        "name,length,width,thickness,material\na,4,2,18,Oak\nb,4,2,12,oak\nc,4,2,18,Ash",
                        "name,length,width,thickness,material\nx,9,9,18,Oak\ny,9,9,12,Oak\nz,9,9,18,Ash\nw,9,9,4,Elm")
                .forSolving();
        assertThat(imported.problems())
                .extracting(
                        problem -> problem.material().id(),
                        problem -> problem.orders().get(0).id(),
                        problem ->
                                problem.stock().size() + problem.stock().get(0).id())
                .containsExactly(tuple("Oak-18", "a", "1x"), tuple("Oak-12", "b", "1y"), tuple("Ash", "c", "1z"));
    }

    @Test
    void ordersWithoutAThicknessDoNotMixTheStocksThicknesses() {
        assertThat(faults(Lists.of("length,width\n4,2", "length,width,thickness\n9,9,18\n9,9,12")))
                .contains("orders: it has no thickness column");
    }

    @Test
    void grainFixesAPieceAndTurnsItIfItRunsAcross() {
        assertThat(problem(Lists.of("name,length,width,grain\na,4,2,length\nb,4,2,width\nc,4,2,no\nd,4,2,", BOARDS))
                        .orders())
                .extracting(Order::shape, Order::rotatable)
                .containsExactly(
                        tuple(Shape.of(4, 2), false),
                        tuple(Shape.of(2, 4), false),
                        tuple(Shape.of(4, 2), true),
                        tuple(Shape.of(4, 2), null));
    }

    @Test
    void allFaultsOfBothFilesComeAtOnceWithTheirPlaces() {
        String faults = faults(Lists.of(
                "Name;Length;Width;Qty;Due\na;12,5 3/4;2;1;\n\nb;-4;2;1,5;03/04/2027\nc;4;;;",
                "length,width,cost\n9,9,free"));
        assertThat(faults.lines().map(line -> line.substring(0, line.indexOf(": "))))
                .containsExactlyInAnyOrder(
                        "orders, row 2, Length",
                        "orders, row 4, Length",
                        "orders, row 4, Qty",
                        "orders, row 4, Due",
                        "orders, row 5, Width",
                        "orders, row 5, Qty",
                        "stock, row 2, cost");
        assertThat(faults).contains("\"12,5 3/4\" is not a dimension");
    }

    @Test
    void whatWouldBeMisreadIsRefused() {
        assertThat(faults(Lists.of("name,length,width\na,562,5,540", BOARDS))).contains("beyond the last header");
        assertThat(faults(Lists.of("length,width,Kpl\n4,2,7", BOARDS))).contains("quantity=Kpl");
        assertThat(faults(Lists.of("length,Bredde\n4,2.5", BOARDS))).contains("width=Bredde");
        assertThat(faults(Lists.of("length,Length,width\n4,5,2", BOARDS))).contains("could both be the length");
        assertThat(faults(Lists.of("length (yds),width\n4,2", BOARDS))).contains("not a known unit");

        assertThat(faults(Lists.of("length\n31 1/2", "length\n8 ft"))).contains("--unit in");
        assertThat(faults(with(Lists.of("length\n31 in", "length\n8 ft"), Map.of("kerf", "0.125"))))
                .contains("--kerf", "--unit in");
        assertThat(faults(Lists.of("name,length\n\"a,4\nb,5", BARS))).contains("row 2 has a quotation mark");
        assertThat(faults(Lists.of("[{\"id\":\"a\",\"size\":4,\"quantiy\":3}]", BARS)))
                .contains("entry 1", "Did you mean \"quantity\"");
    }

    @Test
    void metresOrKilogramsOfGoodsAreNotPieces() {
        Import metres = Lists.of("length,Qty (m)\n400,120", BARS);
        assertThat(faults(metres)).contains("row 2, Qty (m): \"120\" is in m");
        assertThat(faults(Lists.of("width,qty,unit\n400,2,pcs\n300,500,kg", "width\n2000")))
                .contains("row 3, qty: \"500\" is in kg")
                .doesNotContain("row 2");
        assertThat(problem(with(metres, Map.of(), "quantity=Qty (m)"))
                        .orders()
                        .get(0)
                        .quantity())
                .isEqualTo(120);
    }

    @Test
    void aPriceForAMetreOrSquareMetreBecomesThatOfThePiece() {
        assertThat(problem(Lists.of("length\n400", "length,Price/m\n6000,2.50"))
                        .stock()
                        .get(0)
                        .cost())
                .isEqualByComparingTo("15");
        assertThat(problem(Lists.of("length,width\n4,2", "length,width,Price (€/m²)\n2800,2070,10"))
                        .stock()
                        .get(0)
                        .cost())
                .isEqualByComparingTo("57.96");
        assertThat(faults(Lists.of("length\n400", "length,Price (EUR per kg)\n6000,2.50")))
                .contains("is for each kg");
    }

    @Test
    void aPartMayBeCalledTotalSomething() {
        assertThat(problem(Lists.of("name,length,qty\na,40,2\nTotal cover,50,2\nTotal,,4", BARS))
                        .orders())
                .extracting(Order::id)
                .containsExactly("a", "Total cover");
    }

    @Test
    void ownHeadersAreNamedAndTheReadingIsReported() {
        Import lists = Lists.of("Del,Lengde (cm),Merknad\na,40,x", BARS);
        assertThat(faults(Lists.of("Del,Lengde\na,40", BARS))).contains("--column length=");
        Imported imported = with(lists, Map.of(), "length=Lengde", "id=Del").forSolving();
        assertThat(imported.problems().get(0).orders().get(0).shape()).isEqualTo(Shape.ofSize(400));
        assertThat(imported.notes())
                .contains(
                        "orders: used \"Del\" as id, \"Lengde (cm)\" as size, \"Merknad\" as notes.",
                        "Understood: 1 piece in 1 row of 1 material, at 400 mm.");
        assertThat(faults(with(Lists.of("length\n4", BARS), Map.of(), "quantity=Antal")))
                .contains("no list has a header \"Antal\"");
    }

    @Test
    void aPlannersMaterialGivesTheUnitAndWantsCountedStock() {
        Rules angle = Rules.builder(Kind.LINEAR).id("angle").unit("in").build();
        var orders = new Import(
                Lists.source("o", "length\n3 ft"),
                null,
                TableOptions.NONE,
                Vocabulary.BUILT_IN,
                RuleChanges.NONE,
                "angle");
        assertThat(orders.toSend(KnownMaterials.only(angle), false)
                        .problems()
                        .get(0)
                        .orders()
                        .get(0)
                        .shape())
                .isEqualTo(Shape.ofSize(36));
        var stock = new Import(
                null, Lists.source("s", BARS), TableOptions.NONE, Vocabulary.BUILT_IN, RuleChanges.NONE, "angle");
        assertThatThrownBy(() -> stock.toSend(KnownMaterials.only(angle), false))
                .hasMessageContaining("\"unlimited\"");
    }

    private static Kind kind(String orders, String stock) {
        return problem(Lists.of(orders, stock)).material().kind();
    }
}

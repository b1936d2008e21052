package dev.recut.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ingest.importer.DefectCells;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.ledger.event.Change;
import dev.recut.model.Angles;
import dev.recut.model.Defect;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnglesAndDefectsTest {
    private static final String FRAMES =
            "Name,Length,Left angle,Right angle\nside,900,45°,45\nbrace,800,45,-45\npost,700,,-";
    private static final Map<String, String> DEEP = Map.of("depth", "4 cm");

    @Test
    void anglesAreNotesUntilTheMaterialHasADepthAndThenAreAskedAbout() {
        Import lists = Lists.of(FRAMES, Lists.BARS);

        assertThat(Lists.problem(lists).orders().get(0))
                .extracting(Order::angles, order -> order.notes().get("Left angle"))
                .containsExactly(Angles.SQUARE, "45°");
        assertThat(Lists.faults(Lists.with(lists, DEEP)))
                .contains(
                        "angles.start=Left angle",
                        "offSquare.start=Left angle",
                        "angles.end=Right angle",
                        "offSquare.end=Right angle");
        assertThat(Lists.faults(Lists.with(lists, DEEP, "notes=Left angle", "notes=Right angle")))
                .isEqualTo("accepted");
    }

    @Test
    void anglesAreReadEitherWay() {
        Problem bySetting = Lists.problem(Lists.with(
                Lists.of(FRAMES, Lists.BARS), DEEP, "offSquare.start=Left angle", "offSquare.end=Right angle"));
        Problem inside = Lists.problem(Lists.with(
                Lists.of("Length,A1,A2\n900,3.0E+01,９０", Lists.BARS), DEEP, "angles.start=A1", "angles.end=A2"));

        assertThat(bySetting.material().depth()).isEqualByComparingTo("40");
        assertThat(bySetting.orders())
                .extracting(Order::angles)
                .containsExactly(Angles.of(45, 45), Angles.of(45, 135), Angles.SQUARE);
        assertThat(inside.orders()).extracting(Order::angles).containsExactly(Angles.of(30, 90));
    }

    @Test
    void theWrongWayIsRefusedAtASquareEnd() {
        Import lists = Lists.of("Length,Angle\n900,0\n800,90\n700,45/45", Lists.BARS);

        assertThat(Lists.faults(Lists.with(lists, DEEP, "angles.start=Angle")))
                .contains("row 2", "A square end has 90", "is not an angle");
        assertThat(Lists.faults(Lists.with(lists, DEEP, "offSquare.start=Angle")))
                .contains("row 3", "too far off square");
    }

    @Test
    void defectsAreRangesInTheUnitOfTheLength() {
        assertThat(Lists.problem(Lists.of(
                                "Length (mm)\n900",
                                "Name,Length (m),Knots\nA,3.6,0.75-0.82; 165-174 cm\nB,3,none\nC,3,"))
                        .stock())
                .extracting(Stock::defects)
                .containsExactly(List.of(Defect.along(750, 70), Defect.along(1650, 90)), List.of(), List.of());
        assertThat(Lists.faults(Lists.of("Length\n900", "Length,Defects\n3000,750\n3000,750-70\n3000,3100-3200")))
                .contains("row 2", "row 3", "where each begins and ends", "row 4", "3100 is not on stock of 3000");
        assertThat(Lists.warnings(Lists.of("Length,Width\n90,90", "Length,Width,Defects\n900,900,scratched")))
                .contains("only on linear stock");
    }

    @Test
    void jsonListsMeanWhatAProblemDoes() {
        Problem problem = Lists.problem(Lists.of(
                "[{\"id\":\"a\",\"size\":900,\"angles\":{\"end\":135}}]",
                "[{\"id\":\"s\",\"size\":6000,\"defects\":[{\"x\":5,\"length\":7}]}]"));

        assertThat(problem.orders().get(0).angles()).isEqualTo(Angles.of(90, 135));
        assertThat(problem.stock().get(0).defects()).containsExactly(Defect.along(5, 7));
    }

    @Test
    void anAbsentColumnKeepsThemAndAnEmptyCellClearsThem() {
        Shop shop = new Shop();
        shop.send(
                "Id,Length,Quantity,angles.start\na,900,1,45",
                "Id,Length,Quantity,Defects\nB1,3000,1,10-20",
                "material=oak");
        shop.send("Id,Length,Quantity\na,900,2", "Id,Length,Quantity,Cost\nB1,3000,1,9", "material=oak");
        Problem kept = shop.book("oak").problem();
        assertThat(kept.orders())
                .extracting(Order::quantity, Order::angles)
                .containsExactly(tuple(2L, Angles.of(45, 90)));
        assertThat(kept.stock().get(0).defects()).containsExactly(Defect.along(10, 10));

        ChangeSet cleared = shop.send(
                "Id,Length,Quantity,angles.start\na,900,2,", "Id,Length,Quantity,Defects\nB1,3000,1,", "material=oak");
        assertThat(shop.book("oak").problem().orders().get(0).angles()).isEqualTo(Angles.SQUARE);
        assertThat(shop.book("oak").problem().stock().get(0).defects()).isEmpty();
        shop.undo(cleared);
        assertThat(shop.book("oak").problem().stock()).isEqualTo(kept.stock());
        assertThat(shop.book("oak").problem().orders()).isEqualTo(kept.orders());
    }

    @Test
    void aCountWithoutNamesKeepsFlawedAndSoundStockApart() {
        Shop shop = new Shop();
        shop.send("Length\n900", "Length,Quantity,Defects\n3000,5,\n3000,1,10-20", "material=oak");
        shop.send("Length\n900", "Length,Quantity,Defects\n3000,2,10-20\n3000,4,", "material=oak");
        assertThat(shop.book("oak").problem().stock())
                .extracting(Stock::quantity, Stock::defects)
                .containsExactlyInAnyOrder(tuple(4L, List.of()), tuple(2L, List.of(Defect.along(10, 10))));
    }

    @Test
    void rowsThatDifferOnlyInAngleKeepTheirOrders() {
        Shop shop = new Shop();
        String header = "Part,Length,Quantity,angles.start\n";
        shop.send(header + "Leg,700,2,45\nLeg,700,2,60", "Length,Quantity\n3000,9", "material=oak");

        shop.send(header + "Leg,700,3,60", null, "material=oak");

        assertThat(shop.book("oak").problem().orders())
                .extracting(Order::quantity, Order::angles)
                .containsExactlyInAnyOrder(tuple(2L, Angles.of(45, 90)), tuple(3L, Angles.of(60, 90)));
    }

    @Test
    void aColumnThatBecomesAnAngleIsNoLongerANote() {
        Shop shop = new Shop();
        shop.send("Id,Length,Quantity,Left angle\na,900,1,45", "Length,Quantity\n3000,9", "material=oak");

        shop.send(
                "Id,Length,Quantity,Left angle\na,900,1,30", null, "material=oak", "column=offSquare.start=Left angle");

        assertThat(shop.book("oak").problem().orders())
                .extracting(Order::angles, Order::notes)
                .containsExactly(tuple(Angles.of(60, 90), Map.of()));
    }

    @Test
    void columnsUnderNearbyHeadersAreAskedAbout() {
        assertThat(Lists.faults(Lists.of("Length\n900", "Length,Knot positions\n4000,750-820")))
                .contains("defects=Knot positions");
        assertThat(Lists.faults(Lists.with(Lists.of("Length,Left cut,Right cut\n900,30,-30", Lists.BARS), DEEP)))
                .contains("offSquare.start=Left cut", "offSquare.end=Right cut");
    }

    @Test
    void aDefectWithTwoReadingsIsRefused() {
        assertThat(Lists.faults(Lists.of("Length\n900", "Length,Knots\n4000,1.400-1.460")))
                .contains("Write 1460 or 1.4600");
        assertThatThrownBy(() -> DefectCells.typed("1.400-1.460", Unit.INCH)).isInstanceOf(Unreadable.class);
    }

    @Test
    void aCountOfFlawedBarsNeitherGuessesNorTakesTheSoundOnes() {
        Shop shop = new Shop();
        shop.send(null, "Name,Length,Quantity\nC,4000,4", "material=oak");
        for (long at : List.of(1000L, 2000L)) {
            shop.tell(
                    "oak",
                    new Change.StockReceived(
                            Stock.builder("J" + at + ".0", Shape.ofSize(4000))
                                    .quantity(1L)
                                    .parent("C")
                                    .defects(List.of(Defect.along(at, 50)))
                                    .build(),
                            false));
        }
        List<Stock> before = shop.book("oak").problem().stock();

        shop.send(null, "Name,Length,Quantity,Knots\nC,4000,1,2000-2050", "material=oak");

        assertThat(shop.book("oak").problem().stock()).isEqualTo(before);
        assertThatThrownBy(() -> shop.send(null, "Name,Length,Quantity\nC,4000,1", "material=oak"))
                .hasMessageContaining("which of its bars with defects");
    }
}

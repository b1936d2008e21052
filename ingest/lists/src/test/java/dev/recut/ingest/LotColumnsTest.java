package dev.recut.ingest;

import static dev.recut.ingest.Lists.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ledger.event.Change;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lots, grades, locations and reservations in lists. */
class LotColumnsTest {
    private static final String HEADER = "Name,Length,Quantity,Heat,Rack\n";
    private final Shop shop = new Shop();

    private List<String> rack() {
        return shop.book("ipe").problem().stock().stream()
                .map(line -> line.quantity() + " " + line.lot() + " " + line.location()
                        + (line.reservedFor() == null ? "" : " for " + line.reservedFor()))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "Heat No.,Rack",
        "Batch,Location",
        "Mill cert,Bin",
        "Schmelze,Lagerort",
        "N° de coulée,Emplacement",
        "Colada,Ubicación",
        "Плавка,Стеллаж",
        "炉号,库位"
    })
    void stockHasItsLotAndLocation(String lot, String location) {
        assertThat(problem(Lists.of(
                                "Length\n900",
                                "Name,Length,Quantity," + lot + "," + location
                                        + "\nbar,6000,2,00417,A-3\nbar,6000,5,00982,-"))
                        .stock())
                .extracting(Stock::lot, Stock::location)
                .containsExactly(tuple("00417", "A-3"), tuple("00982", null));
    }

    @Test
    void aHeatGoesBeforeACertificateAndAnOrdersBatchIsANote() {
        Problem problem = problem(
                Lists.of("Length,Batch\n900,Monday", "Length,Certificate,Heat,Reserved for\n6000,C-1,H1,Hall 4"));
        assertThat(problem.stock()).extracting(Stock::lot, Stock::reservedFor).containsExactly(tuple("H1", "Hall 4"));
        assertThat(problem.orders())
                .extracting(Order::lots, Order::notes)
                .containsExactly(tuple(List.of(), Map.of("Batch", "Monday")));
    }

    @Test
    void ordersThatAcceptGradesKeepThemInOneMaterial() {
        Problem problem = problem(Lists.of(
                "Length,Accepted grades,Required heat\n900,\"S235, S355\",\n800,S355,H2 or 12/7",
                "Length,Grade,Heat\n6000,S235,H1\n6000,S355,H2"));
        assertThat(problem.stock()).extracting(Stock::grade).containsExactly("S235", "S355");
        assertThat(problem.orders())
                .extracting(Order::grades, Order::lots)
                .containsExactly(
                        tuple(List.of("S235", "S355"), List.of()), tuple(List.of("S355"), List.of("H2", "12/7")));
    }

    @Test
    void jsonListsMeanWhatAProblemDoes() {
        Problem problem = problem(
                Lists.of(
                        "[{\"id\":\"a\",\"size\":900,\"lots\":[\"H1, new\"]}]",
                        "[{\"id\":\"s\",\"size\":6000,\"lot\":\"H1, new\",\"grade\":\"A\"},{\"id\":\"t\",\"size\":6000,\"grade\":\"B\"}]"));
        assertThat(problem.stock()).extracting(Stock::grade).containsExactly("A", "B");
        assertThat(problem.orders().get(0).lots()).containsExactly("H1, new");
    }

    @Test
    void gradesOfOneLiveMaterialAreAskedFor() {
        String stock = "Name,Length,Quantity,Grade\nbar,6000,2,S235\nbar,6000,3,S355";
        assertThatThrownBy(() -> shop.send(null, stock, "material=ipe"))
                .hasMessageContaining("--column \"grades=Grade\"");
        shop.send(null, stock, "material=ipe", "column=grades=Grade");
        assertThat(shop.book("ipe").problem().stock()).extracting(Stock::grade).containsExactly("S235", "S355");
    }

    @Test
    void aCountFindsTheLinesThatEventsHaveOpenedAndClearsAnEmptyCell() {
        shop.send(null, HEADER + "bar,6000,2,H1,A", "material=ipe");
        shop.tell(
                "ipe",
                new Change.StockReceived(
                        Stock.builder("bar", Shape.ofSize(6000))
                                .quantity(4L)
                                .lot("H2")
                                .build(),
                        false));
        ChangeSet count = shop.send(null, HEADER + "bar,6000,3,H2,B\nbar,6000,2,H1,", "material=ipe");
        assertThat(rack()).containsExactly("2 H1 null", "3 H2 B");
        shop.undo(count);
        assertThat(rack()).containsExactly("2 H1 A", "4 H2 null");
    }

    @Test
    void aCountThatKnowsNoReservationsKeepsThem() {
        shop.send(null, HEADER + "bar,6000,5,H1,A\nbar,6000,6,H2,A", "material=ipe");
        shop.tell("ipe", new Change.StockReserved("bar#2", "hall", 4L));
        shop.send(null, HEADER + "bar,6000,7,H2,A\nbar,6000,5,H1,A", "material=ipe", "sync");
        assertThat(rack()).containsExactly("3 H2 A", "4 H2 A for hall", "5 H1 A");
        shop.send(null, HEADER + "bar,6000,3,H2,A", "material=ipe");
        assertThat(rack()).containsExactly("3 H2 A for hall", "5 H1 A");
    }

    @Test
    void aDeliveryGivesAPurchaseItsLotsAndCanBeUndone() {
        shop.send(null, HEADER + "bar,6000,5,H1,A", "material=ipe");
        shop.tell(
                "ipe",
                new Change.StockReceived(
                        Stock.builder("bar", Shape.ofSize(6000))
                                .quantity(6L)
                                .availableAt(
                                        Moment.of(LocalDate.now(ZoneOffset.UTC).plusDays(3)))
                                .build(),
                        false));
        ChangeSet delivery = shop.send(
                null, HEADER + "bar,6000,4,H2,B\nbar,6000,3,H3,B\nbar,6000,1,H1,C", "material=ipe", "delivery=D1");
        assertThat(rack()).containsExactly("1 H1 C", "3 H3 B", "4 H2 B", "5 H1 A");
        shop.undo(delivery);
        assertThat(rack()).containsExactly("5 H1 A", "6 null null");
    }

    @Test
    void aLotKeepsItsSpelling() {
        shop.send(null, HEADER + "bar,6000,5,H1,A\nbar,6000,1,h1,B", "material=ipe");
        shop.send(null, HEADER + "bar,6000,2,h1,A", "material=ipe", "delivery=D1");
        assertThat(rack()).containsExactly("1 H1 B", "7 H1 A");
    }

    @Test
    void aCountMovesReservedPartsWithTheirLine() {
        shop.send(null, HEADER + "bar,6000,5,H1,A", "material=ipe");
        shop.tell("ipe", new Change.StockReserved("bar", "hall", 1L));

        ChangeSet count = shop.send(null, HEADER + "bar,6000,5,H1,B", "material=ipe");

        assertThat(rack()).containsExactly("1 H1 B for hall", "4 H1 B");
        shop.undo(count);
        assertThat(rack()).containsExactly("1 H1 A for hall", "4 H1 A");
    }

    @Test
    void aCountOfOneRackLeavesThePartsInAnother() {
        shop.send(null, HEADER + "bar,6000,5,H1,A\nbar,6000,2,H1,B", "material=ipe");
        shop.tell("ipe", new Change.StockReserved("bar", "hall", 1L));

        shop.send(null, "Id,Length,Quantity,Heat,Rack\nbar#2,6000,3,H1,B", "material=ipe");

        assertThat(rack()).containsExactly("1 H1 A for hall", "3 H1 B", "4 H1 A");
    }

    @Test
    void anOffcutIsCountedUnderAnyName() {
        shop.send(null, HEADER + "bar,6000,5,H1,A", "material=ipe");
        for (String id : List.of("J1.1", "J2.1")) {
            shop.tell(
                    "ipe",
                    new Change.StockReceived(
                            Stock.builder(id, Shape.ofSize(2300))
                                    .quantity(1L)
                                    .lot("H1")
                                    .parent("bar")
                                    .build(),
                            false));
        }

        shop.send(null, HEADER + "J1.1,2300,1,H1,C", "material=ipe");
        assertThat(rack()).containsExactly("1 H1 C", "1 H1 null", "5 H1 A");
        shop.send(null, HEADER + "bar,6000,5,H1,A\nRest,2300,2,H1,C", "material=ipe");
        assertThat(rack()).containsExactly("1 H1 C", "1 H1 C", "5 H1 A");
    }

    @Test
    void stockThatComesAloneKeepsTheGradesOfItsMaterial() {
        String stock = "Material,Name,Length,Quantity,Grade\nipe,bar,6000,2,S235\nipe,bar,6000,%d,S355";
        shop.send("Material,Length,Quantity,Accepted grades\nipe,900,1,S355", stock.formatted(3));

        shop.send(null, stock.formatted(4));

        assertThat(shop.book("ipe").problem().stock())
                .extracting(Stock::grade, Stock::quantity)
                .containsExactly(tuple("S235", 2L), tuple("S355", 4L));
    }
}

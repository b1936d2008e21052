package dev.recut.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists that are partial, repeated or out of date leave the right stock and orders. */
class CountsTest {
    private static final String PINE = "material=pine";
    private static final String POSTS = "name,length,qty\nPost,2200,8";
    private static final String TEN = "id,length,qty\nBar,6000,10";

    private final Shop shop = new Shop();

    private Stock line(String id) {
        return shop.book("pine").stock(id).orElseThrow().current(Kind.LINEAR);
    }

    private static String inDays(int days) {
        return LocalDate.now(ZoneOffset.UTC).plusDays(days).toString();
    }

    @Test
    void aCountWithoutAColumnKeepsPriceAndDate() {
        shop.send(null, "id,length,qty,price,arrival\nBar,6000,10,40," + inDays(30), PINE);
        shop.send(null, "id,length,qty\nBar,6000,12", PINE);
        assertThat(line("Bar"))
                .extracting(Stock::quantity, Stock::cost, Stock::availableAt)
                .containsExactly(12L, BigDecimal.valueOf(40), Moment.parse(inDays(30)));

        shop.send(null, "id,length,qty,arrival\nBar,6000,12,", PINE);
        assertThat(line("Bar").availableAt()).isNull();
    }

    @Test
    void anOrderKeepsWhatItsRowHasNoColumnFor() {
        shop.send(
                "id,label,length,width,qty,max qty,due,priority,grain,note,edge L1\nD,Door,400,700,4,5,2027-03-01,2,width,oiled,ABS",
                Lists.BOARDS,
                PINE);
        Order before = shop.book("pine").order("D").orElseThrow().order();

        shop.send("id,length,width,qty\nD,400,700,6", null, PINE);

        assertThat(before.maxQuantity()).isEqualTo(5);
        assertThat(shop.book("pine").order("D").orElseThrow().order())
                .isEqualTo(before.toBuilder().quantity(6).maxQuantity(7L).build());
    }

    @Test
    void theSameCountAfterCuttingChangesNothing() {
        shop.send(POSTS, TEN, PINE);
        shop.cut("pine", "Post", 2, "Bar");

        ChangeSet again = shop.send(POSTS.replace(",8", ",9"), "ID;Length;Qty\r\nBar;6000;10\r\n", PINE);

        assertThat(again.notes()).anyMatch(note -> note.contains("stock was sent before, as b1"));
        assertThat(shop.stock("pine")).containsExactly("Bar 8");
        assertThat(shop.orders("pine")).containsExactly("Post 7");
    }

    @Test
    void aCountThatAgreedIsRememberedToo() {
        shop.send(POSTS, TEN + "\nRod,3000,1", PINE);
        assertThat(shop.send(null, TEN, PINE).events()).isEmpty();
        shop.cut("pine", "Post", 2, "Bar");
        assertThat(shop.send(null, TEN, PINE).batches()).isEmpty();
    }

    @Test
    void aCountThatPutsCutStockBackNeedsItsOwnConfirmation() {
        shop.send(POSTS, TEN, PINE);
        shop.cut("pine", "Post", 2, "Bar");
        assertThatThrownBy(() -> shop.compare(null, TEN + "\nRod,3000,1", PINE))
                .hasMessageContainingAll("\"Bar\" would go from 8 to 10", "--despite-cuts");
        assertThatThrownBy(() -> shop.compare(null, TEN, PINE, "again")).hasMessageContaining("--despite-cuts");
        assertThat(shop.compare(null, TEN.replace("10", "7"), PINE).events()).hasSize(1);
        assertThat(shop.compare(null, TEN.replace("10", "25"), PINE).events()).hasSize(1);

        shop.send(null, TEN, PINE, "again", "despite-cuts");
        assertThat(shop.stock("pine")).containsExactly("Bar 10");
    }

    @Test
    void aCountDoesNotBringBackALineThatIsUsedUp() {
        shop.send(POSTS, "id,length,qty\nBar,6000,2", PINE);
        shop.cut("pine", "Post", 2, "Bar");
        assertThatThrownBy(() -> shop.compare(null, "id,length,qty\nBar,6000,2\nRod,3000,1", PINE))
                .hasMessageContaining("from 0 to 2");
    }

    @Test
    void aClaimBetweenComparingAndSendingStopsAllOfTheList() {
        shop.send(POSTS, TEN, PINE);
        ChangeSet stale = shop.compare("name,length,qty\nRail,900,1", TEN.replace("10", "9"), PINE);
        shop.claim("pine", "Post", 2, "Bar");
        shop.apply(stale);
        assertThat(shop.moved).hasSize(1);
        assertThat(shop.stock("pine")).containsExactly("Bar 8");
        assertThat(shop.orders("pine")).containsExactly("Post 6");
    }

    @Test
    void aCountThatPricesAnOffcutOfUnpricedStockMeansMoney() {
        shop.send(null, "name,length,qty\nBar,6000,1", "material=pine");
        Stock offcut = Stock.builder("J9.1", Shape.ofSize(1000))
                .quantity(1L)
                .parent("Bar")
                .cost(BigDecimal.valueOf(500))
                .newCost(BigDecimal.valueOf(1000))
                .build();
        shop.apply(List.of(Event.of("offcut", "pine", new Change.StockReceived(offcut, false))));

        assertThat(shop.send(null, "name,length,qty,cost\nJ9.1,1000,1,2", "material=pine")
                        .events())
                .map(event -> ((Change.StockAmended) event.change()).stock())
                .extracting(Stock::cost, Stock::newCost)
                .containsExactly(tuple(BigDecimal.valueOf(2), null));
    }

    @Test
    void aListThatBrokeOffAndIsRepeatedIsUndoneAsOne() {
        String orders = "material,name,length,qty\noak,Post,2200,8\npine,Rail,900,4";
        ChangeSet killed = shop.compare(orders, null);
        shop.apply(killed.batches().get(0));

        ChangeSet repeated = shop.send(orders, null);
        assertThat(repeated.list()).isEqualTo(killed.list());
        shop.undo(repeated);

        assertThat(shop.send(orders, null).events())
                .extracting(Event::type)
                .containsExactly("MaterialDefined", "OrderPlaced", "MaterialDefined", "OrderPlaced");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Heat no", "Charge", "Stamp"})
    void rowsOfOneNameAreKnownByWhatElseTheySay(String header) {
        String head = "pos,name,length,qty," + header + "\n";
        shop.send(null, head + "1,Bar,6000,2,H-101\n2,Bar,6000,5,H-102\n3,Bar,6000,9,H-103", PINE);
        shop.send(null, head + "1,Bar,6000,4,H-102\n2,Bar,6000,8,H-103", PINE);
        assertThat(shop.stock("pine")).containsExactly("Bar 2", "Bar#2 4", "Bar#3 8");
    }

    @Test
    void anotherHeatIsAnotherLine() {
        shop.send(null, "name,length,qty,heat\nBar,6000,2,17", PINE);
        shop.send(null, "name,length,qty,heat\nBar,6000,5,18", PINE);
        shop.send(null, "name,length,qty,heat\nBar,6000,1,18", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 2", "Bar#2 6");
    }

    @Test
    void aCountOfSomeEqualLinesIsNotGuessedAt() {
        shop.send(null, "name,length,qty\nBar,6000,2\nBar,6000,5\nBar,6000,9", PINE);
        String two = "name,length,qty\nBar,6000,4\nBar,6000,8";
        assertThatThrownBy(() -> shop.compare(null, two, PINE)).hasMessageContaining("nothing says which of the lines");
        shop.send(null, two, PINE, "sync");
        assertThat(shop.book("pine").problem().stock())
                .extracting(Stock::quantity)
                .containsExactlyInAnyOrder(4L, 8L);
    }

    @Test
    void anOrderByWeightComesWithTheRuleThatItNeeds() {
        shop.send(null, TEN, PINE);
        ChangeSet list = shop.send("id,length,weight\nRoll,1000,30", null, PINE, "weightPerSize=0.01");
        assertThat(list.batches()).hasSize(1);
        assertThat(shop.orders("pine")).containsExactly("Roll 3");
    }

    @Test
    void aPlannerIsGivenItsWeightsInKilograms() {
        shop.send(null, TEN, PINE);
        String tonnes = "id,length,weight\nRoll,1000,3 t";
        assertThatThrownBy(() -> shop.compare(tonnes, null, PINE, "weightPerSize=0.001 t"))
                .hasMessageContaining("Give it in kg");
        shop.send(tonnes, null, PINE, "weightPerSize=1 kg");
        shop.send("id,length,weight\nReel,1000,2000 kg", null, PINE);
        assertThat(shop.orders("pine")).containsExactlyInAnyOrder("Roll 3", "Reel 2");
    }

    @Test
    void aRuleThatAPlannerHasInTonnesGoesOnWorking() {
        shop.send(null, TEN, PINE, "weightPerSize=0.001");
        shop.send("id,length,weight\nRoll,1000,3 t", null, PINE, "weightPerSize=0.0010 t");
        assertThat(shop.orders("pine")).containsExactly("Roll 3");
    }

    @Test
    void aCountOfTheRackIsNoCorrectionOfAPurchase() {
        shop.send(null, "id,length,qty,eta\nBar,6000,10," + inDays(3), PINE, "delivery=PO-1");
        assertThatThrownBy(() -> shop.compare(null, "id,length,qty\nBar,6000,2", PINE))
                .hasMessageContaining("is on order for");
        shop.send(null, "id,length,qty\nBar,6000,0", PINE);
        shop.send(null, "id,length,qty\nRod,3000,1", PINE, "sync");
        assertThat(shop.stock("pine")).containsExactly("Bar 10", "Rod 1");
    }

    @Test
    void oneDeliveryIsTheArrivalOfSeveralPurchasesAtItsOwnPrice() {
        shop.send(null, "id,length,qty,price\nBar,6000,20,30", PINE);
        shop.send(null, "id,length,qty,price,eta\nBar,6000,6,40," + inDays(9), PINE, "delivery=PO-2");
        shop.send(null, "id,length,qty,price,eta\nBar,6000,8,40," + inDays(19), PINE, "delivery=PO-3");
        shop.send(null, "id,length,qty,price\nBar,6000,20,44", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 40");
        assertThat(line("Bar").cost()).isCloseTo(BigDecimal.valueOf(37), within(new BigDecimal("1e-6")));
    }

    @Test
    void aPurchaseForTodayIsOnOrderBesideTheRack() {
        shop.send(null, TEN, PINE);
        shop.send(null, "id,length,qty,eta\nBar,6000,20," + inDays(0), PINE, "delivery=PO-1");
        assertThat(shop.book("pine").stockLines())
                .filteredOn(StockLine::isOnOrder)
                .extracting(line -> line.free().intValue())
                .containsExactly(20);
        shop.send(null, "id,length,qty\nBar,6000,20", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 30");
    }

    @Test
    void aDeliveryFindsWhatAnExportHasListedAsOnOrder() {
        shop.send(null, "name,length,qty,eta\nBar,6000,5,\nBar,6000,10," + inDays(9), PINE);
        shop.send(null, "name,length,qty\nBar,6000,10", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 5", "Bar#2 10");
        assertThat(shop.book("pine").stockLines()).noneMatch(StockLine::isOnOrder);
    }

    @Test
    void aRowWithoutItsHeatIsNotTakenForOne() {
        shop.send(null, "name,length,qty,heat\nBar,6000,5,H1\nBar,6000,7,H2", PINE);
        String seven = "name,length,qty\nBar,6000,7";
        assertThatThrownBy(() -> shop.compare(null, seven, PINE)).hasMessageContaining("nothing says which");
        assertThatThrownBy(() -> shop.compare(null, seven, PINE, "delivery=DN-1"))
                .hasMessageContaining("names none");
    }

    @Test
    void aDeliverysColumnsAreNoRules() {
        shop.send(POSTS, null, PINE, "kerf=3");
        shop.send(null, "id,length,qty,kerf,trim\nBar,6000,1,5,20", PINE, "delivery=DN-1");
        Rules rules = shop.book("pine").rules().orElseThrow();
        assertThat(rules.kerf()).isEqualByComparingTo("3");
        assertThat(Margins.of(rules, line("Bar")).start()).isEqualByComparingTo("20");
        assertThat(Margins.under(rules, Trims.NONE).start()).isZero();
    }

    @Test
    void aDeliveryOfStockOnOrderIsItsArrivalAndCanBeUndone() {
        shop.send(null, "id,length,qty,arrival\nBar,6000,10," + inDays(3), PINE, "delivery=PO-1");
        ChangeSet part = shop.send(null, "id,length,qty\nBar,6000,4", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar " + inDays(3) + " 6", "Bar 4");

        shop.undo(part);
        assertThat(shop.stock("pine")).containsExactly("Bar 10");
        assertThat(shop.book("pine").stock("Bar").orElseThrow().isOnOrder()).isTrue();

        shop.send(null, "id,length,qty\nBar,6000,12", PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 12");
        assertThat(line("Bar").availableAt()).isNull();
    }

    private static String bars(int quantity) {
        return "id,length,qty\nBar,6000," + quantity;
    }

    @Test
    void aRackThatRanEmptyKeepsItsPriceAndIsNotTakenForAPurchase() {
        shop.send(POSTS, "id,length,qty,price\nBar,6000,2,60", PINE);
        shop.cut("pine", "Post", 2, "Bar");
        shop.send(null, "id,length,qty,arrival\nBar,6000,10," + inDays(3), PINE, "delivery=PO-1");
        shop.send(null, bars(3), PINE);
        assertThat(shop.stock("pine")).containsExactly("Bar " + inDays(3) + " 10", "Bar 3");
        assertThat(line("Bar").cost()).isEqualByComparingTo("60");
        assertThat(line("Bar " + inDays(3)).cost()).isEqualByComparingTo("60");
    }

    @Test
    void aDeliveryThatTheSawHasUsedUpIsNotMoreStock() {
        shop.send(POSTS, "id,length,qty,arrival\nBar,6000,2," + inDays(-1), PINE);
        shop.cut("pine", "Post", 2, "Bar");
        shop.send(null, bars(3), PINE, "delivery=DN-1");
        assertThat(shop.stock("pine")).containsExactly("Bar 1");
    }

    @Test
    void theUndoOfAnArrivalPutsBackOnOrderOnlyWhatIsLeftOfIt() {
        shop.send(POSTS, TEN, PINE);
        shop.send(null, "id,length,qty,arrival\nBar,6000,10," + inDays(3), PINE, "delivery=PO-1");
        shop.send(null, bars(0), PINE);
        ChangeSet part = shop.send(null, bars(4), PINE, "delivery=DN-1");
        shop.cut("pine", "Post", 3, "Bar");
        shop.undo(part);
        assertThat(shop.stock("pine")).containsExactly("Bar " + inDays(3) + " 7");
    }

    @Test
    void theUndoOfAnArrivalLeavesALaterOne() {
        shop.send(null, "id,length,qty,arrival\nBar,6000,6," + inDays(3), PINE, "delivery=PO-1");
        ChangeSet part = shop.send(null, bars(5), PINE, "delivery=DN-1");
        shop.send(null, bars(1), PINE, "delivery=DN-2");
        shop.undo(part);
        assertThat(shop.stock("pine")).containsExactly("Bar 1", "Bar " + inDays(3) + " 5");
    }

    @Test
    void cutsAreForgottenByACountThatAgreesButNotByOneThatIsUndone() {
        shop.send(POSTS, TEN, PINE);
        shop.cut("pine", "Post", 2, "Bar");
        shop.undo(shop.send(null, bars(20), PINE));
        assertThatThrownBy(() -> shop.send(null, bars(9), PINE)).hasMessageContaining("cutters have taken 2");

        shop.send(null, bars(8), PINE);
        shop.send(null, bars(9), PINE);
        assertThat(shop.stock("pine")).containsExactly("Bar 9");
    }

    @Test
    void cutsAreForgottenByACountThatRefillsAnEmptiedLine() {
        shop.send(POSTS, bars(2), PINE);
        shop.cut("pine", "Post", 2, "Bar");
        shop.send(null, bars(5), PINE);
        shop.send(null, bars(6), PINE);
        assertThat(shop.stock("pine")).containsExactly("Bar 6");
    }

    @Test
    void cutsAreNotForgottenByAPurchaseForAnEmptiedLine() {
        shop.send(POSTS, bars(2), PINE);
        shop.cut("pine", "Post", 2, "Bar");
        shop.send(null, "id,length,qty,arrival\nBar,6000,5," + inDays(3), PINE, "delivery=PO-1");
        assertThatThrownBy(() -> shop.send(null, bars(1), PINE)).hasMessageContaining("cutters have taken 2");
    }

    @Test
    void aFullCountOfTheRackLeavesWhatIsOnOrder() {
        shop.send(null, TEN, PINE);
        shop.send(null, "id,length,qty,arrival\nBar,6000,5," + inDays(3), PINE, "delivery=PO-1");
        shop.send(null, "id,length,qty\nBar,6000,7", PINE, "sync");
        assertThat(shop.stock("pine")).containsExactly("Bar " + inDays(3) + " 5", "Bar 7");
    }

    @Test
    void aRowWithoutAPriceBesidePricedOnesIsReadWithoutOne() {
        shop.send(null, "id,length,qty,price\nBar,6000,10,60\nRest,1000,1,", PINE);
        assertThat(shop.book("pine").problem().stock())
                .extracting(line -> line.cost().intValueExact())
                .containsExactly(60, 10);
    }
}

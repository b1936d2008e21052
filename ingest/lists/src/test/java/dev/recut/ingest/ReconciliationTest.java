package dev.recut.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ingest.sync.ChangeSet;
import org.junit.jupiter.api.Test;

class ReconciliationTest {
    private static final String PINE = "material=pine";
    private static final String A = "name,length,qty\nPost,2200,8\nRail,900,4\nRail,1200,2\n";
    private static final String B = "name,length,qty\nRail,1200,3\nBrace,450,6\n";
    private static final String RACK = "name,length,qty,price\nLong,6000,5,40\nShort,3000,unlimited,22\n";

    private final Shop shop = new Shop();

    @Test
    void theSameFileTwiceChangesNothing() {
        assertThat(shop.send(A, RACK, PINE).events()).isNotEmpty();
        assertThat(shop.send(A, RACK, PINE).events()).isEmpty();
        assertThat(shop.send(A, RACK, PINE, "sync").events()).isEmpty();
    }

    @Test
    void twoSendersOfOneFileDoNotDoubleTheStock() {
        ChangeSet first = shop.compare(A, RACK, PINE);
        ChangeSet second = shop.compare(A, RACK, PINE);
        shop.apply(first);
        shop.apply(second);
        assertThat(shop.moved).singleElement().asString().contains("another list or undo came first");
        assertThat(shop.stock("pine")).containsExactly("Long 5", "Short null");
    }

    @Test
    void fromOneExportToAnotherAndBack() {
        shop.send(A, RACK, PINE, "sync");
        shop.send(B, "name,length,qty,price\nShort,3100,2,23\n", PINE, "sync");
        assertThat(shop.orders("pine")).containsExactly("Brace 6", "Rail#2 3");
        assertThat(shop.stock("pine")).containsExactly("Short 2");

        assertThatThrownBy(() -> shop.send(A, RACK, PINE, "sync"))
                .hasMessageContainingAll("orders was sent before, as b1, and b2 has followed it", "--again");
        shop.send(A, RACK, PINE, "sync", "again");
        assertThat(shop.orders("pine")).containsExactly("Post 8", "Rail 4", "Rail#2 2");
        assertThat(shop.stock("pine")).containsExactly("Long 5", "Short null");
        assertThat(shop.send(A, RACK, PINE, "sync").events()).isEmpty();
    }

    @Test
    void withoutSyncWhatAFileLeavesOutStays() {
        shop.send(A, RACK, PINE);
        shop.send(B, RACK, PINE);
        assertThat(shop.orders("pine")).containsExactly("Brace 6", "Post 8", "Rail 4", "Rail#2 3");
    }

    @Test
    void aDeliveryIsBookedOnceEvenIfTwoSendItAtOnce() {
        String goods = "name,length,qty,price\nLong,6000,10,40\nMid,4500,3,31\n";
        shop.send(A, RACK, PINE);
        ChangeSet other = shop.compare(A, goods, PINE, "delivery=DN-7");
        assertThat(shop.send(A, goods, PINE, "delivery=DN-7").events()).hasSize(2);
        shop.apply(other);
        assertThat(shop.send(A, goods, PINE, "delivery=DN-7").events()).isEmpty();
        assertThat(shop.stock("pine")).containsExactly("Long 15", "Mid 3", "Short null");
        assertThatThrownBy(() -> shop.compare(A, goods.replace(",10,", ",11,"), PINE, "delivery=DN-7"))
                .hasMessageContaining("already booked, with other lines");
        assertThatThrownBy(() -> shop.compare(A, goods.replace(",6000", ",6100"), PINE, "delivery=DN-8"))
                .hasMessageContaining("other dimensions, trims or defects");
    }

    @Test
    void anOrderThatIsCutIsNeitherPlacedAgainNorReshaped() {
        shop.send("name,length,qty\nPost,2200,8", RACK, PINE);
        shop.cut("pine", "Post", 8, "Short");
        ChangeSet again = shop.send("name,length,qty\nPost,2200,8", null, PINE, "sync");
        assertThat(again.events()).isEmpty();
        assertThat(again.warnings()).singleElement().asString().contains("\"Post\" is already cut", "--remake");
        assertThatThrownBy(() -> shop.compare("name,length,qty\nPost,2300,8", null, PINE, "sync"))
                .hasMessageContaining("already cut or claimed");
    }

    @Test
    void aRemakeIsAnOrderOfItsOwnThatNoExportTakesForItsRow() {
        shop.send("name,length,qty\nPost,2200,8", RACK, PINE, "source=erp");
        shop.cut("pine", "Post", 8, "Short");
        shop.send("name,length,qty\nPost,2200,1", null, PINE, "remake");
        assertThat(shop.send("name,length,qty\nPost,2200,1", null, PINE, "remake")
                        .events())
                .isEmpty();
        assertThat(shop.send("name,length,qty\nPost,2200,8", null, PINE, "source=erp", "sync")
                        .events())
                .isEmpty();
        assertThat(shop.orders("pine")).containsExactly("Post remake 1");
        shop.cut("pine", "Post remake", 1, "Short");
        shop.send("name,length,qty\nPost,2200,1", null, PINE, "remake");
        assertThat(shop.orders("pine")).isEmpty();
        shop.send("name,length,qty\nPost,2200,1", null, PINE, "remake", "again");
        assertThat(shop.orders("pine")).containsExactly("Post remake 2 1");
    }

    @Test
    void aProfileFindsItsMaterialWhateverElseTheFileHas() {
        shop.send("Profile,Length\nSHS 40,700", "Profile,Length,Qty\nSHS 40,6000,2", "material=steel", "kerf=2");
        shop.send("Profile,Length\nL 30,500", null, "material=steel");
        shop.send("Profile,Length\nl30,400\nshs 40,300", null, "material=steel");
        assertThat(shop.materials()).containsExactly("steel", "steel-L 30");
        assertThat(shop.orders("steel")).containsExactly("300 1", "700 1");
        assertThat(shop.orders("steel-L 30")).containsExactly("400 1", "500 1");
        assertThat(shop.book("steel-L 30").rules().orElseThrow().kerf()).isEqualByComparingTo("2");
    }

    @Test
    void aListSentAloneFindsTheMaterialsThatBothListsMade() {
        String orders = "Description,Length\nTube 40x40,700\nAngle 25x25,500";
        String stock = "Description,Length,Qty\nTube 40x40,6000,2\nAngle 25x25,6000,2";
        shop.send(orders, stock, "material=steel");
        assertThat(shop.send(orders, null, "material=steel").events()).isEmpty();
        assertThat(shop.send(null, stock, "material=steel").events()).isEmpty();
        assertThatThrownBy(() -> shop.compare("Length\n300", null, "material=steel"))
                .hasMessageContaining("names none of them");

        String boardsAndBars = "Length,Width\n1500,600\n850,";
        shop.send(boardsAndBars, "Length,Width,Qty\n2440,1220,1\n2400,,1", "material=oak");
        assertThat(shop.send(boardsAndBars, null, "material=oak").events()).isEmpty();
        assertThat(shop.materials()).contains("oak", "oak-bars");
    }

    @Test
    void anotherThicknessDoesNotGoIntoAMaterialThatHasOne() {
        shop.send("Length,Width,Thickness\n700,300,18", null, "material=mdf");
        shop.send("Length,Width,Thickness\n700,300,18\n600,300,8", null, "material=mdf");
        shop.send("Material,Length,Width,Thickness\nMDF,500,300,8", null);
        assertThat(shop.materials()).containsExactly("mdf", "mdf-8");
        assertThat(shop.orders("mdf")).containsExactly("700x300 1");
        assertThat(shop.orders("mdf-8")).containsExactly("500x300 1", "600x300 1");
    }
}

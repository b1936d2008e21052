package dev.recut.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ledger.Book;
import dev.recut.ledger.Event;
import dev.recut.ledger.Fact;
import dev.recut.ledger.Ledger;
import dev.recut.ledger.OrderLine;
import dev.recut.ledger.Pace;
import dev.recut.ledger.Storage;
import dev.recut.model.Order;
import dev.recut.model.Shape;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Sends lists to a real ledger, and fails if it rejects anything. */
class ReconciliationTest {
    private static final String A = "name,length,qty\nPost,2200,8\nRail,900,4\nRail,1200,2\n";
    private static final String B = "name,length,qty\nRail,1200,3\nBrace,450,6\n";
    private static final String RACK = "name,length,qty,price\nLong,6000,5,40\nShort,3000,unlimited,22\n";
    private static final Intent SYNC = new Intent(Set.of(Role.values()), null);

    private final Book follower = new Book("pine", Storage.NONE);
    private final HoldingsTally tally = new HoldingsTally(follower);
    private final Ledger ledger = new Ledger(new Book("pine", Storage.inMemory()), Pace.DEFAULT, (fact, at) -> {
        assertThat(fact).isNotInstanceOf(Fact.Rejected.class);
        tally.note(fact);
        follower.apply(fact, at);
    });

    @Test
    void theSameFileTwiceChangesNothing() {
        assertThat(send(A, RACK, Intent.UPDATE)).isNotEmpty();
        assertThat(send(A, RACK, Intent.UPDATE)).isEmpty();
        assertThat(send(A, RACK, SYNC)).isEmpty();
    }

    @Test
    void twoSendersOfOneFileDoNotDoubleTheStock() {
        List<Event> first = events(A, RACK, Intent.UPDATE);
        List<Event> second = events(A, RACK, Intent.UPDATE);
        apply(first);
        apply(second);
        assertThat(stock()).containsExactly("Long 5", "Short null");
    }

    @Test
    void fromOneExportToAnotherAndBack() {
        send(A, RACK, SYNC);
        send(B, "name,length,qty,price\nShort,3100,2,23\n", SYNC);
        assertThat(orders()).containsExactly("Brace 6", "Rail#2 3");
        assertThat(stock()).containsExactly("Short 2");
        send(A, RACK, SYNC);
        assertThat(orders()).containsExactly("Post 8", "Rail 4", "Rail#2 2");
        assertThat(stock()).containsExactly("Long 5", "Short null");
        assertThat(send(A, RACK, SYNC)).isEmpty();
    }

    @Test
    void withoutSyncWhatAFileLeavesOutStays() {
        send(A, RACK, Intent.UPDATE);
        send(B, RACK, Intent.UPDATE);
        assertThat(orders()).containsExactly("Brace 6", "Post 8", "Rail 4", "Rail#2 3");
    }

    @Test
    void aDeliveryIsBookedOnceEvenIfItsSendingBrokeOff() {
        String goods = "name,length,qty,price\nLong,6000,10,40\nMid,4500,3,31\n";
        Intent delivery = new Intent(Set.of(), "DN-7");
        send(A, RACK, Intent.UPDATE);
        apply(events(A, goods, delivery).subList(0, 1));
        assertThat(send(A, goods, delivery)).hasSize(1);
        assertThat(send(A, goods, delivery)).isEmpty();
        assertThat(stock()).containsExactly("Long 15", "Mid 3", "Short null");
        assertThatThrownBy(() -> events(A, goods.replace(",10,", ",11,"), delivery))
                .hasMessageContaining("already booked, with other lines");
        assertThatThrownBy(() -> events(A, goods.replace(",40", ",44"), new Intent(Set.of(), "DN-8")))
                .hasMessageContaining("other dimensions, cost or date");
    }

    @Test
    void anOrderThatIsCutIsNeitherPlacedAgainNorReshaped() {
        send(A, RACK, Intent.UPDATE);
        Order post = Order.builder("Post", Shape.ofSize(2200)).quantity(8).build();
        var cut = new OrderLine(1, post, BigDecimal.valueOf(8), BigDecimal.ZERO, false, null);
        var held = new Holdings(
                tally.holdings().rules(),
                Map.of(),
                Map.of("Post", cut),
                tally.holdings().stock(),
                Map.of(),
                List.of());
        assertThat(Reconciliation.of(lists("name,length,qty\nPost,2200,8", RACK), SYNC, id -> held)
                        .events())
                .isEmpty();
        assertThatThrownBy(() -> Reconciliation.of(lists("name,length,qty\nPost,2300,8", RACK), SYNC, id -> held))
                .hasMessageContaining("already cut or claimed");
    }

    private static Import lists(String orders, String stock) {
        return new Import(
                Lists.source("orders", orders),
                Lists.source("stock", stock),
                TableOptions.NONE,
                RuleChanges.NONE,
                "pine");
    }

    private List<Event> events(String orders, String stock, Intent intent) {
        return Reconciliation.of(lists(orders, stock), intent, material -> tally.holdings())
                .events();
    }

    private List<Event> send(String orders, String stock, Intent intent) {
        List<Event> events = events(orders, stock, intent);
        apply(events);
        return events;
    }

    private void apply(List<Event> events) {
        events.forEach(event -> ledger.handle(event, "test", 0));
    }

    private List<String> orders() {
        return ledger.book().problem().orders().stream()
                .map(order -> order.id() + " " + order.quantity())
                .sorted()
                .toList();
    }

    private List<String> stock() {
        return ledger.book().problem().stock().stream()
                .map(line -> line.id() + " " + line.quantity())
                .sorted()
                .toList();
    }
}

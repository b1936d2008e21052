package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.fact.Fact;
import dev.recut.model.Kind;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RemovalTest {
    private final TestLedger bench = new TestLedger();

    @AfterEach
    void theJournalGivesTheSameBook() {
        assertThat(bench.replayed().snapshot()).isEqualTo(bench.snapshot());
        assertThat(bench.replayed().isRemoved()).isEqualTo(bench.book().isRemoved());
    }

    private List<Fact> remove() {
        return bench.send("MaterialRemoved", "'at':'2027-01-01'");
    }

    @Test
    void anEmptyMaterialGoesAndMayComeBackAsAnotherKind() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear'}");
        remove();
        bench.restart();
        assertThat(bench.book().isRemoved()).isTrue();
        assertThat(bench.book().settled()).isTrue();

        bench.send("MaterialDefined", "'rules':{'kind':'panel'}");
        assertThat(bench.book().isRemoved()).isFalse();
        assertThat(bench.book().rules().orElseThrow().kind()).isEqualTo(Kind.PANEL);
    }

    @Test
    void eventsThatWaitForAMistypedMaterialAreRejectedWithIt() {
        bench.send("o", "OrderPlaced", "'order':{'id':'a','size':300}");

        assertThat(TestLedger.only(remove(), Fact.Rejected.class).eventId()).isEqualTo("o");
        assertThat(bench.book().isRemoved()).isTrue();
        assertThat(bench.book().waiting()).isEmpty();
    }

    @Test
    void oneThatHasHadOrdersGoesOnlyWhenEmptyAndKeepsItsKind() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear'}");
        bench.send("OrderPlaced", "'order':{'id':'a','size':300}");
        assertThat(TestLedger.only(remove(), Fact.Rejected.class).reason()).contains("Open orders: 1");

        bench.send("OrderCancelled", "'orderId':'a'");
        remove();
        assertThat(TestLedger.only(bench.send("MaterialDefined", "'rules':{'kind':'panel'}"), Fact.Rejected.class)
                        .reason())
                .contains("cannot change from linear");
        assertThat(bench.book().isRemoved()).isTrue();

        bench.send("OrderPlaced", "'order':{'id':'a','size':400}");
        bench.send("MaterialDefined", "'rules':{'kind':'linear'}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1}");
        bench.plan();
        assertThat(bench.book().jobs()).hasSize(1);
    }
}

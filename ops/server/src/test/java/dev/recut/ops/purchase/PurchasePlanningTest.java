package dev.recut.ops.purchase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.json.ProblemJson;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PurchasePlanningTest {
    private static final SolveOptions BRIEFLY = SolveOptions.within(Duration.ofSeconds(1))
            .withPatience(Duration.ofMillis(200))
            .withThreads(1);

    private static Problem problem(String fields) {
        return ProblemJson.read(("{" + fields + "}").replace('\'', '"'));
    }

    private static Purchases purchases(Problem problem) {
        return PurchasePlanning.of(problem, Solver.solve(problem, BRIEFLY).plan(), problem.stock(), BRIEFLY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'material':{'kind':'linear','kerf':3},'stock':[{'id':'s','size':1000,'quantity':1}],'orders':[{'id':'a','size':400,'quantity':7}]",
                "'material':{'kind':'panel'},'stock':[{'id':'s','length':1000,'width':500,'quantity':0}],'orders':[{'id':'a','length':500,'width':250,'quantity':9}]",
                "'material':{'kind':'plate'},'stock':[{'id':'s','length':100,'width':100,'thickness':9,'quantity':1}],'orders':[{'id':'a','length':60,'width':50,'thickness':8,'quantity':5}]",
                "'material':{'kind':'coil'},'stock':[{'id':'s','length':100,'width':300,'quantity':1}],'orders':[{'id':'a','width':100,'minLength':50,'maxLength':100,'minArea':80000,'maxArea':90000}]",
                "'material':{'kind':'sheeter','minSheetLength':100,'maxSheetLength':400},'stock':[{'id':'s','width':300,'length':400}],'orders':[{'id':'a','length':100,'width':100,'quantity':30}]"
            })
    void bookingThePurchaseEndsTheShortfallAndHalfOfItDoesNot(String fields) {
        Problem problem = problem(fields);
        Purchases purchases = purchases(problem);
        assertThat(purchases.unmet()).isEmpty();
        assertThat(purchases.lines()).hasSize(1);
        Purchases.Line line = purchases.lines().get(0);
        boolean roll = problem.material().kind() == Kind.SHEETER;
        Stock bought = line.stock().toBuilder()
                .id("bought")
                .quantity(roll ? null : line.quantity())
                .build();
        Shape halfRoll = Shape.of(
                bought.shape().length().divide(BigDecimal.valueOf(2)),
                bought.shape().width());
        Stock half =
                (roll ? bought.toBuilder().shape(halfRoll) : bought.toBuilder().quantity(line.quantity() / 2)).build();

        assertThat(shortfallWith(problem, bought)).isEmpty();
        assertThat(shortfallWith(problem, half)).isNotEmpty();
    }

    private static List<Shortfall> shortfallWith(Problem problem, Stock more) {
        return Solver.solve(problem.withStock(List.of(problem.stock().get(0), more)), BRIEFLY)
                .plan()
                .shortfall();
    }

    @Test
    void aLineWithoutACostIsOfferedAtTheMeanPrice() {
        Purchases purchases = purchases(problem("""
                'material':{'kind':'linear'},'orders':[{'id':'a','size':900}],
                'stock':[{'id':'long','size':6000,'quantity':0,'cost':30},{'id':'short','size':1000,'quantity':0}]
                """));
        assertThat(purchases.lines()).extracting(line -> line.stock().id()).containsExactly("short");
    }

    @Test
    void itSpendsLeastWhateverOffcutsAndRevenueWouldEarn() {
        Purchases purchases = purchases(problem("""
                'material':{'kind':'linear','minOffcut':{'size':100},'offcutValue':[{'from':0,'share':1}]},
                'stock':[{'id':'dear','size':1000,'quantity':1,'cost':99},{'id':'long','size':6000,'quantity':0,'cost':30},
                  {'id':'short','size':1000,'quantity':0,'cost':8},{'id':'rest','size':2000,'quantity':0,'cost':1,'parent':'long'}],
                'orders':[{'id':'soon','size':900,'due':'2027-01-05'},{'id':'later','size':900,'quantity':2,'due':'2027-01-20'},
                  {'id':'extra','size':900,'minQuantity':0,'quantity':50,'revenue':100},{'id':'huge','size':7000,'due':'2027-01-01'}]"""));

        assertThat(purchases.sentences())
                .containsExactly(
                        "To buy for " + purchases.material()
                                + ": 2 × short (1000 mm), costing 16, needed by 2027-01-20.",
                        "No purchase for " + purchases.material()
                                + " helps order huge: fits no known stock that can be bought.");
    }

    @Test
    void stockOnOrderIsPaidForAndStockThatNoMachineTakesIsNotBought() {
        Purchases purchases = purchases(problem("""
                'material':{'kind':'linear'},'now':'2027-01-04','machines':[{'id':'saw','minutes':60,'maxStock':{'size':2000}}],
                'stock':[{'id':'short','size':1000,'quantity':2,'cost':8,'availableAt':'2027-03-01'},{'id':'long','size':6000,'quantity':0,'cost':1}],
                'orders':[{'id':'a','size':900,'quantity':3,'due':'2027-01-05'}]"""));

        assertThat(purchases.lines())
                .extracting(line -> line.stock().id(), Purchases.Line::quantity)
                .containsExactly(tuple("short", 1L));
    }

    @Test
    void manyLotsAreOneThingToBuyInTheGradeThatIsAskedForAndNoOldLotIs() {
        Purchases purchases = purchases(problem("""
                'material':{'kind':'linear'},
                'stock':[{'id':'bar H2','size':1000,'quantity':0,'cost':9,'lot':'H2','grade':'S355','location':'A1'},
                         {'id':'bar','size':1000,'quantity':1,'cost':7,'lot':'H1','grade':'S355','reservedFor':'Mill'},
                         {'id':'H3-01','size':1000,'quantity':0,'cost':5,'lot':'H3','grade':'soft'}],
                'orders':[{'id':'strong','size':900,'quantity':2,'grades':['S355']},{'id':'any','size':900},
                          {'id':'matched','size':900,'lots':['H2']},{'id':'exotic','size':900,'grades':['S690']}]"""));

        assertThat(purchases.lines())
                .extracting(Purchases.Line::stock, Purchases.Line::quantity)
                .containsExactly(
                        tuple(
                                Stock.builder("1000", Shape.ofSize(1000))
                                        .cost(BigDecimal.valueOf(5))
                                        .build(),
                                1L),
                        tuple(
                                Stock.builder("bar", Shape.ofSize(1000))
                                        .cost(BigDecimal.valueOf(9))
                                        .grade("S355")
                                        .build(),
                                2L));
        assertThat(purchases.unmet())
                .extracting(Shortfall::reason)
                .containsExactly(
                        "it must be cut from lot H2, and what is bought is of a new one",
                        "no known stock of grade S690 can be bought");
    }

    @Test
    void aPinnedJobKeepsTheStockThatItWastes() {
        Purchases purchases = purchases(problem("""
                'material':{'kind':'linear'},'stock':[{'id':'bar','size':1000,'quantity':1}],'orders':[{'id':'a','size':500,'quantity':2}],
                'pinned':[{'stock':'bar','pieces':[{'order':'a'}]}]"""));

        assertThat(purchases.lines()).extracting(Purchases.Line::quantity).containsExactly(1L);
    }

    @Test
    void aBargainWithDefectsCannotBeBoughtAgain() {
        Problem problem = problem(
                "'material':{'kind':'linear'},'orders':[{'id':'a','size':900,'quantity':2}],'stock':[{'id':'sound','size':1000,'quantity':0,'cost':9},"
                        + "{'id':'dented','size':1000,'quantity':0,'cost':2,'defects':[{'x':950,'length':9}]}]");
        assertThat(purchases(problem).lines())
                .extracting(line -> line.stock().id())
                .containsExactly("sound");
    }
}

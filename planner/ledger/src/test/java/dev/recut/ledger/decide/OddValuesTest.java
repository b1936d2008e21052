package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Validation;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every field of every event takes each odd value in turn. None may leave a book that cannot be solved or stored. */
class OddValuesTest {
    private static final JsonNode ODD = parse("""
            [null, true, [], [null], {}, '', ' ', '\\ud800', '\\u0000', 0, -1, 0.000001, 1e-40, 1e-999999999, 0e999999999,
             1e999999999, 1e8, 1e9, 1e18, 2147483648, 9223372036854775808, '0001-01-01', '9999-12-31',
             '0001-01-01T00:00:00+18:00', '9999-12-31T23:59:59-18:00', '2027-03-28T02:30', '+18:00']""");

    private static JsonNode parse(String json) {
        return Json.parse(json.replace('\'', '"'));
    }

    static Stream<JsonNode> events() {
        return """
                'MaterialDefined','rules':{'kind':'linear','kerf':1,'trim':1,'trims':{'start':2},'maxPieces':9,'maxGroups':2,'maxWaste':1,'setupCost':1,\
                'minOffcut':{'size':9},'offcutValue':[{'from':0,'share':0.5}],'density':1,'lateCost':1,'stability':0,'timeZone':'UTC','weightPerSize':1}
                'MaterialRemoved'
                'MachineSet','machine':{'id':'saw','minutes':60,'weekdays':[1],'calendar':{'2027-01-05':0},'stockMinutes':1,'maxStock':{'size':9},'start':'07:00'}
                'ForecastSet','scenarios':[{'id':'s','probability':1,'orders':[{'id':'f','size':9}]}]
                'OrderPlaced','at':'2027-01-01','correlationId':'x','order':{'id':'a','size':300,'quantity':9,'maxQuantity':10,'revenue':1,'priority':1,\
                'group':'g','due':'2027-01-01','label':'x','project':'p','notes':{'n':'1'}}
                'OrderAmended','order':{'id':'b','size':300,'weight':900,'weightTolerance':0.1}
                'OrderCancelled','orderId':'a'
                'StockReceived','stock':{'id':'new','size':900,'quantity':1,'cost':1,'newCost':2,'availableAt':'2027-01-01','parent':'p'}
                'StockAmended','stock':{'id':'bar','size':1000,'cost':1}
                'StockCounted','stockId':'bar','quantity':1
                'StockArrived','stockId':'due','quantity':1,'lot':'H','location':'A'
                'StockReserved','stockId':'bar','project':'p','quantity':1
                'LotBlocked','lot':'H','reason':'cracks'
                'LotUnblocked','lot':'B'
                'JobPinned','jobId':'J1','repeat':1,'next':true
                'JobPinned','job':{'stock':'bar','repeat':1,'pieces':[{'order':'a','count':1}]},'replaces':'J1'
                'JobUnpinned','jobId':'J1'
                'StockWithdrawn','stockId':'bar','quantity':1
                'JobClaimed','jobId':'J1','cutter':'saw','repeat':1,'supports':['trims'],'machine':'saw'
                'JobCompleted','claimId':'c','repeat':1,'spoiled':[{'order':'a','count':1}],'offcuts':[{'id':'J1.1','count':1,'measured':{'size':390}}]
                'JobCompleted','claimId':'c','halfCut':{'finished':[{'order':'a','count':1}],'rests':[{'size':500}]}
                'JobReleased','claimId':'c','damaged':1
                'ClaimHandedOver','claimId':'c','cutter':'night'
                'ReportReversed','reportId':'r'
                'PiecesSpoiled','orderId':'a','count':1,'label':'L1'
                """.lines().map(fields -> parse("{'eventId':'odd',"
                + (fields.startsWith("'MachineSet") ? "" : "'material':'m',") + "'type':" + fields + "}"));
    }

    @Test
    void everyTypeOfEventIsAmongThem() {
        assertThat(events().map(event -> event.get("type").asText())).containsAll(EventJson.TYPES.keySet());
    }

    @ParameterizedTest
    @MethodSource("events")
    void anEventIsRefusedOrLeavesASoundBook(JsonNode event) {
        // Only an empty material can be removed.
        assertThat(send(event))
                .hasAtLeastOneElementOfType(
                        event.get("type").asText().equals("MaterialRemoved")
                                ? Fact.Rejected.class
                                : Fact.Accepted.class);
        for (ObjectNode object : objects(event, new ArrayList<>())) {
            for (String name :
                    object.propertyStream().map(field -> field.getKey()).toList()) {
                JsonNode usual = object.get(name);
                for (JsonNode odd : ODD) {
                    object.set(name, odd);
                    assertThatCode(() -> send(event))
                            .as("%s = %s", name, odd.asText())
                            .doesNotThrowAnyException();
                }
                object.set(name, usual);
            }
        }
    }

    private static List<ObjectNode> objects(JsonNode node, List<ObjectNode> found) {
        if (node instanceof ObjectNode object) {
            found.add(object);
        }
        node.forEach(child -> objects(child, found));
        return found;
    }

    private static List<Fact> send(JsonNode json) {
        Event event;
        try {
            event = EventJson.read(json);
        } catch (InvalidInputException refused) {
            return List.of();
        }
        TestLedger bench = new TestLedger();
        bench.checksStore = false;
        bench.send("MaterialDefined", "'rules':{'kind':'linear','minOffcut':{'size':200},'weightPerSize':1}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':10}");
        bench.send("OrderPlaced", "'order':{'id':'a','size':300,'quantity':8}");
        bench.plan();
        bench.send("StockReceived", "'stock':{'id':'due','size':100,'quantity':2,'availableAt':'2027-02-01'}");
        bench.send("LotBlocked", "'lot':'B'");
        bench.send("JobPinned", "'jobId':'J1'");
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'saw','repeat':2");
        bench.send("r", "JobCompleted", "'claimId':'c','repeat':1");

        List<Fact> facts = bench.send(event);
        bench.plan();
        bench.send("JobCompleted", "'claimId':'c'");

        Snapshot snapshot = bench.snapshot();
        assertThat(Validation.of(snapshot.problem())).isEmpty();
        Verifier.check(snapshot.problem(), snapshot.plan());
        bench.restart();
        assertThat(bench.snapshot()).isEqualTo(snapshot);
        assertThat(bench.replayed().snapshot()).isEqualTo(snapshot);
        return facts;
    }
}

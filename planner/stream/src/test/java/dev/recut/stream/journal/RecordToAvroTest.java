package dev.recut.stream.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Machine;
import dev.recut.model.json.Json;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.stream.worker.RequestSolver;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecordToAvroTest {
    private static final String TEXTS = "'label':'é','project':'p','notes':{'a':'b'},'due':'2020-01-01'";

    private final List<Published> records = new ArrayList<>();
    private final Book book = new Book("m", Storage.inMemory());
    private final Ledger ledger =
            new Ledger(book, WindowTiming.DEFAULT, (fact, at) -> records.addAll(PlanRecords.of(fact, 7, at, book)));
    private long now = Instant.parse("2027-01-04T08:00:00Z").toEpochMilli();

    /** Rules, a stock line and orders of each kind. */
    static Stream<List<String>> shops() {
        return Stream.of(
                List.of(
                        "'kind':'linear','kerf':3.2,'minOffcut':{'size':100},'machines':['saw']",
                        "'size':6000,'quantity':9,'cost':7.5",
                        "'size':1700.000001,'quantity':9"),
                List.of(
                        "'kind':'linear','kerf':3,'depth':50,'symmetric':true,'minOffcut':{'size':100}",
                        "'size':6000,'quantity':2,'defects':[{'x':100,'length':20.5},{'x':5700,'length':9}]",
                        "'size':1700,'quantity':6,'angles':{'start':22.5,'end':45}"),
                List.of(
                        "'kind':'panel','stages':3,'rotatable':false",
                        "'length':2000,'width':1000,'quantity':1",
                        "'length':2000,'width':400",
                        "'length':1200,'width':600",
                        "'length':800,'width':300,'quantity':2"),
                List.of(
                        "'kind':'panel','trims':{'near':5},'minOffcut':{'length':50,'width':50}",
                        "'length':2000,'width':1000,'quantity':2,'availableAt':'2027-01-01'",
                        "'length':300,'width':1100,'quantity':3"),
                List.of(
                        "'kind':'plate'",
                        "'length':2000,'width':1000,'thickness':20,'quantity':2",
                        "'length':700,'width':300,'thickness':15"),
                List.of(
                        "'kind':'coil'",
                        "'length':400,'width':40,'quantity':2",
                        "'width':7,'minLength':80,'maxLength':100,'minArea':3000,'maxArea':5000"),
                List.of(
                        "'kind':'sheeter','minSheetLength':600,'maxSheetLength':2000",
                        "'width':1400",
                        "'length':700,'width':450,'quantity':600"));
    }

    @ParameterizedTest
    @MethodSource("shops")
    void everyPublishedRecordHasTheBytesOfItsJson(List<String> shop) {
        send("m", "MaterialDefined", "'rules':{" + shop.get(0) + "}");
        send("s", "StockReceived", "'stock':{'id':'s'," + shop.get(1) + "}");
        for (int order = 2; order < shop.size(); order++) {
            send("o" + order, "OrderPlaced", "'order':{'id':'o" + order + "'," + shop.get(order) + "," + TEXTS + "}");
        }
        ledger.handle(
                new Allotment(1, 1, 1, List.of(Machine.of("saw", BigDecimal.TEN)), List.of(), List.of(), List.of()),
                now);
        now += 1000;
        ledger.tick(now);
        ledger.handle(RequestSolver.solve(SolveRequest.of(book), Duration.ofMillis(200), () -> false), now);
        records.addAll(PlanRecords.open(book).values());
        records.add(PlanRecords.wholePlan(7, now, book));
        send("c0", "JobClaimed", "'jobId':'none','cutter':'ann'");
        send(
                "c1",
                "JobClaimed",
                "'jobId':'J1','cutter':'ann','repeat':1,'supports':['trims','blocks','machines','mitres','defects'],'correlationId':'x'");
        send("x", "OrderCancelled", "'orderId':'o2'");
        records.addAll(PlanRecords.open(book).values());
        send("r", "JobCompleted", "'claimId':'c1'");

        assertThat(records.stream().<Class<?>>map(Object::getClass)).contains(Published.class.getPermittedSubclasses());
        for (Published record : records) {
            SchemaVersion version = SchemaVersion.of(record.getClass().getSimpleName(), SchemaVersion.CURRENT);
            assertThat(RecordToAvro.encode(version, record)).as("%s", record).isEqualTo(version.encode(record.json()));
        }
    }

    @Test
    void aGrantHasAnglesDepthSkipsAndDefectsAndAReleaseNamesTheMarkedLine() {
        send("m", "MaterialDefined", "'rules':{'kind':'linear','depth':50}");
        send("s", "StockReceived", "'stock':{'id':'s','size':1200,'quantity':1,'defects':[{'x':100,'length':20}]}");
        send("o", "OrderPlaced", "'order':{'id':'o','size':1000,'angles':{'start':45}}");
        send("p", "JobPinned", "'job':{'stock':'s','pieces':[{'order':'o','skip':120}]}");
        send("c", "JobClaimed", "'jobId':'J1','cutter':'ann','supports':['mitres','defects']");
        send("r", "JobReleased", "'claimId':'c','defects':[{'x':500,'length':5}]");

        JsonNode job = last(Published.ClaimGranted.class).get("job");
        assertThat(Stream.of("/requires", "/depth", "/defects", "/pieces/0/angles", "/pieces/0/skip", "/cuts/0/angle")
                        .map(path -> Json.text(job.at(path)).replace('"', '\'')))
                .containsExactly(
                        "['mitres','defects']", "50", "[{'x':100,'length':20}]", "{'start':45,'end':90}", "120", "135");
        assertThat(last(Published.ClaimUpdated.class).at("/booked/offcuts/0/id").asText())
                .isEqualTo("J1.0");
    }

    private JsonNode last(Class<?> type) {
        return records.stream()
                .filter(type::isInstance)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .json();
    }

    private void send(String id, String type, String fields) {
        String json = "{'eventId':'" + id + "','material':'m','type':'" + type + "'," + fields + "}";
        ledger.handle(EventJson.read(Json.parse(json.replace('\'', '"'))), "test", now);
    }
}

package dev.recut.ops.readmodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Machine;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.export.LabelledJob;
import dev.recut.stream.journal.Decision;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalWriter;
import dev.recut.stream.worker.RequestSolver;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the office finds, from journals that real ledgers and the real solver write without a broker. */
class HistoriesTest {
    private static final Instant NOW = Instant.parse("2027-01-04T08:00:00Z");

    private final Map<String, FollowedMaterial> followed = new HashMap<>();
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private final Map<String, JournalWriter> journals = new HashMap<>();
    private Database store;
    private Histories histories;
    private long clock = NOW.toEpochMilli();
    private int events;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        store = new Database(folder);
        store.open();
        histories = new Histories(store, followed);
        send("bar", "MaterialDefined 'rules':{'kind':'linear','minOffcut':{'size':200}}");
        send("bar", "StockReceived 'stock':{'id':'long','size':1000,'quantity':3,'cost':10}");
    }

    @AfterEach
    void close() {
        store.close();
    }

    private void send(String material, String event) {
        send(material, "e" + ++events, event);
    }

    private void send(String material, String id, String event) {
        String[] parts = event.split(" ", 2);
        String json =
                String.format("{'eventId':'%s','material':'%s','type':'%s',%s}", id, material, parts[0], parts[1]);
        decide(
                material,
                ledger ->
                        ledger.handle(EventJson.read(Json.parse(json.replace('\'', '"'))), "recut.orders/0@1", clock));
    }

    private void plan(String material) {
        clock += 60_000;
        decide(material, ledger -> ledger.tick(clock));
        decide(
                material,
                ledger -> ledger.handle(
                        RequestSolver.solve(SolveRequest.of(ledger.book()), Duration.ofMillis(100), () -> false),
                        clock));
    }

    private void decide(String material, Consumer<Ledger> decision) {
        JournalWriter journal = journals.computeIfAbsent(material, id -> new JournalWriter(id, HashChain.START));
        FollowedMaterial follower = followed.computeIfAbsent(
                material, id -> new FollowedMaterial(id, FollowedMaterial.Outline.NOTHING, store, true));
        WindowTiming timing = WindowTiming.DEFAULT;
        decision.accept(ledgers.computeIfAbsent(
                material,
                id -> new Ledger(
                        new Book(id, Storage.inMemory()),
                        new WindowTiming(
                                timing.quiet(),
                                timing.lone(),
                                timing.longest(),
                                Integer.MAX_VALUE,
                                timing.quickSolve(),
                                Duration.ZERO),
                        journal::add)));
        List<Decision.Entry> entries =
                journal.finish().stream().map(Decision.Entry::of).toList();
        if (!entries.isEmpty()) {
            follower.accept(new Decision(material, 0, clock, entries), false);
        }
    }

    private Project project(String name) {
        return histories.project(name, NOW).orElseThrow();
    }

    private LabelStatus.State label(String place) {
        return histories
                .label(LabelCode.tag("bar") + "." + place, NOW)
                .orElseThrow()
                .state();
    }

    private List<String> story(String job) {
        return histories.job("bar", job).orElseThrow().steps().stream()
                .map(JobNarrator.Step::text)
                .toList();
    }

    @Test
    void aProjectCountsItsPiecesAndCostThroughClaimsAndAReversal() {
        send("bar", "OrderPlaced 'order':{'id':'rail','size':600,'quantity':4,'project':'K'}");
        assertThat(project("K").counts()).isEqualTo(new PieceCounts(0, 0, 0, 4));
        plan("bar");
        send("bar", "c", "JobClaimed 'jobId':'J1','cutter':'Ann','repeat':2");
        send("bar", "r", "JobCompleted 'claimId':'c','repeat':1");

        assertThat(project("K").counts()).isEqualTo(new PieceCounts(1, 1, 1, 1));
        assertThat(project("K").ready()).isNull();
        // Each bar costs 10 and leaves an offcut worth 2.
        assertThat(project("K").share().rounded()).isEqualByComparingTo("24");
        send("bar", "ReportReversed 'reportId':'r'");
        assertThat(project("K").counts()).isEqualTo(new PieceCounts(0, 2, 1, 1));
        assertThat(project("K").share().rounded()).isEqualByComparingTo("24");
    }

    @Test
    void finishedAndCancelledOrdersStayInTheirProjectAndDiffer() {
        send("bar", "OrderPlaced 'order':{'id':'a','size':500,'quantity':2,'project':'K','label':'Top rail'}");
        send("bar", "OrderPlaced 'order':{'id':'b','size':5000,'project':'K'}");
        send("bar", "OrderPlaced 'order':{'id':'c','size':5000,'project':'L'}");
        plan("bar");
        send("bar", "c", "JobClaimed 'jobId':'J1','cutter':'Ann'");
        send("bar", "JobCompleted 'claimId':'c'");
        assertThat(project("K").state()).isEqualTo("open");
        send("bar", "OrderCancelled 'orderId':'b'");
        send("bar", "OrderCancelled 'orderId':'c'");

        assertThat(project("K").orders()).extracting(OrderStatus::state).containsExactly("finished", "cancelled");
        assertThat(project("K").counts()).isEqualTo(new PieceCounts(2, 0, 0, 0));
        assertThat(project("K").ready()).isEqualTo("2027-01-04");
        assertThat(histories.projects(List.of("K", "L"), NOW))
                .extracting(Project::state)
                .containsExactly("complete", "cancelled");
        assertThat(histories.openProjects()).isEmpty();
        assertThat(histories.search("RAI")).extracting(SearchHit::name).containsExactly("a · Top rail");
    }

    @Test
    void ofAHalfCutBarOnlyTheFirstPiecesAreCut() {
        send("bar", "OrderPlaced 'order':{'id':'a','size':300,'quantity':3}");
        plan("bar");
        send("bar", "c", "JobClaimed 'jobId':'J1','cutter':'saw'");
        send("bar", "JobCompleted 'claimId':'c','halfCut':{'finished':[{'order':'a','count':2}]}");

        assertThat(List.of(label("1.1.2"), label("1.1.3")))
                .containsExactly(LabelStatus.State.CUT, LabelStatus.State.NOT_CUT);
    }

    @Test
    void aStoryNamesTheDayThatWasClosed() {
        Machine saw = Machine.of("saw", BigDecimal.valueOf(420));
        Machine closed = saw.withCalendar(Map.of(LocalDate.of(2027, 1, 5), BigDecimal.ZERO));

        assertThat(Narrator.ofMachines(List.of(saw), List.of(closed)))
                .containsExactly("machine \"saw\" was closed on 2027-01-05");
        assertThat(Narrator.ofMachines(List.of(), List.of(closed))).isEmpty();
    }

    @Test
    void anOrderTakesItsPiecesAndCostToAnotherProject() {
        String odd = "Ö/1\\u0000";
        send("bar", "OrderPlaced 'order':{'id':'a','size':1000,'project':'Old kitchen'}");
        plan("bar");
        send("bar", "c", "JobClaimed 'jobId':'J1','cutter':'Ann'");
        send("bar", "JobCompleted 'claimId':'c'");
        send("bar", "OrderAmended 'order':{'id':'a','size':1000,'project':'" + odd + "'}");

        assertThat(histories.projectNames("", 10)).containsExactly("Ö/1\0");
        assertThat(histories.search("kitchen")).isEmpty();
        assertThat(histories.project("Ö/1", NOW)).isEmpty();
        assertThat(project("Ö/1\0").share().rounded()).isEqualByComparingTo("10");
    }

    @Test
    void coilsCountInPiecesAndBandsInMetres() {
        send("coil", "MaterialDefined 'rules':{'kind':'coil'}");
        send(
                "coil",
                "OrderPlaced 'order':{'id':'s','width':100,'minLength':50,'maxLength':100,'minArea':25000,'maxArea':30000,'project':'K'}");
        send("oak", "MaterialDefined 'rules':{'kind':'panel'}");
        send(
                "oak",
                "StockReceived 'stock':{'id':'b','length':2000,'width':1000,'quantity':1,'availableAt':'2027-02-01'}");
        send(
                "oak",
                "OrderPlaced 'order':{'id':'d','length':700,'width':400,'quantity':3,'project':'K','banding':{'near':'ABS','start':'ABS'}}");
        plan("oak");
        assertThat(project("K").counts()).isEqualTo(new PieceCounts(0, 0, 3, 3));
        send("coil", "StockReceived 'stock':{'id':'c','length':100,'width':300,'quantity':1}");
        plan("coil");
        send("coil", "c", "JobClaimed 'jobId':'J1','cutter':'Ann'");
        send("coil", "JobCompleted 'claimId':'c'");

        assertThat(project("K").counts()).isEqualTo(new PieceCounts(3, 0, 3, 0));
        assertThat(project("K").ready()).isEqualTo("2027-02-01");
        assertThat(project("K").share().text()).isEqualTo("not priced");
        assertThat(project("K").bands()).extracting(Project.Band::text).containsExactly("3.3 m");
    }

    @Test
    void aShortOrderIsLateFromItsDueDayWithoutAnyEvent() {
        send("bar", "OrderPlaced 'order':{'id':'a','size':5000,'due':'2027-01-06','project':'K'}");
        plan("bar");

        assertThat(Stream.of(1, 2, 5)
                        .map(days -> histories
                                .order("bar", "a", NOW.plus(Duration.ofDays(days)))
                                .orElseThrow()
                                .daysLate()))
                .containsExactly(null, 0L, 3L);
    }

    @Test
    void aJobsStoryNamesTheEventItsSenderAndTheJobThatTookItsPlace() {
        send("bar", "list/0104-ab/1-of-1;s=erp", "OrderPlaced 'order':{'id':'a','size':900}");
        plan("bar");
        send("bar", "console/f/1", "StockWithdrawn 'stockId':'long'");
        send("bar", "StockReceived 'stock':{'id':'other','size':950,'quantity':1}");
        plan("bar");

        assertThat(story("J1")).hasSize(3);
        assertThat(story("J1").get(0))
                .contains("Revision 1 planned it: 1 × \"long\"", "order \"a\" was placed (list 0104-ab from \"erp\")");
        assertThat(story("J1").get(1)).contains("withdrew it", "stock \"long\" was withdrawn (in the console)");
        assertThat(story("J1").get(2)).contains("Its place is taken by J2.");
        assertThat(story("J2").get(0)).contains("It takes over pieces from J1.");
        assertThat(histories.job("bar", "J1").orElseThrow().state()).isEqualTo("withdrawn");
        assertThat(histories.search("j1")).extracting(SearchHit::type).containsExactly(SearchHit.Type.JOB);
    }

    @Test
    void labelsKeepTheirNumbersThroughClaimsReportsAndReversals() {
        send("bar", "OrderPlaced 'order':{'id':'a','size':600,'quantity':3}");
        plan("bar");
        send("bar", "c", "JobClaimed 'jobId':'J1','cutter':'Ann','repeat':2");
        assertThat(histories.labelled("bar", "J1", null).orElseThrow())
                .extracting(LabelledJob::firstRepeat)
                .containsExactly(3L);
        send("bar", "r1", "JobCompleted 'claimId':'c','repeat':1");
        send("bar", "ClaimHandedOver 'claimId':'c','cutter':'Bo'");
        send("bar", "r2", "JobCompleted 'claimId':'c'");
        send("bar", "ReportReversed 'reportId':'r1'");

        assertThat(Stream.of("1.1.1", "1.2.1", "1.3.1", "1.4.1").map(this::label))
                .containsExactly(
                        LabelStatus.State.CLAIMED,
                        LabelStatus.State.CUT,
                        LabelStatus.State.PLANNED,
                        LabelStatus.State.NOT_CUT);
        assertThat(histories
                        .label(LabelCode.tag("bar") + ".1.2.1", NOW)
                        .orElseThrow()
                        .cutter())
                .isEqualTo("Bo");
        send("bar", "d", "JobClaimed 'jobId':'J1','cutter':'Cy'");
        assertThat(histories.labelled("bar", null, "d").orElseThrow())
                .extracting(LabelledJob::firstRepeat)
                .containsExactly(3L);
        send("bar", "JobReleased 'claimId':'d'");
        send("bar", "JobCompleted 'claimId':'c'");
        assertThat(Stream.of("1.1.1", "1.3.1").map(this::label))
                .containsExactly(LabelStatus.State.CUT, LabelStatus.State.NOT_CUT);
        assertThat(histories.search(LabelCode.tag("bar") + ".1.2.0.1"))
                .extracting(SearchHit::id)
                .containsExactly("J1.1");
        assertThat(histories.offcut("bar", "J1.1").orElseThrow().state()).isEqualTo("2 in the rack");
    }

    @Test
    void deliveredStockKeepsItsLastPriceWhenItIsEmptied() {
        send("bar", "StockReceived 'stock':{'id':'long','size':1000,'quantity':1,'cost':14}");
        send("bar", "StockReceived 'stock':{'id':'long','size':1000,'quantity':1,'availableAt':'2027-03-01'}");
        send("bar", "StockWithdrawn 'stockId':'long'");

        assertThat(histories.deliveredStock("bar"))
                .extracting(Stock::id, Stock::cost)
                .containsExactly(tuple("long", new BigDecimal("14")));
    }
}

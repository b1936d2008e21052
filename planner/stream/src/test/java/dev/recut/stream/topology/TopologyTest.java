package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.WorkDifference;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.BatchRecord;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Encoding;
import dev.recut.ledger.fact.Publication;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.avro.ClaimGranted;
import dev.recut.schemas.avro.ClaimRefused;
import dev.recut.schemas.avro.ClaimUpdated;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.schemas.avro.OpenClaim;
import dev.recut.schemas.avro.OpenJob;
import dev.recut.schemas.avro.PlanRevised;
import dev.recut.schemas.avro.Rejection;
import dev.recut.schemas.avro.Shortfall;
import dev.recut.schemas.wire.AvroToJson;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.RegistryFraming;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.stream.cluster.SenderHeader;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.Published;
import dev.recut.stream.journal.PublishedRecords;
import dev.recut.stream.registry.SchemaId;
import dev.recut.stream.registry.SchemaRegistry;
import dev.recut.stream.worker.RequestSolver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The topology with the real solver, and a clock that the test turns. */
class TopologyTest {
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final Publishing PLAIN = new Publishing(Set.of(), Map.of(), SchemaRegistry.BUILT_IN);

    private final MeterRegistry registry = new SimpleMeterRegistry();
    private TopologyTestDriver driver;
    private Instant time = Instant.now();

    @BeforeEach
    void start(@TempDir Path state) {
        Properties config = new Properties();
        config.put("state.dir", state.toString());
        driver = new TopologyTestDriver(
                PlannerTopology.of(
                        TOPICS,
                        1,
                        WindowTiming.DEFAULT,
                        () -> time,
                        PLAIN,
                        registry,
                        (store, partition) -> "",
                        new TaskProgress()),
                config);
    }

    private void advance(Duration step) {
        time = time.plus(step);
        driver.advanceWallClockTime(step);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private void send(String topic, String key, byte[] value) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    private void send(String id, String type, String fields) {
        String json = "{'eventId':'" + id + "','material':'a/b','type':'" + type + "'," + fields + "}";
        send(TOPICS.forEvent(type), "some other key", json.replace('\'', '"').getBytes(UTF_8));
    }

    private List<KeyValue<String, byte[]>> raw(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    private <T> List<T> read(String topic, Class<T> type) {
        return raw(topic).stream()
                .map(record -> type.cast(Codec.decode(record.value)))
                .toList();
    }

    private SolveRequest closeWindow() {
        advance(Duration.ofMillis(250));
        MessageParts messages = new MessageParts();
        return raw(TOPICS.solveRequests()).stream()
                .flatMap(record -> messages.add(record.key, record.value, SolveRequest.class).stream())
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private void answer(SolveResult result) {
        MessageParts.pack("solver", new LedgerMessage.Solved(result))
                .forEach(part -> send(TOPICS.solveResults(), "a/b", part));
    }

    private void planBars() {
        send("1", "MaterialDefined", "'rules':{'kind':'linear','kerf':2.5,'minOffcut':{'size':50}}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'unlimited':true}");
        send("3", "OrderPlaced", "'order':{'id':'a','size':450,'quantity':4,'label':'rail','due':'2099-01-01'}");
        answer(RequestSolver.solve(closeWindow(), Duration.ofMillis(50), () -> false));
    }

    @Test
    void aPublishedJobIsCompleteInItself() {
        planBars();

        Job job = read(TOPICS.plans(), PlanRevised.class).get(0).getAdded().get(0);
        assertThat(job.getRepeat()).isEqualTo(2);
        assertThat(job.getKerf()).isEqualByComparingTo("2.5");
        assertThat(job.getStockShape().getSize()).isEqualByComparingTo("1000");
        assertThat(job.getPieces().get(0).getShape().getSize()).isEqualByComparingTo("450");
        assertThat(job.getPieces().get(0).getLabel()).isEqualTo("rail");
        assertThat(job.getOffcuts().get(0).getShape().getSize()).isEqualByComparingTo("95");
        assertThat(job.getDue()).isEqualTo("2099-01-01");
        assertThat(registry.get("recut.events")
                        .tag("outcome", "accepted")
                        .counter()
                        .count())
                .isEqualTo(3);
        assertThat(registry.get("recut.revision.delay").timer().count()).isEqualTo(3);
    }

    @Test
    void aMachineIsSetOnceWhicheverEncodingsItComesIn() {
        JsonNode event = Json.parse("""
        {"eventId": "1", "type": "MachineSet", "machine": {"id": "saw", "minutes": 420.5, "weekdays": [6, 7],
         "calendar": {"2027-03-26": 0, "2027-03-25": 60}, "pieceMinutes": 0.25, "maxStock": {"size": 6000}}}""");
        send(TOPICS.materials(), "saw", Json.text(event).getBytes(UTF_8));
        send(TOPICS.materials(), null, Codec.fromJson(event));
        for (String type : List.of("MachineSet", SchemaVersion.ANY_EVENT)) {
            SchemaVersion version = SchemaVersion.of(type, SchemaVersion.CURRENT);
            send(
                    TOPICS.materials(),
                    "x",
                    JsonToAvro.encode(RegistryFraming.header(version.builtInId()), version.schema(), event));
        }
        send(
                TOPICS.materials(),
                "saw",
                Json.text(event)
                        .replace("420.5", "-1")
                        .replace("\"1\"", "\"2\"")
                        .getBytes(UTF_8));

        assertThat(read(TOPICS.journal(), JournalEntry.class))
                .allMatch(entry -> entry.getMaterial().isEmpty())
                .extracting(entry -> Json.parse(entry.getFact()).path("fact").asText())
                .containsExactly("VersionSet", "Accepted", "Rejected");
        assertThat(read(TOPICS.rejections(), Rejection.class)).singleElement().satisfies(rejection -> {
            assertThat(rejection.getMaterial()).isNull();
            assertThat(rejection.getReason()).contains("machine.minutes", "-1");
        });
    }

    @Test
    void aJobOnAMachineMovesOnAtMidnight() {
        String saw =
                "{'eventId':'1','type':'MachineSet','machine':{'id':'saw','minutes':60,'weekdays':[1,2,3,4,5,6,7]}}";
        send(TOPICS.materials(), "saw", saw.replace('\'', '"').getBytes(UTF_8));
        // It is about noon there, so that today has time left.
        ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());
        send("1", "MaterialDefined", "'rules':{'kind':'linear','machines':['saw'],'timeZone':'" + zone + "'}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'unlimited':true}");
        order("a", "'size':900");
        advance(Duration.ofMillis(20));
        answer(RequestSolver.solve(closeWindow(), Duration.ofMillis(50), () -> false));
        JournalReplay replay = new JournalReplay("a/b");
        Supplier<LocalDate> followed = () -> {
            read(TOPICS.journal(), JournalEntry.class).stream()
                    .filter(entry -> entry.getMaterial().equals("a/b"))
                    .forEach(entry -> replay.accept(entry, (fact, from) -> {}));
            return replay.book().job("J1").orElseThrow().job().cutOn();
        };
        LocalDate first = followed.get();

        advance(Duration.ofDays(1));

        assertThat(followed.get()).isEqualTo(first.plusDays(1));
        assertThat(read(TOPICS.jobs(), OpenJob.class))
                .extracting(
                        open -> open.getJob().getMachine() + " " + open.getJob().getCutOn())
                .containsExactly("saw " + first, "saw " + first.plusDays(1));
        assertThat(read(TOPICS.plans(), PlanRevised.class).get(1).getChanged())
                .extracting(Job::getCutOn)
                .containsExactly(first.plusDays(1).toString());
    }

    @Test
    void aJobWhoseEdgesDifferIsPublishedButGrantedOnlyToACutterThatSupportsIt() {
        send("1", "MaterialDefined", "'rules':{'kind':'linear','trim':5}");
        send("2", "StockReceived", "'stock':{'id':'uneven','size':1000,'quantity':1,'trims':{'start':20}}");
        send("3", "StockReceived", "'stock':{'id':'even','size':600,'quantity':1,'trims':{'start':1,'end':1}}");
        order("long", "'size':975");
        order("short", "'size':598");

        Map<String, Job> jobs = solved().getAdded().stream().collect(Collectors.toMap(Job::getStock, job -> job));
        assertThat(jobs.get("even").getRequires()).isEmpty();
        assertThat(jobs.get("even").getTrim()).isEqualByComparingTo("1");
        assertThat(jobs.get("uneven").getRequires()).containsExactly("trims");
        assertThat(jobs.get("uneven").getTrims().getStart()).isEqualByComparingTo("20");
        assertThat(raw(TOPICS.jobs())).hasSize(2).allMatch(record -> record.value != null);

        String claim = "'jobId':'" + jobs.get("uneven").getId() + "','cutter':'saw'";
        send("old", "JobClaimed", claim);
        assertThat(read(TOPICS.plans(), ClaimRefused.class).get(0).getReason()).contains("requires trims");
        send("new", "JobClaimed", claim + ",'supports':['trims']");
        assertThat(read(TOPICS.plans(), ClaimGranted.class).get(0).getJob())
                .hasToString(jobs.get("uneven").toString());
    }

    @Test
    void aBlockStandsAmongThePiecesInJsonAndAfterThemInAvro() throws IOException {
        send("1", "MaterialDefined", "'rules':{'kind':'panel','stages':3}");
        send("2", "StockReceived", "'stock':{'id':'board','length':2000,'width':600,'quantity':1}");
        order("side", "'length':1200,'width':600");
        order("shelf", "'length':800,'width':300,'quantity':2");
        Plan plan = PlanJson.read("""
                {"jobs": [{"stock": "board", "firstCut": "lengthwise", "strips": [{"size": 600, "pieces": [
                  {"order": "side"}, {"size": 800, "strips": [{"size": 300, "count": 2, "pieces": [{"order": "shelf"}]}]}]}]}]}""");
        Published open = propose(plan.jobs());

        assertThat(read(TOPICS.plans(), PlanRevised.class)
                        .get(0)
                        .getAdded()
                        .get(0)
                        .getStrips()
                        .get(0)
                        .getBlocks()
                        .get(0)
                        .getStrips()
                        .get(0)
                        .getPieces()
                        .get(0)
                        .getOrder())
                .isEqualTo("shelf");
        JsonNode json = Json.parse(new String(
                PublishedRecords.onJobs(new Publication(Encoding.JSON, SchemaVersion.CURRENT, "", 0, 0), open), UTF_8));
        assertThat(Json.text(json.at("/job/strips/0/pieces/1")).replace('"', '\''))
                .isEqualTo("{'size':800,'count':1,'strips':[{'size':300,'count':2,'pieces':"
                        + "[{'order':'shelf','count':1,'rotated':false,'shape':{'length':800,'width':300}}]}]}");
        assertThat(json.at("/job/requires")).hasToString("[\"blocks\"]");
        assertThat(json.at("/job/cuts").findValuesAsText("measure")).containsExactly("1200", "300");
        JsonNode avro = AvroToJson.decode(
                SchemaVersion.of(SchemaVersion.ANY_ON_JOBS, SchemaVersion.CURRENT)
                        .schema(),
                PublishedRecords.onJobs(new Publication(Encoding.REGISTRY, SchemaVersion.CURRENT, "", 1, 1), open),
                5);
        assertThat(avro.at("/job/strips/0/pieces")).hasSize(1);
        assertThat(avro.at("/job/strips/0/blocks/0/strips/0/pieces/0/order").asText())
                .isEqualTo("shelf");
    }

    @Test
    void aJobOfSixStagesLosesNoPiece() {
        send("1", "MaterialDefined", "'rules':{'kind':'panel','stages':6}");
        send("2", "StockReceived", "'stock':{'id':'board','length':900,'width':900,'quantity':1}");
        order("tile", "'length':100,'width':100,'quantity':2");
        order("rail", "'length':200,'width':200");
        order("side", "'length':400,'width':400");
        propose(PlanJson.read("""
    {"jobs": [{"stock": "board", "firstCut": "lengthwise", "strips": [{"size": 400, "pieces": [{"order": "side"},
      {"size": 400, "strips": [{"size": 200, "pieces": [{"order": "rail"},
        {"size": 200, "strips": [{"size": 100, "pieces": [{"order": "tile", "count": 2}]}]}]}]}]}]}]}""").jobs());

        assertThat(Codec.toJson(raw(TOPICS.jobs()).get(0).value).findValuesAsText("order"))
                .containsExactly("side", "rail", "tile");
    }

    @Test
    void aReportSaysWhatItBookedAndItsReversalTakesThatBack() {
        send("1", "MaterialDefined", "'rules':{'kind':'linear','kerf':5,'minOffcut':{'size':50}}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':9,'cost':20}");
        order("a", "'size':400,'quantity':8");
        solved();
        send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        raw(TOPICS.plans());

        send(
                "r",
                "JobCompleted",
                "'claimId':'c','repeat':2,'spoiled':[{'order':'a'}],'offcuts':[{'id':'J1.1','measured':{'size':180}}]");
        send("p", "StockAmended", "'stock':{'id':'J1.1','size':190,'cost':9}");
        send("w", "StockWithdrawn", "'stockId':'J1.1.2'");
        send("u", "ReportReversed", "'reportId':'r'");
        send("x", "JobReleased", "'claimId':'c','damaged':1");
        send("h", "ClaimHandedOver", "'claimId':'c','cutter':'other'");

        String bar = "{'stock':{'id':'bar','count':%d,'shape':{'size':1000},'cost':20},";
        assertThat(raw(TOPICS.plans()).stream()
                        .map(record -> Codec.toJson(record.value).get("booked"))
                        .filter(Objects::nonNull)
                        .map(booked -> Json.text(booked).replace('"', '\'')))
                .containsExactly(
                        bar.formatted(2)
                                + "'pieces':[{'order':'a','count':3}],'spoiled':[{'order':'a','count':1}],'offcuts':[{'id':'J1.1','count':1,'shape':{'size':190},'cost':1.9},{'id':'J1.1.2','count':1,'shape':{'size':180},'cost':1.8}],'scrap':30}",
                        bar.formatted(-2)
                                + "'pieces':[{'order':'a','count':-3}],'spoiled':[{'order':'a','count':-1}],'offcuts':[{'id':'J1.1','count':-1,'shape':{'size':190},'cost':1.9},{'id':'J1.1.2','count':-1,'shape':{'size':180},'cost':1.8}],'scrap':-30}",
                        bar.formatted(1) + "'pieces':[],'spoiled':[],'offcuts':[],'scrap':1000}");
    }

    @Test
    void aCorrelationIdComesBackOnAllThatItsEventCausesAndARetryMayHaveAnother() {
        send("1", "MaterialDefined", "'rules':{'kind':'linear'}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':9}");
        send("o", "OrderPlaced", "'correlationId':'so-1','order':{'id':'a','size':400}");
        send("o", "OrderPlaced", "'correlationId':'retry','order':{'id':'a','size':400}");
        assertThat(solved().getCauses())
                .extracting(cause -> cause.getCorrelationId())
                .containsExactly(null, null, "so-1");

        send("c", "JobClaimed", "'correlationId':'grant','jobId':'J1','cutter':'saw'");
        send("d", "JobClaimed", "'correlationId':'refusal','jobId':'J1','cutter':'saw'");
        send("r", "JobCompleted", "'correlationId':'report','claimId':'c'");
        send("s", "JobCompleted", "'correlationId':'twice','claimId':'c'");
        send("t", "JobCompleted", "'correlationId':'invalid'");
        send(TOPICS.events(), null, "{\"correlationId\":\"no material\"}".getBytes(UTF_8));

        assertThat(raw(TOPICS.plans()))
                .extracting(record ->
                        Codec.toJson(record.value).path("correlationId").asText())
                .containsExactly("grant", "refusal", "report");
        assertThat(read(TOPICS.rejections(), Rejection.class))
                .extracting(Rejection::getCorrelationId)
                .containsExactly("twice", "invalid", "no material");
    }

    @Test
    void aVeryLongCutSequenceIsLeftOutOfItsRecordButCounted() {
        send("1", "MaterialDefined", "'rules':{'kind':'linear'}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':5000,'quantity':1}");
        order("pin", "'size':1,'quantity':1001");
        var job = dev.recut.model.Job.linear("", "bar", 1, Collections.nCopies(1001, new Piece("pin", 1, false)));

        JsonNode json = PublishedRecords.json(propose(List.of(job)).json()).get("job");
        assertThat(json.get("cuts")).isEmpty();
        assertThat(json.get("cutCount").asLong()).isEqualTo(1001);
    }

    /** Answers the window with these jobs, and gives the record of the first. */
    private Published propose(List<dev.recut.model.Job> jobs) {
        answer(new SolveResult.Proposal(
                closeWindow().terms().request(),
                Plan.of(0, jobs, List.of()),
                List.of(),
                new SolveRun("test", List.of(), 1, true, 0, "", false)));
        JournalReplay replay = new JournalReplay("a/b");
        read(TOPICS.journal(), JournalEntry.class).forEach(entry -> replay.accept(entry, (fact, from) -> {}));
        return PlanRecords.openJob(replay.book(), "J1").orElseThrow();
    }

    @Test
    void framedInputIsReadByTheBuiltInIdsAndOtherwiseRejected() {
        SchemaVersion any = SchemaVersion.of(SchemaVersion.ANY_EVENT, SchemaVersion.CURRENT);
        JsonNode event =
                Json.parse("{'type':'OrderPlaced','eventId':'o','material':'a/b','order':{'id':'a','size':999.000001}}"
                        .replace('\'', '"'));
        byte[] framed = JsonToAvro.encode(RegistryFraming.header(any.builtInId()), any.schema(), event);
        defineBars("'kerf':0");

        send(TOPICS.orders(), null, JsonToAvro.encode(RegistryFraming.header(7), any.schema(), event));
        send(TOPICS.orders(), null, Arrays.copyOf(framed, framed.length - 1));
        send(TOPICS.orders(), null, framed);

        assertThat(read(TOPICS.rejections(), Rejection.class))
                .extracting(Rejection::getReason)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("schema id 7", "/registry"),
                        reason -> assertThat(reason).contains("cut short"));
        assertThat(solved().getAdded().get(0).getPieces().get(0).getShape().getSize())
                .isEqualByComparingTo("999.000001");
    }

    @Test
    void aSchemasIdOrGuidMayBeInAHeader() {
        SchemaVersion any = SchemaVersion.of(SchemaVersion.ANY_EVENT, SchemaVersion.CURRENT);
        Function<String, JsonNode> order = id -> Json.parse(("{'type':'OrderPlaced','eventId':'" + id
                        + "','material':'a/b','order':{'id':'" + id + "','size':100}}")
                .replace('\'', '"'));
        Function<String, byte[]> bare = id -> JsonToAvro.encode(new byte[0], any.schema(), order.apply(id));
        Function<UUID, byte[]> guid = id -> ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
        BiConsumer<byte[], byte[]> send = (header, value) -> driver.createInputTopic(
                        TOPICS.orders(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>("key", value, new RecordHeaders().add("__value_schema_id", header)));
        UUID unknown = new UUID(1, 2);
        defineBars("'kerf':0");

        send.accept(RegistryFraming.header(any.builtInId()), bare.apply("byId"));
        send.accept(guid.apply(SchemaId.Guid.builtIn(any).guid()), bare.apply("byGuid"));
        send.accept(guid.apply(unknown), Json.text(order.apply("json")).getBytes(UTF_8));
        send.accept(guid.apply(unknown), bare.apply("unknown"));
        send.accept("7".getBytes(UTF_8), bare.apply("text"));

        assertThat(read(TOPICS.rejections(), Rejection.class))
                .extracting(Rejection::getReason)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("schema id " + unknown),
                        reason -> assertThat(reason).contains("__value_schema_id has 1 bytes"));
        assertThat(solved().getAdded())
                .flatExtracting(job -> job.getPieces())
                .extracting(piece -> piece.getOrder())
                .containsExactlyInAnyOrder("byId", "byGuid", "json");
    }

    private void defineBars(String rules) {
        send("rules", "MaterialDefined", "'rules':{'kind':'linear'," + rules + "}");
        send("stock", "StockReceived", "'stock':{'id':'bar','size':1000,'unlimited':true}");
    }

    private void order(String id, String fields) {
        send(id, "OrderPlaced", "'order':{'id':'" + id + "'," + fields + "}");
    }

    /** The revision that answers the open window. */
    private PlanRevised solved() {
        raw(TOPICS.plans());
        answer(RequestSolver.solve(closeWindow(), Duration.ofSeconds(1), () -> false));
        return read(TOPICS.plans(), PlanRevised.class).get(0);
    }

    @Test
    void aLimitOnColoursHoldsForNewJobsAndWithdrawsOldOnes() {
        defineBars("'maxGroups':2");
        List.of("red", "green", "blue", "grey").forEach(colour -> order(colour, "'size':250,'group':'" + colour + "'"));
        assertThat(solved().getAdded())
                .extracting(job -> job.getPieces().size())
                .containsExactly(2, 2);

        send("one", "MaterialDefined", "'rules':{'kind':'linear','maxGroups':1}");

        assertThat(read(TOPICS.plans(), PlanRevised.class).get(0).getWithdrawn())
                .hasSize(2);
        assertThat(solved().getAdded()).hasSize(4);
    }

    @Test
    void aSetupCostTradesStockForFewerLayouts() {
        defineBars("'setupCost':0");
        order("a", "'size':500,'quantity':4");
        order("b", "'size':250,'quantity':4");
        assertThat(solved().getTotals().getRepeats()).isEqualTo(3);

        send("dear", "MaterialDefined", "'rules':{'kind':'linear','setupCost':5000}");

        assertThat(solved().getTotals())
                .extracting(totals -> totals.getLayouts(), totals -> totals.getRepeats())
                .containsExactly(1L, 4L);
    }

    @Test
    void anOrderThatWouldWasteTooMuchIsShortUntilAnotherFillsItsBar() {
        defineBars("'maxWaste':0.1");
        order("a", "'size':700");
        assertThat(solved().getShortfall())
                .extracting(Shortfall::getReason)
                .singleElement()
                .asString()
                .contains("maxWaste", "0.3");

        order("b", "'size':300");

        assertThat(solved().getShortfall()).isEmpty();
    }

    @Test
    void piecesAboveTheMinimumAreCutOnlyWhereTheyPay() {
        defineBars("'kerf':0");
        order("a", "'size':300,'quantity':4,'minQuantity':3,'revenue':400");
        assertThat(solved().getTotals().getPieceMeasure()).isEqualTo(900);

        send("dear", "OrderAmended", "'order':{'id':'a','size':300,'quantity':4,'minQuantity':3,'revenue':1100}");

        assertThat(solved().getTotals().getPieceMeasure()).isEqualTo(1200);
    }

    @Test
    void anOrderByWeightFollowsTheWeightOfItsMaterial() {
        defineBars("'weightPerSize':2");
        order("a", "'size':500,'weight':8000");
        assertThat(solved().getTotals().getRepeats()).isEqualTo(4);

        send("heavier", "MaterialDefined", "'rules':{'kind':'linear','weightPerSize':4}");

        assertThat(read(TOPICS.plans(), PlanRevised.class).get(0).getChanged())
                .extracting(Job::getRepeat)
                .containsExactly(2L);
    }

    @Test
    void aForecastIsSolvedWithTheBookButNeverCut() {
        defineBars("'setupCost':100");
        order("a", "'size':600,'quantity':2");
        send(
                "forecast",
                "ForecastSet",
                "'scenarios':[{'id':'boom','probability':0.9,'orders':[{'id':'f','size':400,'quantity':2}]}]");

        assertThat(solved().getAdded())
                .flatExtracting(Job::getPieces)
                .extracting(piece -> piece.getOrder())
                .containsExactly("a");
    }

    @Test
    void theJobsTopicFollowsAJobThroughItsClaim() {
        planBars();
        raw(TOPICS.plans());
        send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        send("d", "JobClaimed", "'jobId':'J1','cutter':'late'");
        send("4", "JobCompleted", "'claimId':'c','repeat':1");
        send("5", "OrderCancelled", "'orderId':'a'");
        send("6", "JobReleased", "'claimId':'c'");

        List<KeyValue<String, byte[]>> jobs = raw(TOPICS.jobs());
        assertThat(jobs)
                .extracting(record -> record.key + (record.value == null ? " gone" : ""))
                .containsExactly(
                        "a%2Fb/job/J1",
                        "a%2Fb/claim/c", "a%2Fb/job/J1 gone", "a%2Fb/claim/c", "a%2Fb/claim/c", "a%2Fb/claim/c gone");
        OpenClaim last = (OpenClaim) Codec.decode(jobs.get(4).value);
        assertThat(last.getCompleted()).isEqualTo(1);
        assertThat(last.getCancelledOrders()).containsExactly("a");
        assertThat(read(TOPICS.plans(), Object.class))
                .hasExactlyElementsOfTypes(
                        ClaimGranted.class,
                        ClaimRefused.class,
                        ClaimUpdated.class,
                        ClaimUpdated.class,
                        ClaimUpdated.class);
    }

    @Test
    void theJournalNamesTheFirstSenderOfAnEventUnlessTheNameIsTooLong() {
        var topic = driver.createInputTopic(TOPICS.materials(), new StringSerializer(), new StringSerializer());
        BiConsumer<String, String> define = (material, sender) -> {
            String event =
                    "{'eventId':'1','material':'" + material + "','type':'MaterialDefined','rules':{'kind':'linear'}}";
            var headers = new RecordHeaders();
            SenderHeader.write(headers, sender);
            topic.pipeInput(new TestRecord<>(material, event.replace('\'', '"'), headers));
        };
        define.accept("a", "office");
        define.accept("a", "erp");
        define.accept("b", "x".repeat(201));

        assertThat(read(TOPICS.journal(), JournalEntry.class).stream()
                        .map(entry -> Json.parse(entry.getFact()))
                        .filter(fact -> fact.has("receipt"))
                        .map(fact -> fact.at("/receipt/sender").asText("nobody")))
                .containsExactly("office", "nobody");
    }

    @Test
    void whatCannotBeReadIsRejectedWithItsOriginAndStartAndTheRestGoesOn() {
        byte[] huge = new byte[Topics.MAX_EVENT_BYTES + 1];
        for (byte[] garbage : Arrays.asList(
                huge,
                new byte[] {(byte) 0xff, 1},
                "[1]".getBytes(UTF_8),
                "[".repeat(9999).getBytes(UTF_8),
                null)) {
            send(TOPICS.orders(), null, garbage);
        }
        send("bad", "OrderPlaced", "'order':{'id':'a','size':-1}");
        send("bad", "OrderPlaced", "'order':{'id':'a','size':-1}");
        send(TOPICS.solveResults(), "a/b", new byte[40]);
        send(TOPICS.solveResults(), null, new byte[1]);
        planBars();

        List<Rejection> rejections = read(TOPICS.rejections(), Rejection.class);
        assertThat(rejections)
                .extracting(Rejection::getOrigin)
                .containsExactlyElementsOf(IntStream.range(0, 6)
                        .mapToObj(offset -> "recut.orders/0@" + offset)
                        .toList());
        assertThat(rejections.get(0).getStart().remaining()).isEqualTo(1024);
        assertThat(rejections.get(0).getReason()).contains("1048577 bytes");
        assertThat(rejections.get(5).getReason()).startsWith("order.size");
        assertThat(read(TOPICS.plans(), PlanRevised.class)).hasSize(1);
    }

    @Test
    void aWindowThatIsOpenWhenTheClockIsSetBackStillCloses() {
        MockProcessorContext<String, OutgoingRecord> context = new MockProcessorContext<>();
        KeyValueStore<Bytes, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(LedgerProcessor.STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
        context.addStateStore(store);
        LedgerProcessor processor = new LedgerProcessor(
                TOPICS,
                WindowTiming.DEFAULT,
                () -> Instant.ofEpochMilli(context.currentSystemTimeMs()),
                PLAIN,
                new PlannerMetrics(registry),
                (books, partition) -> "",
                new TaskProgress());
        processor.init(context);
        LongConsumer tick = now -> {
            context.setCurrentSystemTimeMs(now);
            context.scheduledPunctuators().get(0).getPunctuator().punctuate(now);
        };
        tick.accept(9_000_000);
        String event = "{'eventId':'1','material':'m','type':'MaterialDefined','rules':{'kind':'linear'}}";
        processor.process(new Record<>(
                "m",
                event.replace('\'', '"').getBytes(UTF_8),
                0,
                new RecordHeaders().add(KeyByMaterial.ORIGIN, new byte[0])));

        LongStream.iterate(5_000_000, now -> now <= 5_000_500, now -> now + 10).forEach(tick);

        assertThat(context.forwarded())
                .extracting(forward -> forward.record().value().topic())
                .containsOnlyOnce(TOPICS.solveRequests());
    }

    @Test
    void anAllotterThatLacksAMaterialsLastRequestGetsTheWholeOfIt() {
        planBars();
        raw(TOPICS.solveResults());
        var request = new TimeRequest("a/b", 1, 0, 0, List.of("saw"), false, List.of(), List.of(), "UTC", null);

        MessageParts.pack(
                        "ledger a/b",
                        new LedgerMessage.WorkChanged(request, 7, new WorkDifference(List.of(), List.of("J1"))))
                .forEach(part -> send(TOPICS.solveResults(), Event.MACHINES, part));

        var messages = new MessageParts();
        assertThat(raw(TOPICS.solveResults()).stream()
                        .flatMap(record -> messages.add(record.key, record.value, LedgerMessage.class).stream())
                        .map(message -> message.getClass().getSimpleName()))
                .containsExactly("WorkMissed", "TimeWanted");
    }

    @Test
    void anEventIsTheSameInAvroAndInJson() {
        planBars();
        raw(TOPICS.journal());
        String json =
                "{'type':'OrderPlaced','eventId':'3','material':'a/b','order':{'id':'a','size':450.00,'quantity':4,'label':'rail','due':'2099-01-01'}}";

        send(TOPICS.orders(), "a/b", Codec.fromJson(Json.parse(json.replace('\'', '"'))));

        assertThat(raw(TOPICS.journal())).isEmpty();
    }

    @Test
    void aHugeRevisionComesInPartsAndItsJournalReplays() {
        int orders = 2500;
        send("1", "MaterialDefined", "'rules':{'kind':'linear'}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'unlimited':true}");
        List<Event> placed = IntStream.range(0, orders)
                .mapToObj(order -> Event.of(
                        "o" + order,
                        "a/b",
                        new Change.OrderPlaced(dev.recut.model.Order.builder(
                                        "x".repeat(150) + order, dev.recut.model.Shape.ofSize(900))
                                .label("y".repeat(900))
                                .build())))
                .toList();
        send(TOPICS.events(), "a/b", BatchRecord.write(Batch.of(placed, null, List.of())));
        SolveRequest request = closeWindow();
        var jobs = request.problem().orders().stream()
                .map(order -> dev.recut.model.Job.linear("", "bar", 1, List.of(new Piece(order.id(), 1, false))))
                .toList();
        answer(new SolveResult.Proposal(
                1, Plan.of(0, jobs, List.of()), List.of(), new SolveRun("test", List.of(), 1, true, 0, "", false)));

        List<PlanRevised> parts = read(TOPICS.plans(), PlanRevised.class);
        assertThat(parts).hasSizeGreaterThan(2).allSatisfy(part -> {
            assertThat(part.getParts()).isEqualTo(parts.size());
            assertThat(Codec.encode(part).length).isLessThan(1 << 20);
        });
        assertThat(parts.stream().flatMap(part -> part.getAdded().stream()).map(Job::getId))
                .hasSize(orders)
                .doesNotHaveDuplicates();
        List<JournalEntry> journal = read(TOPICS.journal(), JournalEntry.class);
        JournalReplay replay = new JournalReplay("a/b");
        journal.forEach(entry -> replay.accept(entry, (fact, from) -> {}));
        assertThat(journal).anyMatch(JournalEntry::getContinued);
        assertThat(replay.book().jobs()).hasSize(orders);
    }

    @Test
    void aMessageOfSeveralRecordsIsJoinedOnlyWhenWholeThoughAnotherSendersComesBetween() {
        byte[] noise = new byte[5 << 20];
        new Random(1).nextBytes(noise);
        List<byte[]> parts = MessageParts.pack("oak", noise);
        MessageParts messages = new MessageParts();

        assertThat(parts).hasSize(3);
        assertThat(messages.add("m", parts.get(1), byte[].class)).isEmpty();
        assertThat(messages.add("m", parts.get(2), byte[].class)).isEmpty();
        List<byte[]> mingled = new ArrayList<>(parts);
        mingled.addAll(1, MessageParts.pack("ash", new byte[] {7}));
        assertThat(mingled.stream()
                        .flatMap(part -> messages.add("m", part, byte[].class).stream())
                        .toList())
                .containsExactly(new byte[] {7}, noise);
    }
}

package dev.recut.ops.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.json.Json;
import dev.recut.ops.Ran;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.web.Served;
import dev.recut.ops.web.console.page.Links;
import dev.recut.schemas.Codec;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A saw and an ERP that have only HTTP. Every answer is held to /openapi.json. */
@Timeout(180)
class ApiIT {
    @TempDir
    static Path folder;

    private static Served served;
    private static DescribedApi api;

    @BeforeAll
    static void start() throws IOException {
        served = Served.in(folder.resolve("data"));
        api = new DescribedApi(served.web().address());
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            served.recut("audit").printed();
        } finally {
            served.close();
        }
    }

    private static JsonNode send(String material, String... events) {
        return api.ask(200, "POST", "/api/events?wait=true", lines(material, events));
    }

    /** Each event is its id, its type and its further fields. */
    private static String lines(String material, String... events) {
        String body = Stream.of(events)
                .map(event -> event.split(" ", 3))
                .map(parts -> String.format(
                        "{'eventId':'%s','material':'%s','type':'%s',%s}", parts[0], material, parts[1], parts[2]))
                .collect(Collectors.joining("\n"));
        return body.replace('\'', '"');
    }

    private static void define(String material, String rules) {
        send(
                material,
                "m MaterialDefined 'rules':{'kind':'linear'," + rules + "}",
                "s StockReceived 'stock':{'id':'bar','size':1000,'unlimited':true,'cost':0.1234567890123456789}");
    }

    private static JsonNode settled(String material) {
        return await().atMost(Served.PATIENCE)
                .until(
                        () -> api.get("/api/materials/" + material),
                        now -> now.get("settled").asBoolean());
    }

    private static List<String> each(JsonNode list, String field) {
        return list.valueStream().map(item -> item.get(field).asText()).toList();
    }

    @Test
    void aRequestsEventsAreHandledInTheirOrderAndIfAskedAllOrNone() {
        send(
                "ordered",
                "m MaterialDefined 'rules':{'kind':'linear'}",
                "s StockReceived 'stock':{'id':'bar','size':1000,'quantity':50}",
                "o OrderPlaced 'order':{'id':'a','size':900,'quantity':20}");
        String job = settled("ordered").at("/plan/jobs/0/id").asText();
        String claim = " JobClaimed 'jobId':'" + job + "','cutter':'saw','repeat':1";
        for (int turn = 0; turn < 5; turn++) {
            send("ordered", "c" + turn + claim, "n" + turn + " StockCounted 'stockId':'bar','quantity':100");
            assertThat(api.get("/api/materials/ordered")
                            .at("/problem/stock/0/quantity")
                            .asInt())
                    .isEqualTo(100);
        }

        String body = lines("ordered", "x1" + claim, "x2 StockWithdrawn 'stockId':'bar','quantity':100") + "\n"
                + lines("beside", "m MaterialDefined 'rules':{'kind':'linear'}");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(each(api.ask(200, "POST", "/api/events?wait=true&atomic=true", body), "outcome"))
                    .containsExactly("refused", "rejected", "accepted");
        }
        assertThat(api.get("/api/materials/ordered").get("claims")).hasSize(5);
        api.ask(400, "POST", "/api/events?atomc=true", body);

        body = lines("ordered", "y1" + claim, "y2 StockWithdrawn 'stockId':'bar','quantity':90");
        assertThat(each(api.ask(200, "POST", "/api/events?wait=true&atomic=true", body), "outcome"))
                .containsExactly("granted", "accepted");
        assertThat(api.get("/api/materials/ordered")
                        .at("/problem/stock/0/quantity")
                        .asInt())
                .isEqualTo(9);
    }

    @Test
    void overdueStockIsShownSoAndNotPromisedForTodayUntilItHasArrived() {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        send(
                "awaited",
                "m MaterialDefined 'rules':{'kind':'linear','timeZone':'UTC'}",
                "s StockReceived 'stock':{'id':'bar','size':1000,'quantity':10,'availableAt':'" + today.minusDays(2)
                        + "'}",
                "o OrderPlaced 'order':{'id':'a','size':900,'quantity':6,'project':'Awaited'}");
        settled("awaited");
        assertThat(LocalDate.parse(api.get("/api/projects/Awaited").get("ready").asText()))
                .isAfter(today);
        assertThat(LocalDate.parse(
                        quote(200, "awaited", "'size':900").get("ready").asText()))
                .isAfter(today);
        assertThat(api.exchange("GET", "/purchases", "").body()).contains("Overdue");

        // Two people book the same arrival, each from a page that shows 10 on order.
        assertThat(Stream.of("form-one", "form-one", "form-two")
                        .map(form -> api.exchange(
                                        "POST",
                                        "/console/arrived",
                                        "material=awaited&arrived=4&form=" + form + "&drawn="
                                                + Links.encode("{\"id\":\"bar\",\"onOrder\":\"10\"}"),
                                        "Content-Type",
                                        "application/x-www-form-urlencoded")
                                .statusCode()))
                .containsExactly(200, 200, 409);

        assertThat(each(settled("awaited").at("/problem/stock"), "quantity")).containsExactly("4", "6");
        assertThat(api.get("/api/materials/awaited/jobs/J1").get("history").toString())
                .contains("4 of stock \\\"bar\\\" arrived")
                .doesNotContain("withdrawn");
    }

    @Test
    void sendNamesTheEventsThatAreRejectedOrWaitAlsoWhenTheyComeAgain() throws IOException {
        Path events = Files.writeString(
                folder.resolve("events.jsonl"),
                lines(
                                "sent",
                                "o OrderPlaced 'order':{'id':'a','size':900}",
                                "m MaterialDefined 'rules':{'kind':'linear'}",
                                "n StockCounted 'stockId':'bar','quantity':1")
                        + "\n" + lines("snet", "o OrderPlaced 'order':{'id':'a','size':900}"));
        for (int attempt = 0; attempt < 2; attempt++) {
            Ran ran = served.recut("send", events.toString());
            assertThat(ran.status()).isEqualTo(1);
            assertThat(ran.err().lines())
                    .satisfiesExactly(
                            line -> assertThat(line).startsWith("Rejected: sent, event \"n\": There is no stock"),
                            line -> assertThat(line).startsWith("Waiting: snet, event \"o\""));
        }
    }

    @Test
    void jobsComeInPagesUntilThePlanChangesUnderThem() {
        send(
                "paged",
                "m MaterialDefined 'rules':{'kind':'linear'}",
                "s StockReceived 'stock':{'id':'bar','size':1000,'quantity':9}",
                "a OrderPlaced 'order':{'id':'a','size':900}",
                "b OrderPlaced 'order':{'id':'b','size':800}",
                "c OrderPlaced 'order':{'id':'c','size':700}");
        settled("paged");
        String route = "/api/materials/paged/jobs";
        List<String> all = each(api.get(route).get("jobs"), "id");

        JsonNode first = api.get(route + "?limit=2");
        JsonNode second = api.get(route + "?limit=2&after=" + first.get("next").asText());

        assertThat(all).hasSize(3);
        assertThat(each(first.get("jobs"), "id")).isEqualTo(all.subList(0, 2));
        assertThat(each(second.get("jobs"), "id")).isEqualTo(all.subList(2, 3));
        assertThat(second.get("next").isNull()).isTrue();
        api.ask(400, "GET", route + "?limit=0", "");
        send("paged", "k JobClaimed 'jobId':'" + all.get(1) + "','cutter':'saw'");
        String next = route + "?after=" + first.get("next").asText();
        assertThat(each(api.get(next).get("jobs"), "id")).isEqualTo(all.subList(2, 3));
        send("paged", "l JobClaimed 'jobId':'" + all.get(2) + "','cutter':'saw'");
        api.ask(409, "GET", next, "");
        api.ask(400, "GET", route + "?after=", "");
    }

    @Test
    void theCommandLineClaimsAndCompletesAJobWithABlock() {
        send(
                "ply",
                "m MaterialDefined 'rules':{'kind':'panel','stages':3,'rotatable':false}",
                "s StockReceived 'stock':{'id':'board','length':2000,'width':1000,'quantity':1}",
                "a OrderPlaced 'order':{'id':'a','length':2000,'width':400}",
                "b OrderPlaced 'order':{'id':'b','length':1200,'width':600}",
                "c OrderPlaced 'order':{'id':'c','length':800,'width':300,'quantity':2}");
        String job = await().atMost(Served.PATIENCE)
                .until(
                        () -> api.get("/api/materials/ply/jobs").at("/jobs/0"),
                        open -> open.path("requires").toString().contains("blocks"))
                .get("id")
                .asText();
        String claim = "claim ply " + job + " --cutter saw --id k1 --supports blocks";

        assertThat(served.recut(claim.split(" ")).printed()).contains("saw is granted " + job + " × 1 as claim k1");
        assertThat(served.recut((claim + " --json").split(" ")).printed()).contains("ClaimGranted", "\"strips\"");
        assertThat(served.recut("complete", "ply", "k1").printed()).contains("is complete");
        served.recut("watch", "ply", "--no-follow").printed();
    }

    @Test
    void aSawAndAnErpGetEveryOutcomeAndEveryDescribedRouteAnswers() {
        assertThat(each(
                        send(
                                "tube",
                                "o1 OrderPlaced 'order':{'id':'a/1','size':450.000001,'quantity':4,'due':'2020-01-01'}"),
                        "outcome"))
                .containsExactly("waiting");
        define("tube", "'trims':{'start':10},'minOffcut':{'size':50}");
        assertThat(each(
                        send(
                                "tube",
                                "o1 OrderPlaced 'order':{'id':'a/1','size':450.000001,'quantity':4,'due':'2020-01-01'}",
                                "o2 OrderPlaced 'order':{'id':'huge','size':5000}",
                                "x StockCounted 'stockId':'none','quantity':1"),
                        "outcome"))
                .containsExactly("accepted", "accepted", "rejected");
        assertThat(send("tube", "o2 OrderCancelled 'orderId':'huge'")
                        .at("/0/reason")
                        .asText())
                .contains("Another event has used the id");
        settled("tube");
        JsonNode job = api.get("/api/materials/tube/jobs").at("/jobs/0");
        assertThat(job.get("requires")).hasToString("[\"trims\"]");
        String claim = "c2 JobClaimed 'jobId':'J1','cutter':'saw','repeat':1,'supports':['trims']";
        JsonNode claims = send("tube", "c1 JobClaimed 'jobId':'J1','cutter':'old'", claim);

        assertThat(each(claims, "outcome")).containsExactly("refused", "granted");
        assertThat(claims.at("/1/job")).isEqualTo(((ObjectNode) job).put("repeat", BigDecimal.ONE));
        assertThat(job.at("/pieces/0/shape/size").decimalValue()).isEqualByComparingTo("450.000001");
        assertThat(api.get("/api/materials/tube/jobs").at("/claims/0/job")).isEqualTo(job);
        assertThat(api.get("/api/materials/tube/orders/a%2F1").toString())
                .contains("\"open\",\"cut\":0,\"claimed\":2,\"planned\":2,\"short\":0");
        api.get("/api/materials/tube");
        send("tube", "r JobCompleted 'claimId':'c2'");
        assertThat(send("tube", claim).get(0)).isEqualTo(claims.get(1));
        assertThat(served.recut(
                                "claim",
                                "tube",
                                "J1",
                                "--cutter",
                                "saw",
                                "--repeat",
                                "1",
                                "--supports",
                                "trims",
                                "--id",
                                "c2")
                        .printed())
                .contains("granted J1");

        JsonNode rejections = api.get("/api/materials/tube/rejections?limit=1");
        assertThat(each(rejections, "eventId")).containsExactly("x");
        assertThat(each(api.get("/api/materials/tube/rejections?after=" + rejections.at("/0/sequence")), "eventId"))
                .containsExactly("o2");
        await().untilAsserted(() ->
                assertThat(each(api.get("/api/rejections"), "eventId")).contains("x"));
        assertThat(api.ask(409, "DELETE", "/api/materials/tube", "")
                        .get("detail")
                        .asText())
                .contains("Open orders: 2");
        send("tueb", "o OrderPlaced 'order':{'id':'a','size':1}");
        api.ask(404, "GET", "/api/materials/tueb/jobs", "");
        api.ask(204, "DELETE", "/api/materials/tueb", "");
        api.ask(404, "GET", "/api/materials/tueb", "");
        assertThat(api.get("/api/materials").toString()).contains("tube").doesNotContain("tueb");
        api.ask(202, "POST", "/api/events", "");
        List.of(
                        "/health",
                        "/live",
                        "/metrics",
                        "/openapi.json",
                        "/api/materials/tube/orders",
                        "/api/materials/tube/revisions",
                        "/materials/tube",
                        "/materials/tube/cut-list.html",
                        "/materials/tube/cut-list.csv",
                        "/materials/tube/cuts.csv")
                .forEach(api::get);
        setMachine("m", "'id':'idle','minutes':60");
        String fingerprint = Codec.fingerprint(Codec.fromJson(
                Json.parse("{'type':'MaterialRemoved','eventId':'e','material':'m'}".replace('\'', '"'))));
        assertThat(api.get("/api/schemas/" + fingerprint).get("name").asText()).isEqualTo("MaterialRemoved");
        api.ask(404, "GET", "/api/schemas/0123456789abcdef", "");
        api.get("/api/cutters");
        api.get("/api/machines");
        assertThat(api.get("/api/machines/idle").get("days")).hasSize(14);
        assertThat(quote(200, "tube", "'size':5000").get("ready").isNull()).isTrue();
        String list = "{'orders':[{'material':'tube','order':{'size':50}},{'material':'%s','order':{'size':5000}}]}"
                .replace('\'', '"');
        assertThat(api.ask(200, "POST", "/api/quote", list.formatted("tube"))
                        .at("/materials/0/shortfall/0/order")
                        .asText())
                .isEqualTo("quote-2");
        assertThat(api.ask(400, "POST", "/api/quote", list.formatted("tub"))
                        .get("detail")
                        .asText())
                .contains("\"tub\" is not defined");
        api.ask(400, "POST", "/api/quote", "{\"orders\":[{\"order\":{\"size\":5}}]}");
        api.ask(400, "POST", "/api/quote", "{}");
        askAsAnOffice();
        assertThat(api.unasked()).isEmpty();
    }

    private static void askAsAnOffice() {
        String name = "Müller 1/2 + 50% ?";
        String project = "/api/projects/" + Links.encode(name);
        String code = LabelCode.tag("larch") + ".1.1.2";
        send(
                "larch",
                "m MaterialDefined 'rules':{'kind':'linear'}",
                "s StockReceived 'stock':{'id':'=bar','size':1000,'quantity':1,'cost':8,'lot':'H 7/1','location':'A3'}",
                "a OrderPlaced 'order':{'id':'rail','size':500,'quantity':5,'due':'2099-01-05','project':'" + name
                        + "'}");
        settled("larch");
        assertThat(api.get("/api/materials/larch").at("/plan/jobs/0/location").asText())
                .isEqualTo("A3");
        String list = api.exchange("GET", "/materials/larch/cut-list.html?first=1", "")
                .body()
                .replaceFirst("(?s).*id=\"code\">([\\d.]+).*", "$1");
        api.ask(400, "GET", "/materials/larch/cut-list.html?until=soon", "");
        send("larch", "c JobClaimed 'jobId':'J1','cutter':'Ann'", "r JobCompleted 'claimId':'c'");

        assertThat(api.get("/api/cut-lists/" + list).toString()).contains("\"holds\":true", "\"state\":\"cut\"");
        api.ask(404, "GET", "/api/cut-lists/" + list.replace(".0.1.", ".0.2."), "");
        assertThat(api.get("/api/lots/" + Links.encode("H 7/1"))
                        .at("/pieces/0/count")
                        .asLong())
                .isEqualTo(2);
        api.ask(404, "GET", "/api/lots/none", "");

        assertThat(api.get(project).toString())
                .contains("\"pieces\":5,\"cut\":2,\"claimed\":0,\"planned\":0,\"short\":3");
        assertThat(each(api.get("/api/projects?state=open").get("projects"), "name"))
                .contains(name);
        assertThat(api.get("/api/purchases").toString())
                .contains(
                        "{\"material\":\"larch\",\"stock\":\"=bar\",\"quantity\":2,\"neededBy\":\"2099-01-05\",\"cost\":16");
        assertThat(api.exchange("GET", "/purchases.csv", "").body()).contains("larch,'=bar,2,2099-01-05,1000,mm,16");
        assertThat(api.get("/api/materials/larch/jobs/J1").at("/history/2/text").asText())
                .isEqualTo("\"Ann\" reported 1 repeat of J1 as cut (event \"r\" on recut.events).");
        assertThat(api.get("/api/search?q=" + code).at("/hits/0/page").asText()).isEqualTo("/labels/" + code);
        assertThat(api.exchange("GET", "/search?q=" + code, "").headers().firstValue("Location"))
                .contains("/labels/" + code);
        assertThat(api.exchange("GET", "/materials/larch/labels.zpl?claim=c", "")
                        .body())
                .contains(code);
        assertThat(api.ask(400, "GET", "/materials/larch/labels.pdf?job=J1&format=a5", "")
                        .toString())
                .contains("a4-21");
        List.of(
                        "/purchases.csv",
                        "/materials/larch/labels.pdf?job=J1",
                        "/materials/larch/labels.zpl?claim=c",
                        "/materials/larch/jobs/J1/drawing.dxf")
                .forEach(api::get);
        api.ask(404, "GET", "/api/projects/none", "");

        // The same form twice, and then one from a page that is out of date.
        assertThat(Stream.of("form-one", "form-one", "form-two")
                        .map(form -> api.exchange(
                                        "POST",
                                        "/console/spoil",
                                        "material=larch&label=" + code + "&form=" + form,
                                        "Content-Type",
                                        "application/x-www-form-urlencoded")
                                .statusCode()))
                .containsExactly(200, 200, 409);
        assertThat(api.get("/api/labels/" + code).get("state").asText()).isEqualTo("spoiled");
        assertThat(served.recut("project", name).printed()).contains("open, 1 cut, 4 short");
        assertThat(served.recut("audit", "--material", "larch", "--job", "J1").printed())
                .contains("Revision 1 planned it", "\"Ann\" claimed");
    }

    private static JsonNode setMachine(String eventId, String fields) {
        String event = "{'eventId':'" + eventId + "','type':'MachineSet','machine':{" + fields + "}}";
        return api.ask(200, "POST", "/api/events?wait=true", event.replace('\'', '"'))
                .get(0);
    }

    private static JsonNode quote(int status, String material, String order) {
        return api.ask(
                status,
                "POST",
                "/api/materials/" + material + "/quote",
                ("{'order':{" + order + "}}").replace('\'', '"'));
    }

    /** The machine's jobs once its materials have settled, each as material, day and repeat. */
    private static List<String> workList(String machine, LocalDate today) {
        JsonNode list = await().atMost(Served.PATIENCE)
                .until(
                        () -> api.get("/api/machines/" + machine),
                        now -> now.get("settled").asBoolean());
        return list.get("jobs")
                .valueStream()
                .map(item -> item.get("material").asText() + " +"
                        + ChronoUnit.DAYS.between(
                                today, LocalDate.parse(item.at("/job/cutOn").asText())) + " x" + item.at("/job/repeat"))
                .toList();
    }

    @Test
    void twoMaterialsShareASawByUrgencyAndAQuoteSaysWhoWouldBeLate() {
        // It is about noon there, so that no midnight falls into the test.
        ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());
        LocalDate today = LocalDate.now(zone);
        String saw = "'id':'saw','minutes':100,'stockMinutes':10,'weekdays':[1,2,3,4,5,6,7]";
        String rules = "'machines':['saw'],'dueFirst':true,'timeZone':'" + zone + "'";
        define("yew", rules);
        define("ash", rules);
        send("yew", "o OrderPlaced 'order':{'id':'calm','size':900,'quantity':10,'due':'" + today.plusDays(1) + "'}");
        assertThat(settled("yew").at("/plan/shortfall/0/reason").asText()).contains("no MachineSet has defined");

        assertThat(setMachine("1", saw).get("outcome").asText()).isEqualTo("accepted");
        assertThat(setMachine("1", saw).get("outcome").asText()).isEqualTo("accepted");
        assertThat(setMachine("1", saw + ",'setupMinutes':1").get("reason").asText())
                .contains("Another event has used the id");
        await().atMost(Served.PATIENCE).until(() -> workList("saw", today), List.of("yew +0 x10")::equals);
        assertThat(api.get("/api/materials").get("materials").toString()).doesNotContain("\"\"");

        JsonNode quote = quote(200, "ash", "'size':900,'quantity':15,'due':'" + today + "'");
        assertThat(quote.get("ready").asText()).isEqualTo(today.plusDays(1).toString());
        assertThat(quote.get("addedStock")).hasToString("[{\"stock\":\"bar\",\"quantity\":15}]");
        assertThat(each(quote.get("late"), "order")).containsExactly("quote", "calm");
        assertThat(quote(400, "ash", "'length':900").get("detail").asText()).contains("order.");
        quote(404, "elm", "'size':900");
        define("elm", rules);
        assertThat(quote(200, "elm", "'size':900").get("shortfall"))
                .as("asked before the first allotment")
                .isEmpty();
        assertThat(settled("ash").at("/problem/orders")).isEmpty();

        send("ash", "o OrderPlaced 'order':{'id':'urgent','size':900,'quantity':10,'due':'" + today + "'}");
        assertThat(workList("saw", today)).containsExactly("ash +0 x10", "yew +1 x10");

        setMachine("2", saw + ",'calendar':{'" + today + "':0}");
        await().atMost(Served.PATIENCE)
                .until(() -> workList("saw", today), List.of("ash +1 x10", "yew +2 x10")::equals);
        JsonNode yew = settled("yew");
        assertThat(yew.at("/plan/late")).hasToString("[{\"order\":\"calm\",\"days\":1}]");
        assertThat(yew.at("/plan/jobs/0/id").asText()).isEqualTo("J1");
        assertThat(yew.at("/problem/machines/0/calendar/" + today.plusDays(1)).asInt(-1))
                .isZero();

        assertThat(served.recut("claim", "ash", "J1", "--cutter", "ann", "--supports", "machines")
                        .status())
                .isZero();
        await().atMost(Served.PATIENCE)
                .until(() -> api.get("/api/machines/saw").at("/days/1/taken").asInt() == 100);
        assertThat(served.recut("audit", "--resolve").status()).isZero();
        assertThat(served.recut("replay", "--material", "yew").printed()).contains("replayed");
    }

    @Test
    void aShiftThatHasEndedIsNeitherQuotedNorPlannedAndAClaimStaysOnItsMachine() {
        ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());
        LocalDate today = LocalDate.now(zone);
        setMachine("1", "'id':'early','minutes':100,'start':'06:00','stockMinutes':10,'weekdays':[1,2,3,4,5,6,7]");
        define("fir", "'machines':['early'],'timeZone':'" + zone + "'");
        assertThat(quote(200, "fir", "'size':900").get("ready").asText())
                .isEqualTo(today.plusDays(1).toString());

        send("fir", "o OrderPlaced 'order':{'id':'post','size':900,'quantity':4,'due':'" + today + "'}");
        await().atMost(Served.PATIENCE).until(() -> workList("early", today), List.of("fir +1 x4")::equals);
        assertThat(api.get("/api/machines/early").at("/days/0/passed").asInt()).isEqualTo(100);

        send(
                "fir",
                "c JobClaimed 'jobId':'J1','cutter':'ann','supports':['machines']",
                "n MaterialDefined 'rules':{'kind':'linear','machines':[]}");
        await().atMost(Served.PATIENCE)
                .until(() -> settled("fir").at("/problem/machines").isEmpty());
        JsonNode early = api.get("/api/machines/early");
        assertThat(early.get("claims")).hasSize(1);
        assertThat(early.at("/days/1/taken").asInt()).isEqualTo(40);
        assertThat(each(early.at("/days/1/late"), "order")).containsExactly("post");
        assertThat(served.recut("plan", "fir").printed()).contains("Late in fir: order post, by 1 day");
    }

    @Test
    void aJobWithABlockIsPlannedClaimedAndCut() {
        send(
                "oak",
                "m MaterialDefined 'rules':{'kind':'panel','stages':3,'rotatable':false,'retrimOffcuts':false}",
                "s StockReceived 'stock':{'id':'board','length':2000,'width':1000,'quantity':1}",
                "a OrderPlaced 'order':{'id':'a','length':2000,'width':400}",
                "b OrderPlaced 'order':{'id':'b','length':1200,'width':600}",
                "c OrderPlaced 'order':{'id':'c','length':800,'width':300,'quantity':2}");
        await().atMost(Served.PATIENCE)
                .until(() -> settled("oak").at("/plan/shortfall").isEmpty());

        assertThat(settled("oak").at("/plan/cutLength").asLong()).isEqualTo(3400);
        assertThat(api.get("/api/materials/oak/revisions").findValuesAsText("cutCount"))
                .endsWith("3");
        JsonNode job = api.get("/api/materials/oak/jobs").at("/jobs/0");
        assertThat(each(job.get("cuts"), "stage")).containsExactly("1", "2", "3");
        String claim = " JobClaimed 'jobId':'" + job.get("id").asText() + "','cutter':'saw'";
        JsonNode claims = send("oak", "c1" + claim, "c2" + claim + ",'supports':['blocks']");
        assertThat(each(claims, "outcome")).containsExactly("refused", "granted");
        assertThat(claims.at("/1/job")).isEqualTo(job);
        send("oak", "r JobCompleted 'claimId':'c2'");
        assertThat(api.get("/api/materials/oak/orders/c").get("cut").asLong()).isEqualTo(2);
    }

    @Test
    void ordersComeInPagesInEveryState() {
        define("pages", "'kerf':0");
        send("pages", "1 OrderPlaced 'order':{'id':'b','size':1000}");
        settled("pages");
        send("pages", "c JobClaimed 'jobId':'J1','cutter':'saw'", "r JobCompleted 'claimId':'c'");
        send(
                "pages",
                "2 OrderPlaced 'order':{'id':'a','size':900}",
                "3 OrderPlaced 'order':{'id':'c','size':900}",
                "4 OrderCancelled 'orderId':'c'",
                "5 OrderPlaced 'order':{'id':'ä','size':900}",
                "6 OrderCancelled 'orderId':'a'",
                "7 OrderPlaced 'order':{'id':'a','size':800}");

        JsonNode first = api.get("/api/materials/pages/orders?limit=2");
        JsonNode second = api.get(
                "/api/materials/pages/orders?limit=2&after=" + first.get("next").asText());
        assertThat(each(first.get("orders"), "state")).containsExactly("open", "finished");
        assertThat(each(second.get("orders"), "id")).containsExactly("c", "ä");
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(each(
                        api.get("/api/materials/pages/orders?state=finished,cancelled")
                                .get("orders"),
                        "cut"))
                .containsExactly("1", "0");
        assertThat(api.get("/api/materials/pages/orders?state=cancelled&state=finished")
                        .get("orders"))
                .hasSize(2);
    }

    @Test
    void revisionsResumeAndAReaderThatStallsHoldsUpNoOne() throws IOException {
        define("feed", "'kerf':0");
        URI address = URI.create(served.web().address());
        try (var stalled = new Socket();
                Stream<String> live = api.events("/api/materials/feed/revisions")) {
            stalled.setReceiveBufferSize(1024);
            stalled.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort()));
            stalled.getOutputStream()
                    .write(("GET /api/materials/feed/revisions HTTP/1.1\r\nHost: " + address.getAuthority()
                                    + "\r\nAccept: text/event-stream\r\n\r\n")
                            .getBytes(UTF_8));
            // Each relabelling restates the job, so that the revisions outgrow a socket's buffers.
            String label = "x".repeat(190);
            send(
                    "feed",
                    IntStream.range(0, 200)
                            .mapToObj(order -> "o" + order + " OrderPlaced 'order':{'id':'" + order
                                    + "','size':5,'label':'" + label + "'}")
                            .toArray(String[]::new));
            settled("feed");
            send(
                    "feed",
                    IntStream.range(0, 150)
                            .mapToObj(turn ->
                                    "a" + turn + " OrderAmended 'order':{'id':'0','size':5,'label':'" + turn + "'}")
                            .toArray(String[]::new));
            long last = settled("feed").get("revision").asLong();

            List<String> numbers = IntStream.rangeClosed(1, (int) last)
                    .mapToObj(Integer::toString)
                    .toList();
            assertThat(last).isGreaterThan(150);
            assertThat(live.filter(line -> line.startsWith("id: ")).limit(last).map(line -> line.substring(4)))
                    .isEqualTo(numbers);
            assertThat(each(api.get("/api/materials/feed/revisions?after=3&limit=2"), "revision"))
                    .containsExactly("4", "5");
            assertThat(api.get("/api/materials/feed/revisions?after=" + last)).isEmpty();
            try (Stream<String> resumed = api.events("/api/materials/feed/revisions?after=0", "Last-Event-ID", "7")) {
                assertThat(Json.parse(resumed.filter(line -> line.startsWith("data: "))
                                .findFirst()
                                .orElseThrow()
                                .substring(6)))
                        .isEqualTo(api.get("/api/materials/feed/revisions?after=7&limit=1")
                                .get(0));
            }
        }
    }

    @Test
    void everyRefusalIsAProblemThatNamesTheValue() {
        define("wrong", "'kerf':0");
        for (String query :
                List.of("orders?limit=0", "orders?state=done", "revisions?after=x", "rejections?after=-1")) {
            assertThat(api.ask(400, "GET", "/api/materials/wrong/" + query, "")
                            .get("detail")
                            .asText())
                    .contains(query.replaceFirst(".*=", ""));
        }
        for (String query : List.of("orders?status=open", "revisions?since=3", "rejections?after=1&after=2")) {
            assertThat(api.ask(400, "GET", "/api/materials/wrong/" + query, "")
                            .get("detail")
                            .asText())
                    .contains(query.replaceAll(".*\\?|=.*", ""));
        }
        api.ask(400, "GET", "/api/rejections?after=1", "");
        api.ask(400, "POST", "/api/events?wait=yes", "");
        for (String body : List.of("[{}]", "{\n  \"eventId\": \"e\"\n}")) {
            assertThat(api.ask(400, "POST", "/api/events", body).get("detail").asText())
                    .contains("a line of its own");
        }
        HttpResponse<String> wrongMethod = api.exchange("GET", "/api/events", "");
        assertThat(wrongMethod.statusCode()).isEqualTo(405);
        assertThat(wrongMethod.headers().firstValue("Allow")).contains("POST");
        assertThat(api.exchange("HEAD", "/health", "")
                        .headers()
                        .firstValue("Content-Type")
                        .orElseThrow())
                .startsWith("application/json");
        assertThat(api.exchange("GET", "/api/materials/wrong/revisions", "", "Last-Event-ID", "999")
                        .body())
                .contains("409", "past the latest revision");
        JsonNode problem = api.ask(400, "POST", "/api/events?wait=true", "\n{");
        assertThat(problem.get("detail").asText()).contains("line 2");
        assertThat(problem.fieldNames()).toIterable().containsExactly("type", "title", "status", "detail");
        List.of("none/jobs", "none/orders", "none/revisions", "none/rejections", "wrong/orders/none")
                .forEach(path -> api.ask(404, "GET", "/api/materials/" + path, ""));
        for (String path : List.of("/api/absent", "/api/materials/" + "x".repeat(10_000))) {
            assertThat(api.exchange("GET", path, "")
                            .headers()
                            .firstValue("Content-Type")
                            .orElseThrow())
                    .startsWith(JsonAnswers.PROBLEM);
        }
    }

    @Test
    void theBuiltInRegistryKnowsRecutsSchemasAndTakesNoOthers() throws IOException {
        String schema = Files.readString(Path.of("../../schemas/released/OrderPlaced.v3.avsc"));
        JsonNode latest = registry(200, "GET", "/subjects/dev.recut.schemas.avro.OrderPlaced/versions/latest", "");

        assertThat(registry(200, "POST", "/subjects/recut.orders-value/versions?normalize=False", schema)
                        .get("id"))
                .isEqualTo(latest.get("id"));
        assertThat(registry(200, "POST", "/subjects/dev.recut.schemas.avro.OrderPlaced", schema))
                .isEqualTo(latest);
        assertThat(registry(200, "GET", "/schemas/ids/" + latest.get("id"), "").get("schema"))
                .isEqualTo(latest.get("schema"));
        assertThat(registry(200, "GET", "/subjects/recut.floor-dev.recut.schemas.avro.JobClaimed/versions", ""))
                .hasToString("[1,2,3]");
        assertThat(List.of(
                        registry(422, "POST", "/subjects/s/versions", schema.replaceAll("(\"scale\" *: *)6", "$13")),
                        registry(422, "POST", "/subjects/s/versions", "{"),
                        registry(404, "POST", "/subjects/s", "\"string\""),
                        registry(404, "GET", "/subjects/s/versions/1", ""),
                        registry(404, "GET", "/subjects/recut.plans-registry-value/versions/9", ""),
                        registry(422, "GET", "/subjects/recut.plans-registry-value/versions/x", ""),
                        registry(404, "GET", "/mode", ""),
                        registry(422, "PUT", "/config/s", "")))
                .extracting(error -> error.get("error_code").asInt())
                .containsExactly(42205, 42201, 40403, 40401, 40402, 42202, 40400, 42205);
    }

    @Test
    void theBuiltInRegistryGivesBareSchemasTypesAndGuidsAndJudgesCompatibility() {
        String versions = "/subjects/dev.recut.schemas.avro.OrderCancelled/versions";
        JsonNode first = registry(200, "GET", versions + "/1", "");
        String reader =
                "{\"type\":\"record\",\"name\":\"OrderCancelled\",\"fields\":[{\"name\":\"%s\",\"type\":\"string\"}]}";

        assertThat(registry(200, "GET", versions + "/1/schema", ""))
                .isEqualTo(Json.parse(first.get("schema").asText()));
        assertThat(registry(200, "GET", "/schemas/types", "")).hasToString("[\"AVRO\"]");
        assertThat(registry(200, "GET", "/schemas/guids/" + first.get("guid").asText(), "")
                        .get("schema"))
                .isEqualTo(first.get("schema"));
        assertThat(registry(200, "POST", "/compatibility" + versions, reader.formatted("orderId"))
                        .toString())
                .contains("\"is_compatible\":true");
        assertThat(registry(200, "POST", "/compatibility" + versions + "/1", reader.formatted("colour"))
                        .toString())
                .contains("\"is_compatible\":false", "colour");
        registry(422, "POST", "/compatibility" + versions + "/latest", "{");
        registry(404, "GET", versions + "/99/schema", "");
        assertThat(api.exchange("GET", "/registry/subjects/recut.plans-registry-value/versions/latest/schema", "")
                        .body())
                .startsWith("{\"type\":\"record\",\"name\":\"PlansRecord\"");
    }

    private static JsonNode registry(int status, String method, String path, String schema) {
        HttpResponse<String> response =
                api.exchange(method, "/registry" + path, Json.text(Json.object().put("schema", schema)));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return Json.parse(response.body());
    }
}

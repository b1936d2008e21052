package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import dev.recut.ops.Ran;
import dev.recut.ops.web.console.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A planner's pins and an auditor's recall, by the commands of the manual. */
class PinsAndLotsIT {
    private static Plant plant;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        plant = new Plant(folder);
    }

    @AfterAll
    static void stop() throws IOException {
        plant.close();
    }

    private static JsonNode json(Ran ran) {
        assertThat(ran.status()).as(ran.err()).isZero();
        return Json.parse(ran.out());
    }

    private static List<JsonNode> tomorrowMorning(Terminal terminal, String tomorrow) {
        return terminal.settled()
                .at("/plan/jobs")
                .valueStream()
                .filter(job -> job.get("cutOn").asText().equals(tomorrow))
                .limit(2)
                .toList();
    }

    @Test
    void tomorrowMorningSurvivesFiftyFurtherOrders() throws IOException {
        var terminal = new Terminal(plant, "oak");
        String tomorrow =
                LocalDate.ofInstant(plant.now(), ZoneOffset.UTC).plusDays(1).toString();
        terminal.post("{'eventId':'m','type':'MachineSet','machine':{'id':'saw','minutes':120,'stockMinutes':15}}");
        terminal.tell(
                "accepted",
                "MaterialDefined",
                "'rules':{'kind':'panel','kerf':4,'stages':3,'timeZone':'UTC','machines':['saw']}");
        terminal.tell(
                "accepted", "StockReceived", "'stock':{'id':'board','length':2800,'width':2070,'unlimited':true}");
        terminal.tell(
                "accepted",
                "OrderPlaced",
                "'order':{'id':'side','length':2000,'width':600,'quantity':9,'due':'2026-05-01'}");
        terminal.tell(
                "accepted",
                "OrderPlaced",
                "'order':{'id':'shelf','length':700,'width':290,'quantity':30,'due':'2026-05-01'}");
        terminal.settled();
        Path layout = Files.writeString(plant.folder.resolve("layout.json"), """
    {"stock": "board", "firstCut": "lengthwise", "strips": [{"size": 600, "count": 3, "pieces": [{"order": "side"},
      {"size": 700, "strips": [{"size": 290, "count": 2, "pieces": [{"order": "shelf"}]}]}]}]}""");
        String byHand = json(terminal.run("pin", "oak", "--layout", layout.toString(), "--on", tomorrow, "--json"))
                .at("/job/id")
                .asText();
        String chosen = terminal.settled()
                .at("/plan/jobs")
                .valueStream()
                .filter(job -> !job.has("pinned"))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
        for (String job : List.of(chosen, byHand)) {
            assertThat(terminal.run("pin", "oak", job, "--on", tomorrow, "--next")
                            .out())
                    .contains(job + " × ", "is pinned, saw, " + tomorrow);
        }
        List<JsonNode> fixed = tomorrowMorning(terminal, tomorrow);
        assertThat(fixed).extracting(job -> job.get("id").asText()).containsExactly(byHand, chosen);
        assertThat(fixed.get(0).at("/strips/0/pieces/1/strips/0/count").asInt()).isEqualTo(2);

        Path sheet = plant.folder.resolve("cut-list.html");
        terminal.run("plan", "oak", "--pin", "--html", sheet.toString()).printed();
        String code = Pattern.compile("id=\"code\">([^<]+)")
                .matcher(Files.readString(sheet))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        var dice = new Dice(1);
        for (int order = 0; order < 50; order++) {
            terminal.tell(
                    "accepted",
                    "OrderPlaced",
                    "'order':{'id':'rush%d','length':%d,'width':%d,'quantity':5,'priority':5,'due':'%s'}"
                            .formatted(order, dice.between(300, 1400), dice.between(200, 800), tomorrow));
        }
        assertThat(tomorrowMorning(terminal, tomorrow)).isEqualTo(fixed);
        assertThat(terminal.run("find", code).printed()).contains("of oak still holds");
        assertThat(terminal.run("audit", "--material", "oak", "--job", byHand).printed())
                .contains("A layout made by hand was pinned for " + tomorrow, "sent by \"os:");
        assertThat(json(terminal.run(
                                "replay",
                                "--material",
                                "oak",
                                "--quick-solve",
                                "20ms",
                                "--thorough-solve",
                                "0s",
                                "--json"))
                        .at("/materials/0/misfits")
                        .asInt())
                .isZero();
    }

    @Test
    void aRecallFindsThePiecesOfThreeGenerationsOfOffcuts() {
        var terminal = new Terminal(plant, "ipe");
        var tally = new LotTally();
        terminal.tell(
                "accepted",
                "MaterialDefined",
                "'rules':{'kind':'linear','kerf':%d,'minOffcut':{'size':%d}}"
                        .formatted(Tally.KERF, LotTally.MIN_OFFCUT));
        for (String lot : List.of("H1", "H2")) {
            terminal.tell(
                    "accepted", "StockReceived", "'stock':{'id':'bar','size':6000,'quantity':1,'lot':'" + lot + "'}");
            tally.shelve(new LotTally.Goods(lot, 6000), 1);
        }
        for (int step = 0; step < 8; step++) {
            var wish = new LotTally.Wish(1000 + 10 * step, "project " + step % 3, "H" + (1 + step % 2), "");
            tally.orders.put("o" + step, wish);
            terminal.tell(
                    "accepted",
                    "OrderPlaced",
                    "'order':{'id':'o%d','size':%d,'project':'%s','lots':['%s']}"
                            .formatted(step, wish.size(), wish.project(), wish.lot()));
            JsonNode job = terminal.settled().at("/plan/jobs/0");
            String claim = terminal.newId();
            var goods = new LotTally.Goods(
                    wish.lot(),
                    json(terminal.run(
                                    "claim", "ipe", job.get("id").asText(), "--cutter", "ann", "--id", claim, "--json"))
                            .at("/job/stockShape/size")
                            .asInt());
            terminal.tell("accepted", "JobCompleted", "'claimId':'" + claim + "'");
            tally.shelve(goods, -1);
            tally.cut(new LotTally.Cutting(job.get("id").asText(), goods, Map.of("o" + step, 1)), 1);
        }
        tally.compare(terminal::lot);
        tally.compare(lot -> json(terminal.run("lot", lot, "--json")));
        tally.compare(lot -> json(terminal.run("audit", "--lot", lot, "--json")).get("lot"));
        assertThat(terminal.lot("H1").get("pieces").findValuesAsText("stock"))
                .containsExactly("bar", "J1.1", "J3.1", "J5.1");
        assertThat(terminal.run("project", "project 0").out())
                .contains("Lot H1: 1 × o0", "Lot H1: 1 × o6", "Lot H2: 1 × o3");
        assertThat(terminal.run("audit", "--lot", "h1").err()).contains("no lot \"h1\"");
    }

    @Test
    void labelsOfACutClaimNameTheOffcutAsItWasBooked() {
        var terminal = new Terminal(plant, "tube");
        terminal.tell("accepted", "MaterialDefined", "'rules':{'kind':'linear','minOffcut':{'size':500}}");
        for (String lot : List.of("T1", "T2")) {
            terminal.tell(
                    "accepted", "StockReceived", "'stock':{'id':'bar','size':6000,'quantity':2,'lot':'" + lot + "'}");
        }
        terminal.tell("accepted", "OrderPlaced", "'order':{'id':'a','size':4000,'quantity':2}");
        String job = terminal.settled().at("/plan/jobs/0/id").asText();
        terminal.run("claim", "tube", job, "--cutter", "ann", "--id", "c").printed();
        terminal.tell("accepted", "JobCompleted", "'claimId':'c','repeat':1");
        terminal.tell("accepted", "JobCompleted", "'claimId':'c','lot':'T2'");

        String labels = Visitor.of(plant.served().web())
                .ask("GET /materials/tube/labels.zpl?claim=c", "")
                .body();

        assertThat(terminal.lot("T2").get("stock").findValuesAsText("id")).contains(job + ".1.2");
        assertThat(labels).contains(job + ".1.2");
    }

    @Test
    void aBlockedLotIsBlockedInTheNextMaterialThatGetsIt() {
        var flat = new Terminal(plant, "flat");
        var angle = new Terminal(plant, "angle");
        for (Terminal terminal : List.of(flat, angle)) {
            terminal.tell("accepted", "MaterialDefined", "'rules':{'kind':'linear'}");
            terminal.tell("accepted", "OrderPlaced", "'order':{'id':'a','size':900}");
            terminal.tell("accepted", "StockReceived", "'stock':{'id':'bar','size':6000,'quantity':1,'lot':'bad'}");
            if (terminal.equals(flat)) {
                flat.run("lot", "bad", "--block").printed();
            }
        }

        await().untilAsserted(() -> assertThat(angle.lot("bad").get("blocked").findValuesAsText("material"))
                .containsExactly("angle", "flat"));
        assertThat(angle.settled().at("/plan/jobs")).isEmpty();
        assertThat(json(flat.run("lot", "bad", "--unblock", "--json")).path("blocked"))
                .isEmpty();
        assertThat(angle.settled().at("/plan/jobs")).hasSize(1);
    }
}

package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A yard for certified steel. Its planner pins jobs, reserves stock and blocks lots, and its cutter takes whichever lot is at hand. */
final class Yard extends Business {
    private static final List<String> PROJECTS = List.of("hall", "bridge");

    private record Held(String claim, LotTally.Cutting cutting, int repeats) {}

    private record Report(String id, Held claimed, LotTally.Cutting cut) {}

    final LotTally tally = new LotTally();
    private final Plant plant;
    private final List<Held> claims = new ArrayList<>();
    /** The last step, if that was a report: its offcuts are still there, so it can be reversed. */
    private @Nullable Report reversible;
    /** The pinned jobs that must still be in the plan, with their repeats and pieces. */
    private Map<String, String> pins = Map.of();

    private JsonNode material = Json.object();

    Yard(Plant plant, int seed) {
        super(new Terminal(plant, "yard-" + seed), seed);
        this.plant = plant;
        add(2, "lot delivered", this::deliver);
        add(4, "certified order", this::order);
        add(4, "pin", this::pin);
        add(2, "layout by hand", this::layOut);
        add(1, "unpin", this::unpin);
        add(1, "reservation", this::reserve);
        add(1, "block", this::block);
        add(5, "claim of a lot", this::claim);
        add(5, "report of a lot", this::report);
        add(1, "release of a lot", this::release);
        add(5, "reversal of a lot", this::reverse);
    }

    @Override
    void begin(String rules) {
        tell(
                "MaterialDefined",
                "'rules':{'kind':'linear','kerf':%d,'minOffcut':{'size':%d},'timeZone':'UTC','frozenJobs':%d%s}"
                        .formatted(Tally.KERF, LotTally.MIN_OFFCUT, dice.between(0, 2), rules));
        Stream.<BooleanSupplier>of(this::deliver, this::deliver, this::deliver, this::order, this::order)
                .forEach(step -> take(new Step("opening", step)));
    }

    @Override
    void beginDay() {
        terminal.diary.add("It is " + today());
    }

    private LocalDate today() {
        return LocalDate.ofInstant(plant.now(), ZoneOffset.UTC);
    }

    private String tell(String type, String fields) {
        reversible = null;
        return terminal.tell("accepted", type, fields);
    }

    private String someLot() {
        return terminal.material + dice.any(List.of("A", "B", "C")).orElseThrow();
    }

    private List<JsonNode> jobs() {
        return material.at("/plan/jobs").valueStream().toList();
    }

    private List<JsonNode> lines() {
        return material.at("/problem/stock").valueStream().toList();
    }

    private JsonNode lineOf(JsonNode job) {
        return lines().stream()
                .filter(line -> line.get("id").equals(job.get("stock")))
                .findAny()
                .orElseThrow();
    }

    private boolean deliver() {
        var goods = new LotTally.Goods(someLot(), LotTally.BAR);
        int count = dice.between(2, 5);
        tell(
                "StockReceived",
                "'stock':{'id':'bar','size':%d,'quantity':%d,'lot':'%s','grade':'%s'}"
                        .formatted(goods.size(), count, goods.lot(), goods.grade()));
        tally.shelve(goods, count);
        return true;
    }

    private boolean order() {
        String id = "o" + tally.orders.size();
        var wish = new LotTally.Wish(
                100 * dice.between(7, 26),
                dice.any(PROJECTS).orElseThrow(),
                dice.oneIn(5) ? someLot() : "",
                dice.oneIn(4) ? "S355" : "");
        tally.orders.put(id, wish);
        tell(
                "OrderPlaced",
                "'order':{'id':'%s','size':%d,'quantity':%d,'project':'%s','due':'%s','lots':[%s],'grades':[%s]}"
                        .formatted(
                                id,
                                wish.size(),
                                dice.between(1, 6),
                                wish.project(),
                                today().plusDays(dice.between(0, 4)),
                                quoted(wish.lot()),
                                quoted(wish.grade())));
        return true;
    }

    private static String quoted(String name) {
        return name.isEmpty() ? "" : "'" + name + "'";
    }

    private boolean pin() {
        return dice.any(jobs())
                .filter(job -> {
                    int repeats = dice.between(1, job.get("repeat").asInt());
                    tell(
                            "JobPinned",
                            "'jobId':%s,'repeat':%d,'next':%s".formatted(job.get("id"), repeats, dice.oneIn(3)));
                    pins.put(job.get("id").asText(), repeats + " × " + LotTally.pieces(job));
                    return true;
                })
                .isPresent();
    }

    /** Takes all but one piece off a job. */
    private boolean layOut() {
        return dice.any(jobs())
                .filter(job -> {
                    tell(
                            "JobPinned",
                            "'replaces':%s,'job':{'stock':%s,'pieces':[{'order':%s}]}"
                                    .formatted(job.get("id"), job.get("stock"), job.at("/pieces/0/order")));
                    pins.remove(job.get("id").asText());
                    return true;
                })
                .isPresent();
    }

    private boolean unpin() {
        return dice.any(pins.keySet())
                .filter(job -> {
                    assertThat(terminal.run("unpin", terminal.material, job).status())
                            .isZero();
                    return pins.remove(job) != null;
                })
                .isPresent();
    }

    private boolean reserve() {
        return dice.any(lines())
                .filter(line -> {
                    tell(
                            "StockReserved",
                            "'stockId':%s,'quantity':1%s"
                                    .formatted(
                                            line.get("id"),
                                            line.has("reservedFor")
                                                    ? ""
                                                    : ",'project':'"
                                                            + dice.any(PROJECTS).orElseThrow() + "'"));
                    mayLosePins(line.get("lot").asText());
                    return true;
                })
                .isPresent();
    }

    private boolean block() {
        String lot =
                dice.any(tally.blocked.isEmpty() ? tally.lots : tally.blocked).orElseThrow();
        boolean blocks = !tally.blocked.remove(lot) && tally.blocked.add(lot);
        assertThat(terminal.run("lot", lot, blocks ? "--block" : "--unblock").status())
                .isZero();
        mayLosePins(lot);
        return true;
    }

    /** Only a step that takes stock of a lot away may cost a pin on it. */
    private void mayLosePins(String lot) {
        jobs().stream()
                .filter(job -> job.get("lot").asText().equals(lot))
                .forEach(job -> pins.remove(job.get("id").asText()));
    }

    /** The planned lot, or now and then another of which a line will do. */
    private String atHand(LotTally.Cutting planned, int repeats) {
        List<String> others = lines().stream()
                .filter(line -> line.get("size").asInt() == planned.goods().size()
                        && line.get("quantity").asInt() >= repeats
                        && accepts(planned.pieces(), line))
                .map(line -> line.get("lot").asText())
                .toList();
        String lot = dice.oneIn(2)
                ? planned.goods().lot()
                : dice.any(others).orElse(planned.goods().lot());
        if (!lot.equals(planned.goods().lot())) {
            mayLosePins(lot);
        }
        return lot;
    }

    private boolean accepts(Map<String, Integer> pieces, JsonNode line) {
        return pieces.keySet().stream()
                .allMatch(order -> tally.orders
                        .get(order)
                        .accepts(
                                LotTally.Goods.of(line),
                                line.path("reservedFor").asText()));
    }

    private boolean claim() {
        return dice.any(jobs())
                .filter(job -> {
                    int repeats = dice.between(1, job.get("repeat").asInt());
                    var planned = new LotTally.Cutting(
                            job.get("id").asText(), LotTally.Goods.of(lineOf(job)), LotTally.pieces(job));
                    LotTally.Cutting cutting = planned.from(atHand(planned, repeats));
                    reversible = null;
                    claims.add(new Held(
                            terminal.tell(
                                    "granted",
                                    "JobClaimed",
                                    "'jobId':'%s','cutter':'ann','repeat':%d,'lot':'%s','supports':['machines']"
                                            .formatted(
                                                    cutting.job(),
                                                    repeats,
                                                    cutting.goods().lot())),
                            cutting,
                            repeats));
                    tally.shelve(cutting.goods(), -repeats);
                    pins.remove(cutting.job());
                    return true;
                })
                .isPresent();
    }

    private boolean report() {
        return dice.any(claims)
                .filter(held -> {
                    LotTally.Cutting cut = held.cutting().from(atHand(held.cutting(), held.repeats()));
                    var report = new Report(
                            tell(
                                    "JobCompleted",
                                    "'claimId':'%s','lot':'%s','location':'rack %d'"
                                            .formatted(held.claim(), cut.goods().lot(), dice.between(1, 2))),
                            held,
                            cut);
                    book(report, held.repeats());
                    // Its claimed stock may have come back under another name.
                    reversible = cut.equals(held.cutting()) ? report : null;
                    return claims.remove(held);
                })
                .isPresent();
    }

    private void book(Report report, int repeats) {
        tally.shelve(report.claimed().cutting().goods(), repeats);
        tally.shelve(report.cut().goods(), -repeats);
        tally.cut(report.cut(), repeats);
    }

    private boolean reverse() {
        Report report = reversible;
        if (report != null) {
            tell("ReportReversed", "'reportId':'" + report.id() + "'");
            book(report, -report.claimed().repeats());
            claims.add(report.claimed());
            mayLosePins(report.cut().goods().lot());
        }
        return report != null;
    }

    private boolean release() {
        return dice.any(claims)
                .filter(held -> {
                    tell("JobReleased", "'claimId':'" + held.claim() + "'");
                    tally.shelve(held.cutting().goods(), held.repeats());
                    pins.remove(held.cutting().job());
                    return claims.remove(held);
                })
                .isPresent();
    }

    @Override
    void compare() {
        material = terminal.settled();
        Map<String, String> pinned = new TreeMap<>();
        for (JsonNode job : jobs()) {
            assertThat(accepts(LotTally.pieces(job), lineOf(job))
                            && !tally.blocked.contains(job.get("lot").asText()))
                    .as("whether %s may be cut", job)
                    .isTrue();
            if (job.has("pinned")) {
                pinned.put(job.get("id").asText(), job.get("repeat") + " × " + LotTally.pieces(job));
            }
        }
        assertThat(pinned.entrySet()).as("the pinned jobs").containsAll(pins.entrySet());
        pins = pinned;
        tally.compare(terminal::lot);
    }
}

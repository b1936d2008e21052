package dev.recut.ops.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import dev.recut.ledger.event.Change;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.report.WorkDay;
import dev.recut.ops.web.console.page.Links;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;

/** A planner edits, moves, pins and prints jobs, and keeps and recalls lots, while other events flow. */
class SteeringIT extends InBrowser {
    private static void drag(PointerInput.Kind kind, String thing, String target) {
        spotOf(thing);
        var pointer = new PointerInput(kind, kind.name());
        Function<String, PointerInput.Origin> at =
                selector -> PointerInput.Origin.fromElement(page.driver().findElement(By.cssSelector(selector)));
        page.driver()
                .perform(List.of(new Sequence(pointer, 0)
                        .addAction(pointer.createPointerMove(Duration.ZERO, at.apply(thing), 0, 0))
                        .addAction(pointer.createPointerDown(0))
                        .addAction(pointer.createPointerMove(Duration.ofMillis(60), at.apply(target), 0, 0))
                        .addAction(pointer.createPointerUp(0))));
    }

    private static void press(CharSequence... keys) {
        page.driver().switchTo().activeElement().sendKeys(keys);
    }

    private static void confirmed(String answer) {
        page.see("#answer", answer);
        page.click("#answer button");
    }

    private Job pinned() {
        return book().plan().jobs().stream().filter(Job::pinned).findFirst().orElseThrow();
    }

    private static Change order(String id, long length, long width, long quantity) {
        return new Change.OrderPlaced(
                Order.builder(id, Shape.of(length, width)).quantity(quantity).build());
    }

    private static Change lot(String lot, long quantity) {
        return new Change.StockReceived(
                Stock.builder("bar", Shape.ofSize(1000))
                        .quantity(quantity)
                        .lot(lot)
                        .location("Bay " + lot.charAt(1))
                        .build(),
                false);
    }

    @Test
    void aLayoutIsEditedByMouseTouchAndKeysAndOutlastsUpdatesAndAReload() {
        define(Rules.builder(Kind.PANEL).stages(3));
        tell(
                order("side", 600, 400, 1),
                order("shelf", 300, 200, 2),
                new Change.StockReceived(
                        Stock.builder("board", Shape.of(1300, 500))
                                .quantity(5L)
                                .cost(BigDecimal.TEN)
                                .build(),
                        false));
        tell(Change.JobPinned.byHand(
                Job.ofStrips(
                        "",
                        "board",
                        1,
                        FirstCut.LENGTHWISE,
                        null,
                        List.of(new Strip(
                                BigDecimal.valueOf(400),
                                1,
                                List.of(new Piece("side", 1, false), new Piece("shelf", 1, false))))),
                null));
        String before = pinned().id();
        visit(Links.material(material));
        page.see("#pin-cost", "The pins cost about 10, or 50.0%");
        page.click("[data-job=" + before + "] .steer a");

        page.see("#yield", "46.2%");
        page.click("[data-step=turn]");
        page.see("#refusal", "its strips need 600, but there is 500");
        page.click("#offer-shelf [data-step=add]");
        page.see("#yield", "55.4%");
        assertThat(page.value("[name=layout]")).contains("\"size\":300,\"count\":1,\"strips\"");
        drag(PointerInput.Kind.MOUSE, "#piece-3", "#space-0");
        Browser.eventually(() -> assertThat(page.value("[name=layout]")).doesNotContain("\"size\":300"));
        drag(PointerInput.Kind.TOUCH, "#piece-1", "#piece-3");
        page.see("#selected", "3. side");
        page.click("#piece-1");
        page.see("#selected", "1. shelf");
        press(Keys.ARROW_RIGHT, "t", Keys.chord(Keys.SHIFT, Keys.ARROW_RIGHT), Keys.DELETE);
        page.see("#outcome", "2 pieces");
        meanwhile(order("rail", 100, 50, 1));
        page.see("#offered", "rail");
        page.driver().navigate().refresh();
        page.see("#outcome", "2 pieces");
        page.click("[data-undo]");
        page.see("#outcome", "3 pieces");
        page.click("#repeat");
        press(Keys.chord(Keys.CONTROL, "a"), "2", Keys.ENTER);
        page.see("#objection", "of which claims and other pins leave");
        page.click("[data-undo]");
        page.click("[data-save]");

        page.see("#story", "made by hand from " + before + " was pinned");
        assertThat(pinned().strips())
                .containsExactly(new Strip(
                        BigDecimal.valueOf(400),
                        1,
                        List.of(
                                new Piece("shelf", 1, false),
                                new Piece("side", 1, false),
                                new Piece("shelf", 1, true))));

        page.click(".steer a");
        page.click("#offer-rail [data-step=add]");
        page.see("#outcome", "4 pieces");
        page.click("[data-save]");
        page.see("#layout", "in a block of");
        tell(new Change.OrderCancelled("side"));
        visit("/");
        page.see("#pins", "has left the plan: order \"side\" was cancelled");
    }

    @Test
    void aJobIsMovedOnTheBoardAndItsPrintedListSaysWhetherItHolds() throws IOException {
        String saw = saw(60);
        define(Rules.builder(Kind.LINEAR).machines(List.of(saw)));
        tell(lot("A1", 20), new Change.OrderPlaced(post(9)));
        planned();
        visit(Links.material(material) + "/print?until=" + TODAY);
        page.click("#which option:last-child");
        Browser.eventually(() -> assertThat(page.driver().getCurrentUrl()).contains("machine=" + saw));
        page.click("#chosen .primary");
        page.see("main", "Pinned to its day");
        String code = page.text("#code");
        Job today = pinned();
        assertThat(book().plan().jobs())
                .extracting(Job::repeat, Job::pinnedOn)
                .containsExactly(tuple(6L, TODAY), tuple(3L, null));
        Path picture = Files.write(
                folder.resolve("code.png"),
                page.driver().findElement(By.cssSelector(".code svg")).getScreenshotAs(OutputType.BYTES));
        assertThat(scanned(picture)).isEqualTo(code);
        served.recut("plan", material, "--html", folder.resolve("list.html").toString());
        assertThat(folder.resolve("list.html"))
                .content()
                .containsPattern(LabelCode.tag(material) + "\\.0\\.\\d+\\.\\d+\\.0\\.2\\.\\d{3}");

        tell(new Change.JobCompleted(
                tell(new Change.JobClaimed(today.id(), "Kim", 2L, List.of("machines"))), 1L, List.of()));
        visit("/search?q=" + code);
        page.see("#verdict", "This list still holds");
        assertThat(page.texts("#jobs tbody .number")).containsExactly("6", "4", "1", "1");

        visit("/machines");
        drag(
                PointerInput.Kind.MOUSE,
                "[data-machine=" + saw + "] .chip.held > span",
                "[data-machine=" + saw + "][data-day='" + TODAY.plusDays(3) + "']");
        page.click(SAVE);
        page.see("[data-machine=" + saw + "][data-day='" + TODAY.plusDays(3) + "']", "Pinned to its day");
        visit(Links.cutList(code));
        page.see("#verdict", "no longer holds");
        page.see("#jobs", "It is now for " + saw + " on " + WorkDay.text(TODAY.plusDays(3)));

        visit(Links.machine(saw));
        page.click("[data-job=" + today.id() + "] .steer button:not([type])");
        confirmed("to be cut next");
        assertThat(book().plan().jobs().get(0)).extracting(Job::id, Job::cutOn).containsExactly(today.id(), TODAY);
        page.click("[data-job=" + today.id() + "] [formaction$=unpin]");
        confirmed("Unpinned");
        visit(Links.jobLabels(material, today.id()));
        page.click("#loose button");
        page.see("#answer", "Pinned");
        assertThat(pinned().id()).isEqualTo(today.id());
        tell(new Change.OrderCancelled("post"));
        visit(Links.cutList(code));
        page.see("#jobs", "It now has 2 repeats. Its order post is cancelled.");
    }

    private static String scanned(Path picture) throws IOException {
        BufferedImage image = ImageIO.read(picture.toFile());
        var source = new RGBLuminanceSource(
                image.getWidth(),
                image.getHeight(),
                image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
        try {
            return new QRCodeReader()
                    .decode(new BinaryBitmap(new HybridBinarizer(source)))
                    .getText();
        } catch (ReaderException unreadable) {
            throw new AssertionError(unreadable);
        }
    }

    @Test
    void aCutterTakesAnotherLotWhichIsThenRecalledOnEveryMaterial() {
        String other = material;
        define(Rules.builder(Kind.LINEAR));
        tell(lot("H2", 1));
        material += "-steel";
        define(Rules.builder(Kind.LINEAR).minOffcut(Shape.ofSize(50)).frozenJobs(1));
        tell(
                lot("H1", 5),
                lot("H2", 5),
                new Change.OrderPlaced(post(2).toBuilder().project("Hall").build()));
        planned();
        atTheSaw();
        page.see("#jobs", "Frozen");
        page.see("#jobs", "lot H1, at Bay 1");
        page.click("#jobs option[value='bar H2']");
        page.click("#jobs .work .primary");
        confirmed("Granted");
        page.see(".claim", "lot H2, at Bay 2");
        page.click(".claim .work summary");
        page.type(".claim .work [name=location]", "Short rack");
        page.type(".claim .work [name=repeat]", "1");
        page.click(".claim .work .primary");
        confirmed("Booked as cut");
        visit(Links.offcut(material, "J1.1"));
        page.see("#facts", "Short rack");
        page.type("[name=location]", "Bin 9" + Keys.ENTER);
        page.see("#facts dl", "Bin 9");

        visit(Links.label(LabelCode.tag(material) + ".1.1.1"));
        page.click("#lot a");
        assertThat(page.text("#pieces tbody")).contains("Hall post " + material + " 1 J1 bar H2 saw");
        page.see("#left", "Bin 9");
        page.click("[data-open=block-form]");
        page.type("dialog[open] [name=reason]", "cracks" + Keys.ENTER);
        confirmed("Blocked");
        assertThat(List.of(book(), served.snapshot(other)))
                .allMatch(book -> book.blockedLots().equals(List.of("H2")));
        atTheSaw();
        page.see(".claim", "Do not cut this: lot H2 is blocked (cracks)");
        visit(Links.lotsOf("Hall"));
        page.see("#pieces", "H2 Blocked");
        visit("/search?q=h2");
        page.click("[action$=unblock] button");
        page.see("#answer", "Unblocked");
        assertThat(List.of(book(), served.snapshot(other)))
                .allMatch(book -> book.blockedLots().isEmpty());
    }

    @Test
    void formsKeepWhatTheyDoNotChangeAndReserveAndReceiveByLot() {
        define(Rules.builder(Kind.LINEAR));
        Stock line = Stock.builder("bar", Shape.ofSize(1000))
                .quantity(5L)
                .lot("007")
                .grade("S355, N")
                .location("Bay 1")
                .reservedFor("Hall")
                .build();
        Order order =
                post(1).toBuilder().project("Hall").lots(List.of("007", "a,b")).build();
        tell(
                new Change.StockReceived(line, false),
                new Change.OrderPlaced(order),
                new Change.StockReceived(
                        Stock.builder("tube", Shape.ofSize(500))
                                .quantity(2L)
                                .availableAt(Moment.of(TODAY.plusDays(2)))
                                .build(),
                        false));
        edit("#stock");
        page.type("dialog[open] [name=location]", "" + Keys.ENTER);
        confirmed("booked");
        page.click("#orders [data-drawn]");
        page.type("dialog[open] [name=grades]", "S355, N; S420" + Keys.ENTER);
        confirmed("saved");
        assertThat(book().problem().stock())
                .contains(line.toBuilder().location(null).build());
        assertThat(book().problem().orders())
                .containsExactly(
                        order.toBuilder().grades(List.of("S355, N", "S420")).build());

        page.click("[data-open=reserve-form]");
        page.click("dialog[open] [formaction$=free]");
        confirmed("free for any project");
        page.click("[data-open=reserve-form]");
        fill(Map.of("reservedFor", "hall", "reserved", "2"));
        page.click(SAVE);
        confirmed("reservation");
        visit("/purchases");
        page.type("#on-order [name=lot]", "T9");
        page.type("#on-order [name=location]", "Yard" + Keys.ENTER);
        page.see("#answer", "in the rack");
        assertThat(book().problem().stock())
                .extracting(Stock::quantity, Stock::lot, Stock::location, Stock::reservedFor)
                .containsExactly(
                        tuple(3L, "007", null, null), tuple(2L, "007", null, "Hall"), tuple(2L, "T9", "Yard", null));
    }
}

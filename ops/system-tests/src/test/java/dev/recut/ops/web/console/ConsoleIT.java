package dev.recut.ops.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.ops.web.Served;
import dev.recut.ops.web.console.page.WeekBoard;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** A day at the console in a real browser, from an empty installation to a job that is cut. */
class ConsoleIT {
    private static final String MATERIAL = "oak 18/b <i>";
    private static final String MARKUP = "<img src=x onerror=alert(1)></text><script>alert(2)</script>";

    @TempDir
    Path folder;

    private Browser page;
    private ChromeDriver browser;
    private Served served;

    @Test
    void fromAnUploadToACutJob() throws IOException {
        try (Browser opened = Browser.start(folder.resolve("profile"));
                Served started = Served.in(folder.resolve("data"))) {
            page = opened;
            browser = opened.driver();
            served = started;
            defineMaterial();
            uploadOrders();
            watchThePlanAppear();
            claimAndComplete();
            hearOfACancellationAndRelease();
            beRefused();
            stepThroughTheHistory();
            planByDayOnAMachine();
            seeAnOrderOutsideItsWeightTolerance();
            page.assertNoScriptFailed();
        }
    }

    private void seeAnOrderOutsideItsWeightTolerance() {
        Rules rules = Rules.builder(Kind.LINEAR)
                .id("paper")
                .weightPerSize(new BigDecimal("0.00257"))
                .build();
        Order reel = Order.builder("reel", Shape.ofSize(1000))
                .weight(new BigDecimal("3.5"))
                .weightTolerance(new BigDecimal("0.05"))
                .build();
        served.tell(Event.of("m", "paper", new Change.MaterialDefined(rules)));
        served.tell(Event.of("o", "paper", new Change.OrderPlaced(reel)));
        browser.get(served.web().address() + "/materials/paper");
        page.see("#off-weight", "too light: 2.57 in 1 piece, where 3.5 ± 5% is ordered");
    }

    private void planByDayOnAMachine() {
        String saw = "saw <i>1/2";
        browser.get(served.web().address() + "/machines");
        page.click("#heading [data-open=machine-form]");
        page.type("#machine-form [name=id]", saw);
        page.type("#machine-form [name=minutes]", "all day");
        page.type("#machine-form [name=weekdays]", "Mon-Sat, 7");
        page.type("#machine-form [name=stockMinutes]", "10");
        page.click("#machine-form .primary");
        page.see("#machine-form .reply", "\"all day\" is not a number");
        page.type("#machine-form [name=minutes]", "100");
        page.type("#machine-form [name=start]", "18:00");
        page.click("#machine-form .primary");
        page.see("#board tbody th", saw);
        page.click("#board tbody th [data-open=machine-form]");
        assertThat(browser.findElement(By.cssSelector("#machine-form [name=start]"))
                        .getDomProperty("value"))
                .isEqualTo("18:00");

        browser.get(served.web().address());
        page.click("[data-open=rules-form]");
        page.type("#rules-form [name=material]", "pipe");
        page.click("#rules-form [name=kind] [value=linear]");
        page.click("#rules-form [type=checkbox]");
        // It is about noon there, so that no midnight falls into the test.
        ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());
        LocalDate today = LocalDate.now(zone);
        page.type("#rules-form [name=timeZone]", zone.getId());
        page.click("#rules-form .primary");
        page.see("h1", "pipe");
        served.tell(Event.of(
                "s",
                "pipe",
                new Change.StockReceived(
                        Stock.builder("bar", Shape.ofSize(1000)).build(), true)));
        assertThat(served.planned("pipe").problem().material().dueFirst()).isTrue();

        page.click("[data-open=order-form]");
        page.type("#order-form [name=size]", "900");
        page.type("#order-form [name=quantity]", "14");
        page.type("#order-form [name=due]", today.toString());
        page.click("#order-form [data-post]");
        page.see("#order-form .reply", "Ready on " + WeekBoard.name(today.plusDays(1)));
        page.see("#order-form .reply", "14 more of stock bar");
        page.type("#order-form [name=id]", "rail");
        page.click("#order-form .primary");
        page.see("#jobs a.badge", saw);

        browser.get(served.web().address() + "/machines");
        String first = "#board td[data-key='" + today + "']";
        page.see("#board .problem:has(li)", "rail (pipe) 1 d late");
        page.click(first + " form button");
        page.see(first, "140 of 160");
        page.click("#answer [data-dismiss]");
        page.click(first + " [formaction$=close-day]");
        browser.switchTo().alert().accept();
        page.see(first, "Closed");
        page.click("#answer [data-dismiss]");

        page.click("#board tbody th a");
        page.see("#heading", "Closed today");
        page.click("#jobs .work .primary");
        page.see("#claims", "Yours to cut, " + saw);
        assertThat(browser.findElements(By.cssSelector("main i"))).isEmpty();
    }

    private void defineMaterial() {
        browser.get(served.web().address());
        page.see("#begin", "Define a material");
        page.click("[data-open=rules-form]");
        page.type("#rules-form [name=material]", MATERIAL);
        page.type("#rules-form [name=kerf]", "wide");
        page.click("#rules-form .primary");
        page.see("#rules-form .reply", "\"wide\" is not a dimension");
        page.type("#rules-form [name=kerf]", "3,2");
        page.click("#rules-form .primary");
        page.see("h1", MATERIAL);
        page.see("#heading", "panel · 2 stages · kerf 3.2 mm");
    }

    private void uploadOrders() throws IOException {
        page.click("#heading a[href^='/upload']");
        page.type("[name=orders]", file("faulty.csv", "Id;Length;Width;Qty\nside;long;560;4\ndoor;715;396;2,5\n"));
        page.see("#upload .reply", "faulty.csv, row 2, Length");
        page.see("#upload .reply", "faulty.csv, row 3, Qty");
        page.type("[name=orders]", file("orders.csv", "Id;Label;Length;Width;Qty\nside;" + MARKUP + ";720,5;560;4\n"));
        page.see("#upload .reply", "1 × order placed");
        assertThat(snapshot().orders()).isEmpty();
        page.click("#upload .reply .primary");
        page.see("#orders", MARKUP);
        page.see("#jobs", "no stock");
    }

    private void watchThePlanAppear() {
        browser.executeScript("window.notReloaded = true");
        page.click("[data-open=stock-form]");
        page.type("#stock-form [name=id]", "board");
        page.type("#stock-form [name=length]", "2.8 m");
        page.type("#stock-form [name=width]", "2070");
        page.type("#stock-form [name=quantity]", "9");
        page.click("#stock-form .primary");
        page.see(".job", "720.5 × 560");
        page.see(".job .cuts", MARKUP);
        page.see("#revision", "Stock received board");
        assertThat(browser.executeScript("return window.notReloaded")).isEqualTo(true);
        assertThat(browser.findElements(By.cssSelector(".job rect.piece"))).hasSize(4);
        assertThat(browser.findElements(By.cssSelector("main img, main script, main i")))
                .isEmpty();
    }

    private void claimAndComplete() {
        page.click("#tabs a[href$=cutter]");
        page.type("#who input", "saw 1");
        page.click("#who button");
        claim();
        page.click(".claim .work summary");
        page.type(".claim [name='spoiled:side']", "1");
        page.click(".claim .primary");
        page.see("#answer", "Booked as cut");
        assertThat(snapshot().orders().get(0).cut()).isEqualByComparingTo("3");
    }

    private void hearOfACancellationAndRelease() throws IOException {
        claim();
        served.installation().sender().send(List.of(Event.of("cancel", MATERIAL, new Change.OrderCancelled("side"))));
        page.see(".claim .notice", "Cancelled: side");
        page.click(".claim [formaction$=release]");
        browser.switchTo().alert().accept();
        page.see("#answer", "Released");
        assertThat(snapshot().claims()).isEmpty();
        assertThat(snapshot().problem().stock().get(0).quantity()).isEqualTo(8);
    }

    private void beRefused() {
        page.click("#tabs a");
        page.click("#stock [data-drawn]");
        page.type("#stock-form [name=availableAt]", "2099-01-01");
        page.click("#stock-form .primary");
        page.see("#stock", "on order for 2099-01-01");
        page.click("[data-open=order-form]");
        page.type("#order-form [name=id]", "top");
        page.type("#order-form [name=length]", "900");
        page.type("#order-form [name=width]", "600");
        page.click("#order-form .primary");
        page.see(".job", "900 × 600");
        browser.get(browser.getCurrentUrl() + "/cutter?cutter=saw");
        page.click("#jobs .primary");
        page.see("#answer .bad", "Refused");
        page.see("#answer .bad", "arrives at 2099-01-01");
        page.click("#answer button");
    }

    private void stepThroughTheHistory() {
        page.click("#tabs a[href$=history]");
        page.see("#revision", "Order placed top");
        page.click("[rel=prev]");
        page.see("#revision h2", "Revision " + (snapshot().revision() - 1) + " of");
        assertThat(browser.findElement(By.id("jobs")).getText()).doesNotContain("900 × 600");
    }

    private void claim() {
        await().atMost(Served.PATIENCE).until(() -> snapshot().settled());
        page.click("#jobs [data-job='" + snapshot().plan().jobs().get(0).id() + "'] .primary");
        page.see("#answer", "Granted");
        page.see(".claim", "Granted");
    }

    private Snapshot snapshot() {
        return served.snapshot(MATERIAL);
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }
}

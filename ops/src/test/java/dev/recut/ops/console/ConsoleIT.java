package dev.recut.ops.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.recut.ledger.Change;
import dev.recut.ledger.Event;
import dev.recut.ledger.Snapshot;
import dev.recut.ops.http.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;

/** A day at the console in a real browser, from an empty installation to a job that is cut. */
class ConsoleIT {
    private static final String MATERIAL = "oak 18/b <i>";
    private static final String MARKUP = "<img src=x onerror=alert(1)></text><script>alert(2)</script>";

    @TempDir
    Path folder;

    private ChromeDriver browser;
    private Served served;

    @Test
    void fromAnUploadToACutJob() throws IOException {
        browser = Chromium.start(folder.resolve("profile"));
        try (Served started = Served.in(folder.resolve("data"))) {
            served = started;
            defineMaterial();
            uploadOrders();
            watchThePlanAppear();
            claimAndComplete();
            hearOfACancellationAndRelease();
            beRefused();
            stepThroughTheHistory();
            assertThat(browser.manage().logs().get("browser").getAll())
                    .extracting(LogEntry::getMessage)
                    .noneMatch(message -> message.contains("Content Security Policy") || message.contains("Uncaught"));
        } finally {
            browser.quit();
        }
    }

    private void defineMaterial() {
        browser.get(served.web().address());
        see("#begin", "Define a material");
        click("[data-open=rules-form]");
        type("#rules-form [name=material]", MATERIAL);
        type("#rules-form [name=kerf]", "wide");
        click("#rules-form .primary");
        see("#rules-form .reply", "\"wide\" is not a dimension");
        type("#rules-form [name=kerf]", "3,2");
        click("#rules-form .primary");
        see("h1", MATERIAL);
        see("#heading", "kerf 3.2 mm");
    }

    private void uploadOrders() throws IOException {
        click("#heading a.primary");
        type("[name=orders]", file("faulty.csv", "Id;Length;Width;Qty\nside;long;560;4\ndoor;715;396;2,5\n"));
        see("#upload .reply", "faulty.csv, row 2, Length");
        see("#upload .reply", "faulty.csv, row 3, Qty");
        type("[name=orders]", file("orders.csv", "Id;Label;Length;Width;Qty\nside;" + MARKUP + ";720,5;560;4\n"));
        see("#upload .reply", "1 × order placed");
        assertThat(snapshot().orders()).isEmpty();
        click("#upload .reply .primary");
        see("#orders", MARKUP);
        see("#jobs", "no stock");
    }

    private void watchThePlanAppear() {
        browser.executeScript("window.notReloaded = true");
        click("[data-open=stock-form]");
        type("#stock-form [name=id]", "board");
        type("#stock-form [name=length]", "2.8 m");
        type("#stock-form [name=width]", "2070");
        type("#stock-form [name=quantity]", "9");
        click("#stock-form .primary");
        see(".job", "720.5 × 560");
        see(".job .cuts", MARKUP);
        see("#revision", "Stock received board");
        assertThat(browser.executeScript("return window.notReloaded")).isEqualTo(true);
        assertThat(browser.findElements(By.cssSelector(".job rect.piece"))).hasSize(4);
        assertThat(browser.findElements(By.cssSelector("main img, main script, main i")))
                .isEmpty();
    }

    private void claimAndComplete() {
        click("#tabs a[href$=cutter]");
        type("#who input", "saw 1");
        click("#who button");
        claim();
        click(".claim summary");
        type(".claim [name='spoiled:side']", "1");
        click(".claim .primary");
        see("#answer", "Booked as cut");
        assertThat(snapshot().orders().get(0).cut()).isEqualByComparingTo("3");
    }

    private void hearOfACancellationAndRelease() throws IOException {
        claim();
        served.installation().sender().send(List.of(Event.of("cancel", MATERIAL, new Change.OrderCancelled("side"))));
        see(".claim .notice", "Cancelled: side");
        click(".claim [formaction$=release]");
        browser.switchTo().alert().accept();
        see("#answer", "Released");
        assertThat(snapshot().claims()).isEmpty();
        assertThat(snapshot().problem().stock().get(0).quantity()).isEqualTo(8);
    }

    private void beRefused() {
        click("#tabs a");
        click("#stock [data-fill]");
        type("#stock-form [name=availableAt]", "2099-01-01");
        click("#stock-form .primary");
        see("#stock", "from 2099-01-01");
        click("[data-open=order-form]");
        type("#order-form [name=id]", "top");
        type("#order-form [name=length]", "900");
        type("#order-form [name=width]", "600");
        click("#order-form .primary");
        see(".job", "900 × 600");
        browser.get(browser.getCurrentUrl() + "/cutter?cutter=saw");
        click("#jobs .primary");
        see("#answer .bad", "Refused");
        see("#answer .bad", "arrives at 2099-01-01");
    }

    private void stepThroughTheHistory() {
        click("#tabs a[href$=history]");
        see("#revision", "Order placed top");
        click("[rel=prev]");
        see("#revision h2", "Revision " + (snapshot().revision() - 1) + " of");
        assertThat(browser.findElement(By.id("jobs")).getText()).doesNotContain("900 × 600");
    }

    private void claim() {
        await().atMost(Served.PATIENCE).until(() -> snapshot().settled());
        click("#jobs [data-job='" + snapshot().plan().jobs().get(0).id() + "'] .primary");
        see("#answer", "Granted");
        see(".claim", "Granted");
    }

    private Snapshot snapshot() {
        return served.installation()
                .readModel()
                .orElseThrow()
                .snapshot(MATERIAL)
                .orElseThrow();
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private void see(String selector, String text) {
        eventually(
                () -> assertThat(browser.findElement(By.cssSelector(selector)).getText())
                        .contains(text));
    }

    private void click(String selector) {
        eventually(() -> browser.findElement(By.cssSelector(selector)).click());
    }

    private void type(String selector, String text) {
        eventually(() -> {
            WebElement field = browser.findElement(By.cssSelector(selector));
            field.clear();
            field.sendKeys(text);
        });
    }

    private static void eventually(Runnable step) {
        await().atMost(Served.PATIENCE.dividedBy(2))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step::run);
    }
}

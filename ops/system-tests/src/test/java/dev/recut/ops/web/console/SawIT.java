package dev.recut.ops.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Change;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.readmodel.ReportedCut;
import dev.recut.ops.web.Served;
import dev.recut.ops.web.console.page.Links;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** The cutter's pages, while other events flow. */
class SawIT extends InBrowser {
    @Test
    void aCuttersOwnClaimsComeFirstAndOpeningAnothersChangesNoName() {
        String saw = saw(600);
        define(Rules.builder(Kind.LINEAR).machines(List.of(saw)));
        tell(bars("bar", 1000, 20), new Change.OrderPlaced(post(20)));
        String job = planned().plan().jobs().get(0).id();
        for (int claim = 0; claim < 14; claim++) {
            tell(new Change.JobClaimed(job, claim % 2 == 0 ? "abe" : "zoe", 1L, List.of("machines")));
        }
        for (String path : List.of(Links.machine(saw), Links.material(material) + "/cutter")) {
            visit(path + "?cutter=zoe");
            assertThat(page.texts("#claims .claim")).hasSize(7);
            assertThat(page.texts("#others tbody tr")).hasSize(7);
            assertThat(page.texts("[formaction$=release]")).hasSize(7);

            page.click("#others tbody a");
            page.see("#other", "Not yours: abe has this claim");
            page.see("#claims h2", "Yours to cut, zoe");
            assertThat(page.driver().findElements(By.cssSelector("main a[href*='cutter=']:not(#who a)")))
                    .allMatch(link -> link.getDomAttribute("href").contains("cutter=zoe"));
        }
        page.driver()
                .executeScript("Element.prototype.scrollIntoView = function () { window.shown = this.dataset.key; }");
        page.type("#jobs [name=repeat]", "1");
        page.click("#jobs .work .primary");
        page.see("#answer", "Granted");
        assertThat(book().claims())
                .filteredOn(claim -> claim.id().equals(page.driver().executeScript("return window.shown")))
                .extracting(Claim::cutter)
                .containsExactly("zoe");
    }

    @Test
    void thePagesWordsAloneTakeEachBoardToItsPiecesAndOffcuts() {
        define(Rules.builder(Kind.PANEL)
                .kerf(BigDecimal.valueOf(4))
                .trim(BigDecimal.TEN)
                .minOffcut(Shape.of(200, 100))
                .rotatable(false)
                .firstCut(FirstCut.LENGTHWISE)
                .stages(3));
        // The stock comes last, so that no window plans one order alone.
        tell(
                new Change.OrderPlaced(
                        Order.builder("side", Shape.of(1100, 450)).quantity(6).build()),
                new Change.OrderPlaced(
                        Order.builder("shelf", Shape.of(600, 300)).quantity(6).build()),
                new Change.StockReceived(
                        Stock.builder("board", Shape.of(2000, 1100))
                                .quantity(3L)
                                .build(),
                        false));
        await().atMost(Served.PATIENCE)
                .until(() ->
                        book().plan().shortfall().isEmpty() && book().totals().repeats() == 3);
        Job job = book().plan().jobs().get(0);
        assertThat(job.repeat()).isEqualTo(3);
        tell(new Change.JobClaimed(
                job.id(),
                "saw",
                null,
                model.ask(material, book -> book.job(job.id()).orElseThrow().requires())
                        .orElseThrow()));
        Layout layout = book().claims().get(0).cutting().layout();
        atTheSaw();
        page.click(".claim .work summary");
        page.type("[name='spoiled:shelf']", "1");
        page.click(".claim .work a.button");

        for (int board = 1; board <= 3; board++) {
            page.see("#step h2", "number " + board + " of 3");
            var bench = new Workbench(Shape.of(2000, 1100), 4);
            for (int step = 1; step <= layout.cuts().size(); step++) {
                page.see("#step", "Step " + step + " of");
                bench.follow(page.text("#step"));
                page.click("[rel=next]");
            }
            assertThat(bench.parts)
                    .filteredOn(part ->
                            Set.of(Shape.of(1100, 450), Shape.of(600, 300)).contains(part))
                    .hasSize(4);
            assertThat(bench.kept)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(layout.offcuts().entrySet().stream()
                            .flatMap(each -> Collections.nCopies(
                                    (int) each.getValue().count(),
                                    Map.entry(each.getKey(), each.getValue().shape()))
                                    .stream())
                            .toList());
            page.see("#step", "2 × side: 1100 × 450");
            assertThat(page.value("[name='spoiled:shelf']")).isEqualTo(board == 1 ? "1" : "");
            page.click("#step form .primary");
        }

        page.see("#reported", "1, 1 spoiled");
        assertThat(model.reports(material)).extracting(ReportedCut::repeats).containsExactly(1L, 1L, 1L);
        page.driver().navigate().back();
        page.see("main", "no longer open");
    }

    @Test
    void aHalfCutBoardHasLabelsForItsFinishedPiecesAndItsRestAlone() {
        define(Rules.builder(Kind.LINEAR).minOffcut(Shape.ofSize(50)));
        tell(
                bars("bar", 1000, 1),
                new Change.OrderPlaced(
                        Order.builder("rung", Shape.ofSize(300)).quantity(3).build()));
        planned();
        String claim = claim(1);
        atTheSaw();
        page.click(".mishaps summary");
        page.type("[name='finished:rung']", "1");
        page.type("[name=rests]", "690");
        page.click("[action$=half-cut] button");
        page.click("#answer button");
        page.click("#reported a");
        page.see("#heading", "J1, repeat 1");

        String tag = LabelCode.tag(material);
        String labels = Visitor.of(served.web())
                .ask("GET " + Links.labels(material) + ".zpl?claim=" + claim, "")
                .body();
        assertThat(Pattern.compile(tag + "[\\d.]+")
                        .matcher(labels)
                        .results()
                        .map(MatchResult::group)
                        .distinct())
                .containsExactly(tag + ".1.1.1", tag + ".1.1.0.1");
        visit(Links.label(tag + ".1.1.0.1"));
        page.see("#facts", "690 mm");
        page.see("#heading", "1 in the rack");
    }
}

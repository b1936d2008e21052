package dev.recut.ops.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Job;
import dev.recut.model.Moment;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.report.PrintScope;
import dev.recut.ops.report.Resources;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.users.Role;
import dev.recut.ops.web.console.page.Links;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.OutputType;

/** Every page and dialog of a plant at work passes axe-core, and fits a phone. With -Drecut.screenshots=DIR, each is saved in three sizes. */
class PagesIT extends InBrowser {
    private static final String AXE = Resources.text(PagesIT.class, "/axe.min.js");

    @Test
    void everyPageIsAccessibleAndFitsAPhone() throws IOException {
        List<String> faults = new ArrayList<>();
        visit("/");
        check("empty", faults);
        Map<String, String> ids = stockThePlant();
        List<String> paths = new ArrayList<>(web.routes().stream()
                .filter(route ->
                        route.matches("GET /(?!api/|assets/|registry|console/|health|live|metrics)[^.]*|GET .*\\.html"))
                .map(route -> Pattern.compile("(\\w+)/\\{\\w+}")
                        .matcher(route.substring(4))
                        .replaceAll(part -> part.group(1) + "/" + Links.encode(ids.get(part.group(1)))))
                .toList());
        assertThat(paths).hasSizeGreaterThan(15);
        String atSaw = Links.material(material) + "/cutter?cutter=Zoe";
        String claim = ids.get("claim");
        paths.addAll(List.of(
                atSaw,
                atSaw + "&claim=" + claim + "&step=4",
                atSaw + "&claim=" + claim + "&step=999",
                Links.machine(ids.get("machines")) + "?cutter=Abe&other=" + claim,
                Links.editor(material, ids.get("pinned")),
                "/search?q=s",
                "/materials/unknown"));
        for (String path : paths) {
            visit(path);
            check(path, faults);
            for (String dialog : path.contains("?") ? List.<String>of() : dialogs()) {
                page.click("[data-open='" + dialog + "']");
                page.driver().executeScript("document.querySelector('dialog[open] details')?.setAttribute('open', '')");
                check(path + " " + dialog, faults);
                page.click("dialog[open] [data-close]");
            }
        }
        visit("/upload");
        page.type(
                "[name=orders]",
                file("more.csv", "Material,Name,Length,Width,Qty\n\"" + material + "\",Plinth,2400,100,2\n"));
        page.click("[data-post$=quote-list]");
        page.see(".reply", "Nothing has been placed");
        check("preview", faults);
        assertThat(faults).isEmpty();
    }

    private static List<String> dialogs() {
        return ((List<?>)
                        page.driver()
                                .executeScript(
                                        "return [...document.querySelectorAll('[data-open]:enabled')].map(each => each.dataset.open)"))
                .stream().map(String.class::cast).distinct().toList();
    }

    private Map<String, String> stockThePlant() throws IOException {
        material = "Oak veneer 18, both sides";
        String saw = saw(120);
        served.send(
                "--material",
                material,
                "--kerf",
                "3.2",
                "--trim",
                "10",
                "--rule",
                "minOffcut=300x100",
                "--rule",
                "machines=[\"" + saw + "\"]",
                "--stock",
                file(
                        "rack.csv",
                        "Name,Length,Width,Qty,Cost,Lot,Location\nFull board,2800,2070,9,64,B-2207,Rack 3\nFull board,2800,2070,2,64,B-2311,Rack 4\n"),
                "--orders",
                file(
                        "Smith kitchen.csv",
                        Stream.of(
                                        "Tall side,2100,580,8,-2,1",
                                        "Base side,720,560,20,0,3",
                                        "Wall side,720,320,16,1,1",
                                        "Shelf,562,300,24,2,1",
                                        "Door,715,596,30,3,1",
                                        "Back,2100,1200,4,4,1")
                                .map(row -> row.split(",", -1))
                                .map(cell -> String.join(
                                        ",",
                                        cell[0],
                                        cell[1],
                                        cell[2],
                                        cell[3],
                                        TODAY.plusDays(Long.parseLong(cell[4])).toString(),
                                        cell[5],
                                        "Smith"))
                                .collect(Collectors.joining(
                                        "\n", "Name,Length,Width,Qty,Due,Priority,Project\n", "\n"))));
        tell(new Change.StockReceived(
                Stock.builder("Half board", Shape.of(1400, 1030))
                        .quantity(2L)
                        .availableAt(Moment.of(TODAY.plusDays(2)))
                        .build(),
                false));
        List<DetailedJob> jobs = served.planned(material).plan().jobs().stream()
                .map(job -> model.ask(material, book -> book.job(job.id()).orElseThrow())
                        .orElseThrow())
                .filter(job -> job.stock().availableAt() == null)
                .sorted(Comparator.comparing(job -> job.layout().offcuts().isEmpty()))
                .toList();
        String cut = jobs.get(0).job().id();
        tell(new Change.JobCompleted(
                tell(new Change.JobClaimed(cut, "Zoe", 1L, jobs.get(0).requires())), null, List.of()));
        String claim = tell(new Change.JobClaimed(
                jobs.get(1).job().id(), "Zoe", null, jobs.get(1).requires()));
        served.tell(Event.of("wrong", material, new Change.StockCounted("none", 1)));
        users.addToken("panel-saw", Role.CUTTER);
        served.planned(material);
        Job pinned = book().plan().jobs().stream()
                .filter(job -> job.stock().startsWith("Full"))
                .findFirst()
                .orElseThrow();
        tell(Change.JobPinned.of(pinned.id(), pinned.machine(), pinned.cutOn()));
        Map<String, String> ids = new HashMap<>(Map.of(
                "materials",
                material,
                "machines",
                saw,
                "orders",
                "Door",
                "jobs",
                cut,
                "offcuts",
                cut + ".1",
                "projects",
                "Smith",
                "labels",
                LabelCode.tag(material) + "." + cut.substring(1) + ".1.1",
                "sendings",
                model.lists().get(0).name(),
                "claim",
                claim));
        ids.putAll(Map.of(
                "pinned",
                pinned.id(),
                "lots",
                jobs.get(0).stock().lot(),
                "lists",
                VerifiedPlan.of(served.planned(material), PrintScope.ALL)
                        .live()
                        .code()
                        .text()));
        return ids;
    }

    private static void check(String name, List<String> faults) throws IOException {
        String screenshots = System.getProperty("recut.screenshots");
        for (int width : screenshots == null ? List.of(390) : List.of(1440, 820, 390)) {
            page.driver()
                    .executeCdpCommand(
                            "Emulation.setDeviceMetricsOverride",
                            Map.of("width", width, "height", 1500, "deviceScaleFactor", 1, "mobile", false));
            if (screenshots != null) {
                Files.write(
                        Path.of(screenshots, width + name.replaceAll("\\W+", "-") + ".png"),
                        page.driver().getScreenshotAs(OutputType.BYTES));
            }
        }
        page.driver().executeScript("if (!window.axe) {" + AXE + "}");
        List<?> found = (List<?>) page.driver().executeAsyncScript("""
                const wide = [document.documentElement, ...document.querySelectorAll("dialog[open]")].filter(part => part.scrollWidth > part.clientWidth);
                document.getAnimations().forEach(each => each.finish());
                axe.run({resultTypes: ["violations"]}).then(({violations}) => arguments[0]([
                  ...wide.map(part => `${part.localName} scrolls sideways`),
                  ...violations.map(each => `${each.id}: ${each.nodes[0].html.slice(0, 150)}`)]));""");
        found.forEach(fault -> faults.add(name + ": " + fault));
    }
}

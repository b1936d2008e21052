package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Angles;
import dev.recut.model.Defect;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.ops.web.Served;
import dev.recut.ops.web.console.Visitor;
import dev.recut.ops.web.console.form.FormState;
import dev.recut.ops.web.console.page.Links;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A frame shop's way from its lists to a label, over a bar that turns out to have knots. */
class MitresAndDefectsIT {
    private static void post(Visitor visitor, String form, String drawn, String... fields) {
        var body = new StringBuilder("material=pine&form=" + UUID.randomUUID() + "&drawn="
                + URLEncoder.encode(drawn, StandardCharsets.UTF_8));
        for (String field : fields) {
            body.append('&').append(field);
        }
        HttpResponse<String> answer = visitor.ask("POST /console/" + form, body.toString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    private static void claim(Terminal terminal, String id) {
        String job = terminal.settled().at("/plan/jobs/0/id").asText();
        terminal.run("claim", "pine", job, "--cutter", "Ada", "--supports", "mitres,defects", "--id", id)
                .printed();
    }

    @Test
    void anglesAndDefectsLastFromTheListToTheLabel(@TempDir Path folder) throws IOException {
        try (var plant = new Plant(folder)) {
            Served served = plant.served();
            var terminal = new Terminal(plant, "pine");
            var visitor = Visitor.of(served.web());
            terminal.send(
                            "--stock",
                            "Id,Length,Quantity\nbar,4000,1",
                            List.of(
                                    "--kerf",
                                    "4",
                                    "--rule",
                                    "depth=100",
                                    "--rule",
                                    "symmetric=true",
                                    "--rule",
                                    "minOffcut=300"))
                    .printed();
            terminal.send(
                            "--orders",
                            "Id,Length,Quantity,angles.start,angles.end,Rotatable\nside,1000,2,45,45,no",
                            List.of())
                    .printed();
            claim(terminal, "c1");
            assertThat(terminal.run("release", "pine", "c1", "--defect", "1-2 m")
                            .status())
                    .isEqualTo(2);
            terminal.run("release", "pine", "c1", "--defect", "100-150").printed();
            claim(terminal, "c2");
            post(
                    visitor,
                    "defect",
                    FormState.json(FormState.of(served.snapshot("pine").claims().get(0))),
                    "claim=c2",
                    "defects=3-3.02+m");
            terminal.settled();

            // A count that knows no defects includes the flawed bar, and makes no sound one of it.
            terminal.send("--stock", "Id,Length,Quantity\nbar,4000,1", List.of())
                    .printed();
            Snapshot book = served.planned("pine");
            Rules rules = book.problem().material();
            Stock flawed = book.problem().stock().get(0);
            post(visitor, "stock", FormState.json(FormState.of(flawed, rules)), "location=A3");
            post(visitor, "order", FormState.json(FormState.of(book.orders().get(0))), "angles.end=60");
            post(visitor, "rules", FormState.json(FormState.of(rules)), "depth=9+cm");
            Problem saved = served.planned("pine").problem();
            assertThat(saved.material())
                    .isEqualTo(rules.toBuilder().depth(BigDecimal.valueOf(90)).build());
            assertThat(saved.orders())
                    .extracting(order -> order.angles(), order -> order.rotatable())
                    .containsExactly(Assertions.tuple(Angles.of(45, 60), false));
            assertThat(saved.stock())
                    .containsExactly(flawed.toBuilder().location("A3").build());
            assertThat(flawed.defects()).containsExactly(Defect.along(100, 50), Defect.along(3000, 20));
            assertThat(visitor.ask("GET /materials/pine", "").body())
                    .contains("1000, 45°/60°", "defects at 100–150; 3000–3020", "name=\"depth\"");

            Path labels = folder.resolve("labels.pdf");
            terminal.run("plan", "pine", "--labels", labels.toString()).printed();
            try (PDDocument printed = Loader.loadPDF(labels.toFile())) {
                assertThat(new PDFTextStripper().getText(printed)).contains("1000 mm, 45°/60°");
            }
            claim(terminal, "c3");
            assertThat(visitor.ask(
                                    "GET "
                                            + Links.steps(
                                                    "pine",
                                                    served.snapshot("pine")
                                                            .claims()
                                                            .get(0),
                                                    "Ada",
                                                    1),
                                    "")
                            .body())
                    .contains("135°, far side towards the end", "Cuts out the defect at 100–150");
            terminal.run("complete", "pine", "c3").printed();
            terminal.run("audit").printed();
        }
    }
}

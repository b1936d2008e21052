package dev.recut.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import dev.recut.ops.report.Notation;
import dev.recut.ops.web.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts on the data folder that Recut 0.1.0 left, and carries on with its books. */
class Release010DataIT {
    private static final Release RELEASE = new Release("0.1.0");

    @TempDir
    Path folder;

    private Served served;

    @Test
    void theFolderOpensWholeAndItsBooksMatchTheirNextExport() throws IOException {
        RELEASE.unpackData(folder.resolve("data"));
        try (Served started = Served.in(folder.resolve("data"))) {
            served = started;
            for (String material : List.of("pine", "frame", "poplar", "Melamine-18", "Melamine-8", "walnut")) {
                JsonNode book = Release.upgraded(served, material);
                // The cut sequence is all that has been added since.
                book.findParents("cuts").forEach(job -> ((ObjectNode) job).remove("cuts"));
                book.findParents("cutCount")
                        .forEach(plan -> ((ObjectNode) plan).remove(List.of("cutCount", "cutLength")));
                JsonNode stored = RELEASE.bookToday(material);
                if (stored.at("/problem/orders").findValue("due") != null) {
                    Stream.of(book, stored).forEach(Release010DataIT::removeWhatMovesWithTheDays);
                }
                assertThat(book).isEqualTo(stored);
            }
            theSameListsChangeNothing();
            theExportGoesOn();
            anOpenClaimIsCompletedAndReversed();
            aMixedMaterialIsSplitWhenAsked();

            served.recut(RELEASE.audit()).printed();
        }
    }

    /** A book with due dates is planned for today as soon as it opens. */
    private static void removeWhatMovesWithTheDays(JsonNode book) {
        ((ObjectNode) book).remove(List.of("revision", "settled", "late"));
        book.withObjectProperty("problem").remove("now");
        book.withObjectProperty("plan").remove(List.of("millis", "bound"));
    }

    private void theSameListsChangeNothing() {
        assertThat(served.send("--material", "pine", "--orders", RELEASE.list("pine-orders"), "--sync"))
                .contains("Nothing to send");
        assertThat(served.send("--material", "pine", "--stock", RELEASE.list("pine-delivery"), "--delivery", "DN-1"))
                .contains("already booked");
        assertThat(served.send(
                        "--material",
                        "poplar",
                        "--orders",
                        RELEASE.list("poplar-orders"),
                        "--stock",
                        RELEASE.list("poplar-stock"),
                        "--sync"))
                .contains("Nothing to send");
        assertThat(served.send("--orders", RELEASE.list("boards-orders"), "--sync"))
                .contains("Nothing to send");
        assertThat(served.send(
                        "--material",
                        "frame",
                        "--orders",
                        RELEASE.list("frame-orders"),
                        "--stock",
                        RELEASE.list("frame-stock")))
                .contains("Nothing to send", "with every profile");
    }

    /** Right is finished and gone from the export, Left has two pieces under a claim, and the rows have moved. */
    private void theExportGoesOn() throws IOException {
        Path next = Files.writeString(
                folder.resolve("next.csv"),
                "Order no,Part,Length,Qty\nK3,Cleat,300,2\nK2,Rail,1700,7\nK1,Left,1000,2\n");
        served.send("--material", "pine", "--orders", next.toString(), "--source", "erp", "--sync", "--remaining");
        assertThat(served.planned("pine").orders())
                .extracting(
                        line -> Notation.name(line.order()) + " " + line.order().quantity())
                .containsExactly("K1 · Left 6", "K2 · Rail 12", "K3 · Cleat 2");
    }

    private void anOpenClaimIsCompletedAndReversed() {
        served.recut("complete", "pine", "c5", "--id", "rest").printed();
        assertThat(served.recut("reverse", "pine", "rest").printed()).contains("claim c5 has 2 left");
        assertThat(served.recut("reverse", "pine", "r5", "--id", "undone").printed())
                .contains("claim c5 has 3 left");
        served.recut("complete", "pine", "c5", "--repeat", "1").printed();
    }

    private void aMixedMaterialIsSplitWhenAsked() {
        List<String> lists = List.of(
                "--material",
                "frame",
                "--orders",
                RELEASE.list("frame-orders"),
                "--stock",
                RELEASE.list("frame-stock"),
                "--source",
                "steel",
                "--sync");
        served.send(lists.toArray(String[]::new));
        String[] split = Stream.of(List.of("send"), lists, List.of("--remaining", "--column", "profile=Profile"))
                .flatMap(List::stream)
                .toArray(String[]::new);
        String job = served.planned("frame").plan().jobs().get(0).id();
        served.recut("claim", "frame", job, "--cutter", "saw-1", "--id", "held").printed();
        assertThat(served.recut(split).err()).contains("would be cut twice");
        served.recut("release", "frame", "held").printed();
        served.recut(split).printed();
        assertThat(served.planned("frame").orders())
                .extracting(line -> line.order().id())
                .containsExactly("Rush");
        Problem flat = served.planned("frame-Flat 30x4").problem();
        assertThat(flat.material().kerf()).isEqualByComparingTo("2");
        assertThat(flat.orders()).extracting(Order::quantity).containsExactly(6L);
        assertThat(flat.stock()).extracting(Stock::quantity).containsExactly(1L);
    }
}

package dev.recut.ops;

import static dev.recut.ops.ReleasedFilesTest.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import dev.recut.ops.report.Notation;
import dev.recut.ops.web.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts on the data folder that Recut 0.1.0 left, and carries on with its books. */
class ReleasedDataIT {
    @TempDir
    Path folder;

    private Served served;

    @Test
    void theFolderOpensWholeAndItsBooksMatchTheirNextExport() throws IOException {
        unpack(RELEASED.resolve("data.zip"), folder.resolve("data"));
        try (Served started = Served.in(folder.resolve("data"))) {
            served = started;
            for (String material : List.of("pine", "frame", "poplar", "Melamine-18", "Melamine-8", "walnut")) {
                JsonNode book = Json.parse(Json.text(served.snapshot(material).toJson()));
                // The cut sequence is all that has been added since.
                book.findParents("cuts").forEach(job -> ((ObjectNode) job).remove("cuts"));
                book.findParents("cutCount")
                        .forEach(plan -> ((ObjectNode) plan).remove(List.of("cutCount", "cutLength")));
                assertThat(book)
                        .isEqualTo(Json.parse(Files.readString(RELEASED.resolve("books/" + material + ".json"))));
            }
            theSameListsChangeNothing();
            theExportGoesOn();
            anOpenClaimIsCompletedAndReversed();
            aMixedMaterialIsSplitWhenAsked();

            Stream<String> heads =
                    Files.readAllLines(RELEASED.resolve("heads.txt")).stream().map(head -> "--expect=" + head);
            served.recut(Stream.concat(Stream.of("audit"), heads).toArray(String[]::new))
                    .printed();
        }
    }

    private void theSameListsChangeNothing() {
        assertThat(send("--material", "pine", "--orders", list("pine-orders"), "--sync"))
                .contains("Nothing to send");
        assertThat(send("--material", "pine", "--stock", list("pine-delivery"), "--delivery", "DN-1"))
                .contains("already booked");
        assertThat(send(
                        "--material",
                        "poplar",
                        "--orders",
                        list("poplar-orders"),
                        "--stock",
                        list("poplar-stock"),
                        "--sync"))
                .contains("Nothing to send");
        assertThat(send("--orders", list("boards-orders"), "--sync")).contains("Nothing to send");
        assertThat(send("--material", "frame", "--orders", list("frame-orders"), "--stock", list("frame-stock")))
                .contains("Nothing to send", "with every profile");
    }

    /** Right is finished and gone from the export, Left has two pieces under a claim, and the rows have moved. */
    private void theExportGoesOn() throws IOException {
        Path next = Files.writeString(
                folder.resolve("next.csv"),
                "Order no,Part,Length,Qty\nK3,Cleat,300,2\nK2,Rail,1700,7\nK1,Left,1000,2\n");
        send("--material", "pine", "--orders", next.toString(), "--source", "erp", "--sync", "--remaining");
        assertThat(served.planned("pine").orders())
                .extracting(
                        line -> Notation.name(line.order()) + " " + line.order().quantity())
                .containsExactly("K1 · Left 6", "K2 · Rail 12", "K3 · Cleat 2");
    }

    private void anOpenClaimIsCompletedAndReversed() {
        served.recut("complete", "pine", "c5", "--id", "rest").printed();
        assertThat(served.recut("reverse", "pine", "rest").printed()).contains("claim c5 has 2 left");
        assertThat(served.recut("reverse", "pine", "r5").err()).contains("0.1.0");
    }

    private void aMixedMaterialIsSplitWhenAsked() {
        List<String> lists = List.of(
                "--material",
                "frame",
                "--orders",
                list("frame-orders"),
                "--stock",
                list("frame-stock"),
                "--source",
                "steel",
                "--sync");
        send(lists.toArray(String[]::new));
        send(Stream.concat(lists.stream(), Stream.of("--remaining", "--column", "profile=Profile"))
                .toArray(String[]::new));
        assertThat(served.planned("frame").orders())
                .extracting(line -> line.order().id())
                .containsExactly("Rush");
        Problem flat = served.planned("frame-Flat 30x4").problem();
        assertThat(flat.material().kerf()).isEqualByComparingTo("2");
        assertThat(flat.orders()).extracting(Order::quantity).containsExactly(6L);
        assertThat(flat.stock()).extracting(Stock::quantity).containsExactly(1L);
    }

    private String send(String... options) {
        return served.recut(Stream.concat(Stream.of("send"), Stream.of(options)).toArray(String[]::new))
                .printed();
    }

    private static String list(String name) {
        return RELEASED.resolve("lists/" + name + ".csv").toString();
    }

    private static void unpack(Path archive, Path target) throws IOException {
        try (var zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path path = target.resolve(entry.getName());
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip, path);
                }
            }
        }
    }
}

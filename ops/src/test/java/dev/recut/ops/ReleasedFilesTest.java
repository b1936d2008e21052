package dev.recut.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.Plan;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.schemas.Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files and records that Recut 0.1.0 wrote still mean the same. */
class ReleasedFilesTest {
    static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");

    @Test
    void everyRecordReadsAndWritesAsItDid() throws IOException {
        Set<String> types = new HashSet<>();
        for (String line : Files.readAllLines(RELEASED.resolve("records.jsonl"))) {
            JsonNode stored = Json.parse(line);
            if (stored.has("bytes")) {
                byte[] bytes = stored.get("bytes").binaryValue();
                assertThat(Json.parse(Json.text(Codec.toJson(bytes)))).isEqualTo(stored.get("record"));
                assertThat(Codec.encode(Codec.decode(bytes))).isEqualTo(bytes);
                types.add(stored.get("record").get("type").asText());
            }
        }
        assertThat(types)
                .contains(
                        "OrderPlaced",
                        "JobCompleted",
                        "PlanRevised",
                        "ClaimGranted",
                        "ClaimRefused",
                        "ClaimUpdated",
                        "OpenJob",
                        "OpenClaim",
                        "Rejection");
    }

    @Test
    void theExportPassesAndItsOpeningListCountsAsReceived() {
        Ran ran = Ran.recut(
                Map.of(), "audit", "--file", RELEASED.resolve("export.avro").toString(), "--material", "pine");
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).contains("received " + (16 * 6500 + 8 * 3600) + " + corrections 0 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"window-profiles", "wardrobes", "steel-plates", "aluminium-coils", "print-formats"})
    void aPlanFileIsValidAndServesAsAWarmStart(String name) throws IOException {
        Path problem = RELEASED.resolve("plans/" + name + ".problem.json");
        Path file = RELEASED.resolve("plans/" + name + ".plan.json");
        Plan stored = PlanJson.read(Files.readString(file));
        Verifier.check(ProblemJson.read(Files.readString(problem)), stored);

        Ran ran = Ran.recut(
                Map.of(),
                "solve",
                problem.toString(),
                "--warm-start",
                file.toString(),
                "--rule",
                "stability=1",
                "--time-limit",
                "300ms",
                "--json");

        assertThat(PlanJson.read(ran.out()).jobs()).containsExactlyInAnyOrderElementsOf(stored.jobs());
    }
}

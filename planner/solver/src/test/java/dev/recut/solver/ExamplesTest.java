package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.json.ProblemJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    private static final Path FOLDER = Path.of("../../examples/problems");

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsMetInFullAndNearItsBound(Path file) throws IOException {
        Problem problem = ProblemJson.read(Files.readString(file));

        Plan plan = Solving.plan(problem, Solving.work(300));

        assertThat(plan.jobs()).isNotEmpty();
        assertThat(plan.shortfall()).isEmpty();
        assertThat(Solving.figures(problem, plan).gap(Objects.requireNonNull(plan.bound())))
                .isLessThan(0.05);
    }

    @Test
    void theWorkedExampleOfUnderproductionComesOutAsTheManualSays() throws IOException {
        String text = Files.readString(FOLDER.resolve("underproduction.json"));

        assertThat(Solving.plan(ProblemJson.read(text)).cost()).isEqualTo(-6);
        assertThat(Solving.plan(ProblemJson.read(text.replace("\"revenue\": 4", "\"revenue\": 11")))
                        .cost())
                .isEqualTo(-70);
    }
}

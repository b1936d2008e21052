package dev.recut.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.solver.steps.StepCounter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrToolsTest {
    /** Runs in a JVM of its own, since a library is loaded only once. */
    public static void main(String[] arguments) {
        System.out.println("result: " + new Scip().solve(solver -> optimal -> optimal, StepCounter.unlimited(), 1, 0));
    }

    @Test
    void withNowhereToUnpackTheLibraryASearchDoesWithoutIt(@TempDir Path folder)
            throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + folder.resolve("missing"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OrToolsTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("planning without integer programs", "result: Optional.empty");
        assertThat(java.waitFor()).isZero();
    }
}

package dev.recut.ops.tools.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ops.cli.Recut;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "pausing a process needs SIGSTOP")
class FaultRunIT {
    @Test
    void nothingIsLostOrDoubledUnderOneFaultOfEachKind(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        FaultRun run = new FaultRun(1, FaultKind.values().length, 1000, new PrintWriter(System.out, true, UTF_8));

        assertThat(run.run(folder, Recut.class)).isEmpty();
    }
}

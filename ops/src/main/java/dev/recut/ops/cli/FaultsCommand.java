package dev.recut.ops.cli;

import dev.recut.ops.BadInput;
import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.tools.faults.FaultRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "faults",
        description =
                "Starts a broker, two planners and two solvers of its own, harms them under load, and checks that nothing is lost.",
        sortOptions = false,
        footer = {
            "",
            "It needs a POSIX system, and touches no other installation.",
            "",
            "Example:",
            "  recut faults --faults 7 --events 2000"
        })
final class FaultsCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--faults", paramLabel = "N", description = "How many faults (default: 50).")
    int faults = 50;

    @Option(names = "--events", paramLabel = "N", description = "At least this many events (default: 100000).")
    long events = 100_000;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the events and the order of the faults (default: 1).")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (faults < 1 || events < 100L * faults) {
            throw new BadInput("Give at least 1 fault, and at least 100 events for each.");
        }
        PrintWriter out = spec.commandLine().getOut();
        Path folder = Files.createTempDirectory("recut-faults-");
        out.println("Data and logs are in " + folder + ", which is deleted if the run passes.");
        List<String> found = new FaultRun(seed, faults, events, out).run(folder, Recut.class);
        if (!found.isEmpty()) {
            found.forEach(fault -> spec.commandLine().getErr().println("FAILED " + fault));
            return Failures.FAILED;
        }
        out.println(
                "Passed: each event once, no gap in the revisions, no repeat granted twice, no stock overdrawn, and the audit holds.");
        DataFolder.delete(folder);
        return 0;
    }
}

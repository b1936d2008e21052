package dev.recut.ops.tools.bench;

import dev.recut.ops.tools.bench.stream.BreakdownBench;
import dev.recut.ops.tools.bench.stream.ChangeBench;
import dev.recut.ops.tools.bench.stream.HistoryBench;
import dev.recut.ops.tools.bench.stream.IdleBench;
import dev.recut.ops.tools.bench.stream.LatencyBench;
import dev.recut.ops.tools.bench.stream.LedgerBench;
import dev.recut.ops.tools.bench.stream.ReplayBench;
import dev.recut.ops.tools.bench.stream.ThroughputBench;
import dev.recut.ops.tools.bench.stream.WaitsBench;
import dev.recut.ops.tools.bench.stream.WeeksBench;
import picocli.CommandLine.Command;

/** {@code recut bench}. */
@Command(
        name = "bench",
        description = "Measures one of Recut's published figures. Run it on an idle machine.",
        subcommands = {
            WarmBench.class,
            DriftBench.class,
            DaysBench.class,
            FirstPlanBench.class,
            WeeksBench.class,
            ColdBench.class,
            ScaleBench.class,
            SweepBench.class,
            StartBench.class,
            LatencyBench.class,
            ChangeBench.class,
            IdleBench.class,
            WaitsBench.class,
            BreakdownBench.class,
            ThroughputBench.class,
            LedgerBench.class,
            ReplayBench.class,
            HistoryBench.class
        },
        footer = {"", "Example: recut bench warm --kind linear --plot warm.svg"})
public final class Bench {}

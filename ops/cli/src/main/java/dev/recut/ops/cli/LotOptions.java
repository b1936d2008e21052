package dev.recut.ops.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stock that a cutter takes in place of the planned one. */
final class LotOptions {
    @Option(
            names = "--lot",
            paramLabel = "LOT",
            description = "The same goods are taken from this lot (default: the planned one).")
    @Nullable
    String lot;

    @Option(
            names = "--stock",
            paramLabel = "ID",
            description = "The same by the id of the stock line, where a lot has several.")
    @Nullable
    String stock;
}

package dev.recut.ledger.entry;

import org.jspecify.annotations.Nullable;

/** A lot whose stock is not planned, since a moment in epoch milliseconds. */
public record BlockedLot(String lot, @Nullable String reason, long since) {}

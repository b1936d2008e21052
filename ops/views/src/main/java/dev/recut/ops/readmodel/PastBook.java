package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Snapshot;
import java.time.Instant;

/** A material as it was after the decision of a moment. */
public record PastBook(Snapshot snapshot, Instant at) {}

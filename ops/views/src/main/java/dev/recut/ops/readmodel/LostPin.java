package dev.recut.ops.readmodel;

import java.time.Instant;

/** A pinned job that went from the plan, since it could no longer be cut. */
public record LostPin(String job, Instant at, String reason) {}

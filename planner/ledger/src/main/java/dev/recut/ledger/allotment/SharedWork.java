package dev.recut.ledger.allotment;

/** A job of a {@link MaterialShare} that has too many to be stored in one row. */
public record SharedWork(String material, Work work) {}

package dev.recut.ledger;

/** An event for a material that is not defined yet. */
public record Waiting(long number, long since, Event event, Receipt receipt) {}

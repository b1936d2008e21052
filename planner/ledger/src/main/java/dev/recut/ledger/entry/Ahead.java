package dev.recut.ledger.entry;

/**
 * A job that goes before the others of its day, whatever is due.
 *
 * @param askedAt when a planner asked for it to be cut next, in epoch milliseconds; 0 if it is only frozen there
 */
public record Ahead(String job, long askedAt) {}

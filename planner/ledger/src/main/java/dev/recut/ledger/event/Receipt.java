package dev.recut.ledger.event;

/**
 * How an input arrived.
 *
 * @param origin where it was read, as TOPIC/PARTITION@OFFSET
 * @param digest tells a repeat of the input from another one under its id
 */
public record Receipt(String origin, String digest) {}

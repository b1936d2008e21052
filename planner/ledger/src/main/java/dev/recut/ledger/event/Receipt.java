package dev.recut.ledger.event;

import org.jspecify.annotations.Nullable;

/**
 * How an input arrived.
 *
 * @param origin where it was read, as TOPIC/PARTITION@OFFSET
 * @param digest tells a repeat of the input from another one under its id
 * @param sender the user or token that its record names; no part of the digest
 */
public record Receipt(
        String origin, String digest, @Nullable String sender) {}

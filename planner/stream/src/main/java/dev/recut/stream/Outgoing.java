package dev.recut.stream;

import org.jspecify.annotations.Nullable;

/** A record's value and the topic that it is bound for. A null value is a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // Passed on and never compared.
record Outgoing(String topic, byte @Nullable [] value) {}

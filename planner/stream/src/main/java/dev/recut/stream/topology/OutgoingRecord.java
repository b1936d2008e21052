package dev.recut.stream.topology;

import org.jspecify.annotations.Nullable;

/** A record's value and the topic that it is bound for. A null value is a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // Passed on and never compared.
record OutgoingRecord(String topic, byte @Nullable [] value) {}

package dev.recut.ledger.entry;

import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Receipt;

/** An event for a material that is not defined yet. */
public record WaitingEvent(long number, long since, Event event, Receipt receipt) {}

package dev.recut.ledger.event;

import dev.recut.model.definition.Defined;

/**
 * How the sender of a batch saw one thing in the book.
 *
 * @param state a digest; empty if the open book had no such thing
 */
@Defined
public record Expectation(Thing thing, String id, String state) {
    /** The names are on the topic of events. */
    public enum Thing {
        RULES,
        /** How many lists and undos have changed the material. */
        LISTS,
        /** The events that wait for the material's rules. */
        WAITING,
        ORDER,
        /** An order, with what is cut and claimed of it. */
        PROGRESS,
        STOCK,
        JOB,
        CLAIM,
        MACHINE,
        /** A job's open repeats and its pin, wherever the plan has put it. */
        PIN
    }
}

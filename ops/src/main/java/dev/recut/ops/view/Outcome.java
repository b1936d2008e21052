package dev.recut.ops.view;

/** What the ledger made of an event. {@code reason} is empty unless it was rejected, or was a claim and refused. */
public record Outcome(State state, String reason) {
    public enum State {
        ACCEPTED,
        WAITING,
        REJECTED
    }
}

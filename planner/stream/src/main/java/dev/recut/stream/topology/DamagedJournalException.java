package dev.recut.stream.topology;

/** The books cannot be rebuilt, so the planner must not write. */
final class DamagedJournalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    DamagedJournalException(String place, RuntimeException cause) {
        super(
                "The journal is damaged at " + place + ": " + cause.getMessage()
                        + ". Run `recut audit`, and go back to a backup or an export.",
                cause);
    }
}

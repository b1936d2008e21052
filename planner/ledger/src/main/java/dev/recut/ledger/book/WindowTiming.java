package dev.recut.ledger.book;

import java.time.Duration;

/**
 * When windows close, and how long solves take.
 *
 * @param quiet a window closes after this long without a change,
 * @param lone or after this long if it holds only a change or two, and follows a quiet time: then no more is likely to come,
 * @param longest or this long after it opened,
 * @param mostChanges or at this many changes
 * @param quickSolve the time limit of the solve that answers a window
 * @param thoroughSolve the time limit of the solve that follows on an idle material; zero for none
 */
public record WindowTiming(
        Duration quiet, Duration lone, Duration longest, int mostChanges, Duration quickSolve, Duration thoroughSolve) {
    public static final WindowTiming DEFAULT = new WindowTiming(
            Duration.ofMillis(200),
            Duration.ofMillis(20),
            Duration.ofSeconds(2),
            1000,
            Duration.ofSeconds(1),
            Duration.ofSeconds(10));

    public WindowTiming {
        if (mostChanges < 1 || quickSolve.toMillis() < 1) {
            throw new IllegalArgumentException("A window needs room for 1 change or more, and a solve 1 ms or more.");
        }
    }
}

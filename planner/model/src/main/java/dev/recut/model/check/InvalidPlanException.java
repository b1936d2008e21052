package dev.recut.model.check;

import java.util.function.Supplier;

/** A plan or job that cannot be cut, or whose figures are untrue. */
public final class InvalidPlanException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidPlanException(String message) {
        super(message);
    }

    static void require(boolean holds, Supplier<String> message) {
        if (!holds) {
            throw new InvalidPlanException(message.get());
        }
    }
}

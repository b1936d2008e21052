package dev.recut.model;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used, with all its faults. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int FAULTS_IN_MESSAGE = 20;

    private final transient List<Fault> faults;

    public InvalidInputException(List<Fault> faults) {
        super(faults.stream().limit(FAULTS_IN_MESSAGE).map(Fault::toString).collect(Collectors.joining("\n"))
                + (faults.size() > FAULTS_IN_MESSAGE
                        ? "\n… and " + (faults.size() - FAULTS_IN_MESSAGE) + " more faults."
                        : ""));
        this.faults = List.copyOf(faults);
    }

    /** Throws if there are any faults. */
    public static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    public List<Fault> faults() {
        return faults;
    }
}

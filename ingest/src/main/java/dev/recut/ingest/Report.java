package dev.recut.ingest;

import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The faults of an import, and the notes on how it read its files. */
final class Report {
    private record Located(Role role, int row, Fault fault) {}

    private final Set<Located> faults = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    void fault(Role role, int row, Fault fault) {
        faults.add(new Located(role, row, fault));
    }

    void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return new ArrayList<>(notes);
    }

    void throwIfFaulty() {
        InvalidInputException.throwIfAny(faults.stream()
                .sorted(Comparator.comparing(Located::role).thenComparingInt(Located::row))
                .map(Located::fault)
                .toList());
    }
}

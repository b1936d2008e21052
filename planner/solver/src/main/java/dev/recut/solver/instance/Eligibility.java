package dev.recut.solver.instance;

import dev.recut.solver.instance.EligibilityClasses.Origin;
import dev.recut.solver.instance.EligibilityClasses.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which rows a supply may serve, by its lot, grade and reservation. */
public final class Eligibility {
    /** With more classes of stock, two layouts that are picked by chance can seldom trade pieces. */
    private static final int FEW_CLASSES = 4;

    private final EligibilityClasses classes;
    private final Terms[] terms;
    private final Origin[] origins;
    private final int[] rowClasses;
    private final int[] supplyClasses;
    private final Map<Integer, List<Integer>> byLot = new HashMap<>();
    private final Map<Integer, List<Integer>> byProject = new HashMap<>();
    private final boolean restricts;
    private final boolean fragmented;

    Eligibility(EligibilityClasses classes, List<DemandRow> rows, List<Supply> supplies) {
        this.classes = classes;
        terms = rows.stream().map(row -> classes.of(row.first())).toArray(Terms[]::new);
        origins = supplies.stream()
                .map(supply -> classes.of(supply.lines().get(0)))
                .toArray(Origin[]::new);
        rowClasses = numbered(terms);
        supplyClasses = numbered(origins);
        for (int supply = 0; supply < origins.length; supply++) {
            byLot.computeIfAbsent(origins[supply].lot(), unused -> new ArrayList<>())
                    .add(supply);
            if (isReserved(supply)) {
                byProject
                        .computeIfAbsent(origins[supply].project(), unused -> new ArrayList<>())
                        .add(supply);
            }
        }
        restricts = reserves() || Arrays.stream(terms).anyMatch(own -> !own.equals(Terms.FREE));
        fragmented = Arrays.stream(supplyClasses).anyMatch(number -> number >= FEW_CLASSES);
    }

    public boolean accepts(int row, int supply) {
        return !restricts || classes.accepts(terms[row], origins[supply]);
    }

    /** False if every row accepts every supply. */
    public boolean restricts() {
        return restricts;
    }

    /** Whether the stock falls into so many classes that a search must look for layouts of one. */
    public boolean fragmented() {
        return fragmented;
    }

    /** Whether any supply is reserved. */
    public boolean reserves() {
        return !byProject.isEmpty();
    }

    public boolean isReserved(int supply) {
        return origins[supply].project() != EligibilityClasses.NONE;
    }

    /** The supplies that are reserved for a row's project. */
    public List<Integer> reservedFor(int row) {
        return byProject.getOrDefault(terms[row].project(), List.of());
    }

    /** From 0, and equal for rows that accept the same supplies for the same reasons. */
    public int rowClass(int row) {
        return rowClasses[row];
    }

    /** The same for supplies. */
    public int supplyClass(int supply) {
        return supplyClasses[supply];
    }

    /** These supplies, or fewer of them that include all that a row accepts. For a row that names lots, it scans no others. */
    public int[] narrowed(int row, int[] supplies) {
        if (terms[row].lots() == EligibilityClasses.NONE || supplies.length < origins.length) {
            return supplies;
        }
        return Arrays.stream(classes.lotsOf(terms[row]))
                .flatMap(lot -> byLot.getOrDefault(lot, List.of()).stream().mapToInt(supply -> supply))
                .sorted()
                .toArray();
    }

    private static int[] numbered(Object[] values) {
        Map<Object, Integer> numbers = new HashMap<>();
        return Arrays.stream(values)
                .mapToInt(value -> numbers.computeIfAbsent(value, unused -> numbers.size()))
                .toArray();
    }
}

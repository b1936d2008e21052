package dev.recut.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fewest boards for a few pieces with small whole sides, by trying every cut. It shares nothing with the planner. */
final class GuillotineOracle {
    record Part(int length, int width, boolean rotatable) {}

    /** A rectangle whose next cuts run along it, and the pieces that it must give, as bits. */
    private record Task(int pieces, int along, int across, boolean lengthwise, int stages) {}

    private final List<Part> parts;
    private final int kerf;
    private final boolean exact;
    private final Map<Task, Boolean> known = new HashMap<>();

    /** @param exact whether a piece must be as wide as what the last stage cuts it from */
    GuillotineOracle(List<Part> parts, int kerf, boolean exact) {
        this.parts = parts;
        this.kerf = kerf;
        this.exact = exact;
    }

    int boards(int length, int width, int stages) {
        int[] fewest = new int[1 << parts.size()];
        for (int pieces = 1; pieces < fewest.length; pieces++) {
            fewest[pieces] = parts.size();
            for (int first = pieces; first > 0; first = (first - 1) & pieces) {
                if (fewest[pieces - first] + 1 < fewest[pieces]
                        && (fits(new Task(first, length, width, true, stages))
                                || fits(new Task(first, width, length, false, stages)))) {
                    fewest[pieces] = fewest[pieces - first] + 1;
                }
            }
        }
        return fewest[fewest.length - 1];
    }

    private boolean fits(Task task) {
        int area = 0;
        for (int k = 0; k < parts.size(); k++) {
            area += (task.pieces() >> k & 1)
                    * parts.get(k).length()
                    * parts.get(k).width();
        }
        if (area > task.along() * task.across() || (task.stages() == 0 && Integer.bitCount(task.pieces()) > 1)) {
            return false;
        }
        Boolean fits = known.get(task);
        if (fits == null) {
            fits = task.stages() == 0 ? isPiece(task) : splits(task);
            known.put(task, fits);
        }
        return fits;
    }

    private boolean splits(Task task) {
        for (int first = task.pieces(); first > 0; first = (first - 1) & task.pieces()) {
            int rest = task.pieces() - first;
            for (int size = 1; size <= task.across(); size++) {
                if (fits(new Task(first, size, task.along(), !task.lengthwise(), task.stages() - 1))) {
                    if (rest == 0
                            || fits(new Task(
                                    rest,
                                    task.along(),
                                    task.across() - size - kerf,
                                    task.lengthwise(),
                                    task.stages()))) {
                        return true;
                    }
                    break;
                }
            }
        }
        return false;
    }

    private boolean isPiece(Task task) {
        Part part = parts.get(Integer.numberOfTrailingZeros(task.pieces()));
        int along = task.lengthwise() ? part.length() : part.width();
        int across = task.lengthwise() ? part.width() : part.length();
        return gives(task, along, across) || (part.rotatable() && gives(task, across, along));
    }

    private boolean gives(Task task, int along, int across) {
        return along <= task.along() && (exact ? across == task.across() : across <= task.across());
    }
}

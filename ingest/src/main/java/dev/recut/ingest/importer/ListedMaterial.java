package dev.recut.ingest.importer;

import dev.recut.model.Problem;
import java.util.List;

/**
 * The rows of one material. The problem's ids are distinct, but a repeated name is numbered by position there.
 *
 * @param orders what the row of each of the problem's orders says of itself, in the same order
 * @param stock the same for its stock
 */
public record ListedMaterial(
        Problem problem, List<RowIdentity> orders, List<RowIdentity> stock, Specification specification) {
    /** A problem file, whose ids are the user's own. */
    public static ListedMaterial of(Problem problem) {
        return new ListedMaterial(
                problem,
                problem.orders().stream()
                        .map(order -> RowIdentity.of(order.id()))
                        .toList(),
                problem.stock().stream().map(line -> RowIdentity.of(line.id())).toList(),
                Specification.NONE);
    }
}

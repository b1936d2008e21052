package dev.recut.ingest;

import dev.recut.model.InvalidInputException;
import dev.recut.model.Rules;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lists of orders and stock, and all that is needed to read them.
 *
 * @param material the material of rows that name none, or the one to pick from a file of several
 */
public record Import(
        @Nullable Source orders,
        @Nullable Source stock,
        TableOptions table,
        RuleChanges rules,
        @Nullable String material) {

    /**
     * Reads problems to solve.
     *
     * @throws InvalidInputException with all faults of both files
     */
    public Imported forSolving() {
        return new Importer(this, false, id -> null).read();
    }

    /**
     * Reads what is to be sent to a running planner, where each stock line belongs to one material and has a count.
     *
     * @param defined the rules of a material that the planner knows, or null
     * @throws InvalidInputException with all faults of both files
     */
    public Imported forSending(Function<String, @Nullable Rules> defined) {
        return new Importer(this, true, defined).read();
    }
}

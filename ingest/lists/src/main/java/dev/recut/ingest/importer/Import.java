package dev.recut.ingest.importer;

import dev.recut.ingest.columns.HeaderAnswers;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.InputFile;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lists of orders and stock, and all that is needed to read them.
 *
 * @param material the material of rows that name none, or the one to pick from a file of several
 */
public record Import(
        @Nullable InputFile orders,
        @Nullable InputFile stock,
        TableOptions table,
        Vocabulary vocabulary,
        RuleChanges rules,
        @Nullable String material,
        HeaderAnswers answers) {
    public Import(
            @Nullable InputFile orders,
            @Nullable InputFile stock,
            TableOptions table,
            Vocabulary vocabulary,
            RuleChanges rules,
            @Nullable String material) {
        this(orders, stock, table, vocabulary, rules, material, new HeaderAnswers());
    }

    /**
     * Reads problems to solve.
     *
     * @throws InvalidInputException with all faults of both files
     */
    public Imported forSolving() {
        return new Importer(this, null, false).read();
    }

    /**
     * Reads what is to be sent to a running planner, where each stock line belongs to one material and has a count.
     *
     * @param remaining whether the quantities wanted are those that are left to cut
     * @throws InvalidInputException with all faults of both files
     */
    public Imported toSend(KnownMaterials planner, boolean remaining) {
        return new Importer(this, planner, remaining).readAsKnown();
    }

    /** The lists that are given. */
    public Set<ListType> listTypes() {
        return Arrays.stream(ListType.values())
                .filter(listType -> (listType == ListType.ORDERS ? orders : stock) != null)
                .collect(Collectors.toSet());
    }
}

package dev.recut.ingest.importer;

import java.util.List;

/**
 * What tells a row from others, beside its label and its dimensions.
 *
 * @param name its id, or else its label, or else its dimensions; other rows may have it too
 * @param ownId whether the name is meant for this row alone, as a part's id is and an order number is not
 * @param reference digests of the headers and of the cells that name its project, customer and the like; or empty
 * @param otherNames what it is called when the column of its name is not known, as in Recut 0.1.0 for most languages
 */
public record RowIdentity(String name, boolean ownId, String reference, List<String> otherNames) {
    private static final int HEADER_DIGITS = 4;
    private static final int CELL_DIGITS = 10;

    static String reference(List<String> headers, List<String> cells) {
        return headers.isEmpty()
                ? ""
                : RowNames.digest(headers.toString(), HEADER_DIGITS) + RowNames.digest(cells.toString(), CELL_DIGITS);
    }

    /** The part of a reference that says which columns it is of. References of different columns say nothing of each other. */
    public static String columnsOf(String reference) {
        return reference.substring(0, Math.min(reference.length(), HEADER_DIGITS));
    }
}

package dev.recut.ingest;

import dev.recut.model.Problem;
import java.util.List;

/**
 * What lists come to.
 *
 * @param problems one for each material, in the order of the files
 * @param notes how the files were read: columns used and ignored, rows left out, units converted
 */
public record Imported(List<Problem> problems, List<String> notes) {}

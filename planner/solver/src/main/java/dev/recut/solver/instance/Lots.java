package dev.recut.solver.instance;

import java.util.List;

/**
 * Lines of the same goods for the same orders, over which a supply's jobs are spread once the search has ended.
 *
 * @param lines each as a supply of its own: the cheapest first, and then the oldest
 * @param apart whether the search knew each line by itself, so that its own choice can stand
 */
public record Lots(List<Supply> lines, boolean apart) {}

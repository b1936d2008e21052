package dev.recut.ledger.fact;

import java.util.List;

/**
 * The part of a book that is solved for a small change. All other jobs stay as they are.
 *
 * @param jobs those that may be planned again, with their orders
 * @param orders further ones, which may have no job yet
 */
public record Neighbourhood(List<String> jobs, List<String> orders) {}

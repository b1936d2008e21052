package dev.recut.ledger.proposal;

import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.model.Job;
import dev.recut.model.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plan that a quote has found for the book with these further orders.
 *
 * @param neighbourhood whose jobs these replace; null if they are the whole plan
 */
public record QuotedPlan(
        List<Order> orders, List<Job> jobs, @Nullable Neighbourhood neighbourhood) {}

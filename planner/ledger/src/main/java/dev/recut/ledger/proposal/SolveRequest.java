package dev.recut.ledger.proposal;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Subproblem;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import java.util.List;

/** All that a worker needs: the problem, and the warm state. */
public record SolveRequest(Fact.SolveRequested terms, Problem problem, List<Job> warmStart, double settledGap) {
    /** The request that a {@link Fact.SolveRequested} stands for, when asked just after it was applied. */
    public static SolveRequest of(Book book) {
        Subproblem part = Subproblem.pending(book);
        Problem problem = part.problem();
        // Labels mean nothing to the solver, and can be most of a problem's bytes.
        List<Order> orders = problem.orders().stream()
                .map(order -> order.label() == null
                        ? order
                        : order.toBuilder().label(null).build())
                .toList();
        return new SolveRequest(
                requireNonNull(book.state().solves().pending()),
                problem.withOrders(orders),
                part.jobs(),
                part.isWhole()
                        ? book.state().solves().settledGapAt(book.totals().stockCost())
                        : 0);
    }
}

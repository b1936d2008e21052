package dev.recut.ledger.decide;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.Subproblem;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.ledger.proposal.HeldDays;
import dev.recut.ledger.proposal.PlanDifference;
import dev.recut.ledger.proposal.ProposalAdoption;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.model.Banding;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a material meet what it has quoted. When quoted orders are placed, the quote's plan takes effect before the solver is asked, which
 * then starts from it. All of this is in memory alone: a quote that is forgotten leaves its orders to be planned like any others.
 */
final class Quotes {
    private static final int KEPT = 4;

    private final Book book;
    private final BookState state;
    private final Recorder recorder;
    private final Deque<QuotedPlan> latest = new ArrayDeque<>();

    private @Nullable HeldDays held;

    /** The material's count of inputs when it began to hold its days, which it does until the next. */
    private long heldAt;

    Quotes(Book book, Recorder recorder) {
        this.book = book;
        this.recorder = recorder;
        state = book.state();
    }

    void note(QuotedPlan plan) {
        latest.addFirst(plan);
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    /** Publishes the plan of a quote whose orders have come, and says whether there was one. */
    boolean keep() {
        for (QuotedPlan plan : latest) {
            Map<String, String> ids = placed(plan);
            if (ids.size() == plan.orders().size()) {
                latest.remove(plan);
                return adopt(
                        plan.jobs().stream()
                                .filter(job -> !job.pinned())
                                .map(job -> job.withOrders(id -> ids.getOrDefault(id, id)))
                                .toList(),
                        Set.copyOf(ids.values()),
                        plan.neighbourhood());
            }
        }
        return false;
    }

    /** For each quoted order, the new order that says the same. */
    private Map<String, String> placed(QuotedPlan plan) {
        Map<Order, List<String>> unplanned = state.shortOrders().stream()
                .map(state::order)
                .filter(line -> line.explained() == null
                        && state.jobs().ofOrder(line.order().id()).isEmpty())
                .collect(Collectors.groupingBy(
                        line -> essence(line.order()),
                        Collectors.mapping(line -> line.order().id(), Collectors.toCollection(ArrayList::new))));
        Map<String, String> ids = new HashMap<>();
        for (Order quoted : plan.orders()) {
            List<String> alike = unplanned.getOrDefault(essence(quoted), List.of());
            if (!alike.isEmpty()) {
                ids.put(quoted.id(), alike.remove(Math.max(0, alike.indexOf(quoted.id()))));
            }
        }
        return ids;
    }

    /** Without what no plan depends on. */
    private static Order essence(Order order) {
        return order.toBuilder()
                .id("")
                .label(null)
                .project(null)
                .notes(Map.of())
                .banding(Banding.NONE)
                .build();
    }

    /** The book may have moved since the quote. What is left of its plan must serve every order as well as the plan in force. */
    private boolean adopt(List<Job> quoted, Set<String> orders, @Nullable Neighbourhood near) {
        if (near != null && state.rules().singleWidth()) {
            // The rule has come since the quote, and binds its jobs to all others.
            return false;
        }
        Subproblem part = Subproblem.of(
                book,
                near == null
                        ? null
                        : new Neighbourhood(
                                near.jobs(),
                                Stream.concat(near.orders().stream(), orders.stream())
                                        .toList()),
                state.time().now());
        Problem problem = part.problem();
        List<Job> inForce = part.jobs();
        List<Job> jobs = ProposalAdoption.fitted(state, part, quoted, Map.of());
        Map<String, BigDecimal> before = Verifier.figures(problem, inForce).missing();
        Map<String, BigDecimal> after = Verifier.figures(problem, jobs).missing();
        if (after.equals(before)
                || after.entrySet().stream()
                        .anyMatch(each ->
                                each.getValue().compareTo(before.getOrDefault(each.getKey(), BigDecimal.ZERO)) > 0)) {
            return false;
        }
        var accompanying = new AccompanyingFacts(state, recorder::emit);
        Fact.PlanChanged change = PlanDifference.between(
                inForce, jobs, state.counters().jobs(), job -> "the plan of a quote took effect");
        recorder.publish(
                PlanDifference.within(book, part, change),
                accompanying,
                Integer.MAX_VALUE,
                List.copyOf(state.causes().values()),
                state.solves().accepted() - state.solves().answered());
        accompanying.close();
        hold(new HeldDays(orders));
        return true;
    }

    void hold(@Nullable HeldDays days) {
        held = days;
        heldAt = state.solves().inputs();
    }

    @Nullable
    HeldDays held() {
        return heldAt == state.solves().inputs() ? held : null;
    }
}

package dev.recut.ledger.proposal;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Chooses the part of a book that a small change is solved on, as large neighbourhood search does (Shaw, 1998): the changed
 * orders' own jobs, those with the most room, and those that are due nearest. It looks once at each job, and verifies none.
 */
public final class NeighbourhoodChoice {
    /** A smaller book is solved whole about as fast. */
    private static final int LEAST_ORDERS = 128;

    private static final int LEAST_JOBS = 48;

    /** A change is small if it concerns no more orders than this, and no more than one in so many. */
    private static final int MOST_CHANGED = 40;

    private static final int ORDERS_FOR_A_CHANGED = 20;

    /** Each reason to be chosen brings so many jobs, or fewer with so many orders. They trade waste against the wait. */
    private static final int JOBS_A_REASON = 12;

    private static final int ORDERS_A_REASON = 30;

    /** Its solve has this part of a quick solve's time. */
    public static final int TIME_DIVISOR = 5;

    private final Map<String, OpenJobs.Entry> chosen = new LinkedHashMap<>();

    private final Set<String> frozen;

    private NeighbourhoodChoice(BookState state) {
        frozen = Set.copyOf(state.cuttingOrder().frozen());
    }

    /** The request for just a neighbourhood if the open window's change is small, and else as it is. */
    public static Fact.SolveRequested narrowed(Fact.SolveRequested request, BookState state) {
        if (request.effort() != SolveEffort.QUICK
                || !state.solves().allowsNeighbourhood(state.orders().size())) {
            return request;
        }
        return of(state, List.of(), request.seed())
                .map(near -> request.narrowedTo(near, Math.max(1, request.limitMillis() / TIME_DIVISOR)))
                .orElse(request);
    }

    /** That of the unanswered changes and of orders that are not in the book. Empty unless these are a small change to it. */
    public static Optional<Neighbourhood> of(BookState state, List<Order> proposed, long seed) {
        int orders = state.orders().size();
        int most = Math.min(MOST_CHANGED, orders / ORDERS_FOR_A_CHANGED) - proposed.size();
        if (orders < LEAST_ORDERS
                || state.jobs().size() < LEAST_JOBS
                || state.shortOrders().size() > most
                // With these, each job's worth depends on all others.
                || !state.scenarios().isEmpty()
                || state.rules().singleWidth()) {
            return Optional.empty();
        }
        SortedSet<String> changed = new TreeSet<>(state.shortOrders());
        state.causes().values().stream()
                .filter(cause ->
                        cause.type().startsWith("Order") && state.orders().containsKey(cause.subject()))
                .forEach(cause -> changed.add(cause.subject()));
        if (changed.size() > most) {
            return Optional.empty();
        }
        List<Order> all = Stream.concat(
                        changed.stream().map(id -> state.order(id).order()), proposed.stream())
                .toList();
        return Optional.of(
                new Neighbourhood(new NeighbourhoodChoice(state).around(all, state, seed), List.copyOf(changed)));
    }

    private List<String> around(List<Order> changed, BookState state, long seed) {
        Collection<OpenJobs.Entry> all = state.jobs().all();
        ZoneId zone = state.rules().timeZone();
        Optional<Moment> firstDue = changed.stream()
                .flatMap(order -> Stream.ofNullable(order.due()))
                .min(Comparator.comparing(due -> due.instant(zone)));
        double due = (double)
                firstDue.map(moment -> moment.instant(zone).getEpochSecond()).orElse(Long.MAX_VALUE);
        // Ties fall differently for each request, so that in time all jobs meet.
        Comparator<OpenJobs.Entry> byLot = Comparator.comparingLong(
                entry -> new SplittableRandom(entry.job().id().hashCode() ^ (seed << 32)).nextLong());
        Comparator<OpenJobs.Entry> roomiest = Comparator.comparingDouble(entry -> -entry.room());

        take(
                changed.stream().flatMap(order -> state.jobs().ofOrder(order.id()).stream()),
                roomiest.thenComparing(byLot));
        take(all.stream(), roomiest.thenComparing(byLot));
        take(
                all.stream(),
                Comparator.comparingDouble((OpenJobs.Entry entry) -> Math.abs((double) entry.due() - due))
                        .thenComparing(byLot));
        // An urgent order needs the time of jobs that can wait.
        firstDue.map(moment -> moment.day(zone))
                .ifPresent(day -> take(
                        all.stream()
                                .filter(entry -> entry.job().cutOn() != null
                                        && !entry.job().cutOn().isAfter(day)),
                        Comparator.comparingLong(OpenJobs.Entry::due).reversed().thenComparing(byLot)));
        return List.copyOf(chosen.keySet());
    }

    private void take(Stream<OpenJobs.Entry> candidates, Comparator<OpenJobs.Entry> first) {
        TreeSet<OpenJobs.Entry> best = new TreeSet<>(first);
        candidates.forEach(entry -> {
            if ((best.size() < JOBS_A_REASON || first.compare(entry, best.last()) < 0)
                    && !chosen.containsKey(entry.job().id())
                    && !entry.job().pinned()
                    && !frozen.contains(entry.job().id())) {
                best.add(entry);
                if (best.size() > JOBS_A_REASON) {
                    best.pollLast();
                }
            }
        });
        Set<String> orders = new HashSet<>();
        for (OpenJobs.Entry entry : best) {
            if (orders.size() < ORDERS_A_REASON) {
                chosen.put(entry.job().id(), entry);
                orders.addAll(entry.job().orders());
            }
        }
    }
}

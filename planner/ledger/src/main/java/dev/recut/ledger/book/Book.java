package dev.recut.ledger.book;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.entry.BlockedLot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.entry.WaitingEvent;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Publication;
import dev.recut.model.Demand;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.OffWeight;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One material's state, which only {@link #apply} changes. The planner, the console and the audit all use it, so
 * the same facts give them the same book. It is consistent between decisions, not within one. Not thread-safe.
 */
public final class Book {

    private final String material;
    private final BookState state;
    private final FactEffects effects;

    public Book(String material, Storage storage) {
        this.material = material;
        state = new BookState(storage);
        effects = new FactEffects(state);
    }

    /** Rebuilds a book from the values of its open tables. */
    public static Book restore(String material, Storage storage, Collection<Object> values) {
        Book book = new Book(material, storage);
        BookState state = book.state;
        values.forEach(book::load);
        state.stock.values().forEach(line -> state.values.replace(null, line));
        state.causes.headMap(state.head.solves.answered, true).clear();
        for (Object value : values) {
            if (value instanceof Job job) {
                state.jobs.put(state.assess(job));
            }
        }
        state.orders.keySet().forEach(state::review);
        return book;
    }

    private void load(Object value) {
        if (value instanceof BookCounters head) {
            state.head = head;
        } else if (value instanceof Rules rules) {
            state.definition = rules;
        } else if (value instanceof Scenario[] scenarios) {
            state.scenarios = List.of(scenarios);
        } else if (value instanceof String[] cuttingOrder) {
            state.cuttingOrder.listed = List.of(cuttingOrder);
        } else if (value instanceof BlockedLot blocked) {
            state.blockedLots.put(blocked.lot(), blocked);
        } else if (value instanceof OrderLine line) {
            state.orders.put(line.order().id(), line);
        } else if (value instanceof StockLine line) {
            state.stock.put(line.stock().id(), line);
            state.lateness.note(line);
        } else if (value instanceof Claim claim) {
            state.claims.put(claim.id(), claim);
            state.lateness.add(claim);
        } else if (value instanceof WaitingEvent waiting) {
            state.waiting.put(waiting.event().eventId(), waiting);
        } else if (value instanceof Allotment allotment) {
            state.time.allotment = allotment;
        } else if (value instanceof TakenWork cut) {
            state.time.load(cut);
        } else if (value instanceof Machine machine) {
            state.machines.put(machine.id(), machine);
        } else if (value instanceof Fact.Cause cause) {
            state.causes.put(cause.number(), cause);
        }
    }

    /**
     * Applies a fact that was decided at {@code at}, in epoch milliseconds.
     *
     * @throws RuntimeException if the fact cannot follow from those before it; the book is then of no further use
     */
    public void apply(Fact fact, long at) {
        effects.apply(fact, at);
    }

    public BookState state() {
        return state;
    }

    public String material() {
        return material;
    }

    public Optional<Rules> rules() {
        return Optional.ofNullable(state.definition);
    }

    /** Whether it was removed, and has neither been defined again nor has an event waiting. */
    public boolean isRemoved() {
        return state.head.removed;
    }

    /** How its plans and jobs are published. */
    public List<Publication> publications() {
        return state.head.publications;
    }

    /** What those were before the {@link Fact.PublicationsSet} just applied. */
    public List<Publication> formerPublications() {
        return effects.formerPublications;
    }

    public long revision() {
        return state.head.revision;
    }

    public long events() {
        return state.head.events;
    }

    /** The accepted events that no solve has answered yet. */
    public long unansweredChanges() {
        return state.head.solves.accepted - state.head.solves.answered;
    }

    public boolean settled() {
        return state.head.settled();
    }

    public Optional<OrderLine> order(String id) {
        return Optional.ofNullable(state.orders.get(id));
    }

    public Optional<StockLine> stock(String id) {
        return Optional.ofNullable(state.stock.get(id));
    }

    /** In no order. */
    public Collection<StockLine> stockLines() {
        return Collections.unmodifiableCollection(state.stock.values());
    }

    public Optional<DetailedJob> job(String id) {
        return Optional.ofNullable(state.jobs.get(id)).map(OpenJobs.Entry::cutting);
    }

    public Optional<Claim> claim(String id) {
        return Optional.ofNullable(state.claims.get(id));
    }

    /** Oldest first. */
    public List<Claim> claims() {
        return state.claimsByAge();
    }

    /** The change that the latest revision published. */
    public Fact.PlanChanged lastChange() {
        return effects.lastChange;
    }

    /** The claims whose cutters must hear of the fact just applied. One that it closed has no repeats remaining. */
    public List<Claim> touchedClaims() {
        return effects.touchedClaims;
    }

    /** The report that the decision under way has booked, or has recalled to reverse it. */
    public CutReport report() {
        return state.report();
    }

    public PlanTotals totals() {
        return state.definition == null ? new PlanTotals(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0L, 0.0) : state.totals();
    }

    /** The open jobs in their {@link CuttingOrder}. */
    public List<Job> jobs() {
        return state.cuttingOrder.of(state.jobs.all());
    }

    /** What is open and unclaimed. The material must be defined. */
    public Problem problem() {
        return problem(state.time.now());
    }

    Problem problem(Moment now) {
        Rules rules = state.rules();
        List<Stock> stock = plannable()
                .map(line -> state.planned(line.current(rules.kind())))
                .toList();
        List<Order> open = new ArrayList<>();
        for (OrderLine line : orders()) {
            Demand demand = line.open(rules);
            if (demand.most().signum() > 0) {
                boolean asPlaced = line.taken().signum() == 0 && line.order().weight() == null;
                open.add(asPlaced ? line.order() : line.order().withDemand(rules.kind(), demand));
            }
        }

        return new Problem(rules, now, stock, open, state.scenarios, state.time.machines(now), pins());
    }

    /** A machine or day that a pin asks for is stated only while the job has it. */
    private List<Job> pins() {
        return state.jobs.pinned().isEmpty()
                ? List.of()
                : state.cuttingOrder.of(state.jobs.pinned()).stream()
                        .map(job -> job.withoutPin()
                                .on(
                                        Objects.equals(job.machine(), job.pinnedTo()) ? job.machine() : null,
                                        Objects.equals(job.cutOn(), job.pinnedOn()) ? job.cutOn() : null))
                        .toList();
    }

    /** What the allotter needs to know of the material as it stands. */
    public TimeRequest timeRequest() {
        return state.time.request(material, this::jobs);
    }

    public Snapshot snapshot() {
        PlanTotals totals = totals();
        List<OrderLine> orders = orders();
        List<Shortfall> shortfall = new ArrayList<>();
        List<LateOrder> late = new ArrayList<>();
        for (OrderLine line : orders) {
            String id = line.order().id();
            if (state.shortOrders.contains(id)) {
                shortfall.add(state.shortfall(line));
            }
            Long days = state.daysLate.get(id);
            if (days != null) {
                late.add(new LateOrder(id, days));
            }
        }
        Plan plan = Plan.of(totals.cost(), jobs(), shortfall)
                .withBound(state.head.solves.bound)
                .withMillis(state.head.solves.solveMillis);
        if (state.definition != null) {
            plan = plan.withOffWeight(OffWeight.among(
                    state.definition,
                    orders.stream()
                            .filter(line -> !line.cancelled())
                            .map(OrderLine::order)
                            .toList()));
        }
        if (!state.time.named().isEmpty()) {
            plan = plan.withLate(late.stream()
                    .map(order -> new LateOrder(order.order(), state.lateness.ofUnclaimed(state.order(order.order()))))
                    .filter(order -> order.days() > 0)
                    .toList());
        }
        return new Snapshot(
                material,
                state.head.version,
                revision(),
                events(),
                settled(),
                state.definition == null ? null : problem(),
                plan,
                totals,
                List.copyOf(late),
                orders,
                stock(),
                claims(),
                waiting(),
                List.copyOf(state.blockedLots.keySet()),
                state.cuttingOrder.frozen());
    }

    public List<WaitingEvent> waiting() {
        return sorted(state.waiting.values(), Comparator.comparingLong(WaitingEvent::number));
    }

    Stream<StockLine> plannable() {
        return stock().stream().filter(line -> !state.isBlocked(line.stock()));
    }

    private List<StockLine> stock() {
        return sorted(state.stock.values(), Comparator.comparingLong(StockLine::number)).stream()
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private List<OrderLine> orders() {
        return sorted(state.orders.values(), Comparator.comparingLong(OrderLine::number));
    }

    private static <T> List<T> sorted(Collection<T> values, Comparator<T> order) {
        return values.stream().sorted(order).toList();
    }
}

package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.entry.BlockedLot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.entry.WaitingEvent;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Applier;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.check.InvalidPlanException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a book holds. Its public methods only read, so that deciding cannot change it. Every change goes through a
 * method here, which stores it and keeps the indexes true.
 */
public final class BookState {
    /** The one row of a table that has only one. */
    static final String ONLY = "";

    public static final String NOT_PLANNED_YET = "not planned yet";

    /** Causes are stored in a ring, so that they need no deleting. A revision names at most this many. */
    private static final int CAUSES_KEPT = 1024;

    final Storage storage;
    final Map<String, OrderLine> orders = new HashMap<>();
    final Map<String, StockLine> stock = new HashMap<>();
    final Map<String, Claim> claims = new HashMap<>();
    final Map<String, WaitingEvent> waiting = new HashMap<>();
    final TreeMap<Long, Fact.Cause> causes = new TreeMap<>();
    final OpenJobs jobs = new OpenJobs();
    final MachineTime time = new MachineTime(this);
    final Lateness lateness = new Lateness(this);
    final StockValues values = new StockValues(this);
    final CuttingOrder cuttingOrder = new CuttingOrder(this);
    final SortedMap<String, BlockedLot> blockedLots = new TreeMap<>();
    /** In the book of {@link Event#MACHINES} alone. */
    final SortedMap<String, Machine> machines = new TreeMap<>();

    final Set<String> shortOrders = new LinkedHashSet<>();
    final Map<String, Long> daysLate = new LinkedHashMap<>();

    /** Jobs that the event being handled has broken, with the reason, or whose published form it has changed. */
    final Map<String, String> broken = new TreeMap<>();

    final Set<String> restated = new TreeSet<>();

    BookCounters head = new BookCounters();

    @Nullable
    Rules definition;

    List<Scenario> scenarios = List.of();

    /** The report that the decision under way books or reverses. */
    @Nullable
    CutReport report;

    BookState(Storage storage) {
        this.storage = storage;
    }

    public BookCounters counters() {
        return head;
    }

    public Applier applier() {
        return Appliers.of(head.version);
    }

    public @Nullable Rules definition() {
        return definition;
    }

    public List<Scenario> scenarios() {
        return scenarios;
    }

    public OpenJobs jobs() {
        return jobs;
    }

    public MachineTime time() {
        return time;
    }

    public SortedMap<String, Machine> machines() {
        return Collections.unmodifiableSortedMap(machines);
    }

    /** The key under which an event's id is used: a machine's ids are its own. */
    public static String usedId(@Nullable String machine, String eventId) {
        return machine == null ? eventId : machine.length() + ":" + machine + eventId;
    }

    public CuttingOrder cuttingOrder() {
        return cuttingOrder;
    }

    /** By lot. */
    public SortedMap<String, BlockedLot> blockedLots() {
        return Collections.unmodifiableSortedMap(blockedLots);
    }

    public boolean isBlocked(Stock line) {
        return line.lot() != null && blockedLots.containsKey(line.lot());
    }

    /** The claim that a report is about, with the stock that it says was cut. To be asked before it is applied. */
    public Claim claimAsCut(Change.JobCompleted completion) {
        return claim(completion.claimId())
                .from(
                        completion.stockId() == null
                                ? null
                                : stock(completion.stockId()).stock());
    }

    /** The job that a claim asks for, with the stock that it takes. To be asked before it is applied. */
    public DetailedJob jobAsClaimed(Change.JobClaimed claimed) {
        DetailedJob open = job(claimed.jobId()).cutting();
        DetailedJob asked = claimed.repeat() == null ? open : open.withRepeat(claimed.repeat());
        return claimed.stockId() == null
                ? asked
                : asked.from(stock(claimed.stockId()).stock());
    }

    public Map<String, OrderLine> orders() {
        return Collections.unmodifiableMap(orders);
    }

    public Map<String, StockLine> stock() {
        return Collections.unmodifiableMap(stock);
    }

    public Map<String, Claim> claims() {
        return Collections.unmodifiableMap(claims);
    }

    List<Claim> claimsByAge() {
        return claims.values().stream()
                .sorted(Comparator.comparingLong(Claim::grantedAt).thenComparing(Claim::id))
                .toList();
    }

    public Map<String, WaitingEvent> waiting() {
        return Collections.unmodifiableMap(waiting);
    }

    public NavigableMap<Long, Fact.Cause> causes() {
        return Collections.unmodifiableNavigableMap(causes);
    }

    public Set<String> shortOrders() {
        return Collections.unmodifiableSet(shortOrders);
    }

    public Map<String, Long> daysLate() {
        return Collections.unmodifiableMap(daysLate);
    }

    public Map<String, String> broken() {
        return Collections.unmodifiableMap(broken);
    }

    public Set<String> restated() {
        return Collections.unmodifiableSet(restated);
    }

    /** A row that is not part of the open book. Only deciding may ask, since a replay has none. */
    public @Nullable Object stored(StoreTable table, String id) {
        return storage.get(table, id);
    }

    public SolveSchedule solves() {
        return head.solves;
    }

    public Rules rules() {
        return requireNonNull(definition, "the material is not defined");
    }

    public Moment now() {
        return Moment.of(Instant.ofEpochMilli(head.solves.now));
    }

    public OrderLine order(String id) {
        return present(orders.get(id), "order", id);
    }

    public StockLine stock(String id) {
        return present(stock.get(id), "stock line", id);
    }

    /** The id of the line that a delivery goes to at this moment, in epoch milliseconds. */
    public String lineFor(Change.StockReceived received, long at) {
        StockLine line = stock.get(received.subject());
        ZoneId zone = rules().timeZone();
        Instant moment = Instant.ofEpochMilli(at);
        if (!applier().joins(received)
                || line == null
                || (line.isEmpty() && !applier().keepsRackLine())) {
            return received.subject();
        }
        Stock come = received.stock();
        boolean ordered = applier().isOnOrder(come, zone, moment);
        String id = Deliveries.lineId(line, come, ordered, zone, moment);
        StockLine held = stock.get(id);
        if (held == null
                || held.isEmpty()
                || !held.stock().isSameGoodsAs(come)
                || held.stock().mayShareLineWith(come)) {
            return id;
        }
        return Deliveries.namedApart(received.subject(), come, name -> {
            StockLine other = stock.get(name);
            return other == null
                    || (other.stock().mayShareLineWith(come)
                            && Deliveries.lineId(other, come, ordered, zone, moment)
                                    .equals(name));
        });
    }

    /** Adds an amount to the line of this id, or opens the line. Null is unlimited. */
    void add(Stock goods, @Nullable BigDecimal amount) {
        StockLine line = stock.get(goods.id());
        if (line == null) {
            put(new StockLine(++head.lines, goods, amount));
        } else {
            put(amount == null ? line.withFree(null) : line.plus(amount));
        }
    }

    public Claim claim(String id) {
        return present(claims.get(id), "claim", id);
    }

    public OpenJobs.Entry job(String id) {
        return present(jobs.get(id), "job", id);
    }

    void put(OrderLine line) {
        orders.put(line.order().id(), line);
        storage.put(StoreTable.ORDER, line.order().id(), line);
        review(line.order().id());
    }

    void put(StockLine line) {
        values.replace(stock.put(line.stock().id(), line), line);
        storage.put(StoreTable.STOCK, line.stock().id(), line);
        lateness.note(line);
    }

    /** The number of the next order or stock line. */
    public long nextLine() {
        return head.lines + 1;
    }

    void put(Claim claim) {
        claims.put(claim.id(), claim);
        storage.put(StoreTable.CLAIM, claim.id(), claim);
        lateness.add(claim);
        claim.cutting().job().orders().forEach(this::review);
    }

    void put(OpenJobs.Entry entry) {
        jobs.put(entry);
        storage.put(StoreTable.JOB, entry.job().id(), entry.job());
        entry.job().orders().forEach(this::review);
    }

    void put(CutReport latest) {
        report = latest;
        storage.put(StoreTable.REPORT, latest.id(), latest);
    }

    public CutReport report() {
        return requireNonNull(report, "no report was booked or recalled");
    }

    /** The order, open or closed. Only deciding may ask, since a replay has no closed ones. */
    @Nullable
    public OrderLine anyOrder(String id) {
        OrderLine open = orders.get(id);
        return open != null ? open : (OrderLine) storage.get(StoreTable.CLOSED_ORDER, id);
    }

    /** The claim that a report is about, open or closed. Only deciding may ask. */
    public Claim claimOf(CutReport cut) {
        Claim open = claims.get(cut.claim());
        return open != null
                ? open
                : present((Claim) storage.get(StoreTable.CUT_CLAIM, cut.claim()), "claim", cut.claim());
    }

    public BigDecimal offcutsTaken(String stockId) {
        return storage.get(StoreTable.OFFCUTS_TAKEN, stockId) instanceof BigDecimal taken ? taken : BigDecimal.ZERO;
    }

    void add(Fact.Cause cause) {
        causes.put(cause.number(), cause);
        causes.remove(cause.number() - CAUSES_KEPT);
        storage.put(StoreTable.CAUSE, Long.toString(cause.number() % CAUSES_KEPT), cause);
    }

    void closeJob(String id, String reason) {
        Job job = job(id).job();
        jobs.remove(id);
        storage.put(StoreTable.JOB, id, null);
        storage.put(StoreTable.CLOSED_JOB, id, reason);
        job.orders().forEach(this::review);
    }

    void closeClaim(Claim claim, String reason) {
        String id = claim.id();
        storage.put(StoreTable.CUT_CLAIM, id, claim.completed() > 0 ? claim.withoutRest() : null);
        claims.remove(id);
        storage.put(StoreTable.CLAIM, id, null);
        storage.put(StoreTable.CLOSED_CLAIM, id, reason);
        lateness.remove(claim);
        claim.cutting().job().orders().forEach(this::review);
    }

    /**
     * The job as an open one. Its stock and orders must be in the book.
     *
     * @throws InvalidPlanException if it cannot be cut from the book as it stands
     */
    public OpenJobs.Entry assess(Job job) {
        DetailedJob cutting = booked(job);
        if (isBlocked(cutting.stock())) {
            throw new InvalidPlanException("its stock is of a blocked lot");
        }
        return entry(cutting);
    }

    private OpenJobs.Entry entry(DetailedJob cutting) {
        return OpenJobs.Entry.of(cutting, planned(cutting.stock()), now());
    }

    private DetailedJob booked(Job job) {
        List<Order> served = job.orders().stream().map(id -> order(id).order()).toList();
        return new DetailedJob(rules(), stock(job.stock()).stock(), served, job);
    }

    /** The job on its stock as the plan has that. */
    DetailedJob detail(Job job) {
        DetailedJob cutting = booked(job);
        return cutting.withStock(planned(cutting.stock()));
    }

    /** A line's stock at its worth. What is overdue may be claimed, but is not counted on before tomorrow. */
    public Stock planned(Stock booked) {
        ZoneId zone = rules().timeZone();
        StockLine line = stock.get(booked.id());
        Stock valued = values.valued(booked);
        return line != null && line.isOnOrder() && line.isOverdue(now().day(zone), zone)
                ? valued.toBuilder()
                        .availableAt(Moment.of(now().day(zone).plusDays(1)))
                        .build()
                : valued;
    }

    /** Brings a line's jobs, and the lateness of their orders, up to date with it. */
    void reassessStock(String id, String what) {
        reassess(jobs.ofStock(id), "stock " + Fault.quote(id) + " " + what);
        jobs.ofStock(id).forEach(entry -> entry.job().orders().forEach(this::review));
    }

    /** Brings jobs up to date with their rules, stock and orders, or notes them as broken. */
    void reassess(Collection<OpenJobs.Entry> entries, String cause) {
        for (OpenJobs.Entry before : List.copyOf(entries)) {
            String id = before.job().id();
            if ((before.job().machine() == null) != time.named().isEmpty()) {
                broken.put(id, cause + (time.named().isEmpty() ? ": they name no machine" : ": it has no machine"));
                continue;
            }
            try {
                OpenJobs.Entry after = assess(before.job());
                if (!after.cutting().cutsAs(before.cutting())) {
                    broken.put(id, cause + ": its cuts would differ");
                    continue;
                }
                jobs.put(after);
                if (!after.readsAs(before)) {
                    restated.add(id);
                }
            } catch (InvalidPlanException fault) {
                broken.put(id, cause + ": " + fault.getMessage());
            }
        }
    }

    void reassessAll(String cause) {
        reassess(jobs.all(), cause);
        orders.keySet().forEach(this::review);
    }

    BigDecimal missing(OrderLine line) {
        return line.open(rules()).minus(jobs.planned(line.order().id())).least();
    }

    public Shortfall shortfall(OrderLine line) {
        BigDecimal missing = missing(line);
        Shortfall explained = line.explained();
        return explained != null && explained.missing().compareTo(missing) == 0
                ? explained
                : new Shortfall(line.order().id(), missing, NOT_PLANNED_YET);
    }

    public PlanTotals totals() {
        if (values.changed) {
            values.changed = false;
            stock.values().stream()
                    .filter(line -> values.followsMean(line.stock()))
                    .flatMap(line -> jobs.ofStock(line.stock().id()).stream())
                    .toList()
                    .forEach(before -> jobs.put(entry(before.cutting())));
        }
        return jobs.totals(rules(), shortOrders.size(), daysLate.size());
    }

    public List<LateOrder> late(int most) {
        return daysLate.entrySet().stream()
                .limit(most)
                .map(late -> new LateOrder(late.getKey(), late.getValue()))
                .toList();
    }

    /** Whether, with the same jobs, other orders are short or late than the last revision said. */
    public boolean differsFromLastRevision(List<Shortfall> shortfall) {
        List<Shortfall> explained = explained(shortfall);
        return explained.size() != head.explainedOrders
                || (head.unplannedNamed && explained.size() == shortfall.size())
                || explained.stream()
                        .anyMatch(item -> !item.equals(order(item.order()).explained()))
                || hash(late(Integer.MAX_VALUE)) != head.lateHash;
    }

    static List<Shortfall> explained(List<Shortfall> shortfall) {
        return shortfall.stream()
                .filter(item -> !item.reason().equals(NOT_PLANNED_YET))
                .toList();
    }

    /** The same on every JVM and in any order, since it is stored. */
    static int hash(List<LateOrder> late) {
        return late.stream()
                .mapToInt(item -> (item.order() + "/" + item.days()).hashCode())
                .sum();
    }

    /** Notes whether an order is short or late. */
    void review(String id) {
        OrderLine line = orders.get(id);
        boolean isShort = line != null && missing(line).signum() > 0;
        if (isShort) {
            shortOrders.add(id);
        } else {
            shortOrders.remove(id);
        }
        long days = lateness.review(id, line);
        if (days > 0) {
            daysLate.put(id, days);
        } else {
            daysLate.remove(id);
        }
    }

    private static <T> T present(@Nullable T value, String what, String id) {
        if (value == null) {
            throw new IllegalStateException("the book has no " + what + " " + Fault.quote(id));
        }
        return value;
    }
}

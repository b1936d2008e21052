package dev.recut.ledger.book;

import dev.recut.ledger.decide.Admission;
import dev.recut.ledger.entry.BlockedLot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.ChangeHandler;
import dev.recut.ledger.event.Event;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What each accepted event does to the book. Nothing here decides: {@link Admission} has let the event in. */
final class EventEffects implements ChangeHandler {
    private static final Pattern OFFCUT_ID = Pattern.compile("J(\\d{1,9})\\.\\d[\\d.]*");

    private final BookState state;
    private final Event event;
    private final long at;

    EventEffects(BookState state, Event event, long at) {
        this.state = state;
        this.event = event;
        this.at = at;
    }

    void apply() {
        Change change = event.change();
        StoreTable times = StoreTable.timesOf(change);
        if (times != null && event.at() != null && state.applier().keepsEventTimes()) {
            state.storage.put(times, change.subject(), event.at());
        }
        visit(change);
    }

    @Override
    public void on(Change.MachineSet set) {
        state.machines.put(set.subject(), set.machine());
        state.storage.put(StoreTable.MACHINE, set.subject(), set.machine());
    }

    @Override
    public void on(Change.ForecastSet forecast) {
        state.scenarios = forecast.scenarios();
        state.storage.put(
                StoreTable.FORECAST, BookState.ONLY, forecast.scenarios().toArray(Scenario[]::new));
    }

    @Override
    public void on(Change.OrderPlaced placed) {
        setOrder(placed.order());
    }

    @Override
    public void on(Change.OrderAmended amended) {
        setOrder(amended.order());
    }

    @Override
    public void on(Change.StockArrived arrived) {
        // The fact StockMoved follows, with the lines as they are then.
    }

    @Override
    public void on(Change.StockReserved reserved) {
        // As after an arrival.
    }

    @Override
    public void on(Change.LotBlocked blocked) {
        var entry = new BlockedLot(blocked.lot(), blocked.reason(), at);
        state.blockedLots.put(entry.lot(), entry);
        state.storage.put(StoreTable.BLOCKED_LOT, entry.lot(), entry);
        state.stock.values().stream()
                .filter(line -> entry.lot().equals(line.stock().lot()))
                .flatMap(line -> state.jobs.ofStock(line.stock().id()).stream())
                .forEach(open -> state.broken.put(open.job().id(), "lot " + Fault.quote(entry.lot()) + " was blocked"));
    }

    @Override
    public void on(Change.LotUnblocked unblocked) {
        state.blockedLots.remove(unblocked.lot());
        state.storage.put(StoreTable.BLOCKED_LOT, unblocked.lot(), null);
    }

    /** A layout made by hand, the rest of a job that is pinned in part, and any move follow as a change of the plan. */
    @Override
    public void on(Change.JobPinned pin) {
        if (pin.jobId() == null) {
            state.cuttingOrder.succeed(pin.subject(), state.head.jobId(1));
            return;
        }
        Job job = state.job(pin.jobId()).job();
        restate(job.withPin(pin.next() && pin.machine() == null ? job.machine() : pin.machine(), pin.cutOn())
                .withPinnedFirst(pin.next()));
        if (pin.next()) {
            state.cuttingOrder.putFirst(job.id(), at);
        } else {
            state.cuttingOrder.letGo(job.id());
        }
    }

    @Override
    public void on(Change.JobUnpinned unpinned) {
        restate(state.job(unpinned.jobId()).job().withoutPin());
        state.cuttingOrder.letGo(unpinned.jobId());
    }

    private void restate(Job job) {
        state.put(state.assess(job));
        state.restated.add(job.id());
    }

    @Override
    public void on(Change.ClaimHandedOver handover) {
        state.put(state.claim(handover.claimId()).withCutter(handover.cutter()));
    }

    @Override
    public void on(Change.MaterialRemoved removed) {
        state.definition = null;
        state.storage.put(StoreTable.RULES, BookState.ONLY, null);
    }

    @Override
    public void on(Change.StockReceived received) {
        Kind kind = state.rules().kind();
        String id = state.lineFor(received, at);
        StockLine line = state.stock.get(id);
        if (state.applier().joins(received) && line != null) {
            Stock plannedBefore = state.planned(line.stock());
            state.put(line.withStock(Deliveries.joined(line, received.stock(), state.rules()))
                    .onOrder(line.isOnOrder() && !line.isEmpty()));
            // Most deliveries only add to the amount, which no job depends on.
            Stock booked = state.stock(id).stock();
            if (!booked.equals(line.stock()) || !state.planned(booked).equals(plannedBefore)) {
                state.reassess(state.jobs.ofStock(id), "stock " + Fault.quote(id) + " was delivered");
            }
        }
        Stock goods = line == null
                        && !id.equals(received.subject())
                        && state.applier().keepsRackLine()
                ? Deliveries.joined(
                        state.stock(received.subject()).withFree(BigDecimal.ZERO), received.stock(), state.rules())
                : received.stock();
        state.add(
                StockLine.withoutAmount(goods, kind).toBuilder().id(id).build(),
                received.stock().supply(kind));
        if (line == null || line.isEmpty()) {
            state.put(state.stock(id).onOrder(isOnOrder(received.stock())));
        }
        // An offcut from elsewhere keeps its id, so no later job may get the number in it.
        Matcher offcut = OFFCUT_ID.matcher(id);
        if (offcut.matches()) {
            state.head.jobs = Math.max(state.head.jobs, Long.parseLong(offcut.group(1)));
        }
    }

    private boolean isOnOrder(Stock stock) {
        return state.applier().isOnOrder(stock, state.rules().timeZone(), Instant.ofEpochMilli(at));
    }

    @Override
    public void on(Change.PiecesSpoiled spoiled) {
        OrderLine line = state.order(spoiled.orderId());
        state.put(line.plus(spoiled.amountOf(line.order()).negate(), BigDecimal.ZERO));
        if (spoiled.label() != null) {
            state.storage.put(StoreTable.SPOILED_LABEL, spoiled.label(), true);
        }
    }

    @Override
    public void on(Change.MaterialDefined defined) {
        Rules rules = defined.rules();
        if (state.definition == null) {
            state.head.solves.now = at;
        }
        state.definition = rules;
        state.head.removed = false;
        state.storage.put(StoreTable.RULES, BookState.ONLY, rules);
        state.reassessAll("the rules were changed");
    }

    private void setOrder(Order order) {
        OrderLine old = state.orders.get(order.id());
        if (old == null) {
            state.put(new OrderLine(++state.head.lines, order, BigDecimal.ZERO, BigDecimal.ZERO, false, null));
            return;
        }
        state.put(new OrderLine(old.number(), order, old.cut(), old.claimed(), false, null));
        state.reassess(state.jobs.ofOrder(order.id()), "order " + Fault.quote(order.id()) + " was amended");
        if (old.cancelled()) {
            markClaims(old, false);
        }
    }

    @Override
    public void on(Change.OrderCancelled cancelled) {
        String id = cancelled.orderId();
        OrderLine line = state.orders.get(id);
        if (line == null) {
            state.storage.put(StoreTable.CANCELLED_EARLY, id, true);
            return;
        }
        state.put(line.asCancelled());
        for (OpenJobs.Entry entry : state.jobs.ofOrder(id)) {
            state.broken.put(entry.job().id(), "order " + Fault.quote(id) + " was cancelled");
        }
        markClaims(line, true);
    }

    private void markClaims(OrderLine line, boolean cancelled) {
        if (line.claimed().signum() == 0) {
            return;
        }
        String id = line.order().id();
        for (Claim claim : List.copyOf(state.claims.values())) {
            if (claim.cutting().job().orders().contains(id)) {
                state.put(claim.withCancelled(id, cancelled));
            }
        }
    }

    @Override
    public void on(Change.StockAmended amended) {
        Stock stock = amended.stock();
        Kind kind = state.rules().kind();
        StockLine line = state.stock(stock.id());
        Stock bare = StockLine.withoutAmount(amended.over(line.stock()), kind);
        BigDecimal rollLength = kind == Kind.SHEETER ? stock.supply(kind) : null;
        if (!Decimals.same(stock.cost(), line.stock().cost())) {
            state.storage.put(StoreTable.COST_AMENDED, stock.id(), at);
        }
        boolean sameDate = Objects.equals(stock.availableAt(), line.stock().availableAt());
        state.put(line.withStock(bare)
                .withFree(rollLength != null ? rollLength : line.free())
                .onOrder(sameDate ? line.isOnOrder() : isOnOrder(stock)));
        state.reassessStock(stock.id(), "was amended");
    }

    @Override
    public void on(Change.StockCounted counted) {
        boolean rollIsThere = state.rules().kind() == Kind.SHEETER && counted.quantity() > 0;
        if (!rollIsThere) {
            state.put(state.stock(counted.stockId()).withFree(BigDecimal.valueOf(counted.quantity())));
        }
    }

    @Override
    public void on(Change.StockWithdrawn withdrawn) {
        StockLine line = state.stock(withdrawn.stockId());
        state.put(
                withdrawn.quantity() == null || state.rules().kind() == Kind.SHEETER
                        ? line.withFree(BigDecimal.ZERO)
                        : line.plus(BigDecimal.valueOf(-withdrawn.quantity())));
    }

    @Override
    public void on(Change.JobClaimed claimed) {
        OpenJobs.Entry entry = state.job(claimed.jobId());
        long open = entry.job().repeat();
        DetailedJob cutting = state.jobAsClaimed(claimed);
        long repeats = cutting.job().repeat();
        if (repeats == open) {
            state.closeJob(claimed.jobId(), "was claimed by " + Fault.quote(claimed.cutter()));
        } else {
            state.put(entry.withRepeat(open - repeats));
        }
        BigDecimal times = BigDecimal.valueOf(repeats);
        draw(cutting, entry.layout().drawn(), repeats);
        entry.layout()
                .amounts()
                .forEach(
                        (order, amount) -> state.put(state.order(order).plus(BigDecimal.ZERO, amount.multiply(times))));
        Job job = cutting.job();
        if (claimed.machine() != null && job.cutOn() != null) {
            job = job.on(claimed.machine(), job.cutOn());
        }
        state.put(new Claim(event.eventId(), claimed.cutter(), at, cutting.withJob(job), 0, List.of()));
    }

    private void draw(DetailedJob cutting, BigDecimal once, long repeats) {
        BigDecimal drawn = once.multiply(BigDecimal.valueOf(repeats));
        state.put(state.stock(cutting.stock().id()).plus(drawn.negate()).plusClaimed(drawn));
        countTaken(cutting, repeats);
    }

    /** Takes other stock for repeats. What they had returns by a fact of its own. */
    private void exchange(DetailedJob returned, DetailedJob taken, long repeats) {
        draw(taken, taken.layout().drawn(), repeats);
        countTaken(returned, -repeats);
    }

    @Override
    public void on(Change.JobCompleted completion) {
        Claim claim = state.claim(completion.claimId());
        long repeats = claim.repeatsOf(completion);
        fillOrders(claim, completion, BigDecimal.ONE);
        state.time.cut(claim.cutting().job(), repeats);
        DetailedJob other = completion.stockId() == null
                ? null
                : state.claimAsCut(completion).cutting();
        if (other != null) {
            exchange(claim.cutting(), other, repeats);
        }
        state.put(CutReport.of(event.eventId(), repeats, completion, other == null ? null : other.stock()));
        if (repeats == claim.remaining()) {
            state.closeClaim(claim.plusCompleted(repeats), "is already complete");
        } else {
            state.put(claim.plusCompleted(repeats));
        }
    }

    /** Moves a completion's pieces from claimed to cut, or with a negative sign back. */
    private void fillOrders(Claim claim, Change.JobCompleted completion, BigDecimal sign) {
        BigDecimal repeats = BigDecimal.valueOf(claim.repeatsOf(completion));
        Completion done = new Completion(claim, completion);
        claim.cutting()
                .layout()
                .amounts()
                .forEach((order, once) -> state.put(state.order(order)
                        .plus(
                                done.good(order).multiply(sign),
                                once.multiply(repeats).multiply(sign).negate())));
    }

    /** An offcut that has been withdrawn or counted away meanwhile is gone already. */
    @Override
    public void on(Change.ReportReversed reversed) {
        CutReport report = state.report();
        Claim claim = state.claim(report.claim()).plusCompleted(-report.repeats());
        fillOrders(claim, report.completion(), BigDecimal.ONE.negate());
        state.time.cut(claim.cutting().job(), -report.repeats());
        for (String order : claim.cutting().job().orders()) {
            claim = claim.withCancelled(order, state.order(order).cancelled());
        }
        state.put(claim);
        if (report.stock() != null) {
            exchange(claim.from(report.stock()).cutting(), claim.cutting(), report.repeats());
        }
        report.offcuts().forEach((id, amount) -> {
            StockLine line = state.stock.get(id);
            if (line != null) {
                state.put(line.plus(line.upTo(amount).negate()));
            }
        });
        state.put(report.asReversed());
    }

    private void countTaken(DetailedJob cutting, long repeats) {
        if (cutting.stock().parent() != null) {
            String id = cutting.stock().id();
            state.storage.put(
                    StoreTable.OFFCUTS_TAKEN, id, state.offcutsTaken(id).add(BigDecimal.valueOf(repeats)));
        }
    }

    /** The stock returns by a fact of its own, since its line may have changed meanwhile. */
    @Override
    public void on(Change.JobReleased released) {
        Claim claim = state.claim(released.claimId());
        BigDecimal times = BigDecimal.valueOf(-claim.remaining());
        claim.cutting()
                .layout()
                .amounts()
                .forEach(
                        (order, amount) -> state.put(state.order(order).plus(BigDecimal.ZERO, amount.multiply(times))));
        countTaken(claim.cutting(), released.setAside() - claim.remaining());
        state.closeClaim(claim, "was released");
    }
}

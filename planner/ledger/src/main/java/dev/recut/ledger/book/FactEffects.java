package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.entry.WaitingEvent;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.event.Receipt;
import dev.recut.ledger.fact.Applier;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.FactHandler;
import dev.recut.ledger.fact.Publication;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Shortfall;
import dev.recut.model.check.MachineDay;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each fact does to the book. */
final class FactEffects implements FactHandler {
    private final BookState state;
    /** When the fact being applied was decided. */
    private long at;

    Fact.PlanChanged lastChange = Fact.PlanChanged.NONE;
    List<Claim> touchedClaims = List.of();
    List<Publication> formerPublications = List.of();

    FactEffects(BookState state) {
        this.state = state;
    }

    void apply(Fact fact, long decidedAt) {
        at = decidedAt;
        state.head.lastFactAt = at;
        touchedClaims = List.of();
        visit(fact);
        state.storage.put(StoreTable.HEAD, BookState.ONLY, state.head);
    }

    @Override
    public void on(Fact.BatchTaken batch) {
        state.head.lists += batch.events() > 0 ? 1 : 0;
        state.storage.put(StoreTable.USED_ID, batch.id(), batch.receipt().digest());
    }

    @Override
    public void on(Fact.ClaimRefused refused) {
        handled(refused.event().eventId(), refused.receipt());
    }

    @Override
    public void on(Fact.SolveStarted started) {
        state.head.solves.startedAt = at;
    }

    @Override
    public void on(Fact.SolveFailed failed) {
        state.head.solves.fail(at);
    }

    @Override
    public void on(Fact.SolveAnswered answered) {
        state.head.solves.answer(answered, state.head.time.timeRequests > 0);
        state.head.solves.noteYield(state.jobs.pieceYield());
        state.causes.headMap(state.head.solves.answered, true).clear();
    }

    @Override
    public void on(Fact.PublicationsSet set) {
        formerPublications = state.head.publications;
        state.head.publications = set.publications();
    }

    @Override
    public void on(Fact.TimeRequested requested) {
        state.time.request(requested.number(), at);
    }

    @Override
    public void on(Fact.Allotted allotted) {
        state.time.allot(allotted.allotment());
    }

    @Override
    public void on(Fact.SolveNeeded needed) {
        state.head.solves.allotmentSolves++;
        state.head.solves.recentAllotmentSolves++;
        openWindow("", "Allotted", "", null, Reach.WHOLE);
    }

    @Override
    public void on(Fact.RoundBegan round) {
        // Only readers of the journal need it, to tell whether a material has heard of the latest round.
    }

    /** What is open takes on the meaning that it has in the new version. */
    @Override
    public void on(Fact.VersionSet set) {
        int version = set.version();
        Applier applier = Appliers.of(version);
        if (state.definition == null) {
            state.head.version = version;
            return;
        }
        double cost = state.totals().cost();
        state.head.version = version;
        for (StockLine line : List.copyOf(state.stock.values())) {
            if (applier.isOnOrder(line.stock(), state.rules().timeZone(), Instant.ofEpochMilli(at))) {
                state.put(line.onOrder(true));
            }
        }
        state.reassessAll("Recut was upgraded");
        if (state.totals().cost() != cost) {
            openWindow("", "Upgraded", "", null, Reach.WHOLE);
        }
    }

    @Override
    public void on(Fact.Accepted accepted) {
        Event event = accepted.event();
        Change change = event.change();
        if (change instanceof Change.MachineSet) {
            handled(BookState.usedId(change.subject(), event.eventId()), accepted.receipt());
            new EventEffects(state, event, at).apply();
            return;
        }
        Origin origin = accepted.origin();
        // Closed orders and stock bind a new material of its name to its kind and unit. An undo removes only one that
        // was never used.
        if (change instanceof Change.MaterialRemoved
                && state.definition != null
                && state.head.lines > 0
                && (origin == null || origin.action() != Origin.Action.UNDO)) {
            state.storage.put(StoreTable.REMOVED_RULES, BookState.ONLY, state.definition);
        }
        Claim before = change instanceof Change.OfFloor ? state.claims.get(change.subject()) : null;
        List<Claim> reopened =
                change instanceof Change.OrderSet && state.applier().tellsOfReopenedOrder()
                        ? claimsOfCancelled(change.subject())
                        : List.of();
        int shortBefore = state.shortOrders.size();
        handled(event.eventId(), accepted.receipt());
        new EventEffects(state, event, at).apply();
        openWindow(
                event.eventId(),
                event.type(),
                change.subject(),
                event.correlationId(),
                Reach.of(change, state.shortOrders.size() > shortBefore));
        if (change instanceof Change.JobClaimed || change instanceof Change.MaterialDefined) {
            state.cuttingOrder.holdHead();
        }
        if (change instanceof Change.MaterialRemoved) {
            state.head.remove();
            state.causes.clear();
        } else if (change instanceof Change.JobClaimed) {
            touchedClaims = List.of(state.claim(event.eventId()));
        } else if (change instanceof Change.ReportReversed) {
            touchedClaims = List.of(state.claim(state.report().claim()));
        } else if (before != null) {
            touchedClaims = List.of(state.claims.getOrDefault(before.id(), before.plusCompleted(before.remaining())));
        } else if (change instanceof Change.OfLot) {
            touchedClaims = state.claimsByAge().stream()
                    .filter(claim ->
                            change.subject().equals(claim.cutting().stock().lot()))
                    .toList();
        } else if (change instanceof Change.OrderCancelled) {
            touchedClaims = claimsOfCancelled(change.subject());
        } else {
            touchedClaims =
                    reopened.stream().map(claim -> state.claim(claim.id())).toList();
        }
    }

    private void openWindow(String eventId, String type, String subject, @Nullable String correlationId, Reach reach) {
        state.head.solves.accept(at, reach);
        state.add(new Fact.Cause(state.head.solves.accepted, eventId, type, subject, at, correlationId));
    }

    @Override
    public void on(Fact.DayBegan began) {
        state.head.solves.now = at;
        state.time.beginDay();
        state.reassessAll("a new day began");
        openWindow("", "DayBegan", began.day().toString(), null, Reach.WHOLE);
    }

    private List<Claim> claimsOfCancelled(String order) {
        OrderLine line = state.orders.get(order);
        return line == null || !line.cancelled()
                ? List.of()
                : state.claimsByAge().stream()
                        .filter(claim -> claim.cancelledOrders().contains(order))
                        .toList();
    }

    @Override
    public void on(Fact.Deferred deferred) {
        var waiting = new WaitingEvent(++state.head.lines, at, deferred.event(), deferred.receipt());
        String id = waiting.event().eventId();
        state.head.removed = false;
        state.waiting.put(id, waiting);
        state.storage.put(StoreTable.WAITING, id, waiting);
        state.storage.put(StoreTable.USED_ID, id, waiting.receipt().digest());
    }

    @Override
    public void on(Fact.Rejected rejected) {
        if (rejected.ownsId()) {
            handled(BookState.usedId(rejected.machine(), requireNonNull(rejected.eventId())), rejected.receipt());
        } else {
            state.head.events++;
            state.storage.put(StoreTable.REJECTED, rejected.receipt().digest(), true);
        }
    }

    private void handled(String eventId, Receipt receipt) {
        state.head.events++;
        state.storage.put(StoreTable.USED_ID, eventId, receipt.digest());
        if (state.waiting.remove(eventId) != null) {
            state.storage.put(StoreTable.WAITING, eventId, null);
        }
    }

    @Override
    public void on(Fact.SolveRequested requested) {
        ZoneId zone = state.rules().timeZone();
        LocalDate before = state.now().day(zone);
        state.head.solves.request(requested, at);
        if (!state.now().day(zone).equals(before)) {
            state.head.solves.bound = null;
            state.reassessAll("a new day began");
        }
    }

    @Override
    public void on(Fact.PlanChanged change) {
        for (Fact.Withdrawal withdrawal : change.withdrawn()) {
            Job job = state.job(withdrawal.job()).job();
            state.closeJob(job.id(), "was withdrawn: " + withdrawal.reason());
            job.orders().forEach(order -> explain(order, null));
        }
        for (Fact.Repeat changed : change.changed()) {
            OpenJobs.Entry entry = state.job(changed.job()).withRepeat(changed.repeat());
            MachineDay to = changed.to();
            state.put(to == null ? entry : state.assess(entry.job().on(to.machine(), to.day())));
        }
        change.added().forEach(job -> state.put(state.assess(job)));
        for (Job job : change.added()) {
            // A number goes unused if its job finds no day.
            state.head.jobs = Math.max(state.head.jobs, Long.parseLong(job.id().substring(1)));
        }
        if (!change.cuttingOrder().isEmpty()) {
            state.cuttingOrder.listed = change.cuttingOrder();
            state.storage.put(
                    StoreTable.CUTTING_ORDER,
                    BookState.ONLY,
                    change.cuttingOrder().toArray(String[]::new));
        }
        state.cuttingOrder.holdHead();
        state.broken.clear();
        state.restated.clear();
        lastChange = change;
    }

    @Override
    public void on(Fact.Revised revised) {
        state.head.revision = revised.revision();
        List<Shortfall> explained = BookState.explained(revised.shortfall());
        state.head.unplannedNamed = explained.size() < revised.shortfall().size();
        if (revised.solveMillis() != null) {
            explained.forEach(shortfall -> explain(shortfall.order(), shortfall));
            state.head.explainedOrders = explained.size();
            state.head.lateHash = BookState.hash(revised.late());
            state.head.solves.noteYield(state.jobs.pieceYield());
        } else if (state.applier().countsTimeOfDay()) {
            // Jobs that the clock has moved may be later than the plan that the bound was proven for.
            state.head.solves.bound = null;
        }
    }

    private void explain(String order, @Nullable Shortfall shortfall) {
        OrderLine line = state.order(order);
        if (!Objects.equals(line.explained(), shortfall)) {
            state.put(line.withExplained(shortfall));
        }
    }

    @Override
    public void on(Fact.OrderRecalled recalled) {
        state.put(recalled.line());
    }

    @Override
    public void on(Fact.OrderClosed closed) {
        OrderLine line = state.order(closed.order());
        state.orders.remove(closed.order());
        state.review(closed.order());
        state.storage.put(StoreTable.ORDER, closed.order(), null);
        state.storage.put(StoreTable.CLOSED_ORDER, closed.order(), closed.cancelled() ? line.asCancelled() : line);
    }

    @Override
    public void on(Fact.StockRecalled recalled) {
        state.put(recalled.line());
    }

    @Override
    public void on(Fact.StockEmptied emptied) {
        state.storage.put(StoreTable.EMPTIED_STOCK, emptied.stock(), state.stock(emptied.stock()));
        state.storage.put(StoreTable.STOCK, emptied.stock(), null);
        state.values.replace(state.stock.remove(emptied.stock()), null);
    }

    @Override
    public void on(Fact.StockMoved moved) {
        for (StockLine line : moved.lines()) {
            state.head.lines = Math.max(state.head.lines, line.number());
            state.put(line);
            state.reassessStock(line.stock().id(), line.stock().reservedFor() == null ? "has arrived" : "was reserved");
        }
    }

    @Override
    public void on(Fact.EarlyCancellationMet met) {
        state.storage.put(StoreTable.CANCELLED_EARLY, met.order(), null);
    }

    @Override
    public void on(Fact.StockBooked booked) {
        state.add(booked.stock(), booked.amount());
        String id = booked.stock().id();
        if (booked.offcut()) {
            state.put(state.report().plusOffcut(id, booked.amount()));
        } else {
            boolean repriced = !Decimals.same(
                    state.stock(id).stock().cost(), booked.stock().cost());
            state.put(state.stock(id)
                    .withStock(booked.stock())
                    .plusClaimed(booked.amount().negate()));
            if (repriced) {
                state.reassess(state.jobs.ofStock(id), "stock " + Fault.quote(id) + " was released");
            }
        }
    }

    @Override
    public void on(Fact.ClaimRecalled recalled) {
        state.put(recalled.claim());
    }

    @Override
    public void on(Fact.ReportRecalled recalled) {
        state.report = recalled.report();
    }
}

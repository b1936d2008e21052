package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.AllotterCounters;
import dev.recut.ledger.allotment.DueDateScheduling;
import dev.recut.ledger.allotment.Horizon;
import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.allotment.MaterialShare;
import dev.recut.ledger.allotment.MaterialShare.Delivery;
import dev.recut.ledger.allotment.PassedTime;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Shares the machines' time between materials, in rounds. A round schedules all their jobs, tells the materials that
 * give up time, and tells the others once those have confirmed. Only a request, a machine's event or the passing of
 * the day starts a round, and a confirmation never does. Times are epoch milliseconds that the caller supplies. Not thread-safe.
 */
public final class Allotter {
    /** A round that is not confirmed in this time is made anew, in case the topic has lost a message. */
    private static final long PATIENCE = 30_000;

    /** How often it looks whether today's jobs still fit what is left of today. */
    private static final long MINUTE = 60_000;

    /** Until a machine's day has ended, the clock alone starts a round no more often than this. */
    private static final long STEP = 15 * MINUTE;

    private final Ledger machines;
    private final Storage storage;
    private final ShareRows rows;
    private final BiConsumer<String, Allotment> outbox;
    private final Map<String, MaterialShare> shares = new TreeMap<>();
    private AllotterCounters counters = new AllotterCounters(0, 0, 0, false, 0);

    // Not stored: after a restart it looks at once.
    private long lookAt;
    private long stepAt;

    /**
     * @param machines the ledger of {@link Event#MACHINES}, which has their definitions and journals each round
     * @param stored the values of the open tables of the storage
     * @param outbox takes a material and its allotment
     */
    public Allotter(Ledger machines, Storage storage, Collection<Object> stored, BiConsumer<String, Allotment> outbox) {
        this.machines = machines;
        this.storage = storage;
        this.outbox = outbox;
        rows = new ShareRows(storage);
        rows.load(stored).forEach(share -> shares.put(share.request().material(), share));
        for (Object value : stored) {
            if (value instanceof AllotterCounters head) {
                counters = head;
            }
        }
    }

    /** Notes a request or a confirmation. The next {@link #tick} acts on all that have come. */
    public void handle(TimeRequest request) {
        MaterialShare before = shares.get(request.material());
        if (before == null || before.request().number() != request.number()) {
            boolean fromOutside = before == null || before.request().inputs() != request.inputs();
            put(new AllotterCounters(
                    counters.round(),
                    counters.inputs() + (fromOutside ? 1 : 0),
                    counters.machineEvents(),
                    true,
                    counters.sentAt()));
        }
        if (request.machines().isEmpty() && request.taken().isEmpty()) {
            shares.remove(request.material());
            rows.remove(request.material());
        } else if (before == null || request.machines().isEmpty()) {
            put(new MaterialShare(request, Allotment.NONE, Delivery.CONFIRMED));
        } else if (before.delivery() == Delivery.SENT
                && request.confirms() == before.allotment().round()) {
            put(new MaterialShare(request, before.allotment(), Delivery.CONFIRMED));
        } else {
            put(new MaterialShare(request, before.allotment(), before.delivery()));
        }
    }

    /** The earliest that {@link #tick} has something to do; {@link Long#MAX_VALUE} if only an input can change that. */
    public long nextTick() {
        if (!with(Delivery.SENT).isEmpty()) {
            return counters.sentAt() + PATIENCE;
        }
        if (!atRest()) {
            return 0;
        }
        return shares.values().stream().allMatch(share -> share.request().work().isEmpty()) ? Long.MAX_VALUE : lookAt;
    }

    /** Whether only an input or the clock can start another round. */
    boolean atRest() {
        return !counters.asked()
                && counters.machineEvents() == machines.book().events()
                && shares.values().stream().allMatch(share -> share.delivery() == Delivery.CONFIRMED);
    }

    public void tick(long at) {
        if (at < nextTick()) {
            return;
        }
        lookAt = at + MINUTE;
        if (atRest()) {
            if (!todayIsOverrun(at)) {
                return;
            }
            stepAt = at + STEP;
        }
        if (with(Delivery.HELD).isEmpty() || !with(Delivery.SENT).isEmpty()) {
            beginRound(at);
        }
        if (with(Delivery.SENT).isEmpty()) {
            with(Delivery.HELD).forEach(share -> send(share.request(), share.allotment()));
        }
        put(new AllotterCounters(counters.round(), counters.inputs(), counters.machineEvents(), counters.asked(), at));
    }

    /** Whether today's jobs no longer fit, and it is time to move some. */
    private boolean todayIsOverrun(long at) {
        Instant now = Instant.ofEpochMilli(at);
        Map<String, Machine> defined = machines.book().state().machines();
        MachineLoad passed = PassedTime.of(defined.values(), requests(), now);
        MachineLoad load = new MachineLoad(defined.values());
        load.addAll(passed);
        requests().forEach(request -> load.addAll(MachineLoad.of(defined.values(), request)));
        return requests().stream()
                .anyMatch(request -> request.work().stream()
                        .map(Work::place)
                        .filter(place -> passed.on(place).signum() > 0
                                && load.free(place).signum() < 0)
                        .map(place -> Objects.requireNonNull(defined.get(place.machine())))
                        .anyMatch(machine -> at >= stepAt
                                || machine.minutesToClose(Moment.of(now), request.zone())
                                                .signum()
                                        == 0));
    }

    private List<TimeRequest> requests() {
        return shares.values().stream().map(MaterialShare::request).toList();
    }

    private void beginRound(long at) {
        long events = machines.book().events();
        put(new AllotterCounters(
                counters.round() + 1, counters.inputs() + events - counters.machineEvents(), events, false, at));
        Map<String, Machine> defined = machines.book().state().machines();
        DueDateScheduling schedule = DueDateScheduling.share(defined.values(), requests(), Instant.ofEpochMilli(at));
        List<String> told = new ArrayList<>();
        for (MaterialShare share : List.copyOf(shares.values())) {
            TimeRequest request = share.request();
            if (request.machines().isEmpty()) {
                continue;
            }
            List<Machine> named = request.machines().stream()
                    .map(defined::get)
                    .filter(Objects::nonNull)
                    .toList();
            MachineLoad own = schedule.load(request);
            MachineLoad others = new MachineLoad(named);
            others.addAll(schedule.load());
            others.subtractAll(own);
            if (Horizon.timeRunsOut(
                    named, others.list(), LocalDate.ofInstant(Instant.ofEpochMilli(at), request.zone()))) {
                // An order must be planned before it can take anyone's time. The next round then settles who keeps it.
                others.subtractAll(schedule.calmerThanShortOrders(request));
            }
            var allotment = new Allotment(
                    counters.round(),
                    request.number(),
                    counters.inputs(),
                    named,
                    request.machines().stream()
                            .filter(id -> !defined.containsKey(id))
                            .toList(),
                    others.list(),
                    schedule.moves(request));
            if (share.delivery() != Delivery.CONFIRMED || isNews(allotment, share.allotment())) {
                told.add(request.material());
                if (givesWay(request, own, named)) {
                    send(request, allotment);
                } else {
                    put(new MaterialShare(request, allotment, Delivery.HELD));
                }
            }
        }
        if (!told.isEmpty()) {
            machines.record(new Fact.RoundBegan(counters.round(), told), at);
        }
    }

    /** A small change in the others' time is not worth a fact in the material's journal. */
    private static boolean isNews(Allotment next, Allotment last) {
        MachineLoad change = new MachineLoad(next.machines());
        next.others().forEach(day -> change.add(day.place(), day.minutes()));
        last.others().forEach(day -> change.add(day.place(), day.minutes().negate()));
        return !next.moves().isEmpty()
                || next.answers() != last.answers()
                || !next.machines().equals(last.machines())
                || change.list().stream().anyMatch(day -> change.matters(day.minutes(), day.place()));
    }

    /** Whether the material loses time on the first day that changes for it. */
    private static boolean givesWay(TimeRequest request, MachineLoad after, List<Machine> named) {
        MachineLoad loss = MachineLoad.of(named, request);
        loss.subtractAll(after);
        List<MachineLoad.Minutes> days = loss.list();
        return days.stream()
                .anyMatch(day -> day.minutes().signum() > 0
                        && day.place().day().equals(days.get(0).place().day()));
    }

    private void send(TimeRequest request, Allotment allotment) {
        put(new MaterialShare(request, allotment.withoutMoves(), Delivery.SENT));
        outbox.accept(request.material(), allotment);
    }

    private List<MaterialShare> with(Delivery delivery) {
        return shares.values().stream()
                .filter(share -> share.delivery() == delivery)
                .toList();
    }

    private void put(MaterialShare share) {
        shares.put(share.request().material(), share);
        rows.put(share);
    }

    private void put(AllotterCounters head) {
        counters = head;
        storage.put(StoreTable.ALLOTTER, "", head);
    }
}

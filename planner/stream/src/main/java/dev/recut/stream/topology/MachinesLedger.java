package dev.recut.stream.topology;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Allotter;
import dev.recut.ledger.event.Event;
import dev.recut.schemas.Topics;
import java.util.List;

/** The ledger of the machines' events, and the allotter of their time. */
final class MachinesLedger extends StoredLedger {
    private final Allotter allotter;
    private final TimeRequestEditions editions = new TimeRequestEditions();

    MachinesLedger(StoredBook stored, List<Object> values, Topics topics, WindowTiming timing, PlannerMetrics meters) {
        super(Event.MACHINES, stored, values, topics, timing, meters);
        allotter = new Allotter(
                ledger,
                stored,
                values,
                (material, allotment) -> tell(material, new LedgerMessage.TimeAllotted(allotment)));
    }

    void handle(LedgerMessage.TimeWanted wanted) {
        allotter.handle(editions.receive(wanted));
    }

    void handle(LedgerMessage.WorkChanged changed) {
        editions.receive(changed)
                .ifPresentOrElse(
                        allotter::handle, () -> tell(changed.request().material(), new LedgerMessage.WorkMissed()));
    }

    @Override
    long nextTick(long now) {
        ledger.advance(now);
        return allotter.nextTick();
    }

    @Override
    void tick(long now) {
        allotter.tick(now);
    }
}

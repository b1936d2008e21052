package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.event.Receipt;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.proposal.Rescheduling;
import dev.recut.model.Rules;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets admitted events take effect, and mends the plan after them. A run of events about different orders, stock lines and pins is mended once, so that a list makes one revision however long it is.
 */
final class Acceptance {
    private final Book book;
    private final BookState state;
    private final Recorder recorder;
    private final DayRules days;
    private final ZoneId zone;

    private final Set<List<Object>> subjects = new HashSet<>();
    private AccompanyingFacts accompanying;
    /** Null between runs. */
    private @Nullable PlanRepair run;

    private List<String> machinesBefore = List.of();
    private List<TakenWork> leftBehind = List.of();
    private boolean mayDisplace;

    /** @param zone that of a new material */
    Acceptance(Book book, Recorder recorder, DayRules days, ZoneId zone) {
        this.book = book;
        this.recorder = recorder;
        this.days = days;
        this.zone = zone.normalized().equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone;
        state = book.state();
        accompanying = new AccompanyingFacts(state, recorder::emit);
    }

    /** Ends the run, unless this change can join it. To be called before the change is admitted. */
    void prepare(Change change) {
        // A pin is admitted on a plan that is mended.
        boolean changesSort =
                run != null && (run.changes().get(0) instanceof Change.OfPin) != (change instanceof Change.OfPin);
        if (!joinsRun(change) || changesSort || subjects.contains(subject(change))) {
            finish();
        }
    }

    void accept(Event event, Receipt receipt, @Nullable Origin origin) {
        Change change = completed(event.change());
        if (change instanceof Change.MachineSet) {
            recorder.emit(new Fact.Accepted(event, receipt, origin));
            return;
        } else if (run == null) {
            run = new PlanRepair(book);
            machinesBefore = state.time().named();
            leftBehind = days.workLeftBehind();
        }
        run.expect(change);
        accompanying.before(change, recorder.now());
        recorder.emit(new Fact.Accepted(event.with(change), receipt, origin));
        accompanying.book(change);

        mayDisplace = mayDisplace || mayDisplace(change);
        if (joinsRun(change)) {
            subjects.add(subject(change));
        } else {
            finish();
        }
    }

    /** Withdraws what the run has broken, and closes the lines that it has finished. */
    void finish() {
        PlanRepair ended = run;
        if (ended == null) {
            return;
        }
        int count = ended.changes().size();
        long first = state.solves().accepted() - count;
        List<Fact.Cause> causes =
                List.copyOf(state.causes().tailMap(first, false).values());
        // Rules that bring machines may find the plan made for a day long past.
        days.noteNewDay();
        Fact.PlanChanged repair = ended.change(accompanying.moved());
        List<JobMove> moves = ended.moves();
        boolean placesPins = !moves.isEmpty() || !repair.added().isEmpty();
        if (days.hasMachines() && (mayDisplace || placesPins)) {
            repair = Rescheduling.of(book, repair, moves);
        }
        if (!repair.isEmpty()) {
            recorder.publish(repair, accompanying, Recorder.LISTED_BY_REPAIR, causes, count);
        }
        accompanying.close();
        boolean ofPins = placesPins || ended.changes().get(0) instanceof Change.OfPin;
        if ((days.hasMachines() && ofPins)
                || !machinesBefore.equals(state.time().named())
                || !leftBehind.equals(days.workLeftBehind())) {
            days.requestTime();
        }
        run = null;
        subjects.clear();
        mayDisplace = false;
        accompanying = new AccompanyingFacts(state, recorder::emit);
    }

    /** The fact states every rule, and the line of another lot, so that its meaning depends on no default and no planner's settings. */
    private Change completed(Change change) {
        if (change instanceof Change.MaterialDefined defined) {
            Rules standing = state.definition();
            return new Change.MaterialDefined(defined.over(
                    standing != null
                            ? standing
                            : Rules.builder(defined.rules().kind())
                                    .timeZone(zone)
                                    .build()));
        } else if (change instanceof Change.JobClaimed claimed) {
            return claimed.from(
                    claimed.lot(),
                    OtherLot.of(claimed, state, recorder.now())
                            .map(OtherLot::line)
                            .orElse(null));
        } else if (change instanceof Change.JobCompleted report) {
            return report.from(
                    report.lot(),
                    OtherLot.of(report, state, recorder.now())
                            .map(OtherLot::line)
                            .orElse(null));
        }
        return change;
    }

    private static boolean joinsRun(Change change) {
        return change instanceof Change.JobPinned pin
                ? pin.job() == null && pin.repeat() == null
                : change instanceof Change.JobUnpinned
                        || (StoreTable.timesOf(change) != null && !(change instanceof Change.MovesStock));
    }

    private static List<Object> subject(Change change) {
        return change instanceof Change.OfStock
                ? List.of(StoreTable.STOCK, Deliveries.nameOf(change.subject()))
                : List.of(change instanceof Change.OfPin ? StoreTable.JOB : StoreTable.ORDER, change.subject());
    }

    /** Whether an event can leave a job without its day. Fitting reads the whole plan, so others are spared it. */
    private boolean mayDisplace(Change change) {
        return change instanceof Change.OfFloor
                || change instanceof Change.MaterialDefined
                || (change instanceof Change.StockAmended
                        && !state.jobs().ofStock(change.subject()).isEmpty())
                || (change instanceof Change.OrderSet
                        && !state.jobs().ofOrder(change.subject()).isEmpty());
    }
}

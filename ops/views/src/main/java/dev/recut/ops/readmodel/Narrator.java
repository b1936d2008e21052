package dev.recut.ops.readmodel;

import dev.recut.ingest.sync.Origins;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.ChangeVisitor;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.check.MachineDay;
import dev.recut.ops.report.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words for what the journal tells: each event, and each change to a job or a machine, as a clause of a sentence. */
public final class Narrator implements ChangeVisitor<String> {
    private final Book book;

    private Narrator(Book book) {
        this.book = book;
    }

    /** With what its origin and receipt tell of its sender. To be called just before the book applies the event. */
    public static String of(Fact.Accepted accepted, Book book) {
        String sender = accepted.receipt().sender();
        return new Narrator(book).visit(accepted.event().change()) + " (" + source(accepted)
                + (sender == null ? "" : ", sent by " + Fault.quote(sender)) + ")";
    }

    public static String ofAdded(Job job) {
        String machine = job.machine();
        return "planned it: " + job.repeat() + " × " + Fault.quote(job.stock())
                + (machine == null ? "" : ", for " + Fault.quote(machine) + " on " + job.cutOn())
                + (job.pinned() ? ", pinned" : "");
    }

    public static String ofWithdrawn(Fact.Withdrawal withdrawal) {
        String reason = withdrawal.reason();
        return "withdrew it: " + (reason.endsWith(".") ? reason.substring(0, reason.length() - 1) : reason);
    }

    public static String ofChanged(Job before, Fact.Repeat changed) {
        MachineDay to = changed.to();
        String moved = to == null ? "" : "moved it to " + Fault.quote(to.machine()) + " on " + to.day();
        if (changed.repeat() == before.repeat()) {
            return to == null ? "published it again, with the same cuts" : moved;
        }
        return "changed its open repeats from " + before.repeat() + " to " + changed.repeat()
                + (to == null ? "" : ", and " + moved);
    }

    /** What has changed about machines that a material had before: up to three days of each, or else all of it. */
    static List<String> ofMachines(List<Machine> before, List<Machine> after) {
        List<String> words = new ArrayList<>();
        for (Machine next : after) {
            before.stream()
                    .filter(old -> old.id().equals(next.id()) && !old.equals(next))
                    .forEach(old -> {
                        List<String> days = Stream.concat(
                                        old.calendar().keySet().stream(), next.calendar().keySet().stream())
                                .distinct()
                                .filter(day -> old.minutesOn(day).compareTo(next.minutesOn(day)) != 0)
                                .sorted()
                                .limit(3)
                                .map(day -> next.minutesOn(day).signum() == 0
                                        ? "was closed on " + day
                                        : "got " + Decimals.text(next.minutesOn(day)) + " minutes on " + day)
                                .toList();
                        words.add("machine " + Fault.quote(next.id()) + " "
                                + (days.isEmpty() ? "was changed" : String.join(" and ", days)));
                    });
        }
        return words;
    }

    /** The job that an event of the floor is about, with the repeats that it is about. */
    public static DetailedJob workOf(Change.OfFloor change, Book book) {
        if (change instanceof Change.JobClaimed claimed) {
            return book.state().jobAsClaimed(claimed);
        }
        Claim claim = claimOf(change, book);
        if (change instanceof Change.JobCompleted report) {
            return book.state().claimAsCut(report).cutting().withRepeat(claim.repeatsOf(report));
        }
        return change instanceof Change.ReportReversed
                ? claim.from(book.report().stock())
                        .cutting()
                        .withRepeat(book.report().repeats())
                : claim.cutting().withRepeat(claim.remaining());
    }

    private static Claim claimOf(Change change, Book book) {
        return book.state()
                .claim(change instanceof Change.ReportReversed ? book.report().claim() : change.subject());
    }

    @Override
    public String on(Change.MaterialDefined defined) {
        return "the rules were set";
    }

    @Override
    public String on(Change.MaterialRemoved removed) {
        return "the material was removed";
    }

    @Override
    public String on(Change.MachineSet set) {
        return "machine " + Fault.quote(set.subject()) + " was set";
    }

    @Override
    public String on(Change.ForecastSet set) {
        return "the forecast was set";
    }

    @Override
    public String on(Change.OrderPlaced placed) {
        return order(placed) + " was placed";
    }

    @Override
    public String on(Change.OrderAmended amended) {
        return order(amended) + " was amended";
    }

    @Override
    public String on(Change.OrderCancelled cancelled) {
        return order(cancelled) + " was cancelled";
    }

    @Override
    public String on(Change.PiecesSpoiled spoiled) {
        return order(spoiled) + " had " + Notation.count(spoiled.count(), "piece") + " spoiled after cutting";
    }

    @Override
    public String on(Change.StockReceived received) {
        return stock(received) + " was booked in";
    }

    @Override
    public String on(Change.StockAmended amended) {
        return stock(amended) + " was amended";
    }

    @Override
    public String on(Change.StockCounted counted) {
        return stock(counted) + " was counted as " + counted.quantity();
    }

    @Override
    public String on(Change.StockArrived arrived) {
        return arrived.quantity() + " of " + stock(arrived) + " arrived"
                + (arrived.lot() == null ? "" : " as lot " + Fault.quote(arrived.lot()));
    }

    @Override
    public String on(Change.StockWithdrawn withdrawn) {
        return stock(withdrawn)
                + (withdrawn.quantity() == null ? " was withdrawn" : " had " + withdrawn.quantity() + " withdrawn");
    }

    @Override
    public String on(Change.StockReserved reserved) {
        return (reserved.quantity() == null ? "" : reserved.quantity() + " of ")
                + stock(reserved)
                + (reserved.project() == null
                        ? " was freed for any project"
                        : " was reserved for " + Fault.quote(reserved.project()));
    }

    @Override
    public String on(Change.LotBlocked blocked) {
        return "lot " + Fault.quote(blocked.lot()) + " was blocked"
                + (blocked.reason() == null ? "" : " for " + Fault.quote(blocked.reason()));
    }

    @Override
    public String on(Change.LotUnblocked unblocked) {
        return "lot " + Fault.quote(unblocked.lot()) + " was unblocked";
    }

    @Override
    public String on(Change.JobPinned pin) {
        String what = pin.job() == null
                ? (pin.repeat() == null ? "" : Notation.count(pin.repeat(), "repeat") + " of ") + pin.jobId()
                : "a layout made by hand" + (pin.replaces() == null ? "" : " from " + pin.replaces());
        return what + (pin.repeat() != null && pin.repeat() > 1 && pin.job() == null ? " were" : " was") + " pinned"
                + (pin.machine() == null ? "" : " to " + Fault.quote(pin.machine()))
                + (pin.cutOn() == null ? "" : " for " + pin.cutOn()) + (pin.next() ? ", to be cut next" : "");
    }

    @Override
    public String on(Change.JobUnpinned unpinned) {
        return unpinned.jobId() + " was unpinned";
    }

    @Override
    public String on(Change.JobClaimed claimed) {
        return Fault.quote(claimed.cutter()) + " claimed " + work(claimed) + otherStock(claimed.stockId());
    }

    private String otherStock(@Nullable String id) {
        String lot = id == null ? null : book.state().stock(id).stock().lot();
        return id == null ? "" : " from stock " + Fault.quote(id) + (lot == null ? "" : " of lot " + Fault.quote(lot));
    }

    @Override
    public String on(Change.JobCompleted report) {
        long spoiled =
                report.spoiled().stream().mapToLong(Change.Spoiled::count).sum();
        return cutter(report) + " reported " + work(report) + (report.halfCut() == null ? " as cut" : " as half cut")
                + otherStock(report.stockId())
                + (spoiled == 0 ? "" : ", with " + Notation.count(spoiled, "piece") + " spoiled");
    }

    @Override
    public String on(Change.JobReleased released) {
        return cutter(released) + " released " + work(released)
                + (released.damaged() == 0 ? "" : ", and scrapped the stock of " + released.damaged() + " as damaged")
                + (released.defects().isEmpty()
                        ? ""
                        : ", and marked " + Notation.count(released.defects().size(), "defect")
                                + " on one piece of stock");
    }

    @Override
    public String on(Change.ClaimHandedOver handover) {
        return cutter(handover) + " handed " + work(handover) + " to " + Fault.quote(handover.cutter());
    }

    @Override
    public String on(Change.ReportReversed reversal) {
        return "the report that " + cutter(reversal) + " had cut " + work(reversal) + " was taken back";
    }

    private static String order(Change change) {
        return "order " + Fault.quote(change.subject());
    }

    private static String stock(Change change) {
        return "stock " + Fault.quote(change.subject());
    }

    private String cutter(Change change) {
        return Fault.quote(claimOf(change, book).cutter());
    }

    private String work(Change.OfFloor change) {
        Job job = workOf(change, book).job();
        return Notation.count(job.repeat(), "repeat") + " of " + job.id();
    }

    private static String source(Fact.Accepted accepted) {
        String id = accepted.event().eventId();
        Origin origin = Origins.of(accepted);
        if (origin == null) {
            String topic = accepted.receipt().origin().split("/", 2)[0];
            return "event " + Fault.quote(id) + (topic.isEmpty() ? "" : " on " + topic);
        }
        return switch (origin.action()) {
            case FORM -> "in the console";
            case LIST ->
                origin.delivery().isEmpty()
                        ? "list " + origin.name()
                                + (origin.source().isEmpty() ? "" : " from " + Fault.quote(origin.source()))
                        : "delivery " + Fault.quote(origin.delivery());
            case UNDO -> "the undoing of list " + origin.name();
        };
    }
}

package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a claim, a report on it, or the reversal of a report cannot take effect; null if it can. */
final class ClaimRules {
    private static final BigDecimal MOST_GROWTH = new BigDecimal("1.1");

    private final BookState state;

    ClaimRules(BookState state) {
        this.state = state;
    }

    @Nullable
    String toClaim(Change.JobClaimed claimed, long at) {
        String name = "Job " + Fault.quote(claimed.jobId());
        OpenJobs.Entry entry = state.jobs().get(claimed.jobId());
        if (entry == null) {
            return notOpen(claimed.jobId(), state);
        }
        List<String> lacking = entry.cutting().requires().stream()
                .filter(feature -> !claimed.supports().contains(feature))
                .toList();
        if (!lacking.isEmpty()) {
            return name + " requires " + String.join(" and ", lacking)
                    + ", which the claim does not name in `supports`. Claim it from a cutter that can cut it.";
        }
        String machine = claimed.machine();
        String misfit =
                machine == null || entry.job().machine() == null ? null : misfit(entry.layout(), machine, state);
        if (machine != null && misfit != null) {
            return name + " does not fit " + Fault.quote(machine) + ": " + misfit + ". It is planned for "
                    + Fault.quote(String.valueOf(entry.job().machine())) + ".";
        }
        long open = entry.job().repeat();
        if (claimed.repeat() != null && claimed.repeat() > open) {
            return name + " has only " + open + " of the " + claimed.repeat() + " repeats open.";
        }
        Optional<OtherLot> other = OtherLot.of(claimed, state, at);
        if (other.isPresent()) {
            return other.get().objection();
        }
        Moment arrival = entry.cutting().stock().availableAt();
        return arrival != null && arrival.instant(state.rules().timeZone()).toEpochMilli() > at
                ? name + " is on stock that arrives at " + arrival + "."
                : null;
    }

    /** What has become of a job that is not in the plan. */
    static String notOpen(String job, BookState state) {
        Object fate = state.stored(StoreTable.CLOSED_JOB, job);
        return "Job " + Fault.quote(job) + " " + (fate == null ? "is not in the plan" : fate) + ".";
    }

    /** Why one of a material's machines cannot cut a layout, as a clause; null if it can. */
    static @Nullable String misfit(Layout layout, String id, BookState state) {
        if (!state.time().named().contains(id)) {
            return "the material's rule `machines` does not name it";
        }
        Optional<Machine> machine = state.time().allotment().machine(id);
        if (machine.isEmpty()) {
            return "no MachineSet has defined it";
        }
        return machine.orElseThrow().takes(layout.whole()) ? null : "its stock is too large";
    }

    @Nullable
    String toCompletion(Change.JobCompleted report, long at) {
        String objection = toReport(report);
        return objection != null
                ? objection
                : OtherLot.of(report, state, at).map(OtherLot::objection).orElse(null);
    }

    @Nullable
    String toReport(Change.OfClaim change) {
        String name = "Claim " + Fault.quote(change.subject());
        Claim claim = state.claims().get(change.subject());
        if (claim == null) {
            Object fate = state.stored(StoreTable.CLOSED_CLAIM, change.subject());
            return name + " " + (fate == null ? "was never granted" : fate) + ".";
        }
        if (change instanceof Change.JobCompleted completion) {
            if (claim.repeatsOf(completion) > claim.remaining()) {
                return name + " has only " + claim.remaining() + " of the " + completion.repeat() + " repeats left.";
            }
            try {
                return toMeasures(
                        new Completion(claim, completion), claim.cutting().rules());
            } catch (InvalidInputException tooMany) {
                return tooMany.getMessage();
            }
        } else if (change instanceof Change.JobReleased released && released.damaged() > claim.remaining()) {
            return name + " has only " + claim.remaining() + " repeats left, so " + released.damaged()
                    + " cannot be damaged.";
        } else if (change instanceof Change.JobReleased released
                && !released.defects().isEmpty()) {
            return released.setAside() > claim.remaining()
                    ? name + " has only " + claim.remaining()
                            + " repeats left, and all are damaged. The piece with the defects is kept, so do not count it among them."
                    : toDefects(released.defects(), claim.cutting().stock());
        }
        return null;
    }

    private static @Nullable String toDefects(List<Defect> found, Stock stock) {
        List<Fault> faults = Validation.of(found, stock.shape());
        if (!faults.isEmpty()) {
            return new InvalidInputException(faults).getMessage();
        }
        return stock.defects().size() + found.size() <= Limits.SHORT_LIST
                ? null
                : "Stock " + Fault.quote(stock.id()) + " would have more than " + Limits.SHORT_LIST
                        + " defects. Release it as damaged.";
    }

    /** A slip of a digit would put an offcut into the rack that is not there. */
    private static @Nullable String toMeasures(Completion done, Rules rules) {
        for (Completion.Offcut offcut : done.offcuts()) {
            Remainder planned = offcut.planned();
            String name = "Offcut " + Fault.quote(offcut.id());
            if (planned != null && !isNear(offcut.shape(), planned.shape(), rules.kind())) {
                return name
                        + " would be over a tenth larger than its layout leaves, on a side or in all. Measure it again.";
            } else if (rules.minOffcut() != null && !rules.isOffcut(offcut.shape())) {
                return name + " would be smaller than minOffcut. Measure it again, or throw it away.";
            }
        }
        return null;
    }

    private static boolean isNear(Shape measured, Shape planned, Kind kind) {
        Predicate<Function<Shape, BigDecimal>> within =
                amount -> amount.apply(measured).compareTo(amount.apply(planned).multiply(MOST_GROWTH)) <= 0;
        return Stream.<Function<Shape, BigDecimal>>of(
                        kind::measure,
                        Shape::thickness,
                        shape -> shape.length().max(shape.width()),
                        shape -> shape.length().min(shape.width()))
                .allMatch(within);
    }

    @Nullable
    String toReversal(String id) {
        String name = "Report " + Fault.quote(id);
        if (!(state.stored(StoreTable.REPORT, id) instanceof CutReport report)) {
            return name + " is not known. Give the eventId of an accepted JobCompleted.";
        } else if (report.reversed()) {
            return name + " is already reversed.";
        }
        for (Map.Entry<String, BigDecimal> offcut : report.offcuts().entrySet()) {
            StockLine line = state.stock().get(offcut.getKey());
            boolean allThere = line != null && line.upTo(offcut.getValue()).compareTo(offcut.getValue()) == 0;
            if (!allThere && state.offcutsTaken(offcut.getKey()).signum() > 0) {
                return name + " cannot be reversed, since its offcut " + Fault.quote(offcut.getKey())
                        + " is claimed or cut. Release that claim first, after reversing its reports.";
            }
        }
        Claim claim = state.claimOf(report);
        if (report.stock() != null && !isInRack(claim.cutting(), report.repeats())) {
            return name + " cannot be reversed, since it put the claimed stock "
                    + Fault.quote(claim.cutting().stock().id())
                    + " back, and that is gone. Book its pieces as spoiled instead.";
        }
        Completion done = new Completion(claim, report.completion());
        for (Order order : claim.cutting().orders()) {
            OrderLine line = requireNonNull(state.anyOrder(order.id()));
            String since = name + " cannot be reversed, since order " + Fault.quote(order.id());
            if (!line.order().isShapedAs(order)) {
                return since + " has another shape now.";
            } else if (order.isTooShortForItsAngles(state.rules())) {
                return since + " is too short for its angles at the depth that the material has now.";
            } else if (line.cut().compareTo(done.good(order.id())) < 0) {
                return since + " has had pieces of it booked as spoiled. To have more cut, book those as spoiled too.";
            }
        }
        return null;
    }

    private boolean isInRack(DetailedJob cutting, long repeats) {
        StockLine line = state.stock().get(cutting.stock().id());
        return line != null
                && line.stock().isSameLotAs(cutting.stock())
                && (line.free() == null
                        || line.free().compareTo(cutting.layout().drawn().multiply(BigDecimal.valueOf(repeats))) >= 0);
    }
}

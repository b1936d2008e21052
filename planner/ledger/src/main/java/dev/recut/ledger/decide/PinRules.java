package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a job cannot be pinned or unpinned; null if it can. Only other pins and claims stand in a pin's way. */
public final class PinRules {
    private final BookState state;

    public PinRules(BookState state) {
        this.state = state;
    }

    @Nullable
    String toUnpin(String id) {
        OpenJobs.Entry entry = state.jobs().get(id);
        if (entry == null) {
            return ClaimRules.notOpen(id, state);
        }
        return entry.job().pinned() ? null : "Job " + Fault.quote(id) + " is not pinned.";
    }

    public @Nullable String toPin(Change.JobPinned pin, long at) {
        OpenJobs.Entry open = state.jobs().get(pin.subject());
        if (open == null && !pin.subject().isEmpty()) {
            return ClaimRules.notOpen(pin.subject(), state);
        }
        try {
            Moment now = Moment.of(Instant.ofEpochMilli(at));
            if (pin.job() != null) {
                Job job = byHand(pin);
                checkPlace(checkLayout(job, pin.subject()), job, pin.subject(), now);
                return null;
            }
            Job job = requireNonNull(open).job();
            long repeats = requireNonNullElse(pin.repeat(), job.repeat());
            require(repeats <= job.repeat(), "it has only " + job.repeat() + " of the " + repeats + " repeats open");
            boolean stays = (pin.machine() == null || pin.machine().equals(job.machine()))
                    && (pin.cutOn() == null || pin.cutOn().equals(job.cutOn()));
            if (!stays) {
                checkPlace(open.layout(), job.withRepeat(repeats).withPin(pin.machine(), pin.cutOn()), job.id(), now);
            }
            return null;
        } catch (InvalidPlanException fault) {
            return (pin.jobId() == null ? "The layout" : "Job " + Fault.quote(pin.jobId())) + " cannot be pinned: "
                    + fault.getMessage() + ".";
        }
    }

    /** The layout that a pin brings, with its repeat and its pin, and as yet without a place. */
    static Job byHand(Change.JobPinned pin) {
        Job job = requireNonNull(pin.job());
        return job.cuts()
                .withRepeat(requireNonNullElse(pin.repeat(), job.repeat()))
                .withPin(
                        pin.machine() != null ? pin.machine() : job.machine(),
                        pin.cutOn() != null ? pin.cutOn() : job.cutOn());
    }

    private Layout checkLayout(Job job, String replaced) {
        StockLine line = state.stock().get(job.stock());
        require(line != null, "there is no stock " + Fault.quote(job.stock()) + " left");
        job.orders()
                .forEach(order -> require(
                        state.orders().containsKey(order) && !state.order(order).cancelled(),
                        "order " + Fault.quote(order) + " is not open"));
        Layout layout = state.assess(job).layout();
        BigDecimal repeats = BigDecimal.valueOf(job.repeat());
        BigDecimal free = requireNonNull(line).free();
        if (free != null) {
            BigDecimal left = free.subtract(pinned(state.jobs().ofStock(job.stock()), replaced, Layout::drawn));
            BigDecimal taken = layout.drawn().multiply(repeats);
            require(
                    taken.compareTo(left) <= 0,
                    "it takes " + Decimals.text(taken) + " of stock " + Fault.quote(job.stock())
                            + ", of which claims and other pins leave " + Decimals.text(left));
        }
        layout.amounts().forEach((order, once) -> {
            BigDecimal left = state.order(order)
                    .open(state.rules())
                    .most()
                    .subtract(pinned(
                            state.jobs().ofOrder(order),
                            replaced,
                            other -> requireNonNull(other.amounts().get(order))));
            BigDecimal cut = once.multiply(repeats);
            require(
                    cut.compareTo(left) <= 0,
                    "it cuts " + Decimals.text(cut) + " for order " + Fault.quote(order)
                            + ", of which claims and other pins leave " + Decimals.text(left));
        });
        require(
                !state.rules().singleWidth()
                        || others(state.jobs().pinned(), replaced)
                                .allMatch(other -> other.layout()
                                                .whole()
                                                .width()
                                                .compareTo(layout.whole().width())
                                        == 0),
                "the rules allow one width of roll, and a pinned job has another");
        return layout;
    }

    private static BigDecimal pinned(Collection<OpenJobs.Entry> jobs, String but, Function<Layout, BigDecimal> once) {
        return others(jobs, but)
                .map(entry -> once.apply(entry.layout())
                        .multiply(BigDecimal.valueOf(entry.job().repeat())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Stream<OpenJobs.Entry> others(Collection<OpenJobs.Entry> jobs, String but) {
        return jobs.stream()
                .filter(entry -> entry.job().pinned() && !entry.job().id().equals(but));
    }

    private void checkPlace(Layout layout, Job job, String replaced, Moment now) {
        String asked = job.pinnedTo();
        LocalDate day = job.pinnedOn();
        if (state.time().named().isEmpty()) {
            require(
                    asked == null && day == null,
                    "the material has no machines, so its jobs have neither machine nor day");
            return;
        } else if (asked != null) {
            String misfit = ClaimRules.misfit(layout, asked, state);
            require(misfit == null, "it does not fit " + Fault.quote(asked) + ", since " + misfit);
        }
        List<Machine> machines = state.time().allotment().machines().stream()
                .filter(machine -> (asked == null || asked.equals(machine.id())) && machine.takes(layout.whole()))
                .toList();
        require(!machines.isEmpty(), "no machine takes its stock");
        LocalDate today = now.day(state.rules().timeZone());
        Function<Machine, BigDecimal> room =
                machine -> day == null ? longestDay(machine, today) : room(machine, day, replaced, now);
        Function<Machine, BigDecimal> needed = machine -> machine.minutesFor(job.repeat(), job.pieceCount());
        Machine best = Collections.max(
                machines,
                Comparator.comparing((Machine machine) -> room.apply(machine).signum())
                        .thenComparing(machine -> room.apply(machine).subtract(needed.apply(machine))));
        if (day != null) {
            require(
                    !day.isAfter(today.plusDays(Limits.HORIZON_DAYS)),
                    day + " is more than " + Limits.HORIZON_DAYS + " days ahead");
            state.assess(job.on(best.id(), day)).layout().minutesOn(best, now);
            require(best.minutesOn(day).signum() > 0, Fault.quote(best.id()) + " does not work on " + day);
        }
        require(
                room.apply(best).signum() > 0 && needed.apply(best).compareTo(room.apply(best)) <= 0,
                "it takes " + Decimals.text(needed.apply(best)) + " minutes, and " + Fault.quote(best.id()) + " has "
                        + Decimals.text(room.apply(best))
                        + (day == null
                                ? " in a day. Pin fewer repeats"
                                : " left on " + day
                                        + " beside claims and other pins. Pin fewer repeats, or choose another day"));
    }

    private static BigDecimal longestDay(Machine machine, LocalDate today) {
        return machine.calendar().tailMap(today).values().stream()
                .reduce(machine.weekdays().isEmpty() ? BigDecimal.ZERO : machine.minutes(), BigDecimal::max);
    }

    /** Other materials' jobs give way to a pin, so they do not count. */
    private BigDecimal room(Machine machine, LocalDate day, String replaced, Moment now) {
        var place = new MachineDay(machine.id(), day);
        var load = new MachineLoad(List.of(machine));
        state.time().taken().forEach(load::add);
        BigDecimal left =
                load.free(place).min(machine.minutesOn(day, now, state.rules().timeZone()));
        return others(state.jobs().pinned(), replaced)
                .map(OpenJobs.Entry::job)
                .filter(job -> day.equals(job.pinnedOn())
                        && machine.id().equals(requireNonNullElse(job.pinnedTo(), job.machine())))
                .map(job -> machine.minutesFor(job.repeat(), job.pieceCount()))
                .reduce(left, BigDecimal::subtract)
                .max(BigDecimal.ZERO);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new InvalidPlanException(fault);
        }
    }
}

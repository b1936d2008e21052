package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.proposal.JobFitting;
import dev.recut.model.Job;
import dev.recut.model.check.MachineDay;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts pinned jobs into a plan, and takes off what is in their way: new ones, and those that an event has broken but that can still be cut. */
final class Pinning {
    private static final String DISPLACED = "a pinned job took its place";

    private final Book book;
    private final BookState state;
    private final PlanDraft draft;
    /** The stock and demand that the pins leave, worked out when first needed. */
    private @Nullable JobFitting room;

    Pinning(Book book, PlanDraft draft) {
        this.book = book;
        this.draft = draft;
        state = book.state();
    }

    /** @param before the job that the pin is about, as it was */
    void pin(Change.JobPinned pin, @Nullable Job before) {
        if (pin.job() != null) {
            if (before != null) {
                draft.reduce(state.job(before.id()), Long.MAX_VALUE, "it was changed by hand, into " + draft.nextId());
            }
            Job job = PinRules.byHand(pin);
            add(
                    placed(
                                    before == null
                                            ? job
                                            : job.on(before.machine(), before.cutOn())
                                                    .withPinnedFirst(before.pinnedFirst()))
                            .withId(draft.nextId()),
                    pin.subject());
        } else if (before != null && pin.repeat() != null && pin.repeat() < before.repeat()) {
            long rest = before.repeat() - pin.repeat();
            draft.reduce(state.job(before.id()), rest, "it was pinned in part");
            draft.add(before.withId(draft.nextId()).withRepeat(rest), before.id());
        }
    }

    /** What takes an open job to the place that its pin asks for; empty if it is there. */
    Optional<JobMove> move(String id) {
        Job job = state.job(id).job();
        Job placed = placed(job);
        return placed.equals(job)
                ? Optional.empty()
                : Optional.of(new JobMove(
                        id,
                        draft.repeats(job),
                        new MachineDay(requireNonNull(placed.machine()), requireNonNull(placed.cutOn()))));
    }

    /**
     * Pins again what pinned jobs have lost, as far as it can be cut: under new rules, or from lines that their stock has moved to.
     *
     * @param lines beside each job's own
     */
    void rescue(Collection<String> lines) {
        for (OpenJobs.Entry entry : draft.reduced()) {
            Job job = entry.job();
            long lost = job.pinned() ? job.repeat() - draft.repeats(job) : 0;
            for (String line : Stream.concat(Stream.of(job.stock()), lines.stream())
                    .distinct()
                    .toList()) {
                boolean isOwnOrEqual = line.equals(job.stock())
                        || state.stock(line)
                                .stock()
                                .isSameGoodsAs(entry.cutting().stock());
                long taken = lost > 0 && isOwnOrEqual ? room().take(job.withStock(line), lost) : 0;
                if (taken > 0) {
                    draft.explain(job, "it stays pinned as " + draft.nextId());
                    add(placed(job.withStock(line)).withId(draft.nextId()).withRepeat(taken), job.id());
                    lost -= taken;
                }
            }
        }
    }

    /** What a cutter hands back of a pinned job is pinned again, unless its rest has been unpinned meanwhile. */
    void restore(Claim released) {
        Job claimed = released.cutting().job();
        OpenJobs.Entry open = state.jobs().get(claimed.id());
        Job job = open == null ? claimed : open.job();
        long taken = claimed.pinned() && job.pinned() ? room().take(job, released.remaining()) : 0;
        if (taken > 0 && open != null) {
            draft.grow(open, taken);
            makeRoom(job);
        } else if (taken > 0) {
            add(placed(job).withId(draft.nextId()).withRepeat(taken), "");
        }
    }

    private JobFitting room() {
        if (room == null) {
            var left = new JobFitting(book.problem());
            state.jobs().pinned().forEach(entry -> left.take(entry.job(), draft.repeats(entry.job())));
            room = left;
        }
        return room;
    }

    private void add(Job job, String after) {
        draft.add(job, after);
        makeRoom(job);
    }

    private void makeRoom(Job job) {
        draft.fitWidth(state.stock(job.stock()).stock().shape().width(), DISPLACED);
        job.orders().forEach(order -> draft.fitOrder(order, DISPLACED));
        draft.fitStock(job.stock(), DISPLACED);
    }

    /** Where a job is to stand first: as its pin asks, or where it is, or anywhere. Fitting the plan to its days does the rest. */
    private Job placed(Job job) {
        List<String> machines = state.time().named();
        if (machines.isEmpty()) {
            return job.on(null, null).withPin(null, null);
        }
        return job.on(
                Stream.of(job.pinnedTo(), job.machine())
                        .filter(id -> id != null && machines.contains(id))
                        .findFirst()
                        .orElse(machines.get(0)),
                Stream.of(job.pinnedOn(), job.pinnedFirst() ? null : job.cutOn())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(state.time().today()));
    }
}

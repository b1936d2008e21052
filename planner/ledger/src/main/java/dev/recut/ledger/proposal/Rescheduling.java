package dev.recut.ledger.proposal;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.MachineTime;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.check.MachineDay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves jobs between machines and days, with their cuts unchanged. Changes nothing in the book. */
public final class Rescheduling {
    private Rescheduling() {}

    /**
     * The change that makes the moves, and then fits the plan into the time that the material has.
     *
     * @param repair what must change in the plan in any case; the answer includes it
     */
    public static Fact.PlanChanged of(Book book, Fact.PlanChanged repair, List<JobMove> moves) {
        return of(book, repair, moves, book.state().time().now());
    }

    /** The change that fits the plan into the time that is left at a later moment. */
    public static Fact.PlanChanged at(Book book, Moment now) {
        return of(book, Fact.PlanChanged.NONE, List.of(), now);
    }

    private static Fact.PlanChanged of(Book book, Fact.PlanChanged repair, List<JobMove> moves, Moment now) {
        BookState state = book.state();
        // A pinned job takes its day from any other.
        boolean placesPin = !repair.added().isEmpty()
                || moves.stream()
                        .map(move -> state.jobs().get(move.job()))
                        .anyMatch(entry -> entry != null && entry.job().pinned());
        if (state.jobs().size() > PlanDifference.MOST_JOBS_LISTED
                && !placesPin
                && repair.cuttingOrder().isEmpty()) {
            Map<String, OpenJobs.Entry> concerned = new HashMap<>();
            state.time()
                    .misplaced(now)
                    .forEach(entry -> concerned.put(entry.job().id(), entry));
            Stream.of(
                            repair.changed().stream().map(Fact.Repeat::job),
                            repair.withdrawn().stream().map(Fact.Withdrawal::job),
                            moves.stream().map(JobMove::job))
                    .flatMap(Function.identity())
                    .flatMap(id -> Stream.ofNullable(state.jobs().get(id)))
                    .forEach(entry -> concerned.put(entry.job().id(), entry));
            if (concerned.isEmpty()) {
                return repair;
            }
            Optional<Fact.PlanChanged> near = among(
                    book,
                    state.cuttingOrder().of(concerned.values()),
                    state.time().timeLeftFor(concerned.values(), now),
                    repair,
                    moves,
                    now);
            if (near.isPresent()) {
                return PlanDifference.within(book, near.get());
            }
        }
        return among(book, book.jobs(), state.time().timeLeft(now), repair, moves, now)
                .orElseThrow();
    }

    /** The change that moves only these jobs. Empty if that would delay an order, which other jobs might give way to. */
    private static Optional<Fact.PlanChanged> among(
            Book book,
            List<Job> inForce,
            List<Machine> timeLeft,
            Fact.PlanChanged repair,
            List<JobMove> moves,
            Moment now) {
        Map<String, Long> repeats = new HashMap<>();
        Map<String, String> reasons = new HashMap<>();
        repair.changed().forEach(changed -> repeats.put(changed.job(), changed.repeat()));
        repair.withdrawn().forEach(gone -> reasons.put(gone.job(), gone.reason()));

        Map<String, Job> known = new LinkedHashMap<>();
        Stream.concat(inForce.stream(), repair.added().stream()).forEach(job -> known.put(job.id(), job));
        List<Job> repaired = (repair.cuttingOrder().isEmpty()
                        ? known.values().stream()
                        : repair.cuttingOrder().stream().map(known::get))
                .filter(job -> !reasons.containsKey(job.id()))
                .map(job -> job.withRepeat(repeats.getOrDefault(job.id(), job.repeat())))
                .toList();
        List<Job> wanted = moved(repaired, moves);
        List<JobMove> fitting = fitting(book.state().time(), wanted, timeLeft, now);
        if (inForce.size() < book.state().jobs().size()
                && fitting.stream()
                        .anyMatch(move -> delays(book, wanted.get(Integer.parseInt(move.job())), move.to()))) {
            return Optional.empty();
        }
        List<Job> jobs = movedByPlace(wanted, fitting);
        if (jobs.equals(repaired)) {
            return Optional.of(repair);
        }
        Set<Job> cuts = jobs.stream().map(Job::cuts).collect(Collectors.toSet());
        Fact.PlanChanged change = PlanDifference.between(
                List.copyOf(known.values()),
                jobs,
                book.state().counters().jobs() + repair.added().size(),
                job -> reasons.getOrDefault(
                        job.id(),
                        cuts.contains(job.cuts()) ? "it was joined with an equal job" : "no machine has time for it"));
        // A job whose labels or dates have changed is published again, even if it stays as it is.
        change.changed().forEach(changed -> repeats.remove(changed.job()));
        change.withdrawn().forEach(gone -> repeats.remove(gone.job()));
        List<Fact.Repeat> changed = new ArrayList<>(change.changed());
        inForce.stream()
                .filter(job -> repeats.containsKey(job.id()))
                .forEach(job -> changed.add(new Fact.Repeat(job.id(), job.repeat())));
        return Optional.of(withAdded(
                repair.added(),
                new Fact.PlanChanged(change.added(), changed, change.withdrawn(), change.cuttingOrder())));
    }

    /** A change that takes some jobs to be in force already, as one that adds them. */
    private static Fact.PlanChanged withAdded(List<Job> added, Fact.PlanChanged change) {
        Map<String, Job> jobs = new LinkedHashMap<>();
        added.forEach(job -> jobs.put(job.id(), job));
        List<Fact.Repeat> changed = new ArrayList<>();
        for (Fact.Repeat each : change.changed()) {
            MachineDay to = each.to();
            if (jobs.computeIfPresent(
                            each.job(),
                            (id, job) -> (to == null ? job : job.on(to.machine(), to.day())).withRepeat(each.repeat()))
                    == null) {
                changed.add(each);
            }
        }
        List<Fact.Withdrawal> withdrawn = change.withdrawn().stream()
                .filter(gone -> !jobs.containsKey(gone.job()))
                .toList();
        change.withdrawn().forEach(gone -> jobs.remove(gone.job()));
        return new Fact.PlanChanged(
                Stream.concat(jobs.values().stream(), change.added().stream()).toList(),
                changed,
                withdrawn,
                change.cuttingOrder());
    }

    private static boolean delays(Book book, Job job, @Nullable MachineDay to) {
        return to == null
                || to.day()
                        .isAfter(requireNonNull(book.state().job(job.id()).work())
                                .due());
    }

    /** The jobs within the time that is left, without the repeats for which there is none. */
    public static List<Job> fitted(MachineTime time, List<Job> jobs, List<Machine> timeLeft, Moment now) {
        return movedByPlace(jobs, fitting(time, jobs, timeLeft, now));
    }

    /** Parts of a job share its id, so in these moves a job goes by its place in the list. */
    private static List<JobMove> fitting(MachineTime time, List<Job> jobs, List<Machine> timeLeft, Moment now) {
        return time.repair(numbered(jobs), timeLeft, now);
    }

    private static List<Job> numbered(List<Job> jobs) {
        return IntStream.range(0, jobs.size())
                .mapToObj(index -> jobs.get(index).withId(Integer.toString(index)))
                .toList();
    }

    private static List<Job> movedByPlace(List<Job> jobs, List<JobMove> moves) {
        return moves.isEmpty()
                ? jobs
                : moved(numbered(jobs), moves).stream()
                        .map(job ->
                                job.withId(jobs.get(Integer.parseInt(job.id())).id()))
                        .toList();
    }

    /** The jobs after the moves. A move that is out of date takes as many repeats as there still are. */
    public static List<Job> moved(List<Job> jobs, List<JobMove> moves) {
        Map<String, List<JobMove>> byJob = moves.stream().collect(Collectors.groupingBy(JobMove::job));
        List<Job> parts = new ArrayList<>();
        for (Job job : jobs) {
            long staying = job.repeat();
            for (JobMove move : byJob.getOrDefault(job.id(), List.of())) {
                long repeats = Math.min(staying, move.repeat());
                MachineDay to = move.to();
                staying -= repeats;
                if (repeats > 0 && to != null) {
                    parts.add(job.withRepeat(repeats).on(to.machine(), to.day()));
                }
            }
            if (staying > 0) {
                parts.add(job.withRepeat(staying));
            }
        }
        return PlanDifference.joined(parts);
    }
}

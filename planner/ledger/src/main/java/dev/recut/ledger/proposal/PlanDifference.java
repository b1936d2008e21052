package dev.recut.ledger.proposal;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Subproblem;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.check.MachineDay;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The step from the plan in force to other jobs. A job with the same cuts keeps its id, on whichever machine and day. */
public final class PlanDifference {
    /** A larger plan is not listed anew for a change to a part of it, which would then cost as much as the plan. */
    static final int MOST_JOBS_LISTED = 1000;

    private PlanDifference() {}

    /** Joins the jobs that have the same cuts, machine and day. A pinned one is joined only with its own parts. */
    static List<Job> joined(List<Job> jobs) {
        Map<Job, Job> joined = new LinkedHashMap<>();
        jobs.forEach(job ->
                joined.merge(cutsAndPlace(job), job, (one, other) -> one.withRepeat(one.repeat() + other.repeat())));
        return List.copyOf(joined.values());
    }

    /**
     * The change, with the cutting order of the new jobs.
     *
     * @param made how many jobs the material has had, which numbers the new ones
     * @param reason why a job that is gone was withdrawn
     */
    public static Fact.PlanChanged between(List<Job> inForce, List<Job> jobs, long made, Function<Job, String> reason) {
        Map<String, Job> left = new LinkedHashMap<>();
        inForce.forEach(job -> left.put(job.id(), job));
        Map<Integer, Job> matches = new HashMap<>();
        match(jobs, PlanDifference::cutsAndPlace, left, matches);
        match(jobs, job -> job.cuts().withId(job.id()), left, matches);
        match(jobs, job -> job.cuts().withId(pinOf(job)), left, matches);

        List<Job> added = new ArrayList<>();
        List<Fact.Repeat> changed = new ArrayList<>();
        List<String> order = new ArrayList<>();
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            Job old = matches.get(index);
            String id = old != null ? old.id() : "J" + (made + added.size() + 1);
            if (old == null) {
                added.add(job.withId(id));
            } else if (!Objects.equals(old.machine(), job.machine()) || !Objects.equals(old.cutOn(), job.cutOn())) {
                changed.add(new Fact.Repeat(
                        id, job.repeat(), new MachineDay(requireNonNull(job.machine()), requireNonNull(job.cutOn()))));
            } else if (old.repeat() != job.repeat()) {
                changed.add(new Fact.Repeat(id, job.repeat()));
            }
            order.add(id);
        }
        List<Fact.Withdrawal> withdrawn = left.values().stream()
                .map(job -> new Fact.Withdrawal(job.id(), reason.apply(job)))
                .toList();
        return new Fact.PlanChanged(added, changed, withdrawn, order);
    }

    /** A change to a subproblem's jobs, as one to the book's plan. Pinned and frozen jobs are listed first. */
    public static Fact.PlanChanged within(Book book, Subproblem part, Fact.PlanChanged change) {
        if (!part.isWhole()) {
            return within(book, change);
        } else if (!part.leavesJobsOut()) {
            return change;
        }
        Set<String> inside = part.jobs().stream().map(Job::id).collect(Collectors.toSet());
        return new Fact.PlanChanged(
                change.added(),
                change.changed(),
                change.withdrawn(),
                Stream.concat(
                                book.jobs().stream().map(Job::id).filter(id -> !inside.contains(id)),
                                change.cuttingOrder().stream())
                        .toList());
    }

    /** A change to some of the book's jobs, as one to its plan. An added job goes before the one that follows it there, or else last. */
    static Fact.PlanChanged within(Book book, Fact.PlanChanged change) {
        List<String> order = new ArrayList<>();
        if (book.state().jobs().size() <= MOST_JOBS_LISTED) {
            book.jobs().forEach(job -> order.add(job.id()));
            change.withdrawn().forEach(gone -> order.remove(gone.job()));
            int place = order.size();
            for (int index = change.cuttingOrder().size() - 1; index >= 0; index--) {
                String id = change.cuttingOrder().get(index);
                if (order.contains(id)) {
                    place = order.indexOf(id);
                } else {
                    order.add(place, id);
                }
            }
        }
        return new Fact.PlanChanged(change.added(), change.changed(), change.withdrawn(), order);
    }

    /** Gives each job that has no match yet the first one left that has the same key. */
    private static void match(
            List<Job> jobs, Function<Job, Job> key, Map<String, Job> left, Map<Integer, Job> matches) {
        Map<Job, Deque<Job>> byKey = new HashMap<>();
        left.values()
                .forEach(job -> byKey.computeIfAbsent(key.apply(job), absent -> new ArrayDeque<>())
                        .add(job));
        for (int index = 0; index < jobs.size(); index++) {
            Deque<Job> equal = matches.containsKey(index) ? null : byKey.get(key.apply(jobs.get(index)));
            Job old = equal == null ? null : equal.poll();
            if (old != null) {
                matches.put(index, old);
                left.remove(old.id());
            }
        }
    }

    private static Job cutsAndPlace(Job job) {
        return job.cuts().on(job.machine(), job.cutOn()).withId(pinOf(job));
    }

    private static String pinOf(Job job) {
        return job.pinned() ? job.id() : "";
    }
}

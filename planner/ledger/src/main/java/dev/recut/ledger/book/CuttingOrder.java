package dev.recut.ledger.book;

import dev.recut.ledger.entry.Ahead;
import dev.recut.model.Job;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The order in which a book's open jobs are to be cut, and which of them stand at its head. */
public final class CuttingOrder {
    private final BookState state;
    /** As a solver, or a change by hand, last listed them. */
    List<String> listed = List.of();

    CuttingOrder(BookState state) {
        this.state = state;
    }

    /** Open jobs as they were last listed, and then those that were added since. */
    public List<OpenJobs.Entry> asListed(Collection<OpenJobs.Entry> entries) {
        Map<String, OpenJobs.Entry> unlisted = new HashMap<>(2 * entries.size());
        entries.forEach(entry -> unlisted.put(entry.job().id(), entry));
        List<OpenJobs.Entry> all = new ArrayList<>(entries.size());
        for (String id : listed) {
            OpenJobs.Entry entry = unlisted.remove(id);
            if (entry != null) {
                all.add(entry);
            }
        }
        unlisted.values().stream().sorted(OpenJobs.OLDEST).forEach(all::add);
        return all;
    }

    /** Open jobs by day, then those that go {@link #ahead}, then earliest due and highest priority first, and else as they are listed. */
    public List<Job> of(Collection<OpenJobs.Entry> entries) {
        boolean byPriority = state.applier().ordersByPriority();
        Map<String, Integer> ranks = new HashMap<>();
        ahead().forEach(first -> ranks.put(first.job(), ranks.size()));
        return asListed(entries).stream()
                .sorted(Comparator.comparing((OpenJobs.Entry entry) ->
                                Objects.requireNonNullElse(entry.job().cutOn(), LocalDate.MIN))
                        .thenComparing(entry -> !entry.job().pinnedFirst())
                        .thenComparingInt(
                                entry -> ranks.getOrDefault(entry.job().id(), Integer.MAX_VALUE))
                        .thenComparingLong(OpenJobs.Entry::due)
                        .thenComparingDouble(entry -> byPriority ? -entry.priority() : 0))
                .map(OpenJobs.Entry::job)
                .toList();
    }

    public List<Ahead> ahead() {
        return state.head.ahead;
    }

    /** The ids of the jobs that the rule {@code frozenJobs} holds. */
    public List<String> frozen() {
        int count = state.definition == null ? 0 : state.definition.frozenJobs();
        List<String> frozen = new ArrayList<>();
        Map<String, Integer> byMachine = new HashMap<>();
        for (Job job : count == 0 ? List.<Job>of() : of(state.jobs.all())) {
            if (byMachine.merge(Objects.toString(job.machine(), ""), 1, Integer::sum) <= count) {
                frozen.add(job.id());
            }
        }
        return frozen;
    }

    void putFirst(String job, long at) {
        state.head.ahead = Stream.concat(
                        Stream.of(new Ahead(job, at)),
                        ahead().stream().filter(first -> !first.job().equals(job)))
                .toList();
    }

    /** Takes back {@link #putFirst}. */
    void letGo(String job) {
        state.head.ahead = ahead().stream()
                .map(first -> first.job().equals(job) ? new Ahead(job, 0) : first)
                .toList();
    }

    /** A job that is about to be added takes another's place. */
    void succeed(String job, String successor) {
        state.head.ahead = ahead().stream()
                .map(first -> first.job().equals(job) ? new Ahead(successor, first.askedAt()) : first)
                .toList();
    }

    /** Notes which jobs are frozen now, so that no later one that is due sooner pushes them back, and out of the rule's hold. */
    void holdHead() {
        Set<String> frozen = new LinkedHashSet<>(frozen());
        List<Ahead> next = new ArrayList<>();
        for (Ahead first : ahead()) {
            if (frozen.remove(first.job()) || (first.askedAt() > 0 && state.jobs.get(first.job()) != null)) {
                next.add(first);
            }
        }
        frozen.forEach(job -> next.add(new Ahead(job, 0)));
        state.head.ahead = List.copyOf(next);
    }
}

package dev.recut.ops.readmodel;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.definition.Defined;
import dev.recut.ops.report.Notation;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells what happens to each of a material's jobs, in sentences, as its journal is replayed: the events behind a change,
 * who sent them, and which jobs took over its pieces. A fact costs as much as the jobs that it touches.
 */
public final class JobNarrator implements JournalReplay.Observer {
    /** As many as a revision can name. Their words are kept in a ring, which needs no deleting. */
    private static final int EVENTS_KEPT = 1024;

    /** The most events, or jobs, that a sentence names. */
    private static final int NAMED = 4;

    /** Of the note on what the latest allotment has changed about the machines. */
    private static final String MACHINES_KEY = "m";

    /** Of the note on the machine that was last changed. */
    private static final String DIGESTS_KEY = "d";

    /**
     * One thing that happened to a job.
     *
     * @param entry the journal's entry that says so
     * @param jobs the others that the text names as taking its place, or as giving way to it
     * @param sender the user or token that sent the event, or for a command os:USER, if the step is an event and that is known
     */
    @Defined
    public record Step(
            long entry,
            Instant at,
            String text,
            List<String> jobs,
            @Nullable String sender) {}

    /** Takes each step. */
    public interface Story {
        /** {@code machine} is the digest of one whose change the step tells of, or empty. Another journal says who changed it. */
        void add(String job, Step step, String machine);
    }

    private final Book book;
    private final Map<String, List<String>> notes;
    private final Story story;

    /** The jobs that the revision under way changes or withdraws, as they were. */
    private final Map<String, Job> former = new HashMap<>();

    /**
     * @param notes where it keeps what it must remember between decisions
     */
    public JobNarrator(Book book, Map<String, List<String>> notes, Story story) {
        this.book = book;
        this.notes = notes;
        this.story = story;
    }

    private List<String> recall(String key) {
        return notes.getOrDefault(key, List.of());
    }

    private void note(String key, List<String> texts) {
        notes.compute(key, (same, old) -> texts.isEmpty() ? null : List.copyOf(texts));
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.Accepted accepted && accepted.event().machine() == null) {
            String words = Narrator.of(accepted, book);
            note(eventKey(book.state().solves().accepted() + 1), List.of(words));
            Change change = accepted.event().change();
            String job = change instanceof Change.OfFloor floor
                    ? Narrator.workOf(floor, book).job().id()
                    : null;
            if (change instanceof Change.OfPin) {
                job = change instanceof Change.JobPinned pin && pin.job() != null
                        ? book.state().counters().jobId(1)
                        : change.subject();
            }
            if (job != null) {
                String sentence = Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
                story.add(
                        job, step(entry, sentence, List.of(), accepted.receipt().sender()), "");
            }
        } else if (fact instanceof Fact.Allotted allotted) {
            List<String> changes = Narrator.ofMachines(
                    book.state().time().allotment().machines(),
                    allotted.allotment().machines());
            note(MACHINES_KEY, changes);
            if (!changes.isEmpty()) {
                note(
                        DIGESTS_KEY,
                        allotted.allotment().machines().stream()
                                .filter(machine -> !book.state()
                                        .time()
                                        .allotment()
                                        .machines()
                                        .contains(machine))
                                .map(JobNarrator::digest)
                                .limit(1)
                                .toList());
            }
        } else if (fact instanceof Fact.SolveNeeded) {
            note(eventKey(book.state().solves().accepted() + 1), recall(MACHINES_KEY));
        } else if (fact instanceof Fact.PlanChanged change) {
            Stream.concat(
                            change.withdrawn().stream().map(Fact.Withdrawal::job),
                            change.changed().stream().map(Fact.Repeat::job))
                    .forEach(id -> former.put(id, book.job(id).orElseThrow().job()));
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.Revised revised) {
            tell(revised, entry);
            former.clear();
        }
    }

    private void tell(Fact.Revised revised, JournalEntry entry) {
        Fact.PlanChanged change = book.lastChange();
        Map<String, String> news = new LinkedHashMap<>();
        List<Job> shrunk = new ArrayList<>();
        List<Job> grown = new ArrayList<>(change.added());
        change.added().forEach(job -> news.put(job.id(), Narrator.ofAdded(job)));
        for (Fact.Withdrawal withdrawal : change.withdrawn()) {
            news.put(withdrawal.job(), Narrator.ofWithdrawn(withdrawal));
            shrunk.add(requireNonNull(former.get(withdrawal.job())));
        }
        for (Fact.Repeat changed : change.changed()) {
            Job before = requireNonNull(former.get(changed.job()));
            news.put(changed.job(), Narrator.ofChanged(before, changed));
            if (changed.repeat() != before.repeat()) {
                (changed.repeat() < before.repeat() ? shrunk : grown).add(before);
            }
        }
        Map<String, Set<String>> predecessors = predecessors(shrunk, grown);
        Map<String, Set<String>> successors = new LinkedHashMap<>();
        predecessors.forEach((job, earlier) -> earlier.forEach(each -> successors
                .computeIfAbsent(each, absent -> new LinkedHashSet<>())
                .add(job)));

        Map<String, Fact.Cause> bySubject = new HashMap<>();
        revised.causes().forEach(cause -> bySubject.put(cause.subject(), cause));
        Map<Fact.Cause, String> words = new HashMap<>();
        boolean ofMachines = revised.causes().stream()
                .anyMatch(cause ->
                        cause.eventId().isEmpty() && !machineChanges(cause).isEmpty());
        Set<String> told = new LinkedHashSet<>(news.keySet());
        told.addAll(successors.keySet());
        for (String job : told) {
            Set<String> earlier = predecessors.getOrDefault(job, Set.of());
            Set<String> later = successors.getOrDefault(job, Set.of());
            String text =
                    "Revision " + revised.revision() + " " + news.getOrDefault(job, "planned its pieces again") + "."
                            + (earlier.isEmpty() ? "" : " It takes over pieces from " + listed(earlier) + ".")
                            + (later.isEmpty() ? "" : " Its place is taken by " + listed(later) + ".")
                            + (news.containsKey(job) ? " " + why(job, revised, bySubject, words) : "");
            story.add(
                    job,
                    step(
                            entry,
                            text,
                            Stream.concat(
                                            earlier.stream().limit(NAMED),
                                            later.stream().limit(NAMED))
                                    .distinct()
                                    .toList(),
                            null),
                    news.containsKey(job) && ofMachines ? String.join("", recall(DIGESTS_KEY)) : "");
        }
    }

    /**
     * For each job that has grown, those that have lost pieces of its orders. An event withdraws a job at once and the
     * solver replaces it later, so the losers are remembered for each order that is still short.
     */
    private Map<String, Set<String>> predecessors(List<Job> shrunk, List<Job> grown) {
        Map<String, List<String>> losers = new HashMap<>();
        Function<String, List<String>> ofOrder =
                order -> losers.computeIfAbsent(order, absent -> new ArrayList<>(recall("o" + order)));
        shrunk.forEach(job -> job.orders().forEach(order -> ofOrder.apply(order).add(job.id())));
        Map<String, Set<String>> predecessors = new LinkedHashMap<>();
        Set<String> served = new HashSet<>();
        for (Job job : grown) {
            Set<String> earlier = new LinkedHashSet<>();
            job.orders().forEach(order -> earlier.addAll(latest(ofOrder.apply(order))));
            earlier.remove(job.id());
            predecessors.put(job.id(), earlier);
            served.addAll(job.orders());
        }
        losers.forEach((order, jobs) -> {
            if (!jobs.isEmpty()) {
                boolean waits =
                        !served.contains(order) && book.state().shortOrders().contains(order);
                note("o" + order, waits ? latest(jobs) : List.of());
            }
        });
        return predecessors;
    }

    /** An order in very many jobs would else link each of the old with each of the new. */
    private static List<String> latest(List<String> jobs) {
        return jobs.subList(Math.max(0, jobs.size() - NAMED * NAMED), jobs.size());
    }

    /** Names the events about the job's own orders and stock before the latest others. */
    private String why(
            String id, Fact.Revised revised, Map<String, Fact.Cause> bySubject, Map<Fact.Cause, String> words) {
        List<Fact.Cause> causes = revised.causes();
        if (causes.isEmpty()) {
            return "No event led to this: a longer search found a better plan.";
        }
        Job job = book.job(id).map(DetailedJob::job).orElseGet(() -> requireNonNull(former.get(id)));
        List<String> named = Stream.concat(
                        Stream.concat(job.orders().stream(), Stream.of(job.stock()))
                                .map(bySubject::get)
                                .filter(Objects::nonNull),
                        causes.subList(Math.max(0, causes.size() - NAMED), causes.size()).stream())
                .distinct()
                .limit(NAMED)
                .sorted(Comparator.comparingLong(Fact.Cause::number))
                .map(cause -> words.computeIfAbsent(cause, this::words))
                .toList();
        long more = revised.causeCount() - named.size();
        return "This came after " + String.join("; ", named)
                + (more > 0 ? "; and " + Notation.count(more, "other event") : "") + ".";
    }

    private String words(Fact.Cause cause) {
        if (cause.eventId().isEmpty()) {
            List<String> changes = machineChanges(cause);
            return switch (cause.type()) {
                case "DayBegan" -> "a new day began";
                case "Upgraded" -> "Recut was upgraded";
                default -> changes.isEmpty() ? "the machines' time was shared anew" : String.join(", ", changes);
            };
        }
        return String.join("", recall(eventKey(cause.number())));
    }

    private List<String> machineChanges(Fact.Cause cause) {
        return cause.type().equals("Allotted")
                ? recall(cause.number() == 0 ? MACHINES_KEY : eventKey(cause.number()))
                : List.of();
    }

    static String digest(Machine machine) {
        return Digests.of(StoredJson.bytes(machine));
    }

    private static String eventKey(long number) {
        return "e" + number % EVENTS_KEPT;
    }

    private static String listed(Set<String> jobs) {
        return jobs.stream().limit(NAMED).collect(Collectors.joining(", "))
                + (jobs.size() > NAMED ? " and " + (jobs.size() - NAMED) + " more" : "");
    }

    private static Step step(JournalEntry entry, String text, List<String> jobs, @Nullable String sender) {
        return new Step(entry.getSequence(), entry.getAt(), text, jobs, sender);
    }
}

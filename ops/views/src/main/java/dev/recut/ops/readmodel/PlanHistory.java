package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.journal.BookImage;
import dev.recut.stream.journal.JournalReader;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.PublishedRecords;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Predicate;

/** How a material's plan came to be, which only a console shows: its revisions, its jobs' stories, its cutters and its past books. */
final class PlanHistory implements JournalReplay.Observer {
    private static final int REVISIONS_KEPT = 200;
    private static final int STEPS_SHOWN = 500;

    /** A page of revisions ends with the one that takes it past this size. */
    private static final int PAGE_BYTES = 4 << 20;

    /** The fewest entries between two images of the book. A larger book gets them as far apart as it has rows. */
    private static final long LEAST_ENTRIES = 1000;

    /** Other materials' entries lie between its own, and are skipped this many times faster. */
    private static final long OFFSETS_AN_ENTRY = 100;

    /** What it holds in memory. */
    record Stored(List<RevisionSummary> latest, Map<String, List<String>> notes, ImageDue due) {
        static final Stored NOTHING = new Stored(List.of(), Map.of(), ImageDue.after(0, BookImage.EMPTY));
    }

    /** The first revision past this entry, or past this offset, gets the next image. */
    record ImageDue(long entry, long offset) {
        static ImageDue after(long offset, BookImage image) {
            long far = Math.max(LEAST_ENTRIES, image.rows().size());
            return new ImageDue(image.chain().sequence() + far, offset + OFFSETS_AN_ENTRY * far);
        }
    }

    private final Database db;
    private final JournalReplay replay;
    private final Book book;
    private final Deque<RevisionSummary> latest;
    private final Map<String, List<String>> notes;
    private final JobNarrator narrator;
    private ImageDue due;

    /** Whether the decision at hand is of the journal's past, whose revisions few will ever ask for. */
    boolean catchingUp;

    PlanHistory(Database db, JournalReplay replay, Stored from) {
        this.db = db;
        this.replay = replay;
        book = replay.book();
        latest = new ArrayDeque<>(from.latest());
        notes = new HashMap<>(from.notes());
        due = from.due();
        narrator = new JobNarrator(
                book,
                notes,
                (job, step, machine) -> db.update(
                        "INSERT INTO job_steps VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                        book.material(),
                        job,
                        step.entry(),
                        step.at().toEpochMilli(),
                        step.text(),
                        String.join(" ", step.jobs()),
                        step.sender(),
                        machine));
    }

    Stored stored() {
        return new Stored(latest(), notes, due);
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        narrator.before(fact, entry);
        new Cutters(db).note(fact, entry.getAt());
        if (fact instanceof Fact.Accepted accepted && accepted.event().change() instanceof Change.MachineSet set) {
            String words = Narrator.of(accepted, book);
            db.update(
                    "REPLACE INTO machine_changes VALUES (?, ?, ?, ?)",
                    JobNarrator.digest(set.machine()),
                    entry.getAt().toEpochMilli(),
                    Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".",
                    accepted.receipt().sender());
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        narrator.after(fact, entry);
        if (fact instanceof Fact.Revised revised) {
            if (!catchingUp) {
                db.update(
                        "REPLACE INTO revisions VALUES (?, ?, ?)",
                        book.material(),
                        revised.revision(),
                        published(fact, entry, book));
            }
            remember(RevisionSummary.of(revised, book.lastChange(), entry.getAt()));
        }
    }

    /** The record of the fact just applied, without its defaults. Few are ever read, so those are filled in then. */
    static ObjectNode published(Fact fact, JournalEntry entry, Book book) {
        return PlanRecords.of(fact, entry.getSequence(), entry.getAt().toEpochMilli(), book)
                .get(0)
                .json();
    }

    private synchronized void remember(RevisionSummary revision) {
        latest.addLast(revision);
        if (latest.size() > REVISIONS_KEPT) {
            latest.removeFirst();
        }
    }

    synchronized List<RevisionSummary> latest() {
        return List.copyOf(latest);
    }

    /** The first revisions after a number. Those that it has only caught up on are made from the journal. */
    List<JsonNode> revisions(long after, int most, Cluster cluster, int partition) {
        List<ObjectNode> page = new ArrayList<>(
                db.query("""
            SELECT record FROM revisions WHERE material = ?1 AND number IN (
              SELECT number FROM (
                SELECT number, row_number() OVER earlier AS place, sum(length(record)) OVER earlier - length(record) AS bytes_before
                FROM revisions WHERE material = ?1 AND number > ?2 AND number <= ?2 + ?3 WINDOW earlier AS (ORDER BY number))
              WHERE number = ?2 + place AND bytes_before < ?4)
            ORDER BY number""", Database.json(ObjectNode.class), book.material(), after, most, PAGE_BYTES));
        long last = Math.min(
                after + most,
                latest().stream().mapToLong(RevisionSummary::number).max().orElse(0));
        if (page.isEmpty() && after < last) {
            var bytes = new LongAdder();
            replay(
                    after,
                    cluster,
                    partition,
                    past -> past.revision() < last && bytes.sum() < PAGE_BYTES,
                    past -> (fact, entry) -> {
                        if (fact instanceof Fact.Revised revised
                                && revised.revision() > after
                                && revised.revision() <= last) {
                            page.add(published(fact, entry, past));
                            bytes.add(StoredJson.bytes(page.get(page.size() - 1)).length);
                        }
                    });
        }
        return page.stream().<JsonNode>map(PublishedRecords::json).toList();
    }

    /** A job's latest steps, oldest first. */
    List<JobNarrator.Step> story(String job) {
        List<JobNarrator.Step> story = db.query(
                """
                SELECT entry, step.at, concat_ws(' ', step.text, change.text), jobs, coalesce(step.sender, change.sender)
                FROM job_steps AS step LEFT JOIN machine_changes AS change ON (change.digest, change.at) = (
                  SELECT digest, max(at) FROM machine_changes WHERE digest = step.machine AND at <= step.at)
                WHERE material = ? AND job = ? ORDER BY step.rowid DESC LIMIT ?""",
                row -> new JobNarrator.Step(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getString(4).isEmpty()
                                ? List.of()
                                : List.of(row.getString(4).split(" ")),
                        row.getString(5)),
                book.material(),
                job,
                STEPS_SHOWN);
        Collections.reverse(story);
        return story;
    }

    /** To be called after a decision that ends at this offset and has made a revision. */
    void revisedAt(long offset) {
        if (replay.chain().sequence() > due.entry() || offset > due.offset()) {
            BookImage image = replay.image();
            db.update("REPLACE INTO past_books VALUES (?, ?, ?, ?)", book.material(), book.revision(), offset, image);
            due = ImageDue.after(offset, image);
        }
    }

    /** The book just after a revision. */
    Optional<Snapshot> at(long revision, Cluster cluster, int partition) {
        JournalReplay past =
                replay(revision, cluster, partition, each -> each.revision() < revision, each -> (fact, entry) -> {});
        return Optional.of(past.book().snapshot())
                .filter(snapshot ->
                        snapshot.revision() == revision && past.chain().sequence() > 0);
    }

    /** The book once it had both this revision and so many events. Claims change its open jobs without a revision. */
    Optional<PastBook> at(long revision, long events, Cluster cluster, int partition) {
        Instant[] last = {Instant.EPOCH};
        Snapshot past = replay(
                        revision - 1,
                        cluster,
                        partition,
                        each -> each.revision() < revision || each.events() < events,
                        each -> (fact, entry) -> last[0] = entry.getAt())
                .book()
                .snapshot();
        return past.revision() == revision && past.events() == events
                ? Optional.of(new PastBook(past, last[0]))
                : Optional.empty();
    }

    /** Replays the journal from the last image that is not past a revision, for as long as the book is wanted to go on. */
    private JournalReplay replay(
            long from,
            Cluster cluster,
            int partition,
            Predicate<Book> goesOn,
            Function<Book, JournalReplay.Observer> watching) {
        String material = book.material();
        Map.Entry<Long, BookImage> image = db.first(
                        "SELECT book, offset FROM past_books WHERE material = ? AND revision <= ? ORDER BY revision DESC LIMIT 1",
                        row -> Map.entry(
                                row.getLong(2), Database.json(BookImage.class).read(row)),
                        material,
                        from)
                .orElse(Map.entry(-1L, BookImage.EMPTY));
        var past = new JournalReplay(material, image.getValue());
        JournalReplay.Observer observer = watching.apply(past.book());
        if (goesOn.test(past.book())) {
            try (var journal = new JournalReader(
                    cluster, Map.of(partition, image.getKey() + 1), (key, offset) -> key.equals(material))) {
                journal.catchUp(decision -> {
                    past.accept(decision, observer);
                    return goesOn.test(past.book());
                });
            }
        }
        return past;
    }
}

package dev.recut.stream.topology;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Publication;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.schemas.Topics;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.Published;
import dev.recut.stream.journal.PublishedRecords;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A material's ledger, which publishes its plans and jobs, and asks solvers and the allotter. */
final class MaterialLedger extends StoredLedger {
    private final Publishing publishing;
    private final String material;
    private final TimeRequestEditions editions = new TimeRequestEditions();
    private boolean allotterMustHear;
    private boolean resuming;

    MaterialLedger(
            String material,
            StoredBook stored,
            List<Object> values,
            Topics topics,
            WindowTiming timing,
            Publishing publishing,
            PlannerMetrics meters) {
        super(material, stored, values, topics, timing, meters);
        this.material = material;
        this.publishing = publishing;
    }

    @Override
    void resume() {
        resuming = true;
    }

    void repeatTimeRequest() {
        editions.forget(material);
        allotterMustHear = true;
    }

    @Override
    long nextTick(long now) {
        ledger.advance(now);
        List<Publication> present = ledger.book().publications();
        return !resuming && publishing.wanted(present).equals(present) ? ledger.nextTick() : 0;
    }

    @Override
    void tick(long now) {
        ledger.tick(now);
    }

    @Override
    void begin(long now) {
        ledger.publishAs(publishing.wanted(ledger.book().publications()), now);
        if (resuming) {
            resuming = false;
            ledger.askAgain(now);
            allotterMustHear = allotterMustHear || ledger.book().state().time().usesMachines();
        }
    }

    @Override
    void publish(Fact fact, long sequence, long at) {
        Book book = ledger.book();
        PublishedRecords.onPlans(
                fact,
                sequence,
                at,
                book,
                (publication, record, value) -> send(publication.encoding().topic(topics.plans()), material, value));
        if (fact instanceof Fact.PublicationsSet) {
            switchJobsTopics(book);
        } else if (fact instanceof Fact.SolveRequested) {
            MessageParts.pack(material, SolveRequest.of(book))
                    .forEach(part -> send(topics.solveRequests(), material, part));
        } else if (fact instanceof Fact.TimeRequested || fact instanceof Fact.Allotted) {
            allotterMustHear = true;
        }
    }

    @Override
    void end() {
        if (allotterMustHear) {
            allotterMustHear = false;
            tell(Event.MACHINES, editions.send(ledger.book().timeRequest()));
        }
        publishJobs();
    }

    /** Empties the jobs topic of an encoding that ends, where they would go stale, and fills that of one that starts. */
    private void switchJobsTopics(Book book) {
        List<Publication> ended = book.formerPublications().stream()
                .filter(former -> publishing.hasTopics(former)
                        && book.publications().stream().noneMatch(each -> each.encoding() == former.encoding()))
                .toList();
        List<Publication> begun = PublishedRecords.begun(book);
        PlanRecords.open(book).forEach((key, record) -> {
            ended.forEach(publication -> sendOpen(publication, key, null));
            begun.forEach(publication -> sendOpen(publication, key, record));
        });
    }

    /** Claims go first, so that a reader never sees repeats leave a job before it sees who has them. */
    private void publishJobs() {
        Book book = ledger.book();
        Set<String> jobs = new LinkedHashSet<>();
        for (StoredBook.Row row : stored.changedRows()) {
            if (row.table() == StoreTable.JOB) {
                jobs.add(row.id());
            } else if (row.table() == StoreTable.CLAIM) {
                sendOpen(
                        PlanRecords.key(material, "claim", row.id()),
                        book.claim(row.id())
                                .map(claim -> Published.OpenClaim.of(material, claim))
                                .orElse(null));
            }
        }
        for (String id : jobs) {
            sendOpen(
                    PlanRecords.key(material, "job", id),
                    PlanRecords.openJob(book, id).orElse(null));
        }
    }

    private void sendOpen(String key, @Nullable Published record) {

        ledger.book().publications().forEach(publication -> sendOpen(publication, key, record));
    }

    private void sendOpen(Publication publication, String key, @Nullable Published record) {
        send(
                publication.encoding().topic(topics.jobs()),
                key,
                record == null ? null : PublishedRecords.onJobs(publication, record));
    }
}

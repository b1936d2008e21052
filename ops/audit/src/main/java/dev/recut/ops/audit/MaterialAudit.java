package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Encoding;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Fault;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Verifier;
import dev.recut.ops.audit.released.FirstVersionRecords;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.journal.PublishedRecords;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The checks on one material, made as its facts are replayed. A check that fails throws, with the reason. */
final class MaterialAudit implements JournalReplay.Observer {
    final JournalReplay replay;
    final MaterialBalance balance;
    private final Book book;
    private final TopicCheck published;
    private final Evidence evidence;
    private final List<JournalReplay.Observer> questions;

    private boolean revisionOwed;
    /** Whether the decision under way has changed the time that the jobs must fit. */
    private boolean timeChanged;

    MaterialAudit(
            String material,
            TopicCheck published,
            Evidence evidence,
            Function<Book, List<JournalReplay.Observer>> questions) {
        this.replay = new JournalReplay(material);
        this.book = replay.book();
        this.balance = new MaterialBalance(book);
        this.published = published;
        this.evidence = evidence;
        this.questions =
                new ArrayList<>(List.of(new ReversalCheck(book), new TouchedJobsCheck(book), new PinCheck(book)));
        this.questions.addAll(questions.apply(book));
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        require(
                revisionOwed == fact instanceof Fact.Revised,
                "a change of the plan and its revision do not go together");
        if (fact instanceof Fact.Revised revised) {
            require(
                    revised.revision() == book.revision() + 1,
                    "revision " + revised.revision() + " follows revision " + book.revision());
        } else if (fact instanceof Fact.Accepted accepted) {
            checkFloor(accepted.event().change());
        }
        balance.count(fact, entry.getAt());
        questions.forEach(question -> question.before(fact, entry));
    }

    private void checkFloor(Change change) {
        if (change instanceof Change.JobClaimed claimed) {
            require(
                    book.job(claimed.jobId()).stream()
                            .allMatch(cutting -> claimed.supports().containsAll(cutting.requires())),
                    "a job was granted to a cutter that does not support it");
            long open = book.job(claimed.jobId())
                    .map(cutting -> cutting.job().repeat())
                    .orElse(0L);
            require(
                    open >= Objects.requireNonNullElse(claimed.repeat(), 1L),
                    "repeats of a job were granted that were not open");
            require(
                    !book.state().isBlocked(book.state().jobAsClaimed(claimed).stock()),
                    "stock of a blocked lot was granted");
        } else if (change instanceof Change.JobCompleted || change instanceof Change.JobReleased) {
            long left = book.claim(change.subject()).map(Claim::remaining).orElse(0L);
            Long reported = change instanceof Change.JobCompleted completion
                    ? completion.repeat()
                    : Long.valueOf(Math.max(1, ((Change.JobReleased) change).setAside()));
            require(
                    left >= Objects.requireNonNullElse(reported, 1L),
                    "repeats were reported that the claim did not hold");
        } else if (change instanceof Change.PiecesSpoiled spoiled) {
            require(
                    book.order(spoiled.orderId())
                            .filter(line -> line.cut().compareTo(spoiled.amountOf(line.order())) >= 0)
                            .isPresent(),
                    "pieces were spoiled that were not cut");
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        revisionOwed = fact instanceof Fact.PlanChanged;
        if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();

            if (change instanceof Change.StockWithdrawn) {
                BigDecimal free = book.stock(change.subject()).orElseThrow().free();
                require(free == null || free.signum() >= 0, "stock " + Fault.quote(change.subject()) + " is overdrawn");
            }
        } else if (fact instanceof Fact.Revised revised) {

            checkRevision(revised);
        }
        timeChanged |= fact instanceof Fact.Allotted
                || fact instanceof Fact.DayBegan
                || (fact instanceof Fact.Accepted accepted
                        && accepted.event().change() instanceof Change.OfFloor
                        && !book.state().time().named().isEmpty());
        if (timeChanged && entry.getLast()) {
            timeChanged = false;
            book.rules().ifPresent(rules -> Verifier.figures(book.problem(), book.jobs()));
        }

        require(!entry.getLast() || !revisionOwed, "the plan changed without a revision");
        expectPublished(fact, entry.getSequence(), entry.getAt().toEpochMilli());
        questions.forEach(question -> question.after(fact, entry));
    }

    private void expectPublished(Fact fact, long sequence, long at) {
        String material = book.material();
        if (book.publications().stream().noneMatch(publication -> publication.encoding() == Encoding.AVRO)) {
            FirstVersionRecords.onPlans(
                    fact, sequence, at, book, (record, value) -> published.expect(material, record, value));
        }
        PublishedRecords.onPlans(fact, sequence, at, book, (publication, record, value) -> {
            if (publication.encoding() == Encoding.AVRO) {
                published.expect(material, record.json(), value);
            } else {
                evidence.encodedPlans().forEach(topic -> topic.expect(publication, material, record.json(), value));
            }
        });
    }

    private void checkRevision(Fact.Revised revised) {
        Figures figures = Verifier.figures(book.problem(), book.jobs());
        PlanTotals said = revised.totals();
        double slack = 1e-4 + 1e-9 * Math.max(Math.abs(figures.cost()), figures.stockCost());
        require(
                Math.abs(said.cost() - figures.cost()) <= slack,
                "the revision says that it costs " + said.cost() + ", but it costs " + figures.cost());
        require(
                revised.bound() == null || revised.bound() <= figures.cost() + slack,
                "the revision's bound is above its cost");
        require(
                said.jobs() == figures.layouts().size() && said.repeats() == figures.stockUsed(),
                "the revision miscounts its jobs");
        require(
                said.cutCount() == null
                        || (said.cutCount() == figures.cutCount()
                                && Objects.equals(
                                        said.cutLength(),
                                        figures.total(Layout::cutLength).doubleValue())),
                "the revision miscounts its cuts");
        require(
                said.shortOrders() == figures.missing().size()
                        && (revised.solveMillis() == null || revised.shortfall().size() == said.shortOrders())
                        && revised.shortfall().stream()
                                .allMatch(item -> item.missing()
                                                .compareTo(
                                                        figures.missing().getOrDefault(item.order(), BigDecimal.ZERO))
                                        == 0),
                "the revision misreports its shortfall");
        balance.check();
    }

    void finish() {
        require(replay.isBetweenDecisions(), "the journal ends in the middle of a decision");
        if (book.rules().isPresent()) {
            Verifier.figures(book.problem(), book.jobs());
        }
        balance.check();
        evidence.jobsTopics().forEach(topic -> topic.expectOpen(book));
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}

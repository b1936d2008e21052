package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A material's jobs, open or closed: their layouts, grants, reports and spoiled labels. */
final class JobRecords implements JournalReplay.Observer {
    private static final int REPORTS_SHOWN = 200;
    private static final String GRANTS = "SELECT grant FROM grants WHERE material = ?1 AND ";

    /** A job as it was when last granted or when withdrawn. */
    record Kept(DetailedJob cutting, boolean withdrawn) {}

    private final Database db;
    private final Book book;
    private final String material;

    JobRecords(Database db, Book book) {
        this.db = db;
        this.book = book;
        material = book.material();
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.PlanChanged change) {
            change.withdrawn().forEach(withdrawal -> keep(withdrawal.job(), true));
            noteLostPins(change, entry.getAt());
        } else if (fact instanceof Fact.StockBooked booked && booked.offcut()) {
            amend(book.report().id(), report -> report.plusOffcut(booked.stock().id()));
        } else if (fact instanceof Fact.Accepted accepted) {
            note(accepted.event().eventId(), accepted.event().change(), entry.getAt());
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {}

    /** A pin is not lost if a pinned job takes over its pieces. */
    private void noteLostPins(Fact.PlanChanged change, Instant at) {
        for (Fact.Withdrawal gone : change.withdrawn()) {
            Job job = book.state().job(gone.job()).job();
            if (job.pinned()
                    && change.added().stream()
                            .noneMatch(next -> next.pinned() && !Collections.disjoint(next.orders(), job.orders()))) {
                db.update(
                        "INSERT INTO lost_pins VALUES (?, ?, ?, ?)",
                        material,
                        job.id(),
                        at.toEpochMilli(),
                        gone.reason());
            }
        }
    }

    List<LostPin> lostPins(Instant since) {
        return db.query(
                "SELECT job, at, reason FROM lost_pins WHERE material = ? AND at >= ? ORDER BY at DESC LIMIT ?",
                row -> new LostPin(row.getString(1), Instant.ofEpochMilli(row.getLong(2)), row.getString(3)),
                material,
                since.toEpochMilli(),
                REPORTS_SHOWN);
    }

    private void note(String id, Change change, Instant at) {
        if (change instanceof Change.JobClaimed claimed) {
            String job = claimed.jobId();
            DetailedJob cutting = book.state().jobAsClaimed(claimed);
            long repeats = cutting.job().repeat();
            keep(job, false);
            db.later(() -> {
                var grant = new Grant(id, job, claimed.cutter(), granted(job) + 1, repeats, cutting.stock(), List.of());
                db.update(
                        "REPLACE INTO grants VALUES (?, ?, ?, ?, ?)",
                        material,
                        id,
                        job,
                        grant.first() + repeats - 1,
                        grant);
            });
        } else if (change instanceof Change.JobCompleted report) {
            Claim claim = book.state().claimAsCut(report);
            amendGrant(
                    claim.id(),
                    grant -> grant.with(
                            id, report, claim.repeatsOf(report), claim.cutting().stock(), at.toEpochMilli()));
            db.update(
                    "REPLACE INTO reports VALUES (?, ?, ?, ?)",
                    material,
                    id,
                    claim.id(),
                    ReportedCut.of(id, at, claim, report));
        } else if (change instanceof Change.ReportReversed) {
            amendGrant(book.report().claim(), grant -> grant.without(change.subject()));
            amend(change.subject(), ReportedCut::asReversed);
        } else if (change instanceof Change.ClaimHandedOver handover) {
            amendGrant(handover.claimId(), grant -> grant.withCutter(handover.cutter()));
        } else if (change instanceof Change.PiecesSpoiled spoiled && spoiled.label() != null) {
            db.update("REPLACE INTO spoiled_labels VALUES (?, ?, ?)", material, spoiled.label(), at.toEpochMilli());
        }
    }

    private void keep(String job, boolean withdrawn) {
        db.update(
                "REPLACE INTO jobs VALUES (?, ?, ?, ?)",
                material,
                job,
                book.job(job).orElseThrow(),
                withdrawn);
    }

    private void amendGrant(String claim, UnaryOperator<Grant> change) {
        db.later(() -> db.update(
                "UPDATE grants SET grant = ? WHERE material = ? AND claim = ?",
                change.apply(grant(claim).orElseThrow()),
                material,
                claim));
    }

    private void amend(String id, UnaryOperator<ReportedCut> change) {
        db.later(() -> report(id)
                .ifPresent(report -> db.update(
                        "UPDATE reports SET report = ? WHERE material = ? AND id = ?",
                        change.apply(report),
                        material,
                        id)));
    }

    Optional<ReportedCut> report(String id) {
        return db.first(
                "SELECT report FROM reports WHERE material = ? AND id = ?",
                Database.json(ReportedCut.class),
                material,
                id);
    }

    /** The latest, oldest first. */
    List<ReportedCut> reports() {
        return db.query(
                "SELECT report FROM (SELECT rowid AS number, report FROM reports WHERE material = ? ORDER BY rowid DESC LIMIT ?) ORDER BY number",
                Database.json(ReportedCut.class),
                material,
                REPORTS_SHOWN);
    }

    Optional<Kept> kept(String job) {
        return db.first(
                "SELECT cutting, withdrawn FROM jobs WHERE material = ? AND id = ?",
                row -> new Kept(Database.json(DetailedJob.class).read(row), row.getBoolean(2)),
                material,
                job);
    }

    /** As it stands, or as it was when it left the plan. */
    Optional<DetailedJob> layout(String job) {
        return book.job(job).or(() -> kept(job).map(Kept::cutting));
    }

    /** How many of its repeats were ever granted. */
    long granted(String job) {
        return db.query(
                        "SELECT max(last_repeat) FROM grants WHERE material = ? AND job = ?",
                        row -> row.getLong(1),
                        material,
                        job)
                .get(0);
    }

    Optional<Grant> grant(String claim) {
        return db.first(GRANTS + "claim = ?2", Database.json(Grant.class), material, claim);
    }

    Optional<Grant> grantOfReport(String id) {
        return db.first(
                GRANTS + "claim = (SELECT claim FROM reports WHERE material = ?1 AND id = ?2)",
                Database.json(Grant.class),
                material,
                id);
    }

    Optional<Grant> grantOf(String job, long repeat) {
        return db.first(
                GRANTS + "job = ?2 AND last_repeat >= ?3 ORDER BY last_repeat LIMIT 1",
                Database.json(Grant.class),
                material,
                job,
                repeat);
    }

    List<Grant> grants(String job) {
        return db.query(GRANTS + "job = ?2 ORDER BY last_repeat", Database.json(Grant.class), material, job);
    }

    Optional<Instant> spoiledAt(String label) {
        return db.first(
                "SELECT at FROM spoiled_labels WHERE material = ? AND code = ?",
                row -> Instant.ofEpochMilli(row.getLong(1)),
                material,
                label);
    }
}

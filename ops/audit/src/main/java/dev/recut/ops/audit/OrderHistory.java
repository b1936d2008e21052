package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Decimals;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.readmodel.Narrator;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happened to the orders of one id, down to the jobs, cutters and stock that their pieces came from. */
public final class OrderHistory {
    /** {@code entry} is the journal entry that says so, and {@code sender} who sent its event, if that is known. */
    public record Step(
            String material,
            long entry,
            Instant at,
            String text,
            @Nullable String sender) {}

    private final String order;
    private final List<Step> steps = new ArrayList<>();

    public OrderHistory(String order) {
        this.order = order;
    }

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    public JournalReplay.Observer of(Book book) {
        return new JournalReplay.Observer() {
            @Override
            public void before(Fact fact, JournalEntry entry) {
                String sender = fact instanceof Fact.Accepted accepted
                        ? accepted.receipt().sender()
                        : null;
                describe(fact, book)
                        .forEach(text ->
                                steps.add(new Step(book.material(), entry.getSequence(), entry.getAt(), text, sender)));
            }

            @Override
            public void after(Fact fact, JournalEntry entry) {}
        };
    }

    private List<String> describe(Fact fact, Book book) {
        if (fact instanceof Fact.Accepted accepted) {
            return details(accepted.event().change(), book)
                    .map(details -> Narrator.of(accepted, book) + details)
                    .stream()
                    .toList();
        } else if (fact instanceof Fact.PlanChanged change) {
            return jobs(change, book);
        } else if (fact instanceof Fact.Revised revised) {
            return revised.shortfall().stream()
                    .filter(item -> item.order().equals(order)
                            && !item.equals(book.order(order).orElseThrow().explained()))
                    .map(item -> "revision " + revised.revision() + ": " + Decimals.text(item.missing()) + " short: "
                            + item.reason())
                    .toList();
        } else if (fact instanceof Fact.OrderClosed closed && closed.order().equals(order)) {
            return List.of("closed as " + (closed.cancelled() ? "cancelled" : "filled") + ", with "
                    + Decimals.text(book.order(order).orElseThrow().cut()) + " cut");
        }
        return List.of();
    }

    /** What an event says of the order beyond its own words. Empty if it is not about the order. */
    private Optional<String> details(Change change, Book book) {
        if (change instanceof Change.OfFloor floor) {
            return Optional.of(Narrator.workOf(floor, book))
                    .filter(work -> serves(work.job()))
                    .map(work -> ": " + share(work, change, book));
        }
        boolean ofOrder = change instanceof Change.OfOrder || change instanceof Change.PiecesSpoiled;
        return ofOrder && change.subject().equals(order)
                ? Optional.of(
                        change instanceof Change.OrderSet set ? ": " + Json.text(ProblemJson.write(set.order())) : "")
                : Optional.empty();
    }

    private String share(DetailedJob work, Change change, Book book) {
        BigDecimal amount = work.layout()
                .amounts()
                .getOrDefault(order, BigDecimal.ZERO)
                .multiply(BigDecimal.valueOf(work.job().repeat()));
        String spoiled = "";
        if (change instanceof Change.JobCompleted report) {
            Completion done = new Completion(book.state().claim(report.claimId()), report);
            amount = done.cut(order);
            spoiled = done.spoiled(order).signum() == 0
                    ? ""
                    : ", " + Decimals.text(done.spoiled(order)) + " of them spoiled";
        }
        String parent = work.stock().parent();
        return Decimals.text(amount) + (work.rules().kind() == Kind.COIL ? " of area" : "")
                + " for this order from stock " + work.stock().id()
                + (parent == null ? "" : " (an offcut of " + parent + ")")
                + (work.stock().lot() == null ? "" : " of lot " + work.stock().lot()) + spoiled;
    }

    private List<String> jobs(Fact.PlanChanged change, Book book) {
        Map<Job, String> texts = new LinkedHashMap<>();
        change.withdrawn()
                .forEach(gone -> texts.put(book.state().job(gone.job()).job(), Narrator.ofWithdrawn(gone)));
        for (Fact.Repeat changed : change.changed()) {
            Job before = book.state().job(changed.job()).job();
            texts.put(before, Narrator.ofChanged(before, changed));
        }
        change.added().forEach(job -> texts.put(job, Narrator.ofAdded(job)));
        return texts.entrySet().stream()
                .filter(text -> serves(text.getKey()))
                .map(text ->
                        "job " + text.getKey().id() + ": revision " + (book.revision() + 1) + " " + text.getValue())
                .toList();
    }

    private boolean serves(Job job) {
        return job.orders().contains(order);
    }
}

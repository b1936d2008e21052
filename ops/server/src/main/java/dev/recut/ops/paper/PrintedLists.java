package dev.recut.ops.paper;

import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Job;
import dev.recut.ops.paper.PrintedList.PrintedJob;
import dev.recut.ops.paper.PrintedList.State;
import dev.recut.ops.readmodel.Grant;
import dev.recut.ops.readmodel.JobStory;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.Barcodes;
import dev.recut.ops.report.CutListCode;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.WorkDay;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a printed list by its code, and compares its jobs with the present ones. Safe for any thread. */
public final class PrintedLists {
    /** Reading the past is dear, and an open page asks again at each change. */
    private static final int KEPT = 8;

    /** {@code claims} were open when it was printed. */
    private record Printed(String material, Instant at, List<JobCard> cards, Set<String> claims) {}

    private final ReadModel model;
    private final Map<CutListCode, Printed> kept = new LinkedHashMap<>();

    public PrintedLists(ReadModel model) {
        this.model = model;
    }

    /** Empty if no list has had this code. */
    public Optional<PrintedList> find(String text) {
        return CutListCode.parse(text)
                .flatMap(code -> printed(code).map(then -> {
                    List<PrintedJob> jobs =
                            then.cards.stream().map(card -> compare(card, then)).toList();
                    return new PrintedList(
                            code.text(),
                            then.material,
                            code.revision(),
                            then.at,
                            jobs.stream().allMatch(job -> job.state().holds()),
                            jobs);
                }));
    }

    private synchronized Optional<Printed> printed(CutListCode code) {
        Printed found = kept.computeIfAbsent(
                code,
                absent -> model.materials().stream()
                        .filter(id -> Barcodes.tag(id).equals(code.tag()))
                        .flatMap(id -> model.snapshotAt(id, code.revision(), code.events()).stream())
                        .flatMap(past -> code
                                .cardsIn(past.snapshot())
                                .map(cards -> new Printed(
                                        past.snapshot().material(),
                                        past.at(),
                                        cards,
                                        past.snapshot().claims().stream()
                                                .map(Claim::id)
                                                .collect(Collectors.toSet())))
                                .stream())
                        .findFirst()
                        .orElse(null));
        if (kept.size() > KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return Optional.ofNullable(found);
    }

    private PrintedJob compare(JobCard card, Printed then) {
        Job printed = card.job();
        JobStory story = model.histories().job(then.material, printed.id()).orElseThrow();
        List<Claim> claims = story.claims().stream()
                .filter(claim -> !then.claims.contains(claim.id()))
                .toList();
        long claimed = claims.stream().mapToLong(Claim::remaining).sum();
        long cut = story.grants().stream()
                .filter(grant -> !then.claims.contains(grant.claim()))
                .flatMap(grant -> grant.reports().stream())
                .filter(report -> report.at() > then.at.toEpochMilli())
                .mapToLong(Grant.Report::repeats)
                .sum();
        long repeats = story.open() + claimed + cut;
        Job job = story.cutting().job();
        List<String> differences = new ArrayList<>();
        if (repeats != printed.repeat()) {
            differences.add(
                    repeats == 0
                            ? "It has left the plan."
                                    + story.steps().stream()
                                            .skip(Math.max(0, story.steps().size() - 1))
                                            .map(last -> " " + last.text())
                                            .collect(Collectors.joining())
                            : "It now has " + Notation.count(repeats, "repeat") + ".");
        }
        if (story.open() > 0) {
            differences.addAll(changes(card, story.cutting()));
        }
        claims.stream()
                .map(claim -> claim.cutting().stock())
                .distinct()
                .filter(stock -> model.ask(then.material, book -> book.state().isBlocked(stock))
                        .orElse(false))
                .forEach(stock -> differences.add("Its lot " + stock.lot() + " is blocked."));
        claims.stream()
                .flatMap(claim -> claim.cancelledOrders().stream())
                .distinct()
                .forEach(order -> differences.add("Its order " + order + " is cancelled."));
        State state = repeats == 0
                ? State.GONE
                : !differences.isEmpty()
                        ? State.CHANGED
                        : story.open() > 0 ? State.OPEN : claimed > 0 ? State.CLAIMED : State.CUT;
        if (story.open() > 0
                && job.cutOn() != null
                && !(job.cutOn().equals(printed.cutOn()) && Objects.equals(job.machine(), printed.machine()))) {
            differences.add("It is now for " + job.machine() + " on " + WorkDay.text(job.cutOn()) + ".");
            state = state.holds() ? State.MOVED : state;
        }
        return new PrintedJob(
                printed.id(),
                printed.repeat(),
                story.open(),
                claimed,
                cut,
                story.open() > 0 && job.pinned(),
                state,
                differences);
    }

    /** A job keeps its id only while its cuts are the same, but what is written around them can change. */
    private static List<String> changes(JobCard printed, DetailedJob cutting) {
        var now = new JobCard(cutting.rules(), cutting.layout(), cutting.ordersById()::get);
        String marks = Notation.marks(cutting.stock());
        List<String> changes = new ArrayList<>();
        if (!marks.equals(Notation.marks(printed.layout().stock()))
                || !now.job().stock().equals(printed.job().stock())) {
            changes.add("Its stock is now " + now.job().stock() + (marks.isEmpty() ? "" : ", " + marks) + ".");
        }
        if (!now.rows().equals(printed.rows())) {
            changes.add("Its pieces have other names, angles, dates, notes or bands.");
        }
        if (!now.defects().equals(printed.defects())) {
            changes.add("Its stock now has " + (now.defects().isEmpty() ? "no defects" : "the " + now.defects()) + ".");
        }
        if (!now.offcuts().equals(printed.offcuts())) {
            changes.add("Other offcuts are to be kept.");
        }
        return changes;
    }
}

package dev.recut.ledger.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.event.Expectation;
import dev.recut.ledger.event.Expectation.Thing;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Rules;
import dev.recut.model.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The state of a thing as a batch expects it. Senders make it from what they saw, and the ledger from its book. */
public final class Expectations {
    private Expectations() {}

    public static Expectation rules(@Nullable Rules rules) {
        return of(Thing.RULES, "", rules);
    }

    public static Expectation lists(long count) {
        return of(Thing.LISTS, "", count);
    }

    public static Expectation waiting(int count) {
        return of(Thing.WAITING, "", count);
    }

    /** An order that is cancelled or has left the book is as none. */
    public static Expectation order(String id, @Nullable OrderLine line) {
        return of(Thing.ORDER, id, line == null || line.cancelled() ? null : line.order());
    }

    public static Expectation progress(String id, @Nullable OrderLine line) {
        return of(
                Thing.PROGRESS,
                id,
                line == null || line.cancelled() ? null : List.of(line.order(), line.cut(), line.claimed()));
    }

    public static Expectation stock(String id, @Nullable StockLine line) {
        return of(Thing.STOCK, id, line);
    }

    public static Expectation job(String id, @Nullable Job job) {
        return of(Thing.JOB, id, job == null ? null : Arrays.asList(job.repeat(), job.machine()));
    }

    public static Expectation pin(String id, @Nullable Job job) {
        return of(
                Thing.PIN,
                id,
                job == null ? null : Arrays.asList(job.repeat(), job.pinned(), job.pinnedTo(), job.pinnedOn()));
    }

    public static Expectation claim(String id, @Nullable Claim claim) {
        return of(Thing.CLAIM, id, claim == null ? null : List.of(claim.remaining(), claim.cutter()));
    }

    public static Expectation machine(String id, @Nullable Machine machine) {
        return of(Thing.MACHINE, id, machine);
    }

    /** Says which thing is not as expected, if one is not. */
    public static Optional<String> unmet(List<Expectation> expects, BookState state) {
        return expects.stream()
                .filter(expected -> !expected.equals(present(expected.thing(), expected.id(), state)))
                .findFirst()
                .map(expected -> Batch.MOVED + name(expected) + ". Nothing was booked.");
    }

    private static Expectation present(Thing thing, String id, BookState state) {
        return switch (thing) {
            case RULES -> rules(state.definition);
            case LISTS -> lists(state.head.lists);
            case WAITING -> waiting(state.waiting.size());
            case ORDER -> order(id, state.orders.get(id));
            case PROGRESS -> progress(id, state.orders.get(id));
            case STOCK -> stock(id, state.stock.get(id));
            case JOB ->
                job(
                        id,
                        Optional.ofNullable(state.jobs.get(id))
                                .map(OpenJobs.Entry::job)
                                .orElse(null));
            case PIN ->
                pin(
                        id,
                        Optional.ofNullable(state.jobs.get(id))
                                .map(OpenJobs.Entry::job)
                                .orElse(null));
            case CLAIM -> claim(id, state.claims.get(id));
            case MACHINE -> machine(id, state.machines.get(id));
        };
    }

    private static String name(Expectation expected) {
        String id = Fault.quote(expected.id()) + " is not as it was";
        return switch (expected.thing()) {
            case RULES -> "the rules are not as they were";
            case LISTS -> "another list or undo came first";
            case WAITING -> "more events wait for the material";
            case ORDER, PROGRESS -> "order " + id;
            case STOCK -> "stock " + id;
            case JOB, PIN -> "job " + id;
            case CLAIM -> "claim " + id;
            case MACHINE -> "machine " + id;
        };
    }

    private static Expectation of(Thing thing, String id, @Nullable Object state) {
        return new Expectation(
                thing,
                id,
                state == null
                        ? ""
                        : Digests.of(Json.text(StoredJson.node(state)).getBytes(UTF_8)));
    }
}

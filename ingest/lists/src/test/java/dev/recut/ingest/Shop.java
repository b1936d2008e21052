package dev.recut.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ingest.columns.OrderOptions;
import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.ingest.sync.Baseline;
import dev.recut.ingest.sync.BaselineTracker;
import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ingest.sync.Intent;
import dev.recut.ingest.sync.ListChanges;
import dev.recut.ingest.sync.PlannerBooks;
import dev.recut.ingest.sync.Reconciliation;
import dev.recut.ingest.sync.Undo;
import dev.recut.ingest.sync.UndoLog;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.BatchRecord;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.Job;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Real ledgers for any number of materials, which lists are sent to.  */
final class Shop implements PlannerBooks {
    private record Material(Ledger ledger, UndoLog log, BaselineTracker tally) {}

    private final Map<String, Material> materials = new TreeMap<>();

    /** Why batches were rejected whose book had changed. Any other rejection fails. */
    final List<String> moved = new ArrayList<>();

    private long now = System.currentTimeMillis();
    private int batches;

    /** Finds the changes without sending them. Options are as on the command line, with = before a value. */
    ChangeSet compare(String orders, String stock, String... options) {
        Map<String, String> given = new HashMap<>();
        Stream.of(options)
                .map(option -> option.split("=", 2))
                .forEach(parts -> given.put(parts[0], parts[parts.length - 1]));
        Map<String, String> rules = new HashMap<>(given);
        rules.keySet()
                .retainAll(Set.of(
                        "kerf",
                        "trim",
                        "trims",
                        "minOffcut",
                        "kind",
                        "minSheetLength",
                        "maxSheetLength",
                        "weightPerSize"));
        var lists = new Import(
                orders == null ? null : Lists.source("orders", orders),
                stock == null ? null : Lists.source("stock", stock),
                new TableOptions(
                        Stream.ofNullable(given.get("column")).toList(),
                        List.of(),
                        null,
                        null,
                        null,
                        Map.of(),
                        new OrderOptions(
                                given.get("project"),
                                false,
                                given.containsKey("finished-sizes"),
                                List.of(),
                                null,
                                null)),
                Vocabulary.BUILT_IN,
                RuleChanges.of(null, rules),
                given.get("material"));
        Intent intent = Intent.of(
                        lists.listTypes(),
                        given.containsKey("sync"),
                        given.get("delivery"),
                        given.get("source"),
                        Intent.Quantities.of(given.containsKey("remaining"), given.containsKey("remake")))
                .confirming(
                        given.containsKey("again"), given.containsKey("despite-cuts"), given.containsKey("take-over"));
        return new Reconciliation(intent, this, "b" + ++batches).of(lists);
    }

    ChangeSet send(String orders, String stock, String... options) {
        ChangeSet changes = compare(orders, stock, options);
        apply(changes);
        return changes;
    }

    ChangeSet undo(ChangeSet sent) {
        List<ListChanges> touched = materials.values().stream()
                .flatMap(material -> material.log().changesOf(sent.list(), material.tally()).stream())
                .toList();
        assertThat(touched).isNotEmpty();
        ChangeSet undo = Undo.of(sent.list(), touched, "u" + ++batches);
        apply(undo);
        return undo;
    }

    void apply(ChangeSet changes) {
        changes.batches().forEach(this::apply);
    }

    void apply(Batch batch) {
        material(batch.material()).ledger().handle(BatchRecord.read(BatchRecord.write(batch)), "test", null, ++now);
    }

    void apply(List<Event> events) {
        events.forEach(event -> material(event.material()).ledger().handle(event, "test", ++now));
    }

    String tell(String material, Change change) {
        String id = "e" + ++now;
        apply(List.of(Event.of(id, material, change)));
        return id;
    }

    /** Claims pieces of a linear order, each from a piece of stock of its own. */
    String claim(String material, String order, long pieces, String stock) {
        Ledger ledger = material(material).ledger();
        now += 5000;
        ledger.tick(now);
        SolveRequest request = SolveRequest.of(ledger.book());
        // With its own job alone in the proposal, nothing else is ever planned here.
        List<Job> jobs = List.of(Job.linear("new", stock, pieces, List.of(new Piece(order, 1, false))));
        ledger.handle(
                new SolveResult.Proposal(
                        request.terms().request(),
                        Plan.of(0, jobs, List.of()),
                        List.of(),
                        new SolveRun("test", List.of(), 1, true, 0, "", false)),
                ++now);
        return tell(material, new Change.JobClaimed(ledger.book().jobs().get(0).id(), "saw", null));
    }

    void cut(String material, String order, long pieces, String stock) {
        tell(material, new Change.JobCompleted(claim(material, order, pieces, stock), null, List.of()));
    }

    /** What is left to plan, as {@code id [label] quantity}. */
    List<String> orders(String material) {
        return book(material).problem().orders().stream()
                .map(order -> order.id() + (order.label() == null ? "" : " " + order.label()) + " " + order.quantity())
                .sorted()
                .toList();
    }

    List<String> stock(String material) {
        return book(material).problem().stock().stream()
                .map(line -> line.id() + " " + line.quantity())
                .sorted()
                .toList();
    }

    Book book(String material) {
        return materials.get(material).ledger().book();
    }

    @Override
    public Baseline baseline(String material, Collection<String> names) {
        return materials.containsKey(material) ? materials.get(material).tally().baseline(names) : Baseline.NONE;
    }

    @Override
    public Set<String> materials() {
        return materials.keySet();
    }

    private Material material(String id) {
        return materials.computeIfAbsent(id, absent -> {
            var follower = new Book(id, Storage.NONE);
            var archive = new MemoryArchive();
            var tally = new BaselineTracker(follower, BaselineTracker.Stored.NOTHING, archive);
            var log = new UndoLog(follower, archive);
            var ledger = new Ledger(new Book(id, Storage.inMemory()), WindowTiming.DEFAULT, (fact, at) -> {
                if (fact instanceof Fact.Rejected rejected && rejected.reason().startsWith(Batch.MOVED)) {
                    moved.add(rejected.reason());
                } else {
                    assertThat(fact).isNotInstanceOfAny(Fact.Rejected.class, Fact.ClaimRefused.class);
                }
                tally.note(fact, Instant.ofEpochMilli(at));
                log.before(fact, Instant.ofEpochMilli(at));
                follower.apply(fact, at);
                log.after(fact);
            });
            return new Material(ledger, log, tally);
        });
    }
}

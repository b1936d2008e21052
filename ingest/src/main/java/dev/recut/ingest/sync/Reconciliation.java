package dev.recut.ingest.sync;

import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.Imported;
import dev.recut.ingest.importer.KnownMaterials;
import dev.recut.ingest.importer.ListedMaterial;
import dev.recut.ingest.importer.Specification;
import dev.recut.ledger.event.Change;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the events that make a planner agree with lists. Each states a value and none adds to one, deliveries apart, so
 * two senders of one file that do not see each other's work still leave what the file says.
 */
public final class Reconciliation {
    private final Intent intent;
    private final PlannerBooks books;
    private final String batch;
    private final Map<String, Holdings> seen = new HashMap<>();
    private boolean dueFirst;

    /** @param batch from {@link SendingEventId#newBatch} */
    public Reconciliation(Intent intent, PlannerBooks books, String batch) {
        this.intent = intent;
        this.books = books;
        this.batch = batch;
    }

    /** Whether the materials that are new get the rule {@code dueFirst}. */
    public Reconciliation withDueFirst(boolean value) {
        dueFirst = value;
        return this;
    }

    /**
     * Reads the lists, and compares each material in them with what the planner has of it.
     *
     * @throws InvalidInputException with all that the planner would reject, so that nothing is half applied
     */
    public ChangeSet of(Import lists) {
        var known = new KnownMaterials() {
            @Override
            public @Nullable Material material(String id) {
                Holdings held = holdings(id);
                return held.rules() == null
                        ? null
                        : new Material(
                                held.rules(),
                                held.specification(),
                                held.undivided(),
                                held.stock().values(),
                                held.orders().size() > held.closed().size(),
                                held.orders().values().stream()
                                        .anyMatch(line -> line.claimed().signum() > 0));
            }

            @Override
            public Set<String> ids() {
                return books.materials();
            }
        };
        return of(
                lists.forSending(known, intent.quantities() == Intent.Quantities.REMAINING),
                !lists.rules().has("kerf"));
    }

    /** The same for whole problems, which state their rules and forecasts too. */
    public ChangeSet of(List<Problem> problems) {
        return of(new Imported(problems.stream().map(ListedMaterial::of).toList(), false, List.of(), List.of()), false);
    }

    private ChangeSet of(Imported imported, boolean kerfLeftOpen) {
        var all = new ChangeCollector(imported.notes(), imported.warnings());
        Set<String> listed = new HashSet<>();
        for (ListedMaterial material : imported.materials()) {
            Rules rules = material.problem().material();
            ChangeCollector.Of changes =
                    all.of(rules, books.holdings(rules.id(), names(material)), material.specification());
            if (!listed.add(rules.id())) {
                changes.fault("two problems have this id. Give each material its own.");
                continue;
            } else if (changes.held.rules() == null
                    && kerfLeftOpen
                    && rules.kerf().signum() == 0) {
                changes.warn(
                        "new materials without a kerf",
                        "this material is new, and has no kerf. If the saw takes some away, give --kerf.");
            }
            define(material.problem(), changes);
            new StockReconciliation(intent, changes)
                    .reconcile(material.problem().stock(), material.stock());
            new OrderReconciliation(intent, changes, material.orders())
                    .reconcile(material.problem().orders());
        }
        if (intent.source() != null && !intent.complete().isEmpty() && !imported.picked()) {
            for (String material : new TreeSet<>(books.materials())) {
                Rules rules =
                        listed.contains(material) ? null : holdings(material).rules();
                if (rules != null) {
                    ChangeCollector.Of changes = all.of(rules, holdings(material), Specification.NONE);
                    new StockReconciliation(intent, changes).reconcile(List.of(), List.of());
                    new OrderReconciliation(intent, changes, List.of()).reconcile(List.of());
                }
            }
        }
        String delivery = intent.delivery() == null ? "" : SendingEventId.ofDelivery(intent.delivery());
        return all.finish(delivery.isEmpty() ? batch : delivery, (number, size, own) -> {
            Map<Character, String> tags = new HashMap<>(own);
            tags.put(SendingEventId.SOURCE, Objects.requireNonNullElse(intent.source(), ""));
            tags.put(SendingEventId.SENDING, delivery);
            return SendingEventId.list(batch, number, size, tags);
        });
    }

    private static List<String> names(ListedMaterial material) {
        return material.orders().stream()
                .flatMap(row -> Stream.concat(Stream.of(row.name()), row.otherNames().stream()))
                .toList();
    }

    private void define(Problem listed, ChangeCollector.Of changes) {
        Rules rules = listed.material();
        Rules before = changes.held.rules();
        if (before == null || !rules.equals(before.toBuilder().id(rules.id()).build())) {
            changes.add(new Change.MaterialDefined(
                    before == null && dueFirst
                            ? rules.toBuilder().dueFirst(true).build()
                            : rules));
        }
        if (!listed.scenarios().isEmpty() && !listed.scenarios().equals(changes.held.forecast())) {
            changes.add(new Change.ForecastSet(listed.scenarios()));
        }
    }

    private Holdings holdings(String material) {
        return seen.computeIfAbsent(material, id -> books.holdings(id, List.of()));
    }
}

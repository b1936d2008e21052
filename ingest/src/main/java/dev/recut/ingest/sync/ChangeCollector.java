package dev.recut.ingest.sync;

import dev.recut.ingest.importer.Specification;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventValidation;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.json.ProblemJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the changes to any number of materials, and makes them events once their number is known. */
final class ChangeCollector {
    private static final int WARNINGS_OF_A_KIND = 30;

    /** Makes the id of change {@code number} of {@code size}, which has these tags of its own. */
    interface Ids {
        String of(int number, int size, Map<Character, String> tags);
    }

    private record Draft(
            Rules rules,
            Change change,
            Map<Character, String> tags,
            @Nullable String eventId,
            Holdings held) {}

    private final List<Draft> drafts = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> warned = new LinkedHashMap<>();

    /** The changes to one material. */
    final class Of {
        final Rules rules;
        final Holdings held;
        private final Specification specification;

        Of(Rules rules, Holdings held, Specification specification) {
            this.rules = rules;
            this.held = held;
            this.specification = specification;
        }

        void add(Change change) {
            add(change, "");
        }

        /** @param row the reference of the order's row */
        void add(Change change, String row) {
            drafts.add(new Draft(
                    rules,
                    change,
                    Map.of(SendingEventId.ROW, row, SendingEventId.SPECIFICATION, specification.text()),
                    null,
                    held));
        }

        void addAs(String eventId, Change change) {
            drafts.add(new Draft(rules, change, Map.of(), eventId, held));
        }

        void fault(String message) {
            faults.add(new Fault("material " + Fault.quote(rules.id()), message));
        }

        void note(String note) {
            notes.add(rules.id() + ": " + note);
        }

        /** @param kind such warnings in the plural, for the count of those that are too many to print */
        void warn(String kind, String warning) {
            if (warned.merge(kind, 1, Integer::sum) <= WARNINGS_OF_A_KIND) {
                warnings.add(rules.id() + ": " + warning);
            }
        }
    }

    ChangeCollector(List<String> notes, List<String> warnings) {
        this.notes.addAll(notes);
        this.warnings.addAll(warnings);
    }

    Of of(Rules rules, Holdings held, Specification specification) {
        return new Of(rules, held, specification);
    }

    /** @throws InvalidInputException with all that the planner would reject, so that nothing is half applied */
    ChangeSet finish(String sending, Ids ids) {
        int size = (int) drafts.stream().filter(draft -> draft.eventId == null).count();
        int number = 0;
        List<ChangeSet.Step> steps = new ArrayList<>();
        for (Draft draft : drafts) {
            Change change = draft.change;
            Event event = Event.of(
                    draft.eventId != null ? draft.eventId : ids.of(++number, size, draft.tags),
                    draft.rules.id(),
                    change);
            String subject = change.subject().isEmpty() ? "" : Fault.quote(change.subject()) + ", ";
            Rules standing = change instanceof Change.MaterialDefined
                    ? Objects.requireNonNullElse(draft.held.rules(), draft.rules)
                    : draft.rules;
            EventValidation.of(event, standing)
                    .forEach(fault ->
                            faults.add(new Fault("material " + Fault.quote(event.material()), subject + fault)));
            steps.add(step(event, draft.held));
        }
        InvalidInputException.throwIfAny(faults);
        warned.forEach((kind, count) -> {
            if (count > WARNINGS_OF_A_KIND) {
                warnings.add("There are " + (count - WARNINGS_OF_A_KIND) + " more " + kind + ".");
            }
        });
        return new ChangeSet(sending, steps, List.copyOf(notes), warnings);
    }

    private static ChangeSet.Step step(Event event, Holdings held) {
        Change change = event.change();
        if (change instanceof Change.OfStock) {
            Stock line = held.stock().get(change.subject());
            return new ChangeSet.Step(event, line == null ? null : ProblemJson.write(line), null);
        } else if (change instanceof Change.MaterialDefined) {
            return new ChangeSet.Step(event, held.rules() == null ? null : ProblemJson.write(held.rules()), null);
        }
        OrderLine line = held.orders().get(change.subject());
        return new ChangeSet.Step(
                event, line == null || line.cancelled() ? null : ProblemJson.write(line.order()), line);
    }
}

package dev.recut.ops.web.console.form;

import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Expectation;
import dev.recut.ledger.event.Origin;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.readmodel.EventOutcome;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.Sent;
import dev.recut.ops.report.Notation;
import dev.recut.ops.web.access.Caller;
import dev.recut.ops.web.access.EventRights;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * Turns each posted form into one batch, once. The ledger takes that only if the book is as the form was checked against;
 * if it is not, the form is checked again. A form that comes again gets its first answer.
 */
final class Submissions {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int FAULTS_SHOWN = 200;
    private static final int LOCKS = 64;
    private static final int ATTEMPTS = 5;

    static final Reply UNANSWERED =
            Reply.of(504, "Sent, but the planner has not answered. Do not act on it until it has.");

    interface Action {
        List<Change> changes(FormChanges form) throws IOException;
    }

    interface Work {
        Reply run() throws IOException;
    }

    private final EventSender sender;
    private final ReadModel model;
    private final List<ReentrantLock> locks =
            Stream.generate(ReentrantLock::new).limit(LOCKS).toList();

    /** For each material, the start of the ids of events that Kafka has and the planner had not answered in time. */
    private final Map<String, String> unanswered = new ConcurrentHashMap<>();

    Submissions(EventSender sender, ReadModel model) {
        this.sender = sender;
        this.model = model;
    }

    /** Runs the work, and makes a reply of whatever stops it. */
    Reply answer(Work work) {
        try {
            if (!model.isFollowing()) {
                throw new IOException(
                        model.hasCaughtUp()
                                ? "The journal cannot be read at present."
                                : "The journal is still being read.");
            }
            return work.run();
        } catch (Refusal refusal) {
            return Reply.of(409, String.valueOf(refusal.getMessage())).with(refusal.advice);
        } catch (InvalidInputException invalid) {
            return faults(invalid.faults());
        } catch (IOException unreachable) {
            return Reply.of(503, Objects.requireNonNullElse(unreachable.getMessage(), "No answer."));
        }
    }

    /** @param name of the action, which tells a form's buttons apart */
    Reply submit(PostedForm form, String name, Action action, String done, Caller caller) throws IOException {
        String material = form.material();
        String ofForm = idsOf(form);
        String ofValues = ofForm + form.digest(name) + "-";
        return inTurn(material, () -> {
            List<EventOutcome> all = model.outcomes(material, ofForm);
            List<EventOutcome> earlier =
                    all.stream().filter(outcome -> !isMoved(outcome)).toList();
            List<EventOutcome> same = earlier.stream()
                    .filter(outcome -> outcome.eventId().startsWith(ofValues))
                    .toList();
            if (!same.isEmpty()) {
                return reply(same, done);
            } else if (earlier.stream().anyMatch(outcome -> !outcome.isDenied())) {
                throw new Refusal(
                        "This form has been booked already, with other values. Look at the result before you change it.");
            }
            String pending = unanswered.get(material);
            if (pending != null
                    && !pending.equals(ofValues)
                    && model.outcomes(material, pending).isEmpty()) {
                throw new Refusal(
                        "The planner has yet to answer an earlier form. Nothing was booked. Try again when that shows.");
            }
            unanswered.remove(material);
            int number = all.size() - earlier.size();
            for (int attempt = 1; ; attempt++) {
                var changes = new FormChanges(form, model);
                List<Event> events = new ArrayList<>();
                List<Expectation> expects = new ArrayList<>();
                for (Change change : action.changes(changes)) {
                    events.add(Event.of(ofValues + ++number, material, change));
                    changes.expectation(change).ifPresent(expects::add);
                }
                try {
                    List<EventOutcome> outcomes = decide(events, expects, caller);
                    if (attempt == ATTEMPTS || outcomes.stream().noneMatch(Submissions::isMoved)) {
                        return reply(outcomes, done);
                    }
                } catch (TimeoutException late) {
                    unanswered.put(material, ofValues);
                    return UNANSWERED;
                }
            }
        });
    }

    /** How the ids of a form's events start. */
    static String idsOf(PostedForm form) {
        return "console/" + form.id() + "/";
    }

    /** Sends the events and waits for the ledger's word on each, so that a refusal is the answer to the click. */
    private List<EventOutcome> decide(List<Event> events, List<Expectation> expects, Caller caller)
            throws IOException, TimeoutException {
        if (events.isEmpty()) {
            return List.of();
        }
        EventRights.check(caller, events, model);
        sender.sendBatches(List.of(Batch.of(events, Origin.FORM, expects)), caller.name());
        return model.awaitOutcomes(Sent.events(events), PATIENCE);
    }

    private static boolean isMoved(EventOutcome outcome) {
        return outcome.reason().startsWith(Batch.MOVED);
    }

    /** Runs the work while no other work under this key runs. */
    Reply inTurn(String key, Work work) throws IOException {
        ReentrantLock lock = locks.get(Math.floorMod(key.hashCode(), LOCKS));
        try {
            if (!lock.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IOException("The planner is still busy with other forms.");
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new IOException("The server is stopping.", stopping);
        }
        try {
            return work.run();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Sends the batches of a list or an undo, and waits for the ledgers' word on each.
     *
     * @return why some were rejected, by material
     */
    Map<String, String> send(List<Batch> batches, Caller caller) throws IOException, TimeoutException {
        sender.sendBatches(batches, caller.name());
        Map<String, String> reasons = new TreeMap<>();
        long events = batches.stream().mapToLong(batch -> batch.items().size()).sum();
        List<EventOutcome> outcomes = model.awaitOutcomes(Sent.batches(batches), PATIENCE.plusMillis(events));
        for (int index = 0; index < batches.size(); index++) {
            if (outcomes.get(index).isDenied()) {
                reasons.put(
                        batches.get(index).material(),
                        PageWords.of(outcomes.get(index).reason()));
            }
        }
        return reasons;
    }

    private static Reply reply(List<EventOutcome> outcomes, String done) {
        List<EventOutcome> rejected =
                outcomes.stream().filter(EventOutcome::isDenied).toList();
        return rejected.isEmpty()
                ? Reply.of(200, outcomes.isEmpty() ? "Nothing has changed." : done)
                : Reply.of(
                        409,
                        // The event at fault has the bare reason, and the others of its batch cite it.
                        "Refused: "
                                + PageWords.of(rejected.stream()
                                        .map(EventOutcome::reason)
                                        .min(Comparator.comparingInt(String::length))
                                        .orElseThrow()));
    }

    private static Reply faults(List<Fault> faults) {
        return new Reply(
                400,
                faults.size() == 1
                        ? List.of()
                        : List.of(Notation.count(faults.size(), "fault") + ". Nothing was sent."),
                faults.stream().limit(FAULTS_SHOWN).map(PageWords::of).toList(),
                Reply.Advice.NONE,
                null,
                null,
                null);
    }
}

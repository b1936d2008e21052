package dev.recut.ops.audit;

import dev.recut.ledger.event.Digests;
import dev.recut.model.Fault;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.ClaimGranted;
import dev.recut.schemas.avro.ClaimUpdated;
import dev.recut.schemas.avro.Exported;
import dev.recut.schemas.avro.PlanRevised;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** The plans topic, read just as far as the journal has called for. It holds only digests of what it read ahead. */
final class PlansTopicCheck {
    /** A record that has been read and not yet accounted for. */
    record Item(String digest, String name, String position, boolean recent) {}

    private final Evidence evidence;
    private final Consumer<Exported> copy;
    private final Consumer<Finding> findings;
    private final Map<String, Deque<Item>> ahead = new TreeMap<>();

    /** Recent records are copied only once the journal accounts for them, so that a copy ends where its journal does. */
    private final Map<Item, Exported> uncopied = new HashMap<>();

    PlansTopicCheck(Evidence evidence, Consumer<Exported> copy, Consumer<Finding> findings) {
        this.evidence = evidence;
        this.copy = copy;
        this.findings = findings;
    }

    /** Every type on the plans topic has the material as its first field. */
    static boolean isPlanRecord(Object content) {
        return content instanceof PlanRevised
                || content instanceof ClaimGranted
                || content instanceof dev.recut.schemas.avro.ClaimRefused
                || content instanceof ClaimUpdated;
    }

    /** @throws IllegalStateException if the material's next record is not this one */
    void expect(String material, byte[] expected) {
        Deque<Item> items = ahead.computeIfAbsent(material, absent -> new ArrayDeque<>());
        boolean more = true;
        while (items.isEmpty() && more) {
            more = readOne();
        }
        Item found = items.poll();
        if (found == null) {
            throw new IllegalStateException("the plans topic lacks " + name(Codec.decode(expected)));
        }
        Exported recent = uncopied.remove(found);
        if (recent != null) {
            copy.accept(recent);
        }
        if (!found.digest().equals(Digests.of(expected))) {
            String wanted = name(Codec.decode(expected));
            throw new IllegalStateException("the " + found.position() + " has "
                    + (wanted.equals(found.name())
                            ? "a changed " + wanted
                            : found.name() + " where " + wanted + " follows"));
        }
    }

    /** For each material, the first record that its journal does not account for. */
    Map<String, Item> unaccounted() {
        boolean more = true;
        while (more) {
            more = readOne();
        }
        Map<String, Item> first = new TreeMap<>();
        ahead.forEach((material, items) ->
                items.stream().filter(item -> !item.recent()).findFirst().ifPresent(item -> first.put(material, item)));
        return first;
    }

    private boolean readOne() {
        Exported record;
        try {
            record = evidence.nextOfPlans();
        } catch (IOException failure) {
            throw new Unreadable(failure);
        }
        if (record == null) {
            return false;
        }
        if (!isPlanRecord(record.getContent())) {
            copy.accept(record);
            findings.accept(new Finding(null, Finding.position(record), "the planner did not write this record"));
            return true;
        }
        SpecificRecord content = (SpecificRecord) record.getContent();
        Item item = new Item(
                Digests.of(Codec.encode(content)), name(content), Finding.position(record), evidence.isRecent(record));
        ahead.computeIfAbsent((String) content.get(0), absent -> new ArrayDeque<>())
                .add(item);
        if (item.recent()) {
            uncopied.put(item, record);
        } else {
            copy.accept(record);
        }
        return true;
    }

    private static String name(SpecificRecord record) {
        return record instanceof PlanRevised revised
                ? "revision " + revised.getRevision()
                : record.getSchema().getName() + " "
                        + Fault.quote(String.valueOf(record.get(
                                record.getSchema().getField("claimId").pos())));
    }

    /** The evidence could not be read, which says nothing about the material being examined. */
    static final class Unreadable extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        Unreadable(IOException cause) {
            super(cause);
        }
    }
}

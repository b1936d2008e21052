package dev.recut.stream.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.schemas.avro.JournalEntry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Turns one material's facts into chained journal entries, a decision at a time. */
public final class JournalWriter {
    /** A longer fact is spread over several entries. At three bytes a character, one stays far below the limit. */
    private static final int ENTRY_CHARACTERS = 500_000;

    private final String material;
    private final List<JournalEntry> entries = new ArrayList<>();
    private HashChain chain;

    public JournalWriter(String material, HashChain chain) {
        this.material = material;
        this.chain = chain;
    }

    /** Adds a fact to the decision, and returns the sequence number of the entry that it ends in. */
    public long add(Fact fact, long at) {
        String text = new String(StoredJson.bytes(fact), UTF_8);
        for (int start = 0; start < text.length(); ) {
            int end = Math.min(text.length(), start + ENTRY_CHARACTERS);
            end -= end < text.length() && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
            long sequence = chain.sequence() + entries.size() + 1;
            entries.add(new JournalEntry(
                    material,
                    sequence,
                    Instant.ofEpochMilli(at),
                    text.substring(start, end),
                    end < text.length(),
                    false,
                    null));
            start = end;
        }
        return chain.sequence() + entries.size();
    }

    /** Ends the decision and gives its entries; none if it had no facts. */
    public List<JournalEntry> finish() {
        List<JournalEntry> decision = List.copyOf(entries);
        entries.clear();
        for (int index = 0; index < decision.size(); index++) {
            JournalEntry entry = decision.get(index);
            entry.setLast(index == decision.size() - 1);
            chain = chain.followedBy(entry);
            entry.setHash(chain.hashBytes());
        }
        return decision;
    }

    public HashChain chain() {
        return chain;
    }
}

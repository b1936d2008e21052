package dev.recut.stream.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.event.Digests;
import dev.recut.schemas.avro.JournalEntry;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * The end of one material's journal.
 *
 * @param sequence of the last entry; 0 before the first
 * @param hash of the last entry, in hexadecimal
 */
public record HashChain(long sequence, String hash) {
    public static final HashChain START = new HashChain(0, "00".repeat(32));

    /** The chain that ends with this entry, worked out from all of it but its own hash. */
    public HashChain followedBy(JournalEntry entry) {
        byte[] material = entry.getMaterial().getBytes(UTF_8);
        MessageDigest digest = Digests.sha256();
        digest.update(HexFormat.of().parseHex(hash));
        digest.update(ByteBuffer.allocate(22)
                .putLong(entry.getSequence())
                .putLong(entry.getAt().toEpochMilli())
                .put((byte) (entry.getContinued() ? 1 : 0))
                .put((byte) (entry.getLast() ? 1 : 0))
                .putInt(material.length)
                .array());
        digest.update(material);
        digest.update(entry.getFact().getBytes(UTF_8));
        return new HashChain(entry.getSequence(), HexFormat.of().formatHex(digest.digest()));
    }

    public ByteBuffer hashBytes() {
        return ByteBuffer.wrap(HexFormat.of().parseHex(hash));
    }
}

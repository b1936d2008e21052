package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Requests for machine time and allotments on the wire. They share the topic of the solver's results, which already leads
 * to every ledger, and their first byte tells them from those. They come in parts as {@link SolveMessages} do, and each
 * part names its material, since the allotter hears from all under one key. An instance joins the parts again. If one is
 * lost with its process, the sender's deadline brings the message anew.
 */
final class AllotterMessages {
    private static final byte FORMAT = 3;
    private static final int HEADER_BYTES = 1 + Short.BYTES;

    private final SolveMessages parts = new SolveMessages();

    static boolean isOne(byte[] record) {
        return record.length > HEADER_BYTES && record[0] == FORMAT;
    }

    /** @param material the one that asks, or is answered */
    static List<byte[]> pack(String material, Object content) {
        byte[] name = material.getBytes(UTF_8);
        return SolveMessages.pack(0, content).stream()
                .map(part -> ByteBuffer.allocate(HEADER_BYTES + name.length + part.length)
                        .put(FORMAT)
                        .putShort((short) name.length)
                        .put(name)
                        .put(part)
                        .array())
                .toList();
    }

    /** Takes the next record, and gives its message once that is whole. */
    <T> Optional<T> add(byte[] record, Class<T> type) {
        int length = ByteBuffer.wrap(record).getShort(1);
        return parts.add(
                new String(record, HEADER_BYTES, length, UTF_8),
                Arrays.copyOfRange(record, HEADER_BYTES + length, record.length),
                type);
    }
}

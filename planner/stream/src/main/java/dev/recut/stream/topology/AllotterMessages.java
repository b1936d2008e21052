package dev.recut.stream.topology;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Requests for machine time and allotments on the wire: compressed JSON in one record. They share the topic of the
 * solver's results, which already leads to every ledger, and their first byte tells them from those.
 */
final class AllotterMessages {
    private static final byte FORMAT = 2;

    private AllotterMessages() {}

    static boolean isOne(byte[] record) {
        return record.length > 0 && record[0] == FORMAT;
    }

    static byte[] pack(Object content) {
        byte[] bytes = SolveMessages.compress(content);
        return ByteBuffer.allocate(1 + bytes.length).put(FORMAT).put(bytes).array();
    }

    static <T> T read(byte[] record, Class<T> type) {
        return SolveMessages.expand(Arrays.copyOfRange(record, 1, record.length), type);
    }
}

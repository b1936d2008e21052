package dev.recut.schemas.wire;

import java.nio.ByteBuffer;

/** Confluent's wire format: a zero byte, the schema's id in four big-endian bytes, then the record. */
public final class RegistryFraming {
    public static final int HEADER_BYTES = 5;

    private RegistryFraming() {}

    public static boolean isFramed(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && bytes[0] == 0;
    }

    public static int id(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    public static byte[] header(int id) {
        return ByteBuffer.allocate(HEADER_BYTES).putInt(1, id).array();
    }
}

package dev.recut.stream.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The header of an input record that names who sent it. Whoever may write to an input topic can set it. */
public final class SenderHeader {
    private static final String NAME = "recut.sender";
    private static final int MOST_BYTES = 200;

    private SenderHeader() {}

    public static void write(Headers headers, @Nullable String sender) {
        if (sender != null) {
            headers.add(NAME, sender.getBytes(UTF_8));
        }
    }

    /** Null also if it is empty or too long: cut short, it could be another's name. */
    public static @Nullable String read(Headers headers) {
        Header header = headers.lastHeader(NAME);
        byte[] value = header == null ? null : header.value();
        return value == null || value.length == 0 || value.length > MOST_BYTES ? null : new String(value, UTF_8);
    }
}

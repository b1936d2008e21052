package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.event.Digests;
import dev.recut.ledger.fact.StoredJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Messages between ledgers and solvers on the wire: compressed JSON, in as many records as it takes. An instance joins the
 * parts again. If one is lost with its process, a deadline of the ledger brings the message anew.
 */
public final class MessageParts {
    private static final byte FORMAT = 4;
    private static final int HEADER_BYTES = 1 + Long.BYTES + 2 * Integer.BYTES;
    private static final int PART_BYTES = 2 << 20;

    /** Tells one sender's parts from another's, which may come between them under the same key. */
    private record Route(String key, long sender) {}

    private record Begun(int next, ByteArrayOutputStream bytes) {}

    /** The usual level takes a stream thread three times as long, for a record that is soon deleted. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    private final Map<Route, Begun> begun = new HashMap<>();

    /** The records of a message. Those of one {@code sender} must not mingle. */
    public static List<byte[]> pack(String sender, Object content) {
        var packed = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(packed)) {
            out.write(StoredJson.bytes(content));
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        byte[] bytes = packed.toByteArray();
        int count = (bytes.length + PART_BYTES - 1) / PART_BYTES;
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            int length = Math.min(PART_BYTES, bytes.length - part * PART_BYTES);
            parts.add(ByteBuffer.allocate(HEADER_BYTES + length)
                    .put(FORMAT)
                    .put(Digests.sha256().digest(sender.getBytes(UTF_8)), 0, Long.BYTES)
                    .putInt(part)
                    .putInt(count)
                    .put(bytes, part * PART_BYTES, length)
                    .array());
        }
        return parts;
    }

    /**
     * Takes the next record under a key, and gives its message once that is whole.
     *
     * @throws UncheckedIOException if the record is not a part of such a message
     */
    public <T> Optional<T> add(String key, byte[] record, Class<T> type) {
        if (record.length < HEADER_BYTES || record[0] != FORMAT) {
            throw new UncheckedIOException(new IOException("it is not a message of this version"));
        }
        ByteBuffer header = ByteBuffer.wrap(record, 1, HEADER_BYTES - 1);
        var route = new Route(key, header.getLong());
        int part = header.getInt();
        Begun message = begun.remove(route);
        if (part == 0) {
            message = new Begun(0, new ByteArrayOutputStream());
        } else if (message == null || message.next() != part) {
            return Optional.empty();
        }
        message.bytes().write(record, HEADER_BYTES, record.length - HEADER_BYTES);
        if (part + 1 < header.getInt()) {
            begun.put(route, new Begun(part + 1, message.bytes()));
            return Optional.empty();
        }
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(message.bytes().toByteArray()))) {
            return Optional.of(StoredJson.read(in.readAllBytes(), type));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    public boolean isBegun(String key) {
        return begun.keySet().stream().anyMatch(route -> route.key().equals(key));
    }
}

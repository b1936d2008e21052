package dev.recut.ingest.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's text.
 *
 * @param assumed whether nothing in the file vouches for the encoding, so that letters beyond ASCII may be wrong
 */
public record Decoded(String text, boolean assumed) {
    /** An accented Latin letter in UTF-8, seen byte by byte. Windows-1252 text has no such pairs. */
    private static final Pattern UTF_8_LETTER = Pattern.compile("[\\xC3\\xC5][\\x80-\\xBF]");

    /** A byte-order mark decides, then the given encoding, then UTF-16 or UTF-8 if the bytes are, else Windows-1252. */
    public static Decoded of(byte[] bytes, @Nullable Charset given) {
        Charset declared = marked(bytes);
        if (declared == null) {
            declared = given != null ? given : unmarkedUtf16(bytes);
        }
        String text = decode(bytes, declared != null ? declared : UTF_8);
        boolean assumed = text == null && declared == null;
        if (assumed && UTF_8_LETTER.matcher(new String(bytes, ISO_8859_1)).find()) {
            throw new UnreadableFile("it mixes UTF-8 with other bytes, or is in a code page that must be named. Save it"
                    + " again as UTF-8, or give --encoding.");
        } else if (assumed) {
            text = decode(bytes, Charset.forName("windows-1252"));
        }
        if (text == null || text.indexOf('\0') >= 0) {
            throw new UnreadableFile("it is not text in " + (declared != null ? declared : "a usual encoding")
                    + ". Save it as UTF-8 CSV or as xlsx, or name its encoding with --encoding.");
        }
        int start = text.startsWith("\uFEFF") ? 1 : 0;
        int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
        return new Decoded(text.substring(start, end), assumed);
    }

    /**
     * The encoding that a user names.
     *
     * @throws InvalidInputException if no encoding has this name
     */
    public static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException(List.of(
                    new Fault("encoding", Fault.quote(name) + " is not known. Write one such as windows-1250.")));
        }
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int index = 0; index < prefix.length; index++) {
            if (index >= bytes.length || (bytes[index] & 0xFF) != prefix[index]) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xEF, 0xBB, 0xBF) ? UTF_8 : null;
    }

    /** Digits and separators have a zero for their upper byte. */
    private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
        int sample = Math.min(bytes.length, 4096);
        int[] zeros = new int[2];
        for (int index = 0; index < sample; index++) {
            zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) <= sample / 8 ? null : zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }

    private static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            return null;
        }
    }
}

package dev.recut.ledger.event;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, for telling inputs and plans apart. */
public final class Digests {
    private static final int SHORT_BYTES = 12;

    /** Copying a digest is much cheaper than looking up its provider. */
    private static final MessageDigest BLANK = blank();

    private Digests() {}

    private static MessageDigest blank() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException inEveryJdk) {
            throw new IllegalStateException(inEveryJdk);
        }
    }

    public static MessageDigest sha256() {
        try {
            return (MessageDigest) BLANK.clone();
        } catch (CloneNotSupportedException otherProvider) {
            return blank();
        }
    }

    /** The start of the digest, in hexadecimal. */
    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes), 0, SHORT_BYTES);
    }
}

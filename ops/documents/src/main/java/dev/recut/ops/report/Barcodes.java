package dev.recut.ops.report;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.CRC32;

/** What the codes on labels and on cut lists share. */
public final class Barcodes {
    private Barcodes() {}

    /** Eight digits that stand for a text. They are on paper, so they never change. */
    public static String tag(String text) {
        var checksum = new CRC32();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "%08d", checksum.getValue() % 100_000_000);
    }

    /** A QR code of level M, without its quiet zone. */
    public static ByteMatrix modules(String code) {
        try {
            return Encoder.encode(code, ErrorCorrectionLevel.M).getMatrix();
        } catch (WriterException tooLong) {
            throw new IllegalArgumentException("cannot write " + code + " as a QR code", tooLong);
        }
    }

    /** The dark modules as an SVG path, each 1 by 1. */
    public static String path(ByteMatrix modules) {
        var path = new StringBuilder();
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                path.append(modules.get(x, y) == 0 ? "" : "M" + x + " " + y + "h1v1h-1z");
            }
        }
        return path.toString();
    }
}

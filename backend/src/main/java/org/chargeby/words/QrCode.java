package org.chargeby.words;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.Map;

/**
 * A text as a QR code.
 *
 * @param size its width with the quiet zone, in modules
 * @param path its dark modules, as an SVG path
 */
public record QrCode(int size, String path) {
    private static final int QUIET_ZONE = 4;

    /** For a label, which lives outdoors, so a quarter of it may be lost. */
    public static QrCode of(String text) {
        return of(text, ErrorCorrectionLevel.Q);
    }

    public static QrCode of(String text, ErrorCorrectionLevel level) {
        ByteMatrix code = encode(text, level);
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < code.getHeight(); y++) {
            for (int x = 0; x < code.getWidth(); x++) {
                if (code.get(x, y) == 1) {
                    path.append("M" + (x + QUIET_ZONE) + " " + (y + QUIET_ZONE) + "h1v1h-1z");
                }
            }
        }
        return new QrCode(code.getWidth() + 2 * QUIET_ZONE, path.toString());
    }

    private static ByteMatrix encode(String text, ErrorCorrectionLevel level) {
        // Naming the character set adds a marker that not every reader knows, so plain text goes without.
        boolean plain = text.chars().allMatch(character -> character < 128);
        try {
            return Encoder.encode(text, level, plain ? Map.of() : Map.of(EncodeHintType.CHARACTER_SET, "UTF-8"))
                    .getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException(e);
        }
    }
}

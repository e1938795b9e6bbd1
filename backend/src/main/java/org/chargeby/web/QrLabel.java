package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.net.URLEncoder;

/**
 * The label for a connector. It is public only for the templates.
 *
 * @param size the width of the code with its quiet zone, in modules
 * @param path its dark modules, as an SVG path
 */
public record QrLabel(String charger, int connector, String url, int size, String path) {
    private static final int QUIET_ZONE = 4;

    static QrLabel of(String origin, String charger, int connector) {
        String url = origin + "/c/" + URLEncoder.encode(charger, UTF_8).replace("+", "%20") + "/" + connector;
        ByteMatrix code = encode(url);
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < code.getHeight(); y++) {
            for (int x = 0; x < code.getWidth(); x++) {
                if (code.get(x, y) == 1) {
                    path.append("M" + (x + QUIET_ZONE) + " " + (y + QUIET_ZONE) + "h1v1h-1z");
                }
            }
        }
        return new QrLabel(charger, connector, url, code.getWidth() + 2 * QUIET_ZONE, path.toString());
    }

    private static ByteMatrix encode(String url) {
        try {
            // A label lives outdoors, so a quarter of it may be lost.
            return Encoder.encode(url, ErrorCorrectionLevel.Q).getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException(e);
        }
    }
}

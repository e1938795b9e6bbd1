package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLEncoder;
import org.chargeby.fleet.BayName;
import org.chargeby.setup.ChargerView;
import org.chargeby.words.QrCode;

/**
 * The label for a connector. It is public only for the templates.
 *
 * @param size with {@code path}, its {@link QrCode}
 */
public record QrLabel(String charger, int connector, String url, int size, String path, String bay) {
    /** The label of a bay without a name. */
    public QrLabel(String charger, int connector, String url, int size, String path) {
        this(charger, connector, url, size, path, charger);
    }

    static QrLabel of(String origin, ChargerView charger, int connector) {
        String url = origin + "/c/" + URLEncoder.encode(charger.id(), UTF_8).replace("+", "%20") + "/" + connector;
        QrCode code = QrCode.of(url);
        String bay = BayName.of(
                requireNonNullElse(charger.name(), charger.id()),
                connector,
                charger.connectors().size() > 1);
        return new QrLabel(charger.id(), connector, url, code.size(), code.path(), bay);
    }
}

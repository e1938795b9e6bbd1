package org.chargeby.charging.intake;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.chargeby.charging.Alert;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Tx;

/** What a charger says that fits nothing on record. */
final class Strays {
    private Strays() {}

    /** Keeps a transaction message that fits no session. The operator is told once a day for each charger. */
    static void keep(Tx tx, String chargerId, String reason, String message, Instant now) {
        tx.alerts().keepStray(chargerId, reason, message, now);
        Alert.STRAY_MESSAGE.raise(
                tx,
                tx.get(ChargerRow.class, chargerId).siteId,
                chargerId + " " + now.truncatedTo(ChronoUnit.DAYS),
                "%s sent a message that was kept but not billed: %s. Its page lists all such messages."
                        .formatted(chargerId, reason),
                now);
    }

    static void unregistered(Tx tx, String siteId, String chargerId, int connector, Instant now) {
        Alert.UNREGISTERED_CONNECTOR.raise(
                tx,
                siteId,
                chargerId + " " + connector,
                "%s has a connector %d that is not registered. Until you add it, it is not limited, and counts against the fuses only by its readings."
                        .formatted(chargerId, connector),
                now);
    }
}

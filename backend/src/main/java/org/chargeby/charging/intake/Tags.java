package org.chargeby.charging.intake;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.chargeby.charging.Event;
import org.chargeby.charging.stay.CardCheck;
import org.chargeby.charging.stay.Events;
import org.chargeby.charging.stay.Opening;
import org.chargeby.db.CardRow;
import org.chargeby.db.Change;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.PolicyRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents.CardStatus;

/** What a tag that a charger reports stands for. */
final class Tags {
    private Tags() {}

    /** An unknown card is put on record, so that it can be enrolled. */
    static Opening.Holder shown(Tx tx, String chargerId, int connector, String idTag, Instant now) {
        ChargerRow charger = tx.get(ChargerRow.class, chargerId);
        if (meansWhoeverScans(tx, charger, idTag)) {
            return new Opening.Holder(Optional.empty(), CardStatus.ACCEPTED, true);
        }
        Optional<CardRow> card = tx.fleet().card(idTag);
        if (card.isEmpty() && !idTag.isEmpty()) {
            tx.changed(Change.OFFICE);
            Events.record(
                    tx, Event.UNKNOWN_CARD_SHOWN, charger.siteId, Map.of("idTag", idTag, "charger", chargerId), now);
        }
        return new Opening.Holder(
                card,
                card.map(found -> CardCheck.of(tx, found, chargerId, connector, now))
                        .orElse(CardStatus.UNKNOWN),
                false);
    }

    /** An empty tag can be no one's card, so it is open wherever guests may charge. */
    private static boolean meansWhoeverScans(Tx tx, ChargerRow charger, String idTag) {
        return idTag.equalsIgnoreCase(charger.openTag)
                || (idTag.isEmpty()
                        && tx.find(PolicyRow.class, charger.siteId)
                                .filter(policy -> policy.guests)
                                .isPresent());
    }
}

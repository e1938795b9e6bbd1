package org.chargeby.charging.stay;

import java.time.Instant;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.SessionQueries;
import org.chargeby.db.Tx;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.ocpp.ChargerEvents.CardStatus;

/** Whether a card may charge. */
public final class CardCheck {
    /** Stands for whichever connector of the charger the card is in use at, as when it is shown there to stop. */
    public static final int ANY_CONNECTOR = -1;

    private CardCheck() {}

    public static CardStatus of(Tx tx, String idTag, String chargerId, int connector, Instant now) {
        return tx.fleet()
                .card(idTag)
                .map(card -> of(tx, card, chargerId, connector, now))
                .orElse(CardStatus.UNKNOWN);
    }

    public static CardStatus of(Tx tx, CardRow card, String chargerId, int connector, Instant now) {
        if (card.blocked || !isAllowedAt(tx, card, chargerId)) {
            return CardStatus.BLOCKED;
        }
        if (card.expiresAt != null
                && !card.expiresAt.isAfter(now)
                && !isGuestComingBack(tx, card, chargerId, connector)) {
            return CardStatus.EXPIRED;
        }
        boolean inUse = card.oneAtATime
                && tx.sessions().runningWith(card.id).stream()
                        .anyMatch(session -> !session.chargerId.equals(chargerId)
                                || (connector != ANY_CONNECTOR && session.connector != connector));
        return inUse ? CardStatus.IN_USE : CardStatus.ACCEPTED;
    }

    /** Whether its price group may use the charger. */
    public static boolean isAllowedAt(Tx tx, CardRow card, String chargerId) {
        return tx.find(ChargerRow.class, chargerId)
                .map(charger -> PriceGroup.admits(tx, card, charger))
                .orElse(true);
    }

    /** A guest's card is valid for minutes, but their stay goes on after an interruption like anyone's. */
    private static boolean isGuestComingBack(Tx tx, CardRow card, String chargerId, int connector) {
        return card.guest
                && tx.sessions().list(new SessionQueries.Filter(null, chargerId, card.id, null), 1).stream()
                        .anyMatch(session -> session.awaitedUntil != null
                                || (session.stoppedAt == null && session.connector == connector));
    }
}

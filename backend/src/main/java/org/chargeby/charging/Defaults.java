package org.chargeby.charging;

import java.time.LocalTime;
import org.chargeby.charging.LiveSite.Parked;
import org.chargeby.db.CardRow;
import org.chargeby.db.SessionRow;
import org.chargeby.units.Energy;

/** Buys for a driver who has chosen nothing. */
final class Defaults {
    private Defaults() {}

    /** Called for every running session at every plan. */
    static void buy(Planning planning, LiveSite site, Parked parked) {
        SessionRow session = parked.session().row();
        if (session.defaultTried
                || site.now().isBefore(session.choosingUntil)
                || !parked.port().isSteerable()) {
            return;
        }
        session.defaultTried = true;
        if (session.cardId != null
                && parked.session().isAccepted()
                && parked.session().lines().isEmpty()) {
            CardRow card = site.tx().get(CardRow.class, session.cardId);
            if (card.defaultEnergyWh != null && card.defaultReadyBy != null) {
                new Sales(planning, site, parked)
                        .buyDefault(new Energy(card.defaultEnergyWh), LocalTime.parse(card.defaultReadyBy));
            }
        }
    }
}

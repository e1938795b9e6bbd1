package org.chargeby.control;

import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;

/** Which chargers can be paused with a limit of 0. What the operator says goes before what has been learnt. */
public final class Pauses {
    /** One transaction that ends in a pause may be chance. */
    public static final int STOPS_TO_LEARN = 2;

    private Pauses() {}

    /** Many DC sessions do not resume. */
    public static boolean arePossible(ChargerRow charger, ConnectorRow connector) {
        return !endTransactions(charger) && (charger.canPause != null || connector.dcPowerW == null);
    }

    /** Whether a car cannot even start on it under a default of 0. */
    public static boolean endTransactions(ChargerRow charger) {
        return charger.canPause == null ? charger.stopsAtZero >= STOPS_TO_LEARN : !charger.canPause;
    }
}

package org.chargeby.charging;

import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.ocpp.ConnectorStatus;

/** What anyone may know of a connector. */
public enum ConnectorState {
    AVAILABLE,
    /** A car is plugged in, and no session runs. */
    PLUGGED_IN,
    CHARGING,
    PAUSED,
    RESERVED,
    OUT_OF_ORDER,
    OFFLINE;

    static ConnectorState of(ChargerRow charger, ConnectorRow connector) {
        if (!charger.online) {
            return OFFLINE;
        }
        return switch (connector.status == null
                ? ConnectorStatus.AVAILABLE
                : ConnectorStatus.valueOf(connector.status)) {
            case AVAILABLE -> AVAILABLE;
            case PREPARING, FINISHING -> PLUGGED_IN;
            case CHARGING -> CHARGING;
            case PAUSED_BY_CHARGER, PAUSED_BY_CAR -> PAUSED;
            case RESERVED -> RESERVED;
            case UNAVAILABLE, FAULTED -> OUT_OF_ORDER;
        };
    }
}

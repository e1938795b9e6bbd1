package org.chargeby.ocpp;

/** What a connector says that it is doing. */
public enum ConnectorStatus {
    AVAILABLE,
    PREPARING,
    CHARGING,
    PAUSED_BY_CHARGER,
    PAUSED_BY_CAR,
    FINISHING,
    RESERVED,
    UNAVAILABLE,
    FAULTED
}

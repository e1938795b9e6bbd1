package org.chargeby.charging;

/** What anyone may know of a connector. */
public enum ConnectorState {
    AVAILABLE,
    /** A car is plugged in, and no session runs. */
    PLUGGED_IN,
    CHARGING,
    PAUSED,
    RESERVED,
    OUT_OF_ORDER,
    OFFLINE
}

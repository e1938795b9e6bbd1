package org.chargeby.charging.stay;

/** What can happen to a stay. */
public enum StayEvent {
    /** The charger's stop names a reason of the driver's. */
    DRIVER_STOPPED,
    /** A power cut, a reboot or a fault has ended the transaction, with a stop or without. */
    CHARGER_STOPPED,
    OPERATOR_STOPPED,
    /** The connector says that it has no car. */
    CONNECTOR_FREE,
    /** A remote start would not be safe, or has been tried in vain. */
    RESTART_RULED_OUT,
    /** A transaction has started with the same card, while the stay was still owed something. */
    SAME_CAR_STARTED,
    NEXT_CAR_STARTED,
    /** Fresh readings or a status show a transaction that was taken to be over. */
    FOUND_RUNNING,
    /** Nothing is owed any more, the last deadline has passed, or the connector has long been free. */
    TIME_UP
}

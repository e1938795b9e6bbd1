package org.chargeby.charging;

/** What others can be told of. Each goes into the outbox in the transaction that makes it happen. */
public enum Event {
    SESSION_STARTED,
    /**
     * Comes again if the charger's late stop corrects a session that was presumed to have ended, and when a guest's
     * interrupted stay is given up.
     */
    SESSION_STOPPED,
    /** With the {@code line}. */
    BUNDLE_BOUGHT,
    /** With the {@code line}, whose deadline was moved or whose amount was lowered. */
    BUNDLE_CHANGED,
    /** All that was bought has been delivered, or the car is full. */
    BUNDLE_DELIVERED,
    /** With the {@code shortKwh} that it is heading for, and the {@code cause}. */
    BUNDLE_AT_RISK,
    /** With the {@code line}, its {@code shortKwh} and the {@code cause}. */
    BUNDLE_MISSED,
    /** With the alert's {@code kind} and {@code message}. */
    ALERT_RAISED,
    /** With the {@code idTag} and the {@code charger} that it was shown to. */
    UNKNOWN_CARD_SHOWN,
    /** A session that was taken to have ended runs after all. */
    SESSION_REOPENED,
    /** A car that is done holds a bay of a full site, which has an idle fee. */
    IDLE_WARNING,
    /** The charger of a session that is owed no bundle has a fault. */
    SESSION_FAULTED
}

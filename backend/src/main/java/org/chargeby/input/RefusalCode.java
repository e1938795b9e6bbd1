package org.chargeby.input;

/**
 * The refusals that a driver can meet. Each is the {@code code} of its problem document, and has a sentence on their
 * page.
 */
public enum RefusalCode {
    SESSION_ENDED,
    SESSION_RUNNING,
    CARD_REFUSED,
    CARD_NOT_ALLOWED_HERE,
    CHARGER_OFFLINE,
    /** The charger is in no state for anything to be guaranteed on it. */
    NO_GUARANTEE,
    /** The menu has expired, or its offer no longer holds. */
    OFFER_GONE,
    /** The amount cannot be guaranteed by that time. */
    NOT_BY_THEN,
    DEADLINE_PASSED,
    TOO_MANY_LINES,
    ALREADY_DELIVERED,
    TIMETABLE_DECIDES,
    NO_GUESTS,
    NOT_PLUGGED_IN,
    NO_WAY_TO_TELL,
    NO_MAIL_SERVER;

    public Refusal conflict(String message) {
        return on(Refusal.conflict(message));
    }

    public Refusal on(Refusal refusal) {
        return refusal.with("code", name());
    }
}

package org.chargeby.charging;

/** How a line stood when its deadline passed, or when its stay ended before that. */
public enum Verdict {
    KEPT,
    CAR_FULL,
    CAR_TOO_SLOW,
    CHARGER_FAULT,
    CHARGER_REFUSED,
    CHARGER_OFFLINE,
    NO_CAPACITY
}

package org.chargeby.charging.stay;

import org.chargeby.charging.Verdict;

/** Why a bundle is at risk. The names are stored, and are in the API. */
public enum Trouble {
    CHARGER_FAULT("the charger is out of order", Verdict.CHARGER_FAULT, true),
    INTERRUPTED("the charger has ended the transaction", Verdict.CHARGER_FAULT, true),
    CHARGER_OFFLINE(
            "the charger is offline, and nothing shows that it still follows its plan", Verdict.CHARGER_OFFLINE, false),
    NO_READINGS("the charger sends no readings", Verdict.CHARGER_OFFLINE, false),
    PLAN_NOT_TAKEN("the charger has not taken its plan", Verdict.CHARGER_REFUSED, true),
    NOTHING_FLOWS("the charger is allowed current and meters none", Verdict.CHARGER_REFUSED, true),
    CAR_NOT_STARTING("the car has taken nothing, as when its own timer is on", Verdict.CAR_TOO_SLOW, false),
    CAR_ASLEEP("the car has not woken from a pause", Verdict.CAR_TOO_SLOW, true),
    CAR_STOPPED(
            "the car has stopped without slowing down first, at a limit or a fault of its own",
            Verdict.CAR_TOO_SLOW,
            false),
    CAR_TOO_SLOW("the car takes less than it is offered", Verdict.CAR_TOO_SLOW, false),
    NO_CAPACITY("too little capacity is left before the deadline", Verdict.NO_CAPACITY, true);

    private final String words;
    private final Verdict verdict;
    private final boolean sitesDoing;

    Trouble(String words, Verdict verdict, boolean sitesDoing) {
        this.words = words;
        this.verdict = verdict;
        this.sitesDoing = sitesDoing;
    }

    /** For the operator, as the end of a sentence. */
    public String words() {
        return words;
    }

    /** The cause on record if the deadline is missed. */
    Verdict verdict() {
        return verdict;
    }

    /** Whether the site is known to be failing the driver. */
    boolean isSitesDoing() {
        return sitesDoing;
    }
}

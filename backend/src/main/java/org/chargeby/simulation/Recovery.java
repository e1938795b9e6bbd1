package org.chargeby.simulation;

/** What a charger does, when its power returns, about the transaction that was running. */
public enum Recovery {
    /** Stops it with the reason PowerLoss, and shows Preparing. */
    STOPS,
    /** The same, and shows Finishing. */
    STOPS_IN_FINISHING,
    /** Never mentions it again, and shows Preparing. */
    FORGETS,
    /** Stops it with the reason PowerLoss, and starts another with the same card. */
    STARTS_ANEW,
    RESUMES,
    /** Resumes in 1970, where no profile is valid, and so is unlimited until its boot has been answered. */
    RESUMES_WITHOUT_CLOCK
}

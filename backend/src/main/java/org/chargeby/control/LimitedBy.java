package org.chargeby.control;

/** What sets the most that a site's chargers may take together. */
public enum LimitedBy {
    CONNECTION,
    /** The room that is kept for it. */
    BUILDING,
    /** A lower limit for a time, such as a grid operator's. */
    EXTERNAL_LIMIT,
    /** They, and the ratings of the chargers that are behind none. */
    FUSES
}

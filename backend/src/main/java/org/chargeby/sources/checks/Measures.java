package org.chargeby.sources.checks;

/** What a meter measures. */
public enum Measures {
    SOLAR,
    /** All but the chargers. */
    BUILDING,
    /** Negative while the site feeds in. */
    GRID,
    /** Positive while it discharges. */
    BATTERY
}

package org.chargeby.sources;

/** The kinds of source. A site has any number of meters, and one of each other kind. */
public enum Kind {
    METER,
    FORECAST,
    PRICES,
    /** Measures the month's peak for a demand charge. It comes and goes with that setting. */
    PEAK
}

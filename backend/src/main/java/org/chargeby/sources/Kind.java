package org.chargeby.sources;

/** The kinds of source. A site has several meters and signals, and one of each other kind. */
public enum Kind {
    METER,
    FORECAST,
    PRICES,
    /** Measures the month's peak for a demand charge. It comes and goes with that setting. */
    PEAK,
    /** A grid operator's, which limits the site while it is on. */
    SIGNAL
}

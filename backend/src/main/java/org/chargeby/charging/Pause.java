package org.chargeby.charging;

/** Why a car that is still owed energy is being given none. */
public enum Pause {
    /** More sun is expected before its deadline. */
    SUN,
    /** The grid's price falls before its deadline. */
    PRICE,
    /** Nothing is gained by hurrying, or the power is needed by cars that leave sooner. */
    TURN
}

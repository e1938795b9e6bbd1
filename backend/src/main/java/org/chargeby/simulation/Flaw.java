package org.chargeby.simulation;

/**
 * Habits of chargers in the field that cost a stay, a fuse or a bill unless the server sees through them. Unlike a
 * {@link Quirk}, one may come and go while the charger runs.
 */
public enum Flaw {
    // Transactions
    /** A limit of 0 ends the transaction, with the reason Other, and leaves the connector in Finishing. */
    ZERO_ENDS_TRANSACTION,
    /** As on DC, no current flows again in a transaction that has been paused. */
    NO_RESUME_AFTER_PAUSE,
    NO_START_IN_FINISHING,
    /** Refuses a remote start with any other tag. */
    HEXADECIMAL_TAGS_ONLY,
    /** Ends a transaction whose card the server has not accepted. */
    STOPS_REFUSED_CARD,

    // Metering
    /** Sends no MeterValues, even when it is asked. */
    NO_READINGS,
    /** Ends each reading with the register at the start, in the context Transaction.Begin. */
    BEGIN_REGISTER_LAST,
    /** Starts with a register of 0, and goes on with the real one. */
    METER_START_ZERO,
    /** Gives one phase's power and a current without a phase, beside the energy of all phases. */
    POWER_OF_ONE_PHASE,

    // After a power cut
    /** Reports the register alone, every five minutes, until it has been set up again. */
    FACTORY_SETTINGS_AFTER_BOOT,
    LOSES_TX_PROFILE_AT_BOOT,
    LOSES_ALL_PROFILES_AT_BOOT
}

package org.chargeby.simulation;

/**
 * The ways in which chargers in the field depart from the plainest reading of OCPP 1.6. A simulated one may have any.
 */
public enum Quirk {
    // Connecting
    NO_SUBPROTOCOL,
    SEVERAL_SUBPROTOCOLS,
    EXTRA_PATH,
    /** Sends the bytes that its hexadecimal key spells. */
    RAW_KEY,
    NO_BOOT,
    /** Would reboot if it were called before it has had an answer. */
    NEEDS_FIRST_WORD,
    /** Dials again while its old socket still looks alive. */
    SECOND_SOCKET,
    /** Takes long to dial again. */
    SLOW_TO_REDIAL,

    // Messages
    /** Refuses a time without exactly three decimals. */
    STRICT_TIMES,
    ZONELESS_TIMES,
    /** Gives its local time as if it were UTC. */
    LOCAL_TIME_AS_UTC,
    /** Lives in 1970. */
    CLOCK_UNSET,
    LONG_STRINGS,
    EXTRA_FIELDS,
    /** Refuses with an error in the other spelling and without details. */
    ODD_ERRORS,
    /** Cuts its configuration off in the middle. */
    BROKEN_JSON,
    /** Answers every tenth profile only after the next call has come. */
    LATE_ANSWERS,
    /** Has its keys in lower case, quotes in its lists, and a password among its values. */
    SLOPPY_CONFIGURATION,
    /** Would reboot in a loop over a long list of measurands, or one at every boot. */
    FRAGILE_METERING,
    TAG_IN_LOWER_CASE,
    NO_TRIGGERS,

    // Metering
    KILOWATT_HOURS,
    KILOWATT_HOURS_LABELLED_WH,
    PER_PHASE_ONLY,
    /** Values are padded, empty or JSON numbers. */
    SLOPPY_VALUES,
    UNKNOWN_MEASURANDS,
    SIGNED_READINGS,
    SAMPLES_FROM_ZERO,
    /** Also reports another register, without a transaction and on connector 0. */
    TWO_REGISTERS,
    REGISTER_RESETS,
    /** Stops with a register of -1. */
    UNKNOWN_METER_STOP,
    /** Repeats an older sample after each new one, and sends one after the stop. */
    SAMPLES_OUT_OF_ORDER,

    // Transactions
    REPEATS_START,
    /** Gives -1 for the transaction in its samples and stops. */
    LOSES_TRANSACTION_ID,
    /** Reports on a transaction of an earlier backend. */
    FOREIGN_TRANSACTION,
    /** Holds ids in a 32-bit float. */
    FLOAT_IDS,
    REPEATS_STOP,
    /** Hands in its offline transactions newest first. */
    REPLAYS_OUT_OF_ORDER,
    /** Sends a last sample and its status in place of a stop. */
    NO_STOP,
    /** Would not start again after a remote stop. */
    STUCK_AFTER_REMOTE_STOP,

    // Profiles
    /** Holds 16 periods, and should have 25 profiles a day. */
    WEARS_FLASH,
    NO_TX_PROFILE,
    NO_RELATIVE,
    DEFAULT_ONLY_AT_START,
    NEEDS_TRANSACTION_ID,
    /** Refuses a profile in the first two seconds of a transaction. */
    SLOW_TO_START,
    LEVEL_ZERO_ONLY,
    RELATIVE_ONLY,
    /** By twenty seconds. */
    CLOCK_BEHIND,
    WATTS_ONLY,
    /** Takes only watts, and says that it takes amps. */
    WATTS_UNDECLARED,
    /** Holds one period, and does not say so. */
    ONE_PERIOD_UNDECLARED,
    /** Accepts every profile, and applies none. */
    IGNORES_PROFILES,
    IGNORES_TX_PROFILE,
    /** Gives its full rating after a pause, until it gets another profile. */
    OVERSHOOTS_ON_RESUME,
    NO_CAP,
    CAP_ONLY,
    REFUSES_PROFILES,
    /** Its cars do not charge at 6 A. */
    NEEDS_SEVEN_AMPS,
    /** Would drop a fraction of an amp. */
    WHOLE_AMPS,
    /** Its car never wakes if it has had nothing in its first five minutes. */
    CAR_FALLS_ASLEEP,
    /** Refuses a remote start that would begin at a limit of 0. */
    ZERO_BLOCKS_REMOTE_START,
    /** Takes three minutes to resume. */
    SLOW_TO_RESUME,
    EMPTY_COMPOSITE_SCHEDULE,
    /** Has an earlier backend's profile on a high level. */
    OLD_PROFILE
}

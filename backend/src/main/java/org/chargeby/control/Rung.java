package org.chargeby.control;

import java.util.Arrays;
import java.util.Optional;
import org.chargeby.db.ChargerRow;
import org.chargeby.ocpp.Profile.Purpose;
import org.jspecify.annotations.Nullable;

/** The shapes of profile that are tried on a charger, from the best to none at all. Their names are stored. */
public enum Rung {
    TRANSACTION(Purpose.TRANSACTION, false, false),
    DEFAULT(Purpose.DEFAULT, false, false),
    RELATIVE_TRANSACTION(Purpose.TRANSACTION, true, false),
    RELATIVE_DEFAULT(Purpose.DEFAULT, true, false),
    TRANSACTION_IN_OTHER_UNIT(Purpose.TRANSACTION, false, true),
    DEFAULT_IN_OTHER_UNIT(Purpose.DEFAULT, false, true),
    RELATIVE_TRANSACTION_IN_OTHER_UNIT(Purpose.TRANSACTION, true, true),
    RELATIVE_DEFAULT_IN_OTHER_UNIT(Purpose.DEFAULT, true, true),
    CAP(Purpose.CAP, false, false),
    CAP_IN_OTHER_UNIT(Purpose.CAP, false, true),
    UNCONTROLLED(null, false, false);

    private final @Nullable Purpose purpose;
    private final boolean relative;
    private final boolean otherUnit;

    Rung(@Nullable Purpose purpose, boolean relative, boolean otherUnit) {
        this.purpose = purpose;
        this.relative = relative;
        this.otherUnit = otherUnit;
    }

    public static Rung ofSessions(ChargerRow charger) {
        return valueOf(charger.sessionRung);
    }

    static Rung ofDefaults(ChargerRow charger) {
        return valueOf(charger.defaultRung);
    }

    Optional<Purpose> purpose() {
        return Optional.ofNullable(purpose);
    }

    String describe(boolean inWatts) {
        if (purpose == null) {
            return "no profile";
        }
        String kind = switch (purpose) {
            case TRANSACTION -> "a profile for each session";
            case DEFAULT -> "the connector's default profile";
            case CAP -> "a cap on the whole charger";
        };
        return kind + (relative ? ", one limit at a time," : "") + (inWatts ? " in watts" : " in amps");
    }

    boolean isRelative() {
        return relative;
    }

    boolean isInOtherUnit() {
        return otherUnit;
    }

    /** Whether a session's profile of this shape stays after the session, in the place of the connector's default. */
    boolean outlivesSession() {
        return purpose == Purpose.DEFAULT || purpose == Purpose.CAP;
    }

    /** A cap on the whole charger steers a connector only if that is the only one. */
    Rung next(boolean forSession, boolean onlyConnector) {
        return Arrays.stream(values())
                .filter(rung -> rung.compareTo(this) > 0)
                .filter(rung -> (forSession || rung.purpose != Purpose.TRANSACTION)
                        && (onlyConnector || rung.purpose != Purpose.CAP))
                .findFirst()
                .orElse(UNCONTROLLED);
    }
}

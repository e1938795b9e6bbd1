package org.chargeby.charging.rounds;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.SessionEdits;
import org.chargeby.db.SessionRow;

/**
 * Sees to it that a first charge shows the car's power, for a backstop that is laid for the wrong car is found out too
 * late. The charger is asked for a reading half way, and if none has come the charge goes on until one does.
 */
final class FirstCharge {
    /** Both count back from the end of the first charge. */
    private static final Duration ASK = Duration.ofSeconds(28);

    private static final Duration DECIDE = Duration.ofSeconds(10);

    /** Enough for a charger that takes minutes to start. */
    private static final Duration EXTENSION = Duration.ofMinutes(4);

    /** The names are stored. */
    private enum Stage {
        ASKED,
        EXTENDED,
        OVER
    }

    private FirstCharge() {}

    /** Call it before planning. Returns whether to ask the charger for a reading. */
    static boolean watch(Parked parked, Instant now) {
        SessionRow row = parked.session().row();
        Instant until = row.firstChargeUntil;
        if (until == null || is(row, Stage.OVER)) {
            return false;
        }
        SessionEdits edit = parked.session().edit();
        if (parked.car().wattsPerAmp() != null || parked.car().takesNothing()) {
            edit.setFirstCharge(is(row, Stage.EXTENDED) && until.isAfter(now) ? now : until, Stage.OVER.name());
        } else if (row.firstChargeStage == null && !now.isBefore(until.minus(ASK))) {
            edit.setFirstCharge(until, Stage.ASKED.name());
            return true;
        } else if (is(row, Stage.ASKED) && !now.isBefore(until.minus(DECIDE))) {
            edit.setFirstCharge(now.plus(EXTENSION), Stage.EXTENDED.name());
        }
        return false;
    }

    /** Offers the car all that it can take once more, where there is room. */
    static void repeat(Parked parked, Instant until) {
        parked.session().edit().setFirstCharge(until, Stage.OVER.name());
    }

    /** When the session must next be looked at for its first charge. */
    static Optional<Instant> nextDue(SessionRow row) {
        return Optional.ofNullable(is(row, Stage.OVER) ? null : row.firstChargeUntil)
                .map(until -> {
                    if (row.firstChargeStage == null) {
                        return until.minus(ASK);
                    }
                    return is(row, Stage.ASKED) ? until.minus(DECIDE) : until;
                });
    }

    private static boolean is(SessionRow row, Stage stage) {
        return stage.name().equals(row.firstChargeStage);
    }
}

package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.chargeby.charging.Alert;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Names in an alert whatever a meter has counted that a session's bill may not account for. */
record MeterAudit(Tx tx, Session session, Instant now) {
    /** The power says something of the energy only where it was read this often. */
    private static final Duration DENSE = Duration.ofMinutes(5);

    private static final double DISAGREEMENT = 0.5;
    private static final long DISAGREEMENT_WH = 2000;

    /** A profile's cushion gives away less than this share of a bundle, and this much. */
    private static final double USUAL_OVERRUN = 0.1;

    private static final BigDecimal USUAL_OVERRUN_KWH = BigDecimal.ONE;

    /** Checks a session that has ended. */
    void checkEnd() {
        Energy delivered = session.delivered();
        Energy overrun = session.delivery(session.bundle(), delivered).overrun();
        if (overrun.kwh().compareTo(USUAL_OVERRUN_KWH) > 0 && overrun.wh() > USUAL_OVERRUN * delivered.wh()) {
            doubt("overrun", "The charger delivered well beyond the bundle, and that energy is not billed.");
        }
        if (!session.isAccepted() && delivered.isPositive()) {
            doubt(
                    "card",
                    "The card was refused, yet the charger delivered %s kWh. That is not put on the card's holder."
                            .formatted(delivered.kwh()));
        }
    }

    /** Holds the register's total against the readings of power, if they cover the session. */
    void checkPower() {
        SessionRow row = session.row();
        Instant time = row.startedAt;
        Energy sum = Energy.ZERO;
        for (SampleQueries.Sample sample : tx.samples().of(row.id)) {
            Duration between = Duration.between(time, sample.takenAt());
            if (sample.powerW() != null && !between.isNegative() && between.compareTo(DENSE) <= 0) {
                sum = sum.plus(new Power(sample.powerW()).over(between));
                time = sample.takenAt();
            }
        }
        Energy counted = session.delivered();
        if (!time.plus(DENSE).isBefore(requireNonNull(row.stoppedAt))
                && Math.abs(sum.wh() - counted.wh())
                        > Math.max(
                                DISAGREEMENT_WH, DISAGREEMENT * sum.max(counted).wh())) {
            doubt(
                    "power",
                    "The meter counted %s kWh, but the power that it reported comes to %s kWh."
                            .formatted(counted.kwh(), sum.kwh()));
        }
    }

    /** Checks that the register stood still since the session before. Call it again when that one's end changes. */
    void checkGapBefore() {
        SessionRow row = session.row();
        tx.sessions().before(row).filter(before -> before.meterStartWh >= 0).ifPresent(before -> {
            Session earlier = Session.load(tx, before);
            long endWh = before.meterStopWh != null && before.meterStopWh > 0
                    ? before.meterStopWh
                    : before.meterStartWh + earlier.delivered().wh() - before.registerShiftWh;
            long gapWh = row.meterStartWh - endWh;
            // A register that has been reset is lower still.
            if (-gapWh > Register.ROUNDING.wh()
                    && row.meterStartWh > 0
                    && row.meterStartWh >= before.meterStartWh
                    && before.meterStopWh != null) {
                doubt(
                        "overlap",
                        "Its meter starts %s kWh below the end of session %d, so that much may be billed twice."
                                .formatted(new Energy(-gapWh).kwh(), before.id));
            }
            // Without its stop, the earlier session's end is not known yet.
            if (gapWh > Register.ROUNDING.wh() && earlier.state() != StayState.AWAITING_STOP) {
                Alert.UNBILLED_ENERGY.raise(
                        tx,
                        row.siteId,
                        row.id,
                        "The meter of %s, connector %d, moved by %s kWh between sessions %d and %d. Nobody is billed for that."
                                .formatted(row.chargerId, row.connector, new Energy(gapWh).kwh(), before.id, row.id),
                        now);
            } else {
                Alert.UNBILLED_ENERGY.withdraw(tx, row.siteId, row.id);
            }
        });
    }

    private void doubt(String topic, String warning) {
        session.edit().doubt(tx, topic, warning, now);
    }
}

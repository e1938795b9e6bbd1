package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.units.Power;

/** Loads a session's register, and stores what reading it has taught. */
public final class Registers {
    /** For a connector that is not registered. */
    private static final Power ANY_RATING = new Power(400_000);

    private Registers() {}

    public static Register of(Tx tx, Session session) {
        SessionRow row = session.row();
        int voltage = session.terms().voltage();
        // The session may be older than the present rating, and the charger stronger than it is said to be.
        Power rating = tx.fleet()
                .connector(row.chargerId, row.connector)
                .map(connector -> new Power(Math.max(
                        requireNonNullElse(connector.topPowerW, 0L),
                        (long) Math.max(connector.maxCurrentA, requireNonNullElse(connector.overdrawA, 0))
                                * connector.phases
                                * voltage)))
                .orElse(ANY_RATING);
        Instant lastAt = requireNonNullElse(session.meter().takenAt, row.startedAt);
        return new Register(
                row.id,
                row.startedAt,
                rating,
                new Register.Scale(
                        row.meterStartWh,
                        row.sampleBase == null ? null : Register.Base.valueOf(row.sampleBase),
                        row.registerShiftWh),
                new Register.Mark(lastAt, session.delivered().wh()),
                tx.find(ChargerRow.class, row.chargerId)
                        .map(charger -> charger.powerFactor)
                        .orElse(1));
    }

    public static void keep(Tx tx, Session session, Register register, Instant now) {
        SessionRow row = session.row();
        Register.Scale scale = register.scale();
        row.meterStartWh = scale.startWh();
        row.sampleBase = scale.base() == null ? null : scale.base().name();
        row.registerShiftWh = scale.shiftWh();
        tx.find(ChargerRow.class, row.chargerId).ifPresent(charger -> charger.powerFactor = register.powerFactor());
        register.takeSetBack().ifPresent(wh -> {
            session.meter().energyWh = wh;
            session.meter().previousWh = wh;
            row.linesDelivered = 0;
        });
        register.takeDoubts().forEach((topic, words) -> session.edit().doubt(tx, topic, words, now));
    }

    public static void keepSigned(Tx tx, long sessionId, List<ChargerEvents.Sample> samples, Instant now) {
        for (ChargerEvents.Sample sample : samples) {
            Instant time = Register.believable(sample.time(), now).orElse(now);
            sample.signed().forEach(data -> tx.samples().keepSigned(sessionId, new SampleQueries.Signed(time, data)));
        }
    }
}

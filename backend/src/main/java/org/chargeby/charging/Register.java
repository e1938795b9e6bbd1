package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What a session's meter can be believed to show. A register never falls, nor rises faster than the connector allows.
 *
 * @param rating the connector's
 */
record Register(long sessionId, Instant startedAt, long startWh, Power rating) {
    /** For a connector that is not registered. */
    private static final Power ANY_RATING = new Power(400_000);
    /** Leaves room for a high voltage, a rating that was entered too low, and a clock that has been set meanwhile. */
    private static final double LEEWAY = 1.5;

    private static final long LEEWAY_WH = 1000;
    private static final Duration AHEAD = Duration.ofMinutes(5);
    /** A merely old time may be a true offline record. */
    private static final Duration BEHIND = Duration.ofDays(365);

    static Register of(Tx tx, SessionRow session) {
        int voltage = SiteSettings.stored(session.terms).voltage();
        Power rating = tx.fleet()
                .connector(session.chargerId, session.connector)
                .map(connector -> new Power((long) connector.maxCurrentA * connector.phases * voltage))
                .orElse(ANY_RATING);
        return new Register(session.id, session.startedAt, session.meterStartWh, rating);
    }

    /** The charger's time, unless its clock is plainly wrong. */
    static Optional<Instant> believable(@Nullable Instant time, Instant now) {
        return Optional.ofNullable(time)
                .filter(given -> given.isBefore(now.plus(AHEAD)) && given.isAfter(now.minus(BEHIND)));
    }

    /** The energy since the start, if the register can have got there by then. */
    Optional<Energy> since(long registerWh, Instant time) {
        return possible(registerWh - startWh, time);
    }

    /**
     * @param ofTransaction whether the samples name the transaction, in which case some chargers count them from zero
     */
    List<SampleQueries.Sample> read(List<ChargerEvents.Sample> samples, boolean ofTransaction, Instant now) {
        List<SampleQueries.Sample> read = new ArrayList<>();
        for (ChargerEvents.Sample sample : samples) {
            Instant time = believable(sample.time(), now).orElse(now);
            Long register = sample.registerWh();
            Optional<Energy> energy = register == null
                    ? Optional.empty()
                    : since(register, time)
                            .or(() -> ofTransaction && register < startWh / 2
                                    ? possible(register, time)
                                    : Optional.empty());
            Long power = Optional.ofNullable(sample.powerW())
                    .filter(watts -> watts >= 0 && watts <= LEEWAY * rating.watts())
                    .orElse(null);
            read.add(new SampleQueries.Sample(
                    sessionId, time, register, energy.map(Energy::wh).orElse(null), power));
        }
        return read;
    }

    private Optional<Energy> possible(long wh, Instant time) {
        long most = Math.max(0, rating.over(Duration.between(startedAt, time)).wh());
        return wh >= 0 && wh <= LEEWAY * most + LEEWAY_WH ? Optional.of(new Energy(wh)) : Optional.empty();
    }
}

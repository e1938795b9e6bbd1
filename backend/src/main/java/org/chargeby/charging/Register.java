package org.chargeby.charging;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
 * @param startWh negative while it is unknown
 * @param rating the connector's
 * @param base null until a sample has shown it
 */
record Register(
        long sessionId,
        Instant startedAt,
        long startWh,
        Power rating,
        @Nullable Base base) {
    /** For a connector that is not registered. */
    private static final Power ANY_RATING = new Power(400_000);

    /** Leaves room for a high voltage, a rating that was entered too low, and a clock that has been set meanwhile. */
    private static final double LEEWAY = 1.5;

    private static final long LEEWAY_WH = 1000;

    /** Samples may be rounded more coarsely than the start and the stop. */
    static final Energy ROUNDING = new Energy(100);

    private static final Duration AHEAD = Duration.ofMinutes(5);

    /** A merely old time may be a true offline record. */
    private static final Duration BEHIND = Duration.ofDays(365);

    /** Less on a phase is noise, or a car's electronics. */
    private static final BigDecimal FLOWING = BigDecimal.ONE;

    /** How a session's samples relate to its start, in the order in which they are tried. Their names are stored. */
    enum Base {
        SAME_AS_START,
        KWH_LABELLED_WH,
        FROM_ZERO
    }

    static Register of(Tx tx, SessionRow session) {
        int voltage = SiteSettings.stored(session.terms).voltage();
        Power rating = tx.fleet()
                .connector(session.chargerId, session.connector)
                .map(connector -> new Power((long) connector.maxCurrentA * connector.phases * voltage))
                .orElse(ANY_RATING);
        return new Register(
                session.id,
                session.startedAt,
                session.meterStartWh,
                rating,
                session.sampleBase == null ? null : Base.valueOf(session.sampleBase));
    }

    /**
     * The session's register, with its base settled by these samples if it was still open. The first samples are the
     * ones to ask, for later on several readings of a number may be possible.
     */
    static Register settled(Tx tx, SessionRow session, List<ChargerEvents.Sample> samples, Instant now) {
        Register register = of(tx, session);
        for (ChargerEvents.Sample sample : samples) {
            BigDecimal value = sample.registerWh();
            if (register.base == null && value != null && value.signum() >= 0) {
                session.meterStartWh = register.startWh < 0 ? whole(value) : register.startWh;
                Register started =
                        new Register(session.id, session.startedAt, session.meterStartWh, register.rating, null);
                Instant time = believable(sample.time(), now).orElse(now);
                Base base = Arrays.stream(Base.values())
                        .filter(each -> started.energy(each, value, time).isPresent())
                        .findFirst()
                        .orElse(null);
                session.sampleBase = base == null ? null : base.name();
                register = new Register(session.id, session.startedAt, session.meterStartWh, register.rating, base);
            }
        }
        return register;
    }

    /** The charger's time, unless its clock is plainly wrong. */
    static Optional<Instant> believable(@Nullable Instant time, Instant now) {
        return Optional.ofNullable(time)
                .filter(given -> given.isBefore(now.plus(AHEAD)) && given.isAfter(now.minus(BEHIND)));
    }

    /** The energy since the start, if the register can have got there by then. */
    Optional<Energy> since(long registerWh, Instant time) {
        return startWh < 0 || registerWh < 0 ? Optional.empty() : possible(registerWh - startWh, time);
    }

    List<SampleQueries.Sample> read(List<ChargerEvents.Sample> samples, Instant now) {
        List<SampleQueries.Sample> read = new ArrayList<>();
        for (ChargerEvents.Sample sample : samples) {
            Instant time = believable(sample.time(), now).orElse(now);
            BigDecimal value = sample.registerWh();
            Optional<Energy> energy = value == null || base == null ? Optional.empty() : energy(base, value, time);
            Long power = Optional.ofNullable(sample.powerW())
                    .filter(watts -> watts >= 0 && watts <= LEEWAY * rating.watts())
                    .orElse(null);
            read.add(new SampleQueries.Sample(
                    sessionId,
                    time,
                    value == null ? null : whole(value),
                    energy.map(Energy::wh).orElse(null),
                    power,
                    load(sample.amps())));
        }
        return read;
    }

    void keepSigned(Tx tx, List<ChargerEvents.Sample> samples, Instant now) {
        for (ChargerEvents.Sample sample : samples) {
            sample.signed()
                    .forEach(data -> tx.samples()
                            .keepSigned(
                                    sessionId,
                                    new SampleQueries.Signed(
                                            believable(sample.time(), now).orElse(now), data)));
        }
    }

    private Optional<Energy> energy(Base counted, BigDecimal value, Instant time) {
        if (counted == Base.FROM_ZERO) {
            return base != null || whole(value) < startWh / 2 ? possible(whole(value), time) : Optional.empty();
        }
        long wh = whole(counted == Base.KWH_LABELLED_WH ? value.movePointRight(3) : value) - startWh;
        return possible(wh < 0 && wh >= -ROUNDING.wh() && value.signum() > 0 ? 0 : wh, time);
    }

    private Optional<Energy> possible(long wh, Instant time) {
        long most = Math.max(0, rating.over(Duration.between(startedAt, time)).wh());
        return wh >= 0 && wh <= LEEWAY * most + LEEWAY_WH ? Optional.of(new Energy(wh)) : Optional.empty();
    }

    private static SampleQueries.@Nullable Load load(List<BigDecimal> amps) {
        int phases = IntStream.range(0, amps.size())
                .filter(n -> amps.get(n).compareTo(FLOWING) > 0)
                .map(n -> 1 << n)
                .sum();
        return amps.isEmpty()
                ? null
                : new SampleQueries.Load(whole(Collections.max(amps).movePointRight(3)), phases);
    }

    private static long whole(BigDecimal number) {
        return number.setScale(0, RoundingMode.HALF_UP).longValue();
    }
}

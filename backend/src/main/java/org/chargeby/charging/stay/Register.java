package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chargeby.control.Obedience;
import org.chargeby.db.SampleQueries;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What a session's meter can be believed to show. A register never falls, nor rises much faster than its connector
 * allows. One that jumps and then counts on from there is followed, and only the jump is left out.
 */
public final class Register {
    /** Samples may be rounded more coarsely than the start and the stop. */
    static final Energy ROUNDING = new Energy(100);

    /** Leaves room for a high voltage, a rating that was entered too low, and a clock that has been set meanwhile. */
    private static final double LEEWAY = 1.5;

    private static final long LEEWAY_WH = 1000;

    /** A register that is seen to run faster than the rating is believed up to this many times it. */
    private static final int MOST_OVERDRAW = 4;

    private static final Duration AHEAD = Duration.ofMinutes(5);

    /** A merely old time may be a true offline record. */
    private static final Duration BEHIND = Duration.ofDays(365);

    /** Less on a phase is noise, or a car's electronics. */
    private static final BigDecimal FLOWING = BigDecimal.ONE;

    /** No connector is rated for more. Some meters give the largest number that they have for none. */
    private static final BigDecimal MOST_AMPS = BigDecimal.valueOf(1000);

    /** How a session's samples relate to its start, in the order in which they are tried. Their names are stored. */
    enum Base {
        SAME_AS_START,
        KWH_LABELLED_WH,
        FROM_ZERO
    }

    /**
     * What has been learnt of how it counts.
     *
     * @param startWh negative while it is unknown
     * @param base null until a sample has shown it
     * @param shiftWh what makes up for its jumps
     */
    record Scale(long startWh, @Nullable Base base, long shiftWh) {}

    /** So many watt-hours since the start, at a time. */
    record Mark(Instant time, long wh) {}

    private final long sessionId;
    private final Instant startedAt;
    private final Power rated;
    private final PowerCheck powerCheck;
    private final Map<String, String> doubts = new LinkedHashMap<>();
    private Power rating;
    private Scale scale;
    private Mark last;
    private long whBeforeLast;

    /**
     * When it last rose or showed no power. A register that is slow to move has had since then to gather its next step.
     */
    private Instant restedAt;

    /** What the meter is to be set back to, after a reading that was believed has turned out to be wild. */
    private @Nullable Long setBackTo;

    /** The latest sample, if it was not believed. */
    private @Nullable Mark odd;

    private boolean news;

    Register(long sessionId, Instant startedAt, Power rating, Scale scale, Mark last, int powerFactor) {
        this.sessionId = sessionId;
        this.startedAt = startedAt;
        this.rated = rating;
        this.rating = rating;
        this.scale = scale;
        this.last = last;
        whBeforeLast = last.wh;
        restedAt = last.time;
        powerCheck = new PowerCheck(powerFactor);
        allowFor(new Mark(startedAt, 0), last);
    }

    /** The charger's time, unless its clock is plainly wrong. */
    public static Optional<Instant> believable(@Nullable Instant time, Instant now) {
        return Optional.ofNullable(time)
                .filter(given -> given.isBefore(now.plus(AHEAD)) && given.isAfter(now.minus(BEHIND)));
    }

    public long sessionId() {
        return sessionId;
    }

    /** Whether reading has taught it something that {@link Registers#keep} has yet to store. */
    public synchronized boolean hasNews() {
        return news;
    }

    public synchronized List<SampleQueries.Sample> read(List<ChargerEvents.Sample> samples, Instant now) {
        List<SampleQueries.Sample> read = new ArrayList<>();
        for (ChargerEvents.Sample sample : samples) {
            Instant time = believable(sample.time(), now).orElse(now);
            BigDecimal value = sample.registerWh();
            Long energy = value == null || value.signum() < 0
                    ? null
                    : take(value, time, time.equals(sample.time()), sample.powerW());
            Long power = Optional.ofNullable(sample.powerW())
                    .map(watts -> watts * powerCheck.factor())
                    .filter(watts -> watts >= 0 && watts <= MOST_OVERDRAW * rated.watts())
                    .orElse(null);
            read.add(new SampleQueries.Sample(
                    sessionId, time, value == null ? null : whole(value), energy, power, load(sample.amps())));
        }
        return read;
    }

    /** The energy since the start, if the register can have got there by then from all that has been sampled. */
    public synchronized Optional<Energy> since(long registerWh, Instant time) {
        if (scale.startWh < 0 || registerWh < 0) {
            return Optional.empty();
        }
        // A jump that was taken back again has cost the samples some energy, which the plain difference still has.
        return LongStream.of(registerWh - scale.startWh, registerWh - scale.startWh + scale.shiftWh)
                .filter(wh -> isPossible(wh, time) && wh + ROUNDING.wh() >= last.wh)
                .mapToObj(Energy::new)
                .findFirst();
    }

    /** Whether it can have risen by that much in that time. */
    synchronized boolean canRise(long wh, Duration time) {
        return wh <= LEEWAY * Math.max(0, rating.over(time).wh()) + ROUNDING.wh();
    }

    synchronized Scale scale() {
        return scale;
    }

    synchronized int powerFactor() {
        return powerCheck.factor();
    }

    synchronized Optional<Long> takeSetBack() {
        Optional<Long> wh = Optional.ofNullable(setBackTo);
        setBackTo = null;
        return wh;
    }

    /** Hands over what the operator should know, by topic. */
    synchronized Map<String, String> takeDoubts() {
        Map<String, String> taken = new LinkedHashMap<>(doubts);
        doubts.clear();
        news = false;
        return taken;
    }

    /**
     * {@code timed} is false where the time of arrival stands in, which says nothing of the time between two samples.
     */
    private @Nullable Long take(BigDecimal value, Instant time, boolean timed, @Nullable Long powerW) {
        if (scale.base == null) {
            settle(value, time);
        }
        Base base = requireNonNullElse(scale.base, Base.SAME_AS_START);
        Mark mark = new Mark(time, counted(base, value) + scale.shiftWh);
        boolean believed = scale.base != null && isPossible(mark.wh, time);
        if (time.isBefore(last.time) || (believed && time.equals(last.time) && mark.wh < last.wh)) {
            // An older sample that has come late, or one by a clock that has been set back.
            last = believed ? new Mark(last.time, Math.max(last.wh, mark.wh)) : last;
            return believed ? mark.wh : null;
        }
        long mostRise =
                MOST_OVERDRAW * rated.over(Duration.between(restedAt, time)).wh() + LEEWAY_WH;
        if (!believed || mark.wh + ROUNDING.wh() < last.wh || (timed && mark.wh - last.wh > mostRise)) {
            Mark before = odd;
            odd = mark;
            if (before == null
                    || mark.wh <= before.wh
                    || !canRise(mark.wh - before.wh, Duration.between(before.time, time))) {
                return null;
            }
            mark = followJump(base, before, mark);
        }
        odd = null;
        allowFor(last, mark);
        restedAt = mark.wh > last.wh || Objects.equals(powerW, 0L) ? time : restedAt;
        whBeforeLast = mark.wh > last.wh ? last.wh : whBeforeLast;
        last = new Mark(time, Math.max(last.wh, mark.wh));
        checkPower(mark, powerW);
        return mark.wh;
    }

    /** The first samples are the ones to ask, for later on several readings of a number may be possible. */
    private void settle(BigDecimal value, Instant time) {
        Scale before = scale;
        scale = new Scale(scale.startWh < 0 ? whole(value) : scale.startWh, null, 0);
        Arrays.stream(Base.values())
                .filter(base -> base != Base.FROM_ZERO || whole(value) < scale.startWh / 2)
                .filter(base -> isPossible(counted(base, value), time))
                .findFirst()
                .ifPresent(base -> scale = new Scale(scale.startWh, base, 0));
        news |= !scale.equals(before);
    }

    private Mark followJump(Base base, Mark first, Mark second) {
        long jump = first.wh - last.wh;
        if (jump < 0 && whBeforeLast > 0 && first.wh >= whBeforeLast) {
            doubt(
                    "spike",
                    "One reading was %s kWh too high, and has been taken back.".formatted(new Energy(-jump).kwh()));
            setBackTo = first.wh;
            last = first;
            return second;
        }
        scale = new Scale(scale.startWh, base, scale.shiftWh - jump);
        doubt(
                "jump",
                "The meter's register jumped by %s kWh. Billing goes on from there, without the jump and without what flowed between the two readings around it."
                        .formatted(new Energy(jump).kwh()));
        return new Mark(second.time, second.wh - jump);
    }

    private void allowFor(Mark from, Mark to) {
        Duration time = Duration.between(from.time, to.time);
        if (time.compareTo(Obedience.SETTLES) >= 0) {
            Power seen = new Energy(Math.max(0, to.wh - from.wh - ROUNDING.wh())).per(time);
            rating = rating.max(new Power(Math.min(seen.watts(), MOST_OVERDRAW * rated.watts())));
        }
    }

    private void checkPower(Mark mark, @Nullable Long powerW) {
        int factor = powerCheck.factor();
        powerCheck.take(mark, powerW).ifPresent(disagreement -> doubt("power", disagreement));
        news |= factor != powerCheck.factor();
    }

    private void doubt(String topic, String words) {
        doubts.putIfAbsent(topic, words);
        news = true;
    }

    private long counted(Base base, BigDecimal value) {
        if (base == Base.FROM_ZERO) {
            return whole(value);
        }
        long wh = whole(base == Base.KWH_LABELLED_WH ? value.movePointRight(3) : value) - scale.startWh;
        return wh < 0 && wh >= -ROUNDING.wh() && value.signum() > 0 ? 0 : wh;
    }

    private boolean isPossible(long wh, Instant time) {
        return wh >= 0
                && wh
                        <= LEEWAY
                                        * Math.max(
                                                0,
                                                rating.over(Duration.between(startedAt, time))
                                                        .wh())
                                + LEEWAY_WH;
    }

    private static SampleQueries.@Nullable Load load(List<BigDecimal> amps) {
        int phases = IntStream.range(0, amps.size())
                .filter(n -> amps.get(n).compareTo(FLOWING) > 0)
                .map(n -> 1 << n)
                .sum();
        return amps.isEmpty() || Collections.max(amps).compareTo(MOST_AMPS) > 0
                ? null
                : new SampleQueries.Load(whole(Collections.max(amps).movePointRight(3)), phases);
    }

    private static long whole(BigDecimal number) {
        return number.setScale(0, RoundingMode.HALF_UP).longValue();
    }
}

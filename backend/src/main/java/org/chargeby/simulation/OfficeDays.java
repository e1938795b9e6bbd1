package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.SplittableRandom;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Made-up days at an office with a solar roof. The same date always gives the same day. */
record OfficeDays(ZoneId zone) {
    static final Power CAR_POWER = new Power(11_040);

    /**
     * One for each bay, in the order in which they come and leave. They need nearly all the sun until the early
     * afternoon and not all of it after that, so that a later deadline is cheaper.
     */
    static final List<Regular> REGULARS = List.of(
            new Regular("Post van", LocalTime.of(10, 0), 5),
            new Regular("Red car", LocalTime.of(10, 15), 5),
            new Regular("Tool van", LocalTime.of(11, 30), 13),
            new Regular("Blue car", LocalTime.of(12, 15), 18),
            new Regular("Pool car", LocalTime.of(12, 45), 20),
            new Regular("White van", LocalTime.of(13, 15), 23),
            new Regular("Minibus", LocalTime.of(13, 45), 25),
            new Regular("Grey car", LocalTime.of(14, 0), 24),
            new Regular("Parcel van", LocalTime.of(14, 30), 28),
            new Regular("Green car", LocalTime.of(16, 0), 26),
            new Regular("Taxi", LocalTime.of(17, 30), 26));

    private static final LocalTime OPENING = LocalTime.of(7, 0);
    private static final LocalTime CLOSING = LocalTime.of(19, 0);
    private static final LocalTime FIRST_ARRIVAL = LocalTime.of(8, 15);
    private static final int MINUTES_APART = 4;
    private static final double PEAK_WATTS = 40_000;
    private static final double SUNRISE = 6;
    private static final double DAYLIGHT = 14;

    /** A car that comes every day, with its usual deadline and amount. */
    record Regular(String name, LocalTime deadline, int kwh) {}

    record Commute(Instant arrival, Instant deadline, Energy energy) {
        /** It stays a little longer, as most do. */
        Instant departure() {
            return deadline.plus(Duration.ofMinutes(35));
        }

        Visit asVisit() {
            return new Visit(arrival, deadline, energy, CAR_POWER);
        }
    }

    /** The day that has begun last. A night belongs to the day before it. */
    LocalDate dayOf(Instant time) {
        return time.atZone(zone)
                .toLocalDateTime()
                .minusSeconds(OPENING.toSecondOfDay())
                .toLocalDate();
    }

    Instant opening(LocalDate day) {
        return at(day, OPENING);
    }

    Instant closing(LocalDate day) {
        return at(day, CLOSING);
    }

    boolean isNight(Instant time) {
        return !time.isBefore(closing(dayOf(time)));
    }

    Instant at(LocalDate day, LocalTime time) {
        return day.atTime(time).atZone(zone).toInstant();
    }

    Power sun(Instant time) {
        ZonedDateTime local = time.atZone(zone);
        double hour = local.getHour() + local.getMinute() / 60.0;
        SplittableRandom weather = new SplittableRandom(local.toLocalDate().toEpochDay());
        double cloudiness = 0.2 * weather.nextDouble();
        double clouds = 1 - cloudiness * 0.5 * (1 + Math.sin(hour * 2.3 + weather.nextDouble() * 6));
        double height =
                hour < SUNRISE || hour > SUNRISE + DAYLIGHT ? 0 : Math.sin((hour - SUNRISE) / DAYLIGHT * Math.PI);
        return new Power(Math.round(PEAK_WATTS * height * height * clouds));
    }

    /** In the order of {@link #REGULARS}. */
    List<Commute> commutes(LocalDate day) {
        SplittableRandom random = new SplittableRandom(~day.toEpochDay());
        return REGULARS.stream()
                .map(car -> new Commute(
                        at(
                                day,
                                FIRST_ARRIVAL.plusMinutes(
                                        REGULARS.indexOf(car) * MINUTES_APART + random.nextInt(MINUTES_APART))),
                        at(day, car.deadline),
                        Energy.ofKwh(car.kwh + random.nextInt(3))))
                .toList();
    }
}

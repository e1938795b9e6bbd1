package org.chargeby.simulation;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Made-up days at an office with a solar roof. The same date always gives the same day. */
record OfficeDays(ZoneId zone, int spaces) {
    static final Power CAR_POWER = new Power(11_040);

    private static final double PEAK_WATTS = 62_000;
    private static final double SUNRISE = 7.5;
    private static final double DAYLIGHT = 11;

    /** {@code space} counts from 0. */
    record Commute(int space, Instant arrival, Instant departure, Energy energy) {
        Visit asVisit() {
            return new Visit(arrival, departure, energy, CAR_POWER);
        }
    }

    Power sun(Instant time) {
        ZonedDateTime local = time.atZone(zone);
        double hour = local.getHour() + local.getMinute() / 60.0;
        java.util.SplittableRandom weather =
                new java.util.SplittableRandom(local.toLocalDate().toEpochDay());
        double clearness = 1 - 0.7 * Math.pow(weather.nextDouble(), 2);
        double clouds = 1 - (1 - clearness) * 0.5 * (1 + Math.sin(hour * 2.3 + weather.nextDouble() * 6));
        double height =
                hour < SUNRISE || hour > SUNRISE + DAYLIGHT ? 0 : Math.sin((hour - SUNRISE) / DAYLIGHT * Math.PI);
        return new Power(Math.round(PEAK_WATTS * height * height * clearness * clouds));
    }

    List<Commute> commutes(LocalDate day) {
        java.util.SplittableRandom random = new java.util.SplittableRandom(~day.toEpochDay());
        List<Commute> commutes = new ArrayList<>();
        for (int space = 0; space < spaces; space++) {
            Instant arrival = day.atTime(7, 0)
                    .plusMinutes(random.nextInt(150))
                    .atZone(zone)
                    .toInstant();
            Instant departure = arrival.plusSeconds(60L * random.nextInt(240, 600));
            if (random.nextDouble() < 0.9) {
                commutes.add(new Commute(space, arrival, departure, new Energy(1000L * random.nextInt(8, 30))));
            }
        }
        return commutes;
    }
}

package org.chargeby.setup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.files.SessionFile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Learned;
import org.chargeby.supply.Panels;
import org.chargeby.units.Power;

/** Holds a file against what a site's settings say, and refuses only what cannot be true. */
record Plausibility(String file, SiteSettings site) {
    /** Of the sun's energy, which leaves room for a meter's noise and for the midnight sun. */
    private static final double MOST_IN_THE_DARK = 0.05;

    private static final long NOISE_W = 200;
    /** A cold day with bright clouds gives more than a clear sky, but not this much more. */
    private static final double MOST_OF_CLEAR_SKY = 2;
    /** The limit in the settings may be lower than the fuse. */
    private static final int MOST_OF_LIMIT = 2;
    /** For a site that has not described its panels. */
    private static final int MOST_SUN_OF_LIMIT = 20;
    /** The market's worst months have been at twice a usual tariff, and cents taken for units are at thirty times. */
    private static final int MOST_OF_TARIFF = 10;
    /** A single price beyond this is a placeholder. */
    private static final int WILDEST_OF_TARIFF = 100;
    /** A price per kWh that was taken for one per MWh is at a three-thousandth. */
    private static final int LEAST_OF_TARIFF = 500;

    private static final Power FASTEST_CAR = new Power(1_000_000);

    void ofSun(List<Reading> readings) {
        Panels panels = site.panels();
        Reading highest = Collections.max(readings, Comparator.comparingLong(Reading::solarW));
        double most = panels == null
                ? MOST_SUN_OF_LIMIT * (double) site.gridLimit().watts()
                : MOST_OF_CLEAR_SKY * brightest(panels, highest.takenAt());
        if (highest.solarW() > most) {
            throw refusal("has %s kW of sun on %s, far more than %s: check --unit and --column"
                    .formatted(
                            kw(highest.solarW()),
                            local(highest.takenAt()),
                            panels == null
                                    ? "a site with a limit of %s kW can have"
                                            .formatted(kw(site.gridLimit().watts()))
                                    : "the site's panels can give"));
        }
        Predicate<Instant> dark = panels == null
                ? time -> (time.atZone(site.zone()).getHour() + 1) % 24 < 4
                // An hour's mean is spread over its quarters, and its time may mark either end.
                : time -> Stream.of(-75, 0, 90)
                        .allMatch(minutes -> panels.clearOutput(time.plusSeconds(60L * minutes)) <= 0);
        List<Reading> night = readings.stream()
                .filter(each -> each.solarW() > NOISE_W && dark.test(each.takenAt()))
                .toList();
        if (night.stream().mapToDouble(Reading::solarW).sum()
                > MOST_IN_THE_DARK
                        * readings.stream().mapToDouble(Reading::solarW).sum()) {
            Reading worst = Collections.max(night, Comparator.comparingLong(Reading::solarW));
            throw refusal(
                    "has sun at night, such as %s kW on %s: if its times are in another zone, say which with --time-zone, and if it is consumption, say so with --kind consumption"
                            .formatted(kw(worst.solarW()), local(worst.takenAt())));
        }
    }

    /** A battery may cover some of a load, so only a load far beyond the grid and the sun together is refused. */
    void ofLoad(List<Reading> readings) {
        long panels = site.panels() == null || readings.isEmpty()
                ? 0
                : (long) brightest(site.panels(), readings.get(0).takenAt());
        for (Reading reading : readings) {
            Long load = reading.buildingW();
            if (load != null && load > MOST_OF_LIMIT * site.gridLimit().watts() + Math.max(panels, reading.solarW())) {
                throw refusal(
                        "has a consumption of %s kW on %s, far more than the grid limit of %s kW allows: check --unit, and the limit in the site's settings"
                                .formatted(
                                        kw(load),
                                        local(reading.takenAt()),
                                        kw(site.gridLimit().watts())));
            }
        }
    }

    /** The site's own rates are the only yardstick that is in its currency. */
    void ofPrices(List<QuarterPrice> prices) {
        Instant first = prices.get(0).startsAt();
        double own = site.with(Learned.NOTHING)
                .tariff()
                .highest(first, first.plus(Duration.ofDays(7)))
                .doubleValue();
        double[] sizes = prices.stream()
                .mapToDouble(each -> Math.abs(each.price().doubleValue()))
                .sorted()
                .toArray();
        double usual = sizes[sizes.length / 2];
        boolean tooLow =
                sizes.length >= 96 && sizes[sizes.length - 1] > 0 && sizes[sizes.length - 1] < own / LEAST_OF_TARIFF;
        if (own > 0 && (usual > MOST_OF_TARIFF * own || tooLow)) {
            throw refusal("has prices of about %s %s a kWh, where the site's own is %s: check --unit"
                    .formatted(plain(usual), site.currency(), plain(own)));
        }
        for (QuarterPrice each : prices) {
            if (own > 0 && Math.abs(each.price().doubleValue()) > WILDEST_OF_TARIFF * own) {
                throw refusal("has a price of %s %s a kWh on %s, which no market gives: correct it, or leave it empty"
                        .formatted(plain(each.price().doubleValue()), site.currency(), local(each.startsAt())));
            }
        }
    }

    /** Every real record has a few odd rows, so it goes by most of them. */
    void ofSessions(List<SessionFile.Entry> entries, Instant now) {
        if (entries.stream().allMatch(entry -> entry.arrival().isAfter(now))) {
            throw refusal("has no session that is past: check its dates");
        }
        long tooFast = entries.stream()
                .filter(entry ->
                        entry.energy().compareTo(FASTEST_CAR.over(Duration.between(entry.arrival(), entry.departure())))
                                > 0)
                .count();
        if (2 * tooFast > entries.size()) {
            throw refusal("has sessions that took more than any car can in their time: check --unit and --column");
        }
    }

    /** The most that a clear sky gives in the year from then. */
    private static double brightest(Panels panels, Instant from) {
        return LongStream.range(0, 12 * 24)
                .mapToDouble(n -> panels.clearOutput(
                        from.plus(Duration.ofDays(n / 24 * 30).plusHours(n % 24))))
                .max()
                .orElseThrow();
    }

    private Refusal refusal(String complaint) {
        return new Refusal(Refusal.Kind.INVALID, file + " " + complaint);
    }

    private String local(Instant time) {
        return DateTimeFormatter.ofPattern("d MMM yyyy 'at' HH:mm", Locale.ENGLISH)
                .format(time.atZone(site.zone()));
    }

    private static String kw(long watts) {
        return plain(watts / 1e3);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}

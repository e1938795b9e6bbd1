package org.chargeby.billing;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chargeby.charging.Usage;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;
import org.chargeby.db.UsageQueries;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.market.Bill;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** What a site has gained by letting cars wait: its real load beside that of the same sessions charged at once. */
public final class Gains {
    /** As long as the readings are kept that say when a car charged. */
    private static final Duration KNOWN = Duration.ofDays(90);

    /**
     * One way of charging. Solar energy costs the export price, and {@code peakKw} is the highest quarter hour from the
     * grid.
     */
    public record Way(BigDecimal energyKwh, BigDecimal supplyCost, BigDecimal solarKwh, BigDecimal peakKw) {}

    /** {@code atOnceKw} has the load of each quarter hour from {@code from}. */
    public record Comparison(Instant from, String currency, Way real, Way atOnce, List<BigDecimal> atOnceKw) {}

    private final Database database;
    private final Clock clock;

    public Gains(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Comparison ofMonth(String siteId, YearMonth month) {
        SiteHistory history = database.get(tx -> SiteHistory.load(tx, siteId));
        if (history.start(month).isBefore(clock.instant().minus(KNOWN))) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "The readings of that month are no longer kept");
        }
        return between(
                siteId, history.start(month), history.start(month.plusMonths(1)).minusSeconds(1));
    }

    /** As far as that time has come. */
    public Comparison between(String siteId, Instant from, Instant until) {
        Instant to = Collections.min(List.of(until, clock.instant()));
        return database.get(tx -> {
            SiteSettings site = Known.settings(tx, siteId);
            List<Usage.Quarter> quarters = new Usage(tx, siteId, from, to).quarters();
            Instant start = Timeline.quarterOf(from);
            Map<Long, SessionRow> sessions = tx.usage().sessionsDuring(siteId, from, to).stream()
                    .collect(Collectors.toMap(row -> row.id, row -> row));
            Map<Long, AtOnce.Car> cars = new LinkedHashMap<>();
            // Only a session's own terms still hold the prices of its time.
            SiteSettings[] terms = new SiteSettings[quarters.size()];
            Arrays.fill(terms, site);
            for (UsageQueries.Span span : tx.usage().spansDuring(siteId, from, to)) {
                SessionRow row = sessions.get(span.sessionId());
                if (row != null) {
                    cars.merge(firstOfStay(row, sessions), car(row, span), AtOnce.Car::with);
                    Arrays.fill(
                            terms,
                            index(start, span.startedAt(), terms.length),
                            index(start, span.endedAt().plus(Timeline.QUARTER), terms.length),
                            SiteSettings.stored(row.terms));
                }
            }
            List<Energy> atOnce = AtOnce.load(
                    List.copyOf(cars.values()),
                    start,
                    quarters.size(),
                    site.gridLimit().minus(site.buildingPeak()));
            return new Comparison(
                    start,
                    site.currency().getCurrencyCode(),
                    way(quarters.stream().map(Usage.Quarter::load).toList(), quarters, terms, site),
                    way(atOnce, quarters, terms, site),
                    atOnce.stream()
                            .map(energy -> energy.per(Timeline.QUARTER).kw())
                            .toList());
        });
    }

    /** A car whose charging was interrupted has several sessions, but arrived only once. */
    private static long firstOfStay(SessionRow row, Map<Long, SessionRow> sessions) {
        SessionRow earlier = row.continues == null ? null : sessions.get(row.continues);
        return earlier == null ? row.id : firstOfStay(earlier, sessions);
    }

    private static AtOnce.Car car(SessionRow row, UsageQueries.Span span) {
        Energy energy = new Energy(span.energyWh());
        Duration stay = Duration.between(span.startedAt(), span.endedAt());
        Power mean = stay.toSeconds() > 0 ? energy.per(stay) : Power.ZERO;
        return new AtOnce.Car(span.startedAt(), span.endedAt(), energy, new Power(row.topPowerW).max(mean));
    }

    private static int index(Instant start, Instant time, int quarters) {
        return (int)
                Math.max(0, Math.min(quarters, Duration.between(start, time).dividedBy(Timeline.QUARTER)));
    }

    private static Way way(List<Energy> load, List<Usage.Quarter> quarters, SiteSettings[] terms, SiteSettings site) {
        Energy all = Energy.ZERO;
        Energy solar = Energy.ZERO;
        Energy peak = Energy.ZERO;
        BigDecimal cost = BigDecimal.ZERO;
        for (int n = 0; n < load.size(); n++) {
            Energy sun = load.get(n).min(quarters.get(n).surplus());
            Energy grid = load.get(n).minus(sun);
            all = all.plus(load.get(n));
            solar = solar.plus(sun);
            peak = peak.max(grid);
            cost = cost.add(sun.kwh().multiply(terms[n].exportPrice()))
                    .add(grid.kwh()
                            .multiply(terms[n].tariff().at(quarters.get(n).from())));
        }
        return new Way(
                all.kwh(),
                Bill.round(cost, site.currency()),
                solar.kwh(),
                peak.per(Timeline.QUARTER).kw());
    }
}

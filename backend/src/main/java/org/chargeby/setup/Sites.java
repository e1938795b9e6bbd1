package org.chargeby.setup;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.AlertRow;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries;
import org.chargeby.db.Tx;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Readings;
import org.chargeby.supply.Visit;
import org.chargeby.units.Power;

/** Sites, their readings and their alerts. */
public final class Sites {
    private final Database database;
    private final SiteLoop loop;

    public Sites(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    /**
     * Creates or replaces a site. A lowered limit acts at once; running sessions keep the prices that they began with.
     */
    public void put(String id, SiteSettings settings) {
        database.run(tx -> {
            tx.fleet().lockName("site " + id);
            Optional<SiteRow> existing = tx.fleet().lock(id);
            if (existing.filter(row -> !SiteSettings.stored(row.settings)
                                    .currency()
                                    .equals(settings.currency()))
                            .isPresent()
                    && !tx.sessions().running(id).isEmpty()) {
                throw Refusal.conflict("The currency cannot be changed while sessions are running");
            }
            SiteRow site = existing.orElseGet(SiteRow::new);
            site.id = id;
            site.settings = Json.write(settings.toJson());
            tx.add(site);
            tx.fleet()
                    .connectorsAt(id)
                    .forEach(connector -> Optional.ofNullable(connector.dcPowerW)
                            .ifPresent(watts -> connector.maxCurrentA =
                                    ChargerSettings.directAmps(new Power(watts), settings.voltage())));
            loop.replan(tx, site);
        });
    }

    public SiteSettings get(String id) {
        return database.get(tx -> tx.find(SiteRow.class, id))
                .map(site -> SiteSettings.stored(site.settings))
                .orElseThrow(() -> Refusal.notFound("site", id));
    }

    /** By id. */
    public Map<String, SiteSettings> all() {
        Map<String, SiteSettings> sites = new LinkedHashMap<>();
        database.get(tx -> tx.fleet().sites()).forEach(site -> sites.put(site.id, SiteSettings.stored(site.settings)));
        return sites;
    }

    /**
     * Stores all the readings or none. The sun is followed at the next minute's plan, but a change of the limit at
     * once.
     */
    public void addReadings(String id, Collection<SupplyQueries.Reading> readings) {
        database.run(tx -> {
            SiteRow site = lock(tx, id);
            Power peak = Readings.buildingPeak(tx, id, loop.now());
            Readings.store(tx, id, readings);
            if (SiteSettings.stored(site.settings).solarOnTop()
                    || !peak.equals(Readings.buildingPeak(tx, id, loop.now()))) {
                loop.replan(tx, site);
            }
        });
    }

    /** Adds past stays, from which arrivals are expected. */
    public void addVisits(String id, List<Visit> visits) {
        database.run(tx -> {
            SiteRow site = lock(tx, id);
            visits.forEach(visit -> Forecasts.remember(tx, site.id, visit));
        });
    }

    public void dismissAlert(long id) {
        database.run(tx -> {
            AlertRow alert = tx.find(AlertRow.class, id).orElseThrow(() -> Refusal.notFound("alert", id));
            alert.dismissedAt = requireNonNullElse(alert.dismissedAt, loop.now());
        });
    }

    private static SiteRow lock(Tx tx, String id) {
        return tx.fleet().lock(id).orElseThrow(() -> Refusal.notFound("site", id));
    }
}

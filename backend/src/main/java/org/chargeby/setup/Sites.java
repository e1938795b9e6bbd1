package org.chargeby.setup;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.building.Bounds;
import org.chargeby.charging.SiteLoop;
import org.chargeby.charging.stay.Terms;
import org.chargeby.db.AlertRow;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.fleet.StatementTerms;
import org.chargeby.input.Refusal;
import org.chargeby.sources.Intake;
import org.chargeby.sources.PriceBook;
import org.chargeby.sources.Sources;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Learned;
import org.chargeby.supply.Measured;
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
            Optional<StatementTerms> terms = existing.map(row -> StatementTerms.present(tx, id));
            if (existing.filter(
                            row -> !SiteSettings.stored(row.settings).currency().equals(settings.currency()))
                    .isPresent()) {
                if (!tx.sessions().running(id).isEmpty()) {
                    throw Refusal.conflict("The currency cannot be changed while sessions are running");
                }
                PriceBook.forget(tx, id, loop.now());
            }
            existing.ifPresent(row -> Terms.keepBefore(tx, row, settings, loop.now()));
            existing.filter(row -> !Bounds.of(SiteSettings.stored(row.settings)).equals(Bounds.of(settings)))
                    .ifPresent(row -> Intake.trustAnew(tx, row, loop.now()));
            SiteRow site = existing.orElseGet(SiteRow::new);
            site.id = id;
            Learned learned = existing.map(
                            row -> SiteSettings.stored(row.settings).learned())
                    .orElse(Learned.NOTHING);
            if (existing.map(row -> SiteSettings.stored(row.settings))
                    .filter(old -> old.rules()
                                            .scarcityPrice()
                                            .compareTo(settings.rules().scarcityPrice())
                                    != 0
                            || !old.currency().equals(settings.currency()))
                    .isPresent()) {
                learned = learned.withSurcharges(null);
            }
            site.settings = PriceBook.withLatest(tx, id, settings.with(learned), loop.now())
                    .toStored();
            tx.add(site);
            tx.flush();
            terms.ifPresent(before -> before.keepIfReplaced(tx, id, loop.now()));
            Sources.watchPeak(tx, id, settings, loop.now());
            PriceBook.announceMissing(tx, site, loop.now());
            tx.fleet()
                    .connectorsAt(id)
                    .forEach(connector -> Optional.ofNullable(connector.dcPowerW)
                            .ifPresent(watts -> connector.maxCurrentA =
                                    ChargerSettings.directAmps(new Power(watts), settings.voltage())));
            loop.replan(tx, site);
        });
    }

    public SiteSettings get(String id) {
        return database.get(tx -> Known.settings(tx, id));
    }

    public Rooms rooms() {
        return new Rooms(database, loop);
    }

    /** By id. */
    public Map<String, SiteSettings> all() {
        Map<String, SiteSettings> sites = new LinkedHashMap<>();
        database.get(tx -> tx.fleet().sites()).forEach(site -> sites.put(site.id, SiteSettings.stored(site.settings)));
        return sites;
    }

    /** Stores all the readings or none. */
    public void addReadings(String id, Collection<SupplyQueries.Reading> readings) {
        database.run(tx -> Intake.store(tx, Known.lockedSite(tx, id), readings, loop));
    }

    /** The same for what meters said, from which the rest is worked out. */
    public void addMeasured(String id, Collection<Measured> measured) {
        database.run(tx -> {
            SiteRow site = Known.lockedSite(tx, id);
            Intake.store(tx, site, Intake.complete(tx, site, measured, loop.now()), loop);
        });
    }

    /** Adds past stays, from which arrivals are expected. */
    public void addVisits(String id, List<Visit> visits) {
        database.run(tx -> {
            SiteRow site = Known.lockedSite(tx, id);
            visits.forEach(visit -> Forecasts.remember(tx, site.id, visit));
        });
    }

    public void dismissAlert(long id) {
        database.run(tx -> {
            AlertRow alert = Known.found(tx.find(AlertRow.class, id), "alert", id);
            alert.dismissedAt = requireNonNullElse(alert.dismissedAt, loop.now());
        });
    }
}

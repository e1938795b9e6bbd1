package org.chargeby.server;

import java.time.LocalDate;
import java.util.List;
import java.util.function.BiConsumer;
import org.chargeby.charging.SiteLoop;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Planning;
import org.chargeby.control.Installation;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.sources.PriceBook;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.LoadHistory;
import org.chargeby.supply.Surcharges;

/**
 * What no source sets off: prices that have not come, the standard price's surcharges, and peaks that an earlier
 * release has stored.
 */
record SupplyUpkeep(Database database, SiteLoop loop) {

    void run() {
        for (String siteId : database.get(tx -> LoadHistory.sitesToRecount(tx, loop.now()))) {
            atSite(siteId, (tx, site) -> {
                LoadHistory.recount(tx, siteId, loop.now());
                loop.replan(tx, site);
            });
        }
        for (SiteRow listed : database.get(tx -> tx.fleet().sites())) {
            if (PriceBook.lacksPrices(SiteSettings.stored(listed.settings), loop.now())) {
                atSite(listed.id, (tx, site) -> PriceBook.add(tx, site, List.of(), loop));
            }
            if (lacksSurcharges(SiteSettings.stored(listed.settings))) {
                atSite(listed.id, this::surcharge);
            }
        }
        database.run(tx -> tx.loads().dropStruck(loop.now().minus(Forecast.MEMORY.multipliedBy(2))));
    }

    /** They are made once a day, so that they are known in advance. A site that has none yet need not wait for that. */
    private boolean lacksSurcharges(SiteSettings site) {
        Surcharges known = site.learned().surcharges();
        return site.rules().surchargeStandard()
                && (known == null
                        || known.addsNothing()
                        || !known.madeOn().equals(LocalDate.ofInstant(loop.now(), site.zone())));
    }

    private void surcharge(Tx tx, SiteRow site) {
        Surcharges week = new Planning().surcharges(LiveSite.load(tx, new Installation(tx, site, loop.now())));
        SiteSettings settings = SiteSettings.stored(site.settings);
        site.settings = settings.with(settings.learned().withSurcharges(week)).toStored();
    }

    private void atSite(String siteId, BiConsumer<Tx, SiteRow> work) {
        Chores.attempt(() -> database.run(tx -> tx.fleet().lock(siteId).ifPresent(site -> work.accept(tx, site))));
    }
}

package org.chargeby.server;

import java.util.List;
import java.util.function.BiConsumer;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.sources.PriceBook;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.LoadHistory;

/** What no source sets off: prices that have not come, and peaks that an earlier release has stored. */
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
        }
        database.run(tx -> tx.loads().dropStruck(loop.now().minus(Forecast.MEMORY.multipliedBy(2))));
    }

    private void atSite(String siteId, BiConsumer<Tx, SiteRow> work) {
        Chores.attempt(() -> database.run(tx -> tx.fleet().lock(siteId).ifPresent(site -> work.accept(tx, site))));
    }
}

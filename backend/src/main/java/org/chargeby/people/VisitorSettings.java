package org.chargeby.people;

import org.chargeby.db.Database;
import org.chargeby.db.VisitorsRow;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.fleet.Visitors;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;

/** Keeps what each site tells its visitors. */
public record VisitorSettings(Database database) {
    public Visitors get(String siteId) {
        return database.get(tx -> Visitors.of(tx, Known.site(tx, siteId).id));
    }

    public void put(String siteId, Visitors visitors) {
        database.run(tx -> {
            String currency = SiteSettings.stored(Known.lockedSite(tx, siteId).settings)
                    .currency()
                    .getCurrencyCode();
            if (visitors.bank() != null && !currency.equals("EUR")) {
                throw Refusal.invalid(
                        "bank",
                        "is for transfers in euros, and the site bills in " + currency
                                + "; give the account in payText");
            }
            VisitorsRow row = tx.find(VisitorsRow.class, siteId).orElseGet(VisitorsRow::new);
            row.siteId = siteId;
            row.settings = Json.write(visitors);
            tx.add(row);
        });
    }
}

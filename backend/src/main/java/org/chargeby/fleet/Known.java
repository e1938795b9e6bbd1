package org.chargeby.fleet;

import org.chargeby.db.ChargerRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Refusal;

/** Looks up what a request names, and refuses the request if there is no such thing. */
public final class Known {
    private Known() {}

    public static SiteRow site(Tx tx, String id) {
        return tx.find(SiteRow.class, id).orElseThrow(() -> Refusal.notFound("site", id));
    }

    public static SiteSettings settings(Tx tx, String siteId) {
        return SiteSettings.stored(site(tx, siteId).settings);
    }

    public static SiteRow lockedSite(Tx tx, String id) {
        return tx.fleet().lock(id).orElseThrow(() -> Refusal.notFound("site", id));
    }

    public static SiteRow lockedSiteOf(Tx tx, String chargerId) {
        return tx.fleet().lockSiteOf(chargerId).orElseThrow(() -> Refusal.notFound("charger", chargerId));
    }

    public static ChargerRow charger(Tx tx, String id) {
        return tx.find(ChargerRow.class, id).orElseThrow(() -> Refusal.notFound("charger", id));
    }

    public static SessionRow session(Tx tx, long id) {
        return tx.find(SessionRow.class, id).orElseThrow(() -> Refusal.notFound("session", id));
    }
}

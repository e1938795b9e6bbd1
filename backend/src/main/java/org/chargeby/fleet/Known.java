package org.chargeby.fleet;

import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.DriverRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.input.Refusal;

/** Looks up what a request names, and refuses the request if there is no such thing. */
public final class Known {
    private Known() {}

    /** {@code what} is what the refusal calls the thing. */
    public static <T> T found(Optional<T> thing, String what, Object id) {
        return thing.orElseThrow(() -> Refusal.notFound(what, id));
    }

    public static SiteRow site(Tx tx, String id) {
        return found(tx.find(SiteRow.class, id), "site", id);
    }

    public static SiteSettings settings(Tx tx, String siteId) {
        return SiteSettings.stored(site(tx, siteId).settings);
    }

    public static SiteRow lockedSite(Tx tx, String id) {
        return found(tx.fleet().lock(id), "site", id);
    }

    public static SiteRow lockedSiteOf(Tx tx, String chargerId) {
        return found(tx.fleet().lockSiteOf(chargerId), "charger", chargerId);
    }

    public static ChargerRow charger(Tx tx, String id) {
        return found(tx.find(ChargerRow.class, id), "charger", id);
    }

    public static SessionRow session(Tx tx, long id) {
        return found(tx.find(SessionRow.class, id), "session", id);
    }

    public static CardRow card(Tx tx, String idTag) {
        return found(tx.fleet().card(idTag), "card", idTag);
    }

    public static DriverRow driver(Tx tx, String id) {
        return found(tx.find(DriverRow.class, id), "driver", id);
    }

    public static VehicleRow vehicle(Tx tx, String id) {
        return found(tx.find(VehicleRow.class, id), "vehicle", id);
    }
}

package org.chargeby.people;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.setup.OfficeAlert;
import org.chargeby.units.Energy;
import org.chargeby.words.Words;

/** Tells the operator of a locked site, while something can still be done, that a vehicle will not be ready. */
final class DepartureWatch {
    /** Beyond the charging itself: to notice, to walk over, and for the other vehicles' share. */
    private static final Duration TIME_TO_ACT = Duration.ofHours(2);

    private static final long LEAST_WATTS = 1380;

    private final Tx tx;
    private final SiteSettings settings;
    private final Instant now;
    /** Nobody knows which connector a vehicle will get. */
    private final long slowestWatts;

    DepartureWatch(Tx tx, SiteRow site, Instant now) {
        this.tx = tx;
        this.now = now;
        settings = SiteSettings.stored(site.settings);
        slowestWatts = tx.fleet().connectorsAt(site.id).stream()
                .mapToLong(connector -> (long) connector.maxCurrentA * connector.phases * settings.voltage())
                .min()
                .orElse(LEAST_WATTS);
    }

    void check(DepartureRow departure) {
        Readiness readiness = Readiness.of(tx, departure);
        Instant lastChance =
                departure.leavesAt.minus(TIME_TO_ACT).minusSeconds(departure.energyWh * 3600 / slowestWatts);
        warn(
                OfficeAlert.DEPARTURE_NOT_PLUGGED_IN,
                departure,
                readiness == Readiness.NOT_PLUGGED_IN && !now.isBefore(lastChance),
                "is not plugged in");
        warn(OfficeAlert.DEPARTURE_SHORT, departure, readiness == Readiness.SHORT, "not all of that can be guaranteed");
    }

    static void withdraw(Tx tx, DepartureRow departure) {
        OfficeAlert.DEPARTURE_NOT_PLUGGED_IN.withdraw(tx, departure.siteId, departure.id);
        OfficeAlert.DEPARTURE_SHORT.withdraw(tx, departure.siteId, departure.id);
    }

    private void warn(OfficeAlert alert, DepartureRow departure, boolean holds, String trouble) {
        if (!holds) {
            alert.withdraw(tx, departure.siteId, departure.id);
            return;
        }
        Words words = Words.in("en");
        String message = "%s is due out on %s with %s, and %s."
                .formatted(
                        tx.get(VehicleRow.class, departure.vehicleId).name,
                        words.time(departure.leavesAt, settings.zone().getId()),
                        words.energy(new Energy(departure.energyWh).kwh()),
                        trouble);
        alert.raise(tx, departure.siteId, departure.id, message, now);
    }
}

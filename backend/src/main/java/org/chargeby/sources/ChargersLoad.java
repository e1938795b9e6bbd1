package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.supply.Measured;
import org.chargeby.units.Energy;

/** Bounds what a site's chargers take now, for telling the building's load from the grid's. */
final class ChargersLoad {
    private ChargersLoad() {}

    static Measured.Chargers at(Tx tx, SiteRow site, Instant now) {
        Map<Long, MeterRow> meters = tx.sessions().meters(tx.sessions().running(site.id));
        long least = 0;
        long most = 0;
        long mostOnAPhase = 0;
        for (Port port : meters.isEmpty() ? List.<Port>of() : new Installation(tx, site, now).ports()) {
            MeterRow meter =
                    port.running().map(profile -> meters.get(profile.sessionId)).orElse(null);
            if (meter != null) {
                long metered = requireNonNullElse(meter.powerW, meanOfLastStep(meter));
                // No car has taken up a raise of this very second, and counting it would hide as much of the building.
                long limit = Math.min(port.inForce().at(now), port.inForce().at(now.minusSeconds(1)));
                long amps = port.isSteerable() ? limit : port.connector().maxCurrentA;
                long allowed = amps * port.wattsPerAmp();
                least += Math.min(metered, allowed);
                // A reading from before a cut would hide as much of the building's load as was cut.
                boolean current = port.charger().suspect || port.inForce().isSteady(meter.previousAt, now);
                long upper = current ? Math.max(metered, allowed) : allowed;
                most += upper;
                mostOnAPhase += upper / port.connector().phases;
            }
        }
        return new Measured.Chargers(least, most, mostOnAPhase);
    }

    private static long meanOfLastStep(MeterRow meter) {
        Duration step = Duration.between(meter.previousAt, meter.readAt);
        return step.toSeconds() <= 0
                ? 0
                : new Energy(meter.energyWh - meter.previousWh).per(step).watts();
    }
}

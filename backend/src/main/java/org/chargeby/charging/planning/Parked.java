package org.chargeby.charging.planning;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.chargeby.charging.stay.CarState;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Port;
import org.chargeby.control.SessionProfile;
import org.chargeby.ocpp.ConnectorStatus;

/** A running session on a registered connector, with what its latest reading shows of its car. */
public record Parked(Session session, Port port, CarWatch watch) {
    public CarState car() {
        return watch.car();
    }

    public SessionProfile profile() {
        return new SessionProfile(port.running().orElseThrow());
    }

    /** Whether current has been allowed, without a break, for that long. */
    public boolean hasBeenOffered(Duration time, Instant now) {
        return CarWatch.isOffered(port.inForce(), now.minus(time), now)
                && now.isAfter(session.row().startedAt.plus(time));
    }

    /**
     * Whether its charger is online and has sent no reading for that long. Many send none in a pause, so only the time
     * since current was allowed counts.
     */
    public boolean lacksReadings(Duration time, Instant now) {
        Instant heard =
                Collections.max(List.of(session.meter().readAt, port.health().linkSince()));
        return port.charger().online
                && !port.health().shows(ConnectorStatus.PAUSED_BY_CAR)
                && port.inForce()
                        .energy(heard, now.minus(time), amps -> amps * port.wattsPerAmp())
                        .isPositive();
    }
}

package org.chargeby.charging.rounds;

import java.time.Duration;
import java.util.Optional;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.StrayLoadQueries;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ConnectorStatus;

/** Ends the load without a session that its charger has stopped reporting. */
final class StrayLoads {
    private static final Duration UNSEEN_FOR = Duration.ofMinutes(15);

    private StrayLoads() {}

    /** An offline charger keeps its load, as does one that says that it charges. Returns whether any has gone. */
    static boolean dropStale(Tx tx, Installation installation) {
        boolean dropped = false;
        for (StrayLoadQueries.Load load : installation.strayLoads()) {
            Optional<Port> port = installation.port(load.chargerId(), load.connector());
            boolean steered = port.flatMap(Port::running).isPresent();
            boolean stale = tx.get(ChargerRow.class, load.chargerId()).online
                    && load.seenAt().plus(UNSEEN_FOR).isBefore(installation.now())
                    && port.filter(found -> found.health().shows(ConnectorStatus.CHARGING))
                            .isEmpty();
            if (steered || stale) {
                dropped |= tx.strayLoads().drop(load.chargerId(), load.connector());
            }
        }
        return dropped;
    }
}

package org.chargeby.fleet;

import static java.util.Objects.requireNonNullElse;

import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.SessionRow;

/** What people call a connector. One whose charger has no name goes by the charger's id. */
public final class BayName {
    private BayName() {}

    public static String of(ConnectorRow connector) {
        return connector.bay != null ? connector.bay : of(connector.chargerId, connector.number, connector.number > 1);
    }

    public static String of(SessionRow session) {
        return session.bay != null ? session.bay : of(session.chargerId, session.connector, session.connector > 1);
    }

    public static String of(ChargerRow charger) {
        return requireNonNullElse(charger.name, charger.id);
    }

    public static String of(String charger, int connector, boolean oneOfSeveral) {
        return oneOfSeveral ? charger + " · " + connector : charger;
    }
}

package org.chargeby.charging.stay;

import static org.chargeby.charging.stay.StayEvent.CHARGER_STOPPED;
import static org.chargeby.charging.stay.StayEvent.CONNECTOR_FREE;
import static org.chargeby.charging.stay.StayEvent.DRIVER_STOPPED;
import static org.chargeby.charging.stay.StayEvent.OPERATOR_STOPPED;
import static org.chargeby.charging.stay.StayEvent.RESTART_RULED_OUT;

import java.util.List;
import java.util.Locale;

/**
 * Who ended a transaction. The charger's reason is not enough, for one that gives none is taken to mean the driver.
 *
 * @param ordered whether an operator had asked for the stop
 * @param broken whether the charger is out of order, or has rebooted since the transaction was last heard of
 * @param letDown whether the site was already failing the driver, who then does not leave by choice
 */
record StopCause(boolean ordered, boolean broken, boolean letDown) {
    List<StayEvent> of(String reason) {
        return switch (reason.toLowerCase(Locale.ROOT)) {
            case "powerloss", "reboot", "hardreset", "softreset" -> List.of(CHARGER_STOPPED);
            case "other" -> List.of(ordered ? OPERATOR_STOPPED : CHARGER_STOPPED);
            case "emergencystop" -> List.of(CHARGER_STOPPED, RESTART_RULED_OUT);
            case "deauthorized", "unlockcommand" -> List.of(OPERATOR_STOPPED);
            case "evdisconnected" ->
                broken || letDown ? List.of(CHARGER_STOPPED, CONNECTOR_FREE) : List.of(DRIVER_STOPPED);
            case "remote" -> List.of(ordered || letDown ? OPERATOR_STOPPED : DRIVER_STOPPED);
            default -> ofLocalStop();
        };
    }

    private List<StayEvent> ofLocalStop() {
        if (ordered) {
            return List.of(OPERATOR_STOPPED);
        }
        if (broken) {
            return List.of(CHARGER_STOPPED);
        }
        return letDown ? List.of(CHARGER_STOPPED, RESTART_RULED_OUT) : List.of(DRIVER_STOPPED);
    }
}

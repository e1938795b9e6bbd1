package org.chargeby.charging.stay;

import static org.chargeby.charging.stay.StayEvent.CHARGER_STOPPED;
import static org.chargeby.charging.stay.StayEvent.CONNECTOR_FREE;
import static org.chargeby.charging.stay.StayEvent.DRIVER_STOPPED;
import static org.chargeby.charging.stay.StayEvent.FOUND_RUNNING;
import static org.chargeby.charging.stay.StayEvent.NEXT_CAR_STARTED;
import static org.chargeby.charging.stay.StayEvent.OPERATOR_STOPPED;
import static org.chargeby.charging.stay.StayEvent.RESTART_RULED_OUT;
import static org.chargeby.charging.stay.StayEvent.SAME_CAR_STARTED;
import static org.chargeby.charging.stay.StayEvent.TIME_UP;

import java.util.List;

/** The life of a stay, as each of its sessions stands in it. The names are stored, and are in the API. */
public enum StayState {
    RUNNING,
    /** Its start came from a queue after a newer one, so it never has the connector, and only waits for its stop. */
    AWAITING_STOP,
    /** The transaction is over, but as far as anyone knows the car is still there. It is started again remotely. */
    INTERRUPTED,
    /** As {@link #INTERRUPTED}, but it goes on only if the driver's card starts it. */
    AWAITING_DRIVER,
    /** The next session carries it on. */
    CONTINUED,
    /** The connector has moved on without a stop. */
    PRESUMED_LEFT,
    LEFT,
    /** It is over, and not by the driver's doing. */
    CUT_OFF;

    private record Transition(StayState from, StayEvent on, StayState to) {}

    /** An event that is not listed for a state leaves it as it is. */
    private static final List<Transition> TABLE = List.of(
            new Transition(RUNNING, DRIVER_STOPPED, LEFT),
            new Transition(RUNNING, CHARGER_STOPPED, INTERRUPTED),
            new Transition(RUNNING, OPERATOR_STOPPED, CUT_OFF),
            new Transition(RUNNING, CONNECTOR_FREE, PRESUMED_LEFT),
            new Transition(RUNNING, SAME_CAR_STARTED, CONTINUED),
            new Transition(RUNNING, NEXT_CAR_STARTED, PRESUMED_LEFT),
            new Transition(AWAITING_STOP, DRIVER_STOPPED, LEFT),
            new Transition(AWAITING_STOP, CHARGER_STOPPED, CUT_OFF),
            new Transition(AWAITING_STOP, OPERATOR_STOPPED, CUT_OFF),
            new Transition(INTERRUPTED, DRIVER_STOPPED, LEFT),
            new Transition(INTERRUPTED, OPERATOR_STOPPED, CUT_OFF),
            new Transition(INTERRUPTED, CONNECTOR_FREE, AWAITING_DRIVER),
            new Transition(INTERRUPTED, RESTART_RULED_OUT, AWAITING_DRIVER),
            new Transition(INTERRUPTED, SAME_CAR_STARTED, CONTINUED),
            new Transition(INTERRUPTED, NEXT_CAR_STARTED, CUT_OFF),
            new Transition(INTERRUPTED, FOUND_RUNNING, RUNNING),
            new Transition(INTERRUPTED, TIME_UP, CUT_OFF),
            new Transition(AWAITING_DRIVER, DRIVER_STOPPED, LEFT),
            new Transition(AWAITING_DRIVER, OPERATOR_STOPPED, CUT_OFF),
            new Transition(AWAITING_DRIVER, SAME_CAR_STARTED, CONTINUED),
            new Transition(AWAITING_DRIVER, NEXT_CAR_STARTED, CUT_OFF),
            new Transition(AWAITING_DRIVER, FOUND_RUNNING, RUNNING),
            new Transition(AWAITING_DRIVER, TIME_UP, CUT_OFF),
            new Transition(PRESUMED_LEFT, DRIVER_STOPPED, LEFT),
            new Transition(PRESUMED_LEFT, CHARGER_STOPPED, AWAITING_DRIVER),
            new Transition(PRESUMED_LEFT, OPERATOR_STOPPED, CUT_OFF),
            new Transition(PRESUMED_LEFT, FOUND_RUNNING, RUNNING),
            // A fault or a reboot just after a stop was its cause.
            new Transition(LEFT, CHARGER_STOPPED, INTERRUPTED),
            new Transition(CUT_OFF, FOUND_RUNNING, RUNNING));

    public StayState after(StayEvent event) {
        return TABLE.stream()
                .filter(transition -> transition.from == this && transition.on == event)
                .map(Transition::to)
                .findFirst()
                .orElse(this);
    }

    public StayState after(List<StayEvent> events) {
        StayState state = this;
        for (StayEvent event : events) {
            state = state.after(event);
        }
        return state;
    }

    /** Whether its bundle and its capacity are kept for the next transaction. */
    public boolean isWaiting() {
        return this == INTERRUPTED || this == AWAITING_DRIVER;
    }

    /** Only a driver who chose to go pays what that time would have cost. */
    public boolean isRepriced() {
        return this == LEFT || this == PRESUMED_LEFT;
    }
}

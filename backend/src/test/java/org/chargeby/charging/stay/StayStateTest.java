package org.chargeby.charging.stay;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StayStateTest {
    @Test
    void aPowerCutIsCarriedOnByTheSameCarAndByNoOther() {
        assertThat(after(CHARGER_STOPPED, SAME_CAR_STARTED)).isEqualTo(StayState.CONTINUED);
        assertThat(after(CHARGER_STOPPED, NEXT_CAR_STARTED)).isEqualTo(StayState.CUT_OFF);
        assertThat(after(CHARGER_STOPPED, TIME_UP)).isEqualTo(StayState.CUT_OFF);
    }

    @Test
    void onceTheConnectorHasBeenFreeOnlyTheDriverCanCarryOn() {
        assertThat(after(CHARGER_STOPPED, CONNECTOR_FREE)).isEqualTo(StayState.AWAITING_DRIVER);
        assertThat(after(CONNECTOR_FREE, CHARGER_STOPPED))
                .as("with the stop behind the status")
                .isEqualTo(StayState.AWAITING_DRIVER);
        assertThat(after(CHARGER_STOPPED, RESTART_RULED_OUT, SAME_CAR_STARTED)).isEqualTo(StayState.CONTINUED);
    }

    @Test
    void readingsUndoEveryEndThatWasOnlyPresumed() {
        assertThat(Stream.of(CONNECTOR_FREE, CHARGER_STOPPED, OPERATOR_STOPPED).map(end -> after(end, FOUND_RUNNING)))
                .containsOnly(StayState.RUNNING);
        assertThat(after(DRIVER_STOPPED, FOUND_RUNNING)).isEqualTo(StayState.LEFT);
    }

    @Test
    void aStayThatHasBeenCarriedOnIsNeverTouchedAgain() {
        assertThat(Stream.of(StayEvent.values()).map(StayState.CONTINUED::after))
                .containsOnly(StayState.CONTINUED);
    }

    @Test
    void everyStayThatWaitsCanEndAndOnlyTheDriversOwnStopLeadsFromThereToRepricing() {
        for (StayState state : List.of(StayState.INTERRUPTED, StayState.AWAITING_DRIVER)) {
            assertThat(state.after(TIME_UP).isWaiting()).isFalse();
            assertThat(Stream.of(StayEvent.values())
                            .filter(event -> state.after(event).isRepriced()))
                    .containsExactly(DRIVER_STOPPED);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Local, false, false, false, LEFT",
        "EVDisconnected, false, false, false, LEFT",
        "Remote, false, false, false, LEFT",
        "Remote, true, false, false, CUT_OFF",
        "DeAuthorized, false, false, false, CUT_OFF",
        "PowerLoss, false, false, false, INTERRUPTED",
        "softreset, false, false, false, INTERRUPTED",
        "EmergencyStop, false, true, true, AWAITING_DRIVER",
        "Local, false, true, true, INTERRUPTED",
        "Local, false, false, true, AWAITING_DRIVER",
        "EVDisconnected, false, true, true, AWAITING_DRIVER"
    })
    void aStopsReasonIsReadWithWhatElseIsKnown(
            String reason, boolean ordered, boolean broken, boolean letDown, StayState state) {
        assertThat(StayState.RUNNING.after(new StopCause(ordered, broken, letDown).of(reason)))
                .isEqualTo(state);
    }

    private static StayState after(StayEvent... events) {
        return StayState.RUNNING.after(List.of(events));
    }
}

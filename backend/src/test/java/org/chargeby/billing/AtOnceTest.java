package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;

class AtOnceTest {
    private static final Instant START = Instant.EPOCH;

    @Test
    void aCarTakesItsPowerFromItsArrival() {
        assertThat(load(100, car(5, 120, 5))).containsExactly(2000L, 3000L, 0L, 0L);
        assertThat(load(100, car(-15, 120, 5))).as("one that came before").containsExactly(2000L, 0L, 0L, 0L);
    }

    @Test
    void theLimitHoldsBackWhoeverCameLaterUntilTheyLeave() {
        assertThat(load(12, car(0, 120, 6), car(1, 120, 4))).containsExactly(3000L, 3000L, 3000L, 1000L);
        assertThat(load(12, car(0, 120, 6), car(1, 20, 4))).containsExactly(3000L, 7000L, 0L, 0L);
    }

    private static AtOnce.Car car(int fromMinute, int toMinute, int kwh) {
        return new AtOnce.Car(
                START.plusSeconds(60L * fromMinute),
                START.plusSeconds(60L * toMinute),
                Energy.ofKwh(kwh),
                new Power(12_000));
    }

    private static List<Long> load(int limitKw, AtOnce.Car... cars) {
        return AtOnce.load(List.of(cars), START, 4, new Power(limitKw * 1000L)).stream()
                .map(Energy::wh)
                .toList();
    }
}

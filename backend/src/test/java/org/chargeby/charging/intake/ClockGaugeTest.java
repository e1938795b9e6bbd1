package org.chargeby.charging.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClockGaugeTest {
    private static final Instant NOON = Instant.parse("2026-03-02T12:00:00Z");

    private final ClockGauge gauge = new ClockGauge(Duration.ZERO);

    @Test
    void oneMessageShowsAClockThatIsAheadAndTwoShowThatItIsRightAgain() {
        hear(0, 3600);
        assertThat(gauge.ahead()).hasHours(1);
        assertThat(gauge.inOurTime(NOON.plusSeconds(3600), NOON)).isEqualTo(NOON);
        hear(60, 0);
        assertThat(gauge.ahead()).hasHours(1);
        assertThat(gauge.inOurTime(NOON, NOON)).isEqualTo(NOON);
        hear(120, 1);
        assertThat(gauge.ahead()).isZero();
    }

    @Test
    void twoMessagesThatAreEquallyOldShowAClockThatIsBehind() {
        hear(0, -600);
        assertThat(gauge.ahead()).isZero();
        hear(60, -600);
        assertThat(gauge.ahead()).hasMinutes(-10);
    }

    @Test
    void aQueueIsNoSlowClockHoweverLongItTakesToDrain() {
        IntStream.range(0, 100).forEach(n -> hear(n, -6000 + 59 * n));
        assertThat(gauge.ahead()).isZero();
    }

    @Test
    void oldMessagesBetweenFreshOnesAreNoSlowClock() {
        for (int minute = 0; minute < 5; minute++) {
            hear(60 * minute, -900);
            hear(60 * minute + 1, 0);
        }
        assertThat(gauge.ahead()).isZero();
    }

    @Test
    void whatFitsTheGapBetweenChargersIsLeftAlone() {
        hear(0, -20);
        hear(60, -20);
        hear(120, 25);
        assertThat(gauge.ahead()).isZero();
    }

    private void hear(int arrivalSecond, int secondsAhead) {
        Instant arrival = NOON.plusSeconds(arrivalSecond);
        gauge.observe(arrival.plusSeconds(secondsAhead), arrival);
    }
}

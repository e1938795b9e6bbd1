package org.chargeby.charging.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class ReconnectStormTest {
    private static final Instant START = Instant.parse("2026-03-02T07:00:00Z");

    private final ReconnectStorm storm = new ReconnectStorm();

    @Test
    void aSteadyTrickleIsNoStorm() {
        for (int n = 0; n < 10 * ReconnectStorm.CROWD; n++) {
            storm.count("depot", START.plusMillis(100L * n));
        }
        assertThat(storm.nextRelease()).isEmpty();
    }

    @Test
    void aStormThatGoesOnHoldsNoSiteLonger() {
        crowd("depot", START);
        crowd("office", START.plusSeconds(15));
        assertThat(storm.release(START.plusSeconds(19))).isEmpty();
        assertThat(storm.release(START.plus(ReconnectStorm.HELD))).containsExactly("depot", "office");
        assertThat(storm.holds("depot")).isFalse();
    }

    @Test
    void itEndsWhenTheCrowdHasGone() {
        crowd("depot", START);
        storm.count("office", START.plus(ReconnectStorm.SPAN));
        assertThat(storm.holds("depot")).isTrue();
        assertThat(storm.holds("office")).isFalse();
    }

    @Test
    void aClockThatIsSetBackReleasesTheSites() {
        crowd("depot", START);
        assertThat(storm.release(START.minusSeconds(3600))).containsExactly("depot");
    }

    private void crowd(String siteId, Instant now) {
        for (int n = 0; n <= ReconnectStorm.CROWD; n++) {
            storm.count(siteId, now);
        }
    }
}

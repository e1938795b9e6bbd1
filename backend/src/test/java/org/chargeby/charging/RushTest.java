package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class RushTest {
    private static final Instant START = Instant.parse("2026-03-02T07:00:00Z");

    private final Rush rush = new Rush();

    @Test
    void aSteadyTrickleIsNoRush() {
        for (int n = 0; n < 10 * Rush.CROWD; n++) {
            rush.count("depot", START.plusMillis(100L * n));
        }
        assertThat(rush.nextRelease()).isEmpty();
    }

    @Test
    void aRushThatGoesOnHoldsNoSiteLonger() {
        crowd("depot", START);
        crowd("office", START.plusSeconds(15));
        assertThat(rush.release(START.plusSeconds(19))).isEmpty();
        assertThat(rush.release(START.plus(Rush.HELD))).containsExactly("depot", "office");
        assertThat(rush.holds("depot")).isFalse();
    }

    @Test
    void itEndsWhenTheCrowdHasGone() {
        crowd("depot", START);
        rush.count("office", START.plus(Rush.SPAN));
        assertThat(rush.holds("depot")).isTrue();
        assertThat(rush.holds("office")).isFalse();
    }

    @Test
    void aClockThatIsSetBackReleasesTheSites() {
        crowd("depot", START);
        assertThat(rush.release(START.minusSeconds(3600))).containsExactly("depot");
    }

    private void crowd(String siteId, Instant now) {
        for (int n = 0; n <= Rush.CROWD; n++) {
            rush.count(siteId, now);
        }
    }
}

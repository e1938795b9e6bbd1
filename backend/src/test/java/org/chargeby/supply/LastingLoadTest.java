package org.chargeby.supply;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.chargeby.db.SupplyQueries.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LastingLoadTest {
    private static final Instant QUARTER = Instant.parse("2026-03-02T09:00:00Z");

    private final NavigableMap<Instant, Reading> readings = new TreeMap<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 60, 300})
    void oneWildSampleNeverCountsHoweverOftenTheMeterReports(int everySeconds) {
        read(-900, 900, everySeconds, second -> second == 300 ? 45_000 : 6000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(6000);
    }

    @ParameterizedTest
    @CsvSource({"110, 6000", "120, 20000"})
    void aLoadCountsOnceItHasLastedTwoMinutes(int seconds, int watts) {
        read(0, 900, 10, second -> second >= 100 && second <= 100 + seconds ? 20_000 : 6000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(watts);
    }

    @Test
    void aMachineThatStartsAgainAndAgainCounts() {
        read(0, 900, 10, second -> second % 180 <= 30 ? 20_000 : 6000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(20_000);
    }

    @Test
    void aLoadAcrossTheStartOfAQuarterHourCounts() {
        read(-900, 900, 10, second -> Math.abs(second) <= 70 ? 20_000 : 6000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(20_000);
    }

    @Test
    void aQuarterHoursMeanCountsByItselfAndOnlyForItsOwnTime() {
        read(-900, 1800, 900, second -> second == 0 ? 20_000 : 6000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(20_000);
        assertThat(LastingLoad.in(QUARTER.plusSeconds(900), readings)).isEqualTo(6000);
    }

    @Test
    void hourlyReadingsCountInPairs() {
        read(-3500, 900, 3600, second -> second < 0 ? 9000 : 20_000);
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(9000);
    }

    @Test
    void aLoadInDoubtSaysNothing() {
        for (int second = 0; second < 900; second += 10) {
            Instant time = QUARTER.plusSeconds(second);
            readings.put(time, new Reading(time, 0, null, null, 20_000L));
        }
        assertThat(LastingLoad.in(QUARTER, readings)).isEqualTo(LastingLoad.UNKNOWN);
    }

    private void read(int from, int before, int every, IntUnaryOperator watts) {
        for (int second = from; second < before; second += every) {
            Instant time = QUARTER.plusSeconds(second);
            readings.put(time, new Reading(time, 0, (long) watts.applyAsInt(second)));
        }
    }
}

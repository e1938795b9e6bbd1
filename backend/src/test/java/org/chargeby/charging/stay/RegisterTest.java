package org.chargeby.charging.stay;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A meter on an 11 kW connector that is read once a minute. */
class RegisterTest {
    private static final Instant START = Instant.parse("2026-03-02T07:00:00Z");

    private Register register;
    private int minute;

    @Test
    void aStartOfZeroBeforeALifetimeRegisterLosesOnlyTheFirstReadingAndSaysSo() {
        startAt(0);
        assertThat(read(11_040, 1_000_184, 1_000_368, 1_000_552)).containsExactly(null, 184L, 368L);
        assertThat(register.takeDoubts()).containsOnlyKeys("jump");
        assertThat(register.since(1_000_600, now())).contains(new Energy(416));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 5000})
    void aRegisterThatResetsIsFollowed(long startWh) {
        startAt(startWh);
        assertThat(read(11_040, startWh + 184, startWh + 368, startWh + 552, 50, 234, 418))
                .containsExactly(184L, 368L, 552L, null, 736L, 920L);
        assertThat(register.since(418, now())).contains(new Energy(920));
    }

    @Test
    void oneWildReadingIsLeftOutAndCostsNothing() {
        startAt(5000);
        assertThat(read(11_040, 5184, 900_000, 5552, 0, 5920)).containsExactly(184L, null, 552L, null, 920L);
        assertThat(register.takeDoubts()).isEmpty();
    }

    @Test
    void aSpikeAfterIdleHoursIsLeftOutOrElseTakenBack() {
        startAt(5000);
        read(0, LongStream.generate(() -> 5090).limit(180).toArray());
        assertThat(read(0, 37_858, 5090)).containsExactly(null, 90L);

        minute += 180;
        assertThat(read(11_040, 37_858, 5274, 5458))
                .as("with no reading to hold it against")
                .containsExactly(32_858L, null, 458L);
        assertThat(register.takeSetBack()).contains(274L);
        assertThat(register.since(5500, now())).contains(new Energy(500));
    }

    @Test
    void aChargerThatIsTwiceAsStrongAsItsRatingIsBilledInFull() {
        startAt(0);
        assertThat(read(22_080, LongStream.rangeClosed(1, 120).map(n -> n * 368).toArray()))
                .doesNotContainNull()
                .endsWith(44_160L);
        assertThat(register.since(44_200, now())).contains(new Energy(44_200));
    }

    @ParameterizedTest
    @CsvSource({"11040, 1", "3680, 3", "11, 1000"})
    void theRegistersRateIsBelievedOverThePower(long reportedWatts, int factor) {
        startAt(5000);
        read(reportedWatts, 5184, 5368, 5552);
        assertThat(register.powerFactor()).isEqualTo(factor);
        assertThat(register.takeDoubts()).isEmpty();
    }

    @Test
    void aRegisterThatMovesOnlyNowAndThenIsNoFactor() {
        startAt(5000);
        read(11_040, 5000, 5552, 5552, 5552, 6104, 6104, 6104, 6656);
        assertThat(register.powerFactor()).isOne();
    }

    @Test
    void aRegisterThatStandsStillUnderPowerIsToldOfWhileTheSessionRuns() {
        startAt(5000);
        read(11_040, 5000, 5000, 5000, 5000, 5000, 6000, 6000, 6000, 6000, 6000, 7000);
        assertThat(register.takeDoubts()).as("one in whole kWh").isEmpty();
        read(11_040, LongStream.generate(() -> 7000).limit(15).toArray());
        assertThat(register.takeDoubts()).containsOnlyKeys("power");
    }

    private void startAt(long wh) {
        register = new Register(
                1, START, new Power(11_040), new Register.Scale(wh, null, 0), new Register.Mark(START, 0), 1);
    }

    private List<Long> read(long watts, long... registers) {
        List<Long> believed = new ArrayList<>();
        for (long wh : registers) {
            minute++;
            var sample = new ChargerEvents.Sample(now(), BigDecimal.valueOf(wh), watts, List.of(), List.of());
            believed.add(register.read(List.of(sample), now()).get(0).energyWh());
        }
        return believed;
    }

    private Instant now() {
        return START.plusSeconds(60L * minute);
    }
}

package org.chargeby.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.charging.SiteView;
import org.chargeby.input.Json;
import org.chargeby.simulation.Driver;
import org.chargeby.simulation.Firmware;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Safe and Kept, read off the profiles that the chargers themselves hold. */
@Tag("faults")
class InvariantsTest {
    private static final int LIMIT_AMPS = 32;

    private TestSite site;
    private List<SimulatedCharger> chargers;

    private void open(int count, String settings) {
        site = new TestSite(Json.write(Json.read(settings, ObjectNode.class).put("gridLimitKw", LIMIT_AMPS * 0.69)));
        chargers = IntStream.range(0, count)
                .mapToObj(n -> site.charger("bay-" + n))
                .toList();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void whateverHappensTheProfilesStayWithinTheLimitAndAloneDeliverWhatWasSold(long seed) {
        Random random = new Random(seed);
        open(5, "{\"offlineCurrentA\": " + (seed == 2 ? 6 : 0) + "}");
        Map<SimulatedCharger, Driver.Purchase> sold = new HashMap<>();
        int sales = 0;
        for (int step = 0; step < 50; step++) {
            SimulatedCharger charger = chargers.get(random.nextInt(chargers.size()));
            int move = random.nextInt(12);
            if (!charger.isOnline()) {
                site.park.reconnect(charger);
            } else if (charger.car().isEmpty()) {
                site.plugIn(charger);
            } else if (move < 6 && !sold.containsKey(charger)) {
                Driver.buy(
                                site.park,
                                charger,
                                new Energy(random.nextInt(2000, 30_000)),
                                site.park.now().plusSeconds(random.nextInt(3600, 6 * 3600)))
                        .ifPresent(bought -> sold.put(charger, bought));
                sales++;
            } else if (move == 6) {
                charger.unplug();
                sold.remove(charger);
            } else if (move == 7) {
                site.disconnect(charger);
            } else if (move == 8 && step % 3 == 0) {
                site.restart();
            } else {
                site.park.shine(new Power(random.nextInt(25_000)));
            }
            site.park.settle();
            assertSafe();
            site.run(Duration.ofSeconds(random.nextInt(3, 200)));
            assertSafe();
            sold.forEach(this::assertKept);
        }
        assertThat(sales).isGreaterThan(4);
        assertThat(site.park.overLimit()).isZero();
    }

    @Test
    void nobodyIsRaisedOnTheStrengthOfALoweringThatWasNeverConfirmed() {
        open(3, "{\"choosingSeconds\": 0}");
        site.plugIn(chargers.get(0));
        site.plugIn(chargers.get(1));
        site.run(Duration.ofMinutes(2));
        chargers.get(0).firmware().behave(Firmware.Manner.SILENT);
        site.plugIn(chargers.get(2));
        site.run(Duration.ofMinutes(5));

        assertThat(chargers.get(1).firmware().amps(site.park.now())
                        + chargers.get(2).firmware().amps(site.park.now()))
                .isEqualTo(16);
        assertSafe();
    }

    @Test
    void aCarThatTapersIsFullByItsDeadlineWithoutTheBackendAndOneThatDoesNotGetsLittleMore() {
        open(2, "{}");
        site.buy(
                site.plugIn(chargers.get(0), new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(20))),
                20,
                at("11:00"));
        site.buy(site.plugIn(chargers.get(1)), 20, at("11:00"));
        site.run(Duration.ofMinutes(2));
        chargers.forEach(site::disconnect);
        site.park.runUntil(at("11:00"));
        assertThat(chargers.get(0).car().orElseThrow().isFull()).isTrue();

        site.park.runUntil(at("12:00"));
        assertThat(chargers.get(1).car().orElseThrow().taken().wh()).isBetween(20_000L, 22_000L);
    }

    @Test
    void theSunGoesToTheEarliestDeadlineAndTheGridIsLeftUntilLast() {
        open(2, "{}");
        site.park.every(Duration.ofMinutes(1), site.park.now(), () -> site.park.shine(new Power(5600)));
        site.buy(site.plugIn(chargers.get(0)), 10, at("20:00"));
        site.buy(site.plugIn(chargers.get(1)), 10, at("14:00"));
        site.run(Duration.ofMinutes(5));

        assertThat(chargers.stream().map(charger -> charger.firmware().amps(site.park.now())))
                .containsExactly(0, 8);
        assertThat(Stream.of(at("18:00"), at("19:15")).map(chargers.get(0).firmware()::amps))
                .containsExactly(0, 16);
    }

    @Test
    void sunOnTopOfTheLimitLapsesOnTheChargersByItself() {
        open(3, "{\"choosingSeconds\": 0, \"solarOnTop\": true}");
        chargers.forEach(site::plugIn);
        site.run(Duration.ofMinutes(1));
        site.park.shine(new Power(20_000));
        site.run(Duration.ofSeconds(5));

        assertThat(total(site.park.now())).isEqualTo(48);
        assertThat(total(site.park.now().plus(Duration.ofMinutes(5)))).isLessThanOrEqualTo(LIMIT_AMPS);
    }

    @Test
    void aRestartRewritesNoProfileAndAnOfflineSessionIsBilledByItsOwnTimes() {
        open(1, "{\"gridPrices\": [{\"from\": \"00:00\", \"price\": 0.10}, {\"from\": \"08:45\", \"price\": 0.50}]}");
        SimulatedCharger charger = chargers.get(0);
        site.restart();
        assertThat(charger.firmware().writes()).isEqualTo(1);

        site.disconnect(charger);
        charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(100)), TestSite.CARD);
        site.park.runUntil(at("08:30"));
        charger.unplug();
        site.park.runUntil(at("09:00"));
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("CHARGER_AWAY");
        site.park.reconnect(charger);

        assertThat(Driver.session(site.park, charger).stoppedAt()).isEqualTo(at("08:30"));
        assertThat(Driver.session(site.park, charger).cost())
                .as("5.52 kWh at 0.15")
                .isEqualTo("0.83");
        assertThat(site.live().alerts()).isEmpty();
    }

    @Test
    void aChargerThatComesBackInARushIsPlannedForLateAndSafely() {
        open(4, "{\"choosingSeconds\": 0}");
        SimulatedCharger late = chargers.get(2);
        chargers.subList(0, 3).forEach(site::plugIn);
        site.run(Duration.ofMinutes(10));
        site.disconnect(late);
        chargers.get(0).unplug();
        site.run(Duration.ofMinutes(5));
        int held = late.firmware().amps(site.park.now());
        int writes = late.firmware().writes();

        for (int n = 0; n < 101; n++) {
            site.disconnect(chargers.get(3));
            site.park.reconnect(chargers.get(3));
        }
        site.park.reconnect(late);
        site.run(Duration.ofSeconds(15));
        assertThat(late.firmware().writes()).isEqualTo(writes);
        assertSafe();

        site.run(Duration.ofSeconds(10));
        assertThat(late.firmware().writes()).isEqualTo(writes + 1);
        assertThat(late.firmware().amps(site.park.now().plusSeconds(30))).isGreaterThan(held);
        assertSafe();
    }

    private int total(Instant time) {
        return chargers.stream()
                .mapToInt(charger -> charger.firmware().amps(time))
                .sum();
    }

    private void assertSafe() {
        Stream<Instant> future =
                Stream.iterate(site.park.now(), time -> time.plusSeconds(10)).limit(8 * 360);
        assertThat(future.filter(time -> total(time) > LIMIT_AMPS).findFirst())
                .as("over the limit, seen at %s", site.park.now())
                .isEmpty();
    }

    private void assertKept(SimulatedCharger charger, Driver.Purchase bought) {
        long joules = Stream.iterate(site.park.now(), bought.deadline()::isAfter, time -> time.plusSeconds(1))
                .mapToLong(charger::allowedWatts)
                .sum();
        assertThat(charger.car().orElseThrow().taken().wh() + joules / 3600)
                .as("%s at %s", charger.id(), site.park.now())
                .isGreaterThanOrEqualTo(bought.energy().wh() - 2);
    }
}

package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;

import java.util.List;
import java.util.Map;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Early energy beside the rest of a stay. A kWh costs 0.55, but 0.15 from 11:00 to 13:00. */
class EarlyEnergyTest {
    private final TestSite site = new TestSite("""
            {"earlyKwh": 5, "gridPrices": [{"from": "11:00", "price": 0.1}, {"from": "13:00", "price": 0.5}]}""");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void itIsNotPaidForAgainAfterAPowerCut() {
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        site.buy(id, 15, at("13:00"));
        site.park.runUntil(at("11:20"));
        site.park.cutPower(charger);
        site.runMinutes(1);
        site.park.restorePower(charger, Recovery.STOPS);
        site.park.runUntil(at("13:05"));
        SessionView rest = site.newest(charger);
        charger.unplug();
        site.park.settle();

        assertThat(rest.continues()).isEqualTo(id);
        assertThat(site.session(id).cost().add(site.session(rest.id()).cost()).doubleValue())
                .isCloseTo(5 * 0.55 + 10 * 0.15, within(0.02));
    }

    @Test
    void itIsNotPaidForAgainInATopUp() {
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        site.buy(id, 20, at("14:00"));
        site.buy(id, 6, at("14:00"));
        site.park.runUntil(at("13:40"));
        charger.unplug();
        site.park.settle();

        assertThat(site.session(id).energyKwh().doubleValue()).isGreaterThanOrEqualTo(26);
        assertThat(site.session(id).cost().doubleValue()).isCloseTo(5 * 0.55 + 21 * 0.15, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "7, 0", "8, 5"})
    void itIsLeftOutWhereTheChargerHasTooFewPeriodsForIt(String periods, int earlyKwh) {
        SimulatedCharger charger =
                site.charger("bay-1", firmware -> firmware.set("ChargingScheduleMaxPeriods", periods));
        long id = site.plugIn(charger);
        assertThat(site.buy(id, 15, at("13:00")).at("/early/energyKwh").asInt()).isEqualTo(earlyKwh);
        site.park.runUntil(at("10:00"));
        assertThat(charger.meteredWh()).isGreaterThanOrEqualTo(earlyKwh * 1000L);
        assertThat(site.events(id)).doesNotContain("BUNDLE_AT_RISK");
    }

    @Test
    void itGivesWayToARoutinesPriceCap() {
        var days = List.of(Map.of("day", "MONDAY", "readyBy", "13:00", "energyKwh", 15));
        site.phone(TestSite.CARD)
                .put(
                        "/tags/" + TestSite.CARD + "/preferences",
                        Map.of("routine", Map.of("days", days, "maxPricePerKwh", 0.2)))
                .ok();
        long id = site.plugIn(site.charger("bay-1"));
        site.park.runUntil(at("08:06"));

        assertThat(site.session(id).bundle()).singleElement().satisfies(line -> {
            assertThat(line.energyKwh()).isEqualByComparingTo("15");
            assertThat(line.pricePerKwh()).isEqualByComparingTo("0.15");
        });
    }

    @Test
    void aCarThatIsTooSlowOnlyForItIsNotToldThatItsDeadlineIsAtRisk() {
        long id = site.plugIn(site.charger("bay-1"), new SimulatedCar(new Power(2000), 1, Energy.ofKwh(200)));
        site.buy(id, 8, at("14:00"));
        site.park.runUntil(at("14:05"));

        assertThat(site.events(id)).contains("BUNDLE_DELIVERED").doesNotContain("BUNDLE_AT_RISK", "BUNDLE_MISSED");
    }
}

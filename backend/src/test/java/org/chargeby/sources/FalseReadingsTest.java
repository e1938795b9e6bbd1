package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chargeby.charging.Verdict;
import org.chargeby.input.Json;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Meters that say something false, on a connection of 30 kW, through the real server. */
class FalseReadingsTest {
    private static final String SETTINGS = """
            {"gridLimitKw": 30, "choosingSeconds": 0,
             "panels": {"latitude": 48, "longitude": 11, "peakKw": 30, "tilt": 20, "azimuth": 180}}""";

    private final TestSite site = new TestSite(SETTINGS);

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @ValueSource(doubles = {29, 600})
    void oneWildSampleTakesItsRoomAtOnceAndCostsNoDeadline(double kw) {
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        site.buy(id, 7, at("09:00"));
        building(6, 30);
        building(kw, 1);
        assertThat(charger.firmware().amps(site.park.now())).isZero();
        assertThat(site.alerts().contains("METER_DOUBTED")).isEqualTo(kw == 600);

        building(6, 9);
        assertThat(site.live().limitKw()).isEqualByComparingTo("24");
        assertThat(site.alerts()).isEmpty();
        site.park.runUntil(at("09:02"));
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
        assertThat(site.events(id)).doesNotContain("BUNDLE_AT_RISK");
    }

    @Test
    void aGridMeterWithTheWrongSignIsNamedAndTheFuseHoldsUntilItIsSetRight() {
        List<SimulatedCharger> chargers = List.of(site.charger("bay-1"), site.charger("bay-2"));
        Supplier<Long> gridW = () -> 25_000
                + chargers.stream()
                        .filter(each -> each.car().isPresent())
                        .mapToLong(each -> each.allowedWatts(site.park.now()))
                        .sum();
        try (Stub stub = new Stub()) {
            stub.answer(address -> "" + -gridW.get());
            ObjectNode meter = Json.object()
                    .put("measures", "GRID")
                    .put("protocol", "HTTP")
                    .put("url", stub.url());
            site.api.put("/sites/depot/supply/meters/mains", meter).ok();
            Await.until(
                    site,
                    () -> assertThat(site.api.get("/sites/depot/supply").text()).contains("-25"));
            chargers.forEach(site::plugIn);
            Await.until(site, () -> {
                site.run(Duration.ofSeconds(10));
                assertThat(site.alert("METER_DOUBTED")).contains("mains", "invert");
                assertThat(gridW.get()).isBetween(29_000L, 30_000L);
            });
            assertThat(site.live().solarKw()).isZero();

            site.api
                    .put("/sites/depot/supply/meters/mains", meter.put("invert", true))
                    .ok();
            assertThat(site.alerts()).doesNotContain("METER_DOUBTED");
        }
    }

    @Test
    void pastReadingsThatCannotBeTrueAreNamedAndGiveNoSun() {
        site.api
                .post(
                        "/sites/depot/readings",
                        List.of(Map.of("time", at("01:00"), "solarKw", 20), Map.of("time", at("01:15"), "solarKw", 20)))
                .ok();
        assertThat(site.alert("METER_DOUBTED")).contains("Past readings", "2026-03-02T00:00:00Z", "20.0 kW of sun");
        assertThat(Postgres.ask(site.databaseUrl, "select max(solar_w) from readings"))
                .isEqualTo("0");
    }

    @Test
    void aFalsePeakThatTheFirstReleaseStoredGoesByItself() {
        building(6, 20);
        building(28, 1);
        building(6, 20);
        Postgres.ask(site.databaseUrl, "update solar_days set lasting_w = null, building_peak_w = 28000 returning day");

        site.restart();
        Await.until(site, () -> assertThat(site.live().limitKw()).isEqualByComparingTo("24"));
    }

    /** Pushes that many readings, ten seconds apart. */
    private void building(double kw, int readings) {
        for (int n = 0; n < readings; n++) {
            site.run(Duration.ofSeconds(10));
            site.api
                    .post(
                            "/sites/depot/readings",
                            List.of(Map.of("time", site.park.now(), "solarKw", 0, "buildingKw", kw)))
                    .ok();
            site.park.settle();
        }
    }

    @Test
    void fullCarsHideNoLoadFromAGridMeter() {
        SimulatedCharger full = site.charger("bay-1");
        SimulatedCharger charging = site.charger("bay-2");
        site.plugIn(charging);
        site.plugIn(full, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(0.3)));
        site.runMinutes(10);
        assertThat(full.drawnAmps()).containsOnly(0);
        assertThat(full.allowedWatts(site.park.now()))
                .as("allowed, and not taken")
                .isPositive();

        site.api
                .post("/sites/depot/readings", List.of(Map.of("time", site.park.now(), "gridKw", 24 + 11.04)))
                .ok();
        site.park.settle();
        assertThat(site.live().limitKw()).isEqualByComparingTo("6");
    }
}

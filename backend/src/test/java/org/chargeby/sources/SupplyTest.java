package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What services, tariffs and files do to menus, plans and bills, through the real server. */
class SupplyTest {
    private static final String SUPPLY = "/sites/depot/supply";
    private static final String DAY_AHEAD = "{\"dayAhead\": {\"fees\": [{\"from\": \"00:00\", \"price\": 0.1}]}}";

    private final Stub stub = new Stub();
    private TestSite site;

    @AfterEach
    void close() {
        site.close();
        stub.close();
    }

    @Test
    void dayAheadPricesOutlastAFailureAndARestartAndABillKeepsThoseItBeganWith() {
        site = new TestSite(DAY_AHEAD);
        stub.answer(200, hourlyPrices("100, 100"));
        site.api
                .put(SUPPLY + "/prices", Map.of("service", "ENERGY_CHARTS", "zone", "DE-LU", "baseUrl", stub.url()))
                .ok();
        Await.until(site, () -> assertThat(site.live().standardPrice()).isEqualByComparingTo("0.25"));
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);

        stub.answer(200, hourlyPrices("900, 900, 500"));
        site.park.runUntil(at("09:00"));
        Await.until(site, () -> assertThat(site.live().standardPrice()).isEqualByComparingTo("1.05"));
        stub.answer(429, "");
        site.restart();
        site.park.runUntil(at("10:00"));
        Await.until(site, () -> assertThat(source().get("problem").asText()).isEqualTo("Its quota is spent"));
        site.park.runUntil(at("10:10"));
        charger.unplug();

        assertThat(stub.requests).hasSize(3);
        assertThat(source().get("ageSeconds").asInt()).isEqualTo(70 * 60);
        assertThat(site.session(id).items())
                .extracting(item -> item.pricePerKwh().doubleValue())
                .containsExactly(0.25, 0.65);
    }

    @Test
    void aChangeOfCurrencyDropsTheMarketPricesAndTheirExchangeRate() {
        site = new TestSite(DAY_AHEAD);
        site.api
                .put("/sites/depot", TestSite.settings(DAY_AHEAD).put("currency", "CHF"))
                .ok();
        stub.answer(200, hourlyPrices("100, 100"));
        site.api
                .put(
                        SUPPLY + "/prices",
                        Map.of("service", "ENERGY_CHARTS", "zone", "DE-LU", "baseUrl", stub.url(), "exchangeRate", 2))
                .ok();
        Await.until(
                site,
                () -> assertThat(site.api.get(SUPPLY).ok().hasNonNull("pricesUntil"))
                        .isTrue());

        site.api
                .put("/sites/depot", TestSite.settings(DAY_AHEAD).put("currency", "SEK"))
                .ok();
        site.clock.set(at("08:20"));

        Await.until(site, () -> assertThat(source().get("problem").asText()).contains("SEK: set an exchange rate"));
        assertThat(site.api.get(SUPPLY).ok().hasNonNull("pricesUntil")).isFalse();
    }

    @Test
    void aNewSiteGoesByACautiousClearSkyAndThenByAService() {
        site = new TestSite(
                "{\"panels\": {\"latitude\": 48, \"longitude\": 11, \"peakKw\": 20, \"tilt\": 30, \"azimuth\": 180}}");
        long id = site.plugIn(site.charger("bay-1"));
        assertThat(price(id, 20, "16:00")).as("without readings").isEqualTo(0.35);
        site.api
                .post("/sites/depot/readings", List.of(Map.of("time", site.park.now(), "solarKw", 1)))
                .ok();
        assertThat(price(id, 20, "16:00")).isBetween(0.07, 0.3);

        stub.answer(200, """
                {"result": {"watt_hours_period": {"2026-03-02T09:00:00+01:00": 0, "2026-03-02T16:00:00+01:00": 105000}}}""");
        site.api
                .put(SUPPLY + "/forecast", Map.of("service", "FORECAST_SOLAR", "baseUrl", stub.url()))
                .ok();
        Await.until(site, () -> assertThat(price(id, 20, "16:00")).isEqualTo(0.05));
    }

    @Test
    void aDemandChargeIsInThePriceAndKeepsThePlanBelowThePeak() {
        site = new TestSite("{\"demandCharge\": {\"pricePerKw\": 10, \"expectedPeakKw\": 12}}");
        long first = site.plugIn(site.charger("bay-1"));
        site.buy(first, 20, at("10:30"));
        long second = site.plugIn(site.charger("bay-2"));
        assertThat(price(second, 20, "10:30")).isGreaterThan(0.5);
        assertThat(price(second, 20, "12:00")).isEqualTo(0.35);
        site.buy(second, 20, at("12:00"));
        site.plugIn(site.charger("bay-3"));
        site.park.runUntil(at("12:20"));

        assertThat(Stream.of(first, second))
                .allMatch(id -> site.session(id).energyKwh().doubleValue() >= 20);
        Await.until(
                site,
                () -> assertThat(site.api.get(SUPPLY).ok().get("monthsPeakKw").asDouble())
                        .isBetween(10.0, 13.0));
    }

    @Test
    void anImportIsAllOrNothingAndRepeatingItAddsNothing() {
        site = new TestSite(DAY_AHEAD);
        String sessions =
                "station,arrival,departure,energy_kwh\n" + "A,2026-02-23 09:00,2026-02-23 17:00,12\n".repeat(2);
        Map<String, Integer> files = Map.of(
                sessions,
                2,
                "time,Solar (kW),Building (kW)\n2026-03-01 12:00,9,2\n2026-03-01 13:00,8,3\n",
                8,
                "time,Price (ct/kWh)\n2026-03-02 08:00,7.5\n2026-03-02 09:00,8\n",
                8);
        assertThat(site.api
                        .post(SUPPLY + "/files", sessions + "B,2026-02-23 09:00,soon,1")
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("line 4", "the option skipBadRows");
        files.forEach((file, added) -> assertThat(Stream.of("?preview=true", "", "")
                        .map(query -> site.api
                                .post(SUPPLY + "/files" + query, file)
                                .ok()
                                .get("added")
                                .asInt()))
                .containsExactly(added, added, 0));
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.225");
        assertThat(site.live().limitKw()).isEqualByComparingTo("97");
    }

    private static String hourlyPrices(String prices) {
        return "{\"unit\": \"EUR / MWh\", \"unix_seconds\": %s, \"price\": [%s]}"
                .formatted(
                        Stream.of("08:00", "09:00", "10:00")
                                .map(time -> at(time).getEpochSecond())
                                .toList(),
                        prices);
    }

    private JsonNode source() {
        return site.api.get(SUPPLY).ok().at("/sources/0");
    }

    private double price(long session, double kwh, String deadline) {
        return site.menu(session, kwh)
                .get("options")
                .valueStream()
                .filter(option -> OffsetDateTime.parse(option.get("deadline").asText())
                        .toInstant()
                        .equals(at(deadline)))
                .findFirst()
                .orElseThrow()
                .get("pricePerKwh")
                .asDouble();
    }
}

package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.db.SupplyQueries.Mean;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.sources.Service.Market.Price;
import org.chargeby.supply.Curves;
import org.chargeby.supply.Panels;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each service's requests, replies and errors, and the correction of a forecast. */
class RepliesTest {
    private static final Instant NOW = Instant.parse("2026-06-01T10:00:00Z");
    private static final Panels PANELS = new Panels(48, 11, new Power(10_000), 30, 90);
    private static final Panels EAST_AND_WEST =
            new Panels(48, 11, new Power(10_000), 30, 90, List.of(new Panels.Plane(new Power(5000), 30, 270)));

    private final Stub stub = new Stub();

    @AfterEach
    void close() {
        stub.close();
    }

    @Test
    void openMeteoGivesEachMemberForTheHourBeforeItsStamp() {
        stub.answer(200, """
                {"utc_offset_seconds": 7200, "hourly": {"time": ["2026-06-01T13:00", "2026-06-01T14:00", "2026-06-01T15:00"],
                 "global_tilted_irradiance": [1000, 500, null], "global_tilted_irradiance_member01": [200, null, null]}}""");
        Curves output = sun("OPEN_METEO_ENSEMBLE").output(PANELS, NOW);
        assertThat(stub.requests.get(0)).contains("/v1/ensemble?", "tilt=30&azimuth=-90");
        assertThat(output.from()).isEqualTo(NOW);
        assertThat(output.members().get(1)).containsExactly(1700, 1700, 1700, 1700, 4250, 4250, 4250, 4250);
        assertThatThrownBy(() -> Service.Sun.read(Json.object().put("service", "OPEN_METEO")))
                .hasMessageContaining("non-commercial");
    }

    @Test
    void forecastSolarGivesUnevenPeriodsAndSaysWhenItsQuotaOpens() {
        stub.answer(200, """
                {"result": {"watt_hours_period": {"2026-06-01T12:20:00+02:00": 0, "2026-06-01T13:00:00+02:00": 400}}}""");
        assertThat(sun("FORECAST_SOLAR").output(PANELS, NOW).members()).containsExactly(List.of(400, 600, 600));
        stub.answer(429, "{\"message\": {\"ratelimit\": {\"retry-at\": \"2026-06-01T12:48:00+02:00\"}}}");
        assertThatThrownBy(() -> sun("FORECAST_SOLAR").output(PANELS, NOW))
                .isInstanceOfSatisfying(
                        Trouble.class, trouble -> assertThat(trouble.retryAt()).contains(NOW.plusSeconds(48 * 60)));
    }

    @Test
    void solcastGivesPercentilesAndItsQuotaOpensAtMidnight() {
        stub.answer(200, """
                {"forecasts": [{"pv_estimate": 5, "pv_estimate10": 1, "pv_estimate90": 5.8,
                                "period_end": "2026-06-01T10:30:00.0000000Z", "period": "PT30M"}]}""");
        assertThat(sun("SOLCAST").output(null, NOW).members())
                .hasSize(10)
                .startsWith(List.of(500, 500))
                .endsWith(List.of(5900, 5900));
        stub.answer(429, "{\"response_status\": {\"error_code\": \"TooManyRequests\"}}");
        assertThatThrownBy(() -> sun("SOLCAST").output(null, NOW))
                .isInstanceOfSatisfying(
                        Trouble.class,
                        trouble -> assertThat(trouble.retryAt()).contains(Instant.parse("2026-06-02T00:00:00Z")));
    }

    @Test
    void aBusySolcastIsAskedAgainWithinMinutesAndThenKeepsToItsQuota() {
        try (TestSite site = new TestSite()) {
            stub.answer(429, "");
            site.api
                    .put("/sites/depot/supply/forecast", settings("SOLCAST").put("rooftopId", "1a2b"))
                    .ok();
            Await.until(
                    site,
                    () -> assertThat(site.api.get("/sites/depot/supply").text()).contains("It is busy"));
            stub.answer(200, """
                    {"forecasts": [{"pv_estimate": 5, "period_end": "2026-03-02T08:00:00Z", "period": "PT30M"}]}""");
            site.runMinutes(2);
            Await.until(
                    site,
                    () -> assertThat(site.api.get("/sites/depot/supply").text()).doesNotContain("It is busy"));
            assertThat(stub.requests).hasSize(2);
            assertThat(site.api
                            .get("/sites/depot/supply")
                            .ok()
                            .at("/sources/0/nextAt")
                            .asText())
                    .startsWith("2026-03-02T09:26");
        }
    }

    @Test
    void entsoeRepeatsALeftOutPointAndTakesOnlyTheMainAuction() {
        String series = """
                <TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>
                <classificationSequence_AttributeInstanceComponent.position>%d</classificationSequence_AttributeInstanceComponent.position>
                <curveType>A03</curveType><Period><timeInterval><start>2026-06-01T10:00Z</start><end>2026-06-01T11:00Z</end></timeInterval>
                <resolution>PT15M</resolution><Point><position>1</position><price.amount>%d</price.amount></Point>
                <Point><position>3</position><price.amount>-5</price.amount></Point></Period></TimeSeries>""";
        stub.answer(
                200,
                "<Publication_MarketDocument xmlns='urn:any'>" + series.formatted(2, 999) + series.formatted(1, 80)
                        + "</Publication_MarketDocument>");
        assertThat(prices("ENTSOE", "10YBE----------2")).containsExactly(0.08, 0.08, -0.005, -0.005);
        stub.answer(
                200,
                "<Acknowledgement_MarketDocument><Reason><text>No data for sesame</text></Reason></Acknowledgement_MarketDocument>");
        assertThatThrownBy(() -> prices("ENTSOE", "10YBE----------2")).hasMessage("It has no prices: No data for …");
    }

    @Test
    void octopusIsFollowedToItsLastPageOnItsOwnHost() {
        String page = """
                {"next": %s, "results": [{"value_exc_vat": %s, "valid_from": "2026-06-01T10:00:00Z", "valid_to": "2026-06-01T10:30:00Z"}]}""";
        stub.answer(address -> address.endsWith("page=2")
                ? page.formatted("null", "-3.5")
                : page.formatted("\"" + stub.url() + "/elsewhere?page=2\"", "20"));
        assertThat(prices("OCTOPUS", "C")).containsExactly(0.2, -0.035);
        assertThat(stub.requests).hasSize(2).allMatch(request -> request.contains("/E-1R-AGILE-C/"));
    }

    @Test
    void aForecastIsScaledByTheSitesRecordAndLessItsBuilding() {
        Instant from = NOW.minus(Duration.ofDays(9));
        List<Mean> measured = IntStream.range(0, 9 * 96)
                .mapToObj(n -> new Mean(from.plusSeconds(900L * n), 5000, 1000L, null))
                .toList();
        Curves said = new Curves(from, List.of(Collections.nCopies(10 * 96, 10_000)));
        Curves surplus = new Correction(measured, SiteSettings.read(TestSite.settings("{}")))
                .surplus(new Curves(NOW, List.of(List.of(8000))), said);
        assertThat(surplus.members()).hasSize(10).containsOnly(List.of(3000));
    }

    @Test
    void panelsThatFaceEastGiveMostInTheMorning() {
        assertThat(PANELS.clearOutput(NOW.minusSeconds(2 * 3600))).isBetween(6500.0, 8500.0);
        assertThat(PANELS.clearOutput(NOW.plusSeconds(6 * 3600))).isBetween(100.0, 1500.0);
        assertThat(PANELS.clearOutput(NOW.plusSeconds(12 * 3600))).isZero();
    }

    @Test
    void planesAreAddedUpAndOnePlaneIsStoredAsItWas() {
        Panels west = new Panels(48, 11, new Power(5000), 30, 270);
        Instant evening = NOW.plusSeconds(6 * 3600);
        assertThat(EAST_AND_WEST.totalPeak()).isEqualTo(new Power(15_000));
        assertThat(EAST_AND_WEST.clearOutput(evening))
                .isEqualTo(PANELS.clearOutput(evening) + west.clearOutput(evening))
                .isGreaterThan(3000);
        assertThat(Panels.read(Field.root(EAST_AND_WEST.toJson()))).isEqualTo(EAST_AND_WEST);
        assertThat(PANELS.toJson().fieldNames())
                .toIterable()
                .containsExactly("latitude", "longitude", "peakKw", "tilt", "azimuth");
        ObjectNode steep = EAST_AND_WEST.toJson();
        steep.withObject("/morePlanes/0").put("tilt", 91);
        assertThatThrownBy(() -> Panels.read(Field.root(steep))).hasMessageStartingWith("morePlanes[0].tilt");
    }

    @Test
    void eachServiceIsAskedForEachPlaneWithinItsQuota() {
        stub.answer(address -> """
                {"hourly": {"time": ["2026-06-01T11:00"], "global_tilted_irradiance": [%d]}}""".formatted(address.contains("azimuth=-90") ? 1000 : 200));
        assertThat(sun("OPEN_METEO").output(EAST_AND_WEST, NOW).members())
                .containsExactly(Collections.nCopies(4, 8500 + 850));

        stub.answer(address -> """
                {"result": {"watt_hours_period": {"2026-06-01T10:00:00Z": 0, "2026-06-01T10:30:00Z": %d}}}""".formatted(address.contains("/30/90/5") ? 100 : 400));
        assertThat(sun("FORECAST_SOLAR").output(EAST_AND_WEST, NOW).members()).containsExactly(List.of(1000, 1000));
        assertThat(sun("FORECAST_SOLAR").spacing(5))
                .as("two rounds of five an hour")
                .isGreaterThan(Duration.ofMinutes(30));

        stub.answer(address -> """
                {"forecasts": [{"pv_estimate": %d, "period_end": "2026-06-01T10:30:00Z", "period": "PT30M"}]}""".formatted(address.contains("/east/") ? 5 : 2));
        Service.Sun solcast = Service.Sun.read(settings("SOLCAST").put("rooftopId", "east, west"));
        assertThat(solcast.output(null, NOW).members()).containsOnly(List.of(7000, 7000));
        assertThat(solcast.spacing(2)).isBetween(Duration.ofMinutes(288), Duration.ofMinutes(289));
    }

    private ObjectNode settings(String service) {
        return Json.object().put("service", service).put("baseUrl", stub.url()).put("apiKey", "sesame");
    }

    private Service.Sun sun(String service) {
        return Service.Sun.read(settings(service).put("rooftopId", "1a2b"));
    }

    private List<Double> prices(String service, String zone) {
        return Service.Market.read(settings(service).put("zone", zone).put("product", "AGILE"))
                .prices(NOW, NOW.plusSeconds(3600), NOW)
                .stream()
                .map(Price::perKwh)
                .map(BigDecimal::doubleValue)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EUR/MWh", "EUR / MWh", "EUR / megawatt_hour"})
    void energyChartsSpellsItsUnitInSeveralWays(String unit) {
        JsonNode reply =
                Json.read("{\"unit\": \"%s\", \"unix_seconds\": [0], \"price\": [80]}".formatted(unit), JsonNode.class);
        assertThat(EnergyCharts.read(reply)).singleElement().satisfies(price -> {
            assertThat(price.perKwh()).isEqualByComparingTo("0.08");
            assertThat(price.currency()).isEqualTo("EUR");
        });
    }
}

package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.SiteView;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Meters of each protocol, on loopback, through the real server. */
class MetersTest {
    private static final String SUPPLY = "/sites/depot/supply";

    private final TestSite site = new TestSite();
    private final Stub stub = new Stub();

    @AfterEach
    void close() {
        site.close();
        stub.close();
    }

    @Test
    void onlyTheSurplusCountsAndAStaleMeterCountsNone() {
        stub.answer(address -> address.equals("/pv")
                ? "{\"state\": \"9.5\"}"
                : "{\"em\": [{\"w\": 500}, {\"w\": 500}, {\"w\": 2000}]}");
        put(
                "roof",
                "'measures': 'SOLAR', 'protocol': 'HTTP', 'url': '%s/pv', 'path': '$.state', 'kilowatts': true, 'password': 'sesame'",
                stub.url());
        put(
                "house",
                "'measures': 'BUILDING', 'protocol': 'HTTP', 'url': '%s/em', 'pathL1': 'em[0].w', 'pathL2': 'em[1].w', 'pathL3': '/em/2/w'",
                stub.url());
        Await.until(site, () -> assertThat(site.live().solarKw()).isEqualByComparingTo("6.5"));
        assertThat(site.live().limitKw()).as("less three times the worst phase").isEqualByComparingTo("94");
        assertThat(stub.requests).contains("/pv Bearer sesame");
        assertThat(site.api.get(SUPPLY).text() + site.api.get("/audit").text())
                .contains("hasSecret")
                .doesNotContain("sesame");

        stub.answer(address -> address.equals("/pv") ? "{\"state\": 9.5}" : "<html>");
        site.run(Duration.ofMinutes(2));
        Await.until(site, () -> assertThat(alerts()).anyMatch(message -> message.contains("house gives no readings")));
        assertThat(site.live().solarKw()).isZero();
        assertThat(site.live().limitKw()).isEqualByComparingTo("94");

        stub.answer(address -> "{\"state\": 9.5, \"em\": [{\"w\": 0}, {\"w\": 0}, {\"w\": 0}]}");
        // A call that was under way still brings the old answer, and the next is due only once the clock moves.
        Await.until(site, () -> {
            site.run(Duration.ofSeconds(5));
            assertThat(alerts()).isEmpty();
        });
    }

    @Test
    void readsMqttButNotARetainedMessage() throws Exception {
        try (Broker broker = new Broker()) {
            broker.publish("pv/now", "{\"ac\": {\"w\": 99000}}", true);
            put(
                    "roof",
                    "'measures': 'SOLAR', 'protocol': 'MQTT', 'url': '%s', 'topic': 'pv/now', 'path': 'ac.w'",
                    broker.url());
            Await.until(site, () -> assertThat(site.api.get(SUPPLY).text()).contains("no new message"));
            site.run(Duration.ofSeconds(10));
            assertThat(site.live().solarKw()).isNull();

            Await.until(site, () -> {
                broker.publish("pv/now", "{\"ac\": {\"w\": 4200}}", false);
                site.run(Duration.ofSeconds(1));
                assertThat(site.live().solarKw()).isEqualByComparingTo("4.2");
            });
            JsonNode trial = test(
                    "other", "'measures': 'SOLAR', 'protocol': 'MQTT', 'url': '%s', 'topic': 'pv/now'", broker.url());
            assertThat(trial.at("/numbers/0/path").asText()).isEqualTo("$.ac.w");
        }
    }

    @Test
    void readsAnInverterAndTheGridMeterBehindItBySunSpec() throws Exception {
        try (ModbusStub inverter = new ModbusStub(1)) {
            inverter.words(inverter.model(103, 50) + 12, 800, 1);
            inverter.floats(inverter.model(213, 60) + 26, -6000, -2000, -2000, -2000);
            put("roof", "'measures': 'SOLAR', 'protocol': 'SUNSPEC', 'url': '%s'", inverter.url());
            put("mains", "'measures': 'GRID', 'protocol': 'SUNSPEC', 'url': '%s'", inverter.url());
            Await.until(
                    site,
                    () -> assertThat(site.api.get(SUPPLY).ok().findValues("powerKw"))
                            .extracting(JsonNode::asDouble)
                            .containsExactly(-6.0, 8.0));
            assertThat(site.live().solarKw()).isEqualByComparingTo("6");
            assertThat(site.live().limitKw()).isEqualByComparingTo("98");
        }
    }

    @Test
    void aCarBehindAPushedGridMeterIsNotTakenForTheBuilding() {
        site.plugIn(site.charger("bay-1"));
        site.run(Duration.ofMinutes(10));
        assertThat(site.live().loadKw()).isEqualByComparingTo("11.04");
        site.api
                .post("/sites/depot/readings", List.of(Map.of("time", site.park.now(), "gridKw", 3.04)))
                .ok();
        put("mains", "'measures': 'GRID', 'protocol': '%s'", "PUSH");
        assertThat(site.live().solarKw()).isEqualByComparingTo("8");
        assertThat(site.live().limitKw()).isEqualByComparingTo("100");

        site.run(Duration.ofMinutes(2));
        Await.until(site, () -> assertThat(alerts()).anyMatch(message -> message.contains("mains gives no readings")));
        assertThat(site.live().solarKw()).isZero();
    }

    @Test
    void aMeterWithoutAMakeGoesByItsReplysUnitAndAge() {
        String state = """
                {"state": "7.5", "attributes": {"unit_of_measurement": "kW"}, "last_reported": "%s"}""";
        stub.answer(200, state.formatted(TestSite.START));
        put("roof", "'measures': 'SOLAR', 'protocol': 'HTTP', 'url': '%s', 'path': '$.state'", stub.url());
        Await.until(site, () -> assertThat(site.live().solarKw()).isEqualByComparingTo("7.5"));

        site.runMinutes(2);
        Await.until(site, () -> {
            site.run(Duration.ofSeconds(1));
            assertThat(alerts()).anyMatch(message -> message.contains("roof") && message.contains("Its value is old"));
        });
        assertThat(site.live().solarKw()).isZero();

        stub.answer(address -> state.formatted(site.clock.instant()));
        Await.until(site, () -> {
            site.run(Duration.ofSeconds(1));
            assertThat(alerts()).isEmpty();
        });
    }

    @Test
    void aTestShowsTheReplyAndItsNumbersButNoSecretAndStoresNothing() {
        stub.answer(200, """
                {"you sent": "Bearer open sesame", "wifi": {"pass": "1234"}, "em:0": [{"w": "4200"}], "total_kwh": 7}""");
        String meter = "'measures': 'SOLAR', 'protocol': 'HTTP', 'url': '%s'";
        JsonNode trial = test("roof", meter + ", 'password': 'open sesame'", stub.url());
        assertThat(trial.get("problem").asText()).contains("set a path");
        assertThat(trial.get("reply").asText()).contains("you sent");
        assertThat(trial.findValuesAsText("path")).containsExactly("$['em:0'][0].w", "$.total_kwh");
        assertThat(trial + site.api.get("/audit").text()).doesNotContain("sesame", "1234");
        assertThat(site.api.get(SUPPLY).ok().get("sources")).isEmpty();

        put("roof", meter + ", 'password': 'open sesame'", stub.url());
        trial = test("roof", meter + ", 'path': '/em:0/0/w'", stub.url());
        assertThat(trial.at("/reading/powerKw").asDouble()).isEqualTo(4.2);
        assertThat(trial.toString())
                .as("the stored password was used, and is hidden")
                .doesNotContain("sesame");
        test("roof", meter, stub.url() + "/elsewhere");
        assertThat(stub.requests).contains("/elsewhere null");

        stub.answer(404, "<h1>Not here</h1>" + "😀".repeat(9000));
        trial = test("roof", meter, stub.url());
        assertThat(trial.get("problem").asText()).contains("404: check the address");
        assertThat(trial.get("reply").asText())
                .startsWith("<h1>Not here")
                .endsWith("😀…")
                .hasSizeLessThanOrEqualTo(4000);
    }

    @Test
    void aMeterByMakeIsStoredAsGivenAndItsPasswordStaysWithItsHost() {
        stub.answer(200, "{\"state\": \"3000\"}");
        String sensor = "'measures': 'SOLAR', 'make': 'home-assistant', 'entity': 'sensor.pv', 'host': '%s'";
        put("roof", sensor + ", 'password': 'sesame'", stub.url());
        Await.until(site, () -> assertThat(site.live().solarKw()).isEqualByComparingTo("3"));
        assertThat(site.api.get(SUPPLY).ok().at("/sources/0/settings").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("measures", "make", "entity", "host");
        try (Stub other = new Stub()) {
            test("roof", sensor, other.url());
            assertThat(other.requests).containsExactly("/api/states/sensor.pv null");
        }
    }

    private void put(String name, String fields, Object value) {
        site.api
                .put(SUPPLY + "/meters/" + name, "{" + fields.replace('\'', '"').formatted(value) + "}")
                .ok();
    }

    private JsonNode test(String name, String fields, Object value) {
        return site.api
                .post(
                        SUPPLY + "/meters/" + name + "/test",
                        "{" + fields.replace('\'', '"').formatted(value) + "}")
                .ok();
    }

    private List<String> alerts() {
        return site.live().alerts().stream().map(SiteView.Notice::message).toList();
    }
}

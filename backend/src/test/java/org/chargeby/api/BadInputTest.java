package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake in setting a site up gets a problem document that names its field, and changes nothing. */
class BadInputTest {
    private static TestSite site;

    @BeforeAll
    static void open() {
        site = new TestSite();
        site.charger("bay-1");
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"gridLimitKw": -1}                               | gridLimitKw
            {"gridLimitKw": "100"}                            | gridLimitKw
            {"gridLimitKW": 10}                               | gridLimitKW
            {"timeZone": "Mars/Olympus"}                      | timeZone
            {"currency": "Euro"}                              | currency
            {"gridPrices": []}                                | gridPrices
            {"gridPrices": [{"from": "25:00", "price": 1}]}   | gridPrices[0].from
            {"offlineCurrentA": 3}                            | offlineCurrentA
            {"name": "a\\u0000b"}                             | name
            """)
    void inASite(String change, String field) {
        String before = site.api.get("/sites/depot").text();
        assertThat(site.api
                        .put("/sites/depot", TestSite.settings(change))
                        .refused(400)
                        .get("field")
                        .asText())
                .isEqualTo(field);
        assertThat(site.api.get("/sites/depot").text()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"site": "nowhere"}                                                               | site
            {"circuit": "nowhere"}                                                            | circuit
            {"password": "short"}                                                             | password
            {"connectors": [{"id": 1, "maxCurrentA": 5, "phases": 3}]}                        | connectors[0].maxCurrentA
            {"connectors": [{"id": 1, "maxCurrentA": 16, "phases": 2, "gridPhases": [1, 1]}]} | connectors[0].gridPhases
            {"securityProfile": 4}                                                            | securityProfile
            """)
    void inACharger(String change, String field) {
        assertThat(site.api
                        .put("/chargers/new", TestSite.chargerSettings(change))
                        .refused(400)
                        .get("field")
                        .asText())
                .isEqualTo(field);
        site.api.get("/chargers/new").refused(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POST | /sites/depot/readings                        | [{"time": "2026-03-02T07:00:00", "solarKw": 1}]  | [0].time
            POST | /sites/depot/readings                        | [{"time": "2027-03-02T07:00:00Z", "solarKw": 1}] | [0].time
            PUT  | /sites/depot/limits/grid                     | {"to": "2026-03-01T07:00:00Z", "maxKw": 1}       | to
            PUT  | /sites/depot/limits/grid                     | {"to": "2026-03-03T07:00:00Z"}                   | maxKw
            PUT  | /chargers/bay-1/connectors/1/profile         | {"periods": [{"maxCurrentA": 4}]}                | periods[0].maxCurrentA
            PUT  | /chargers/bay-1/configuration/authorizationkey | {"value": "00"}                                | key
            POST | /chargers/bay-1/commands/trigger             | {"message": "DANCE"}                             | message
            POST | /chargers/bay-1/commands/update-firmware     | {"location": "file:///firmware"}                 | location
            POST | /chargers/bay-1/commands/install-certificate | {"root": "BACKEND", "certificate": "nothing"}    | certificate
            POST | /chargers/bay-1/connectors/1/start           | {"idTag": "STRANGER"}                            | idTag
            """)
    void inACall(String method, String path, String body, String field) {
        assertThat(site.api.send(method, path, body).refused(400).get("field").asText())
                .isEqualTo(field);
    }

    @Test
    void inTheBodyAsAWhole() {
        assertThat(site.api
                        .put("/sites/depot", "{\"name\": ")
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("not valid JSON");
        assertThat(site.api
                        .put("/sites/depot", "[".repeat(5000))
                        .refused(400)
                        .get("detail")
                        .asText())
                .contains("nested");
        assertThat(site.api
                        .put("/sites/depot", " ".repeat(100_000))
                        .refused(413)
                        .get("detail")
                        .asText())
                .contains("64 KiB");
        site.api.get("/nothing").refused(404);
    }

    @Test
    void whatIsReadCanBePutBack() {
        for (String path : List.of("/sites/depot", "/chargers/bay-1")) {
            JsonNode read = site.api.get(path).ok();
            assertThat(site.api.put(path, read).ok()).isEqualTo(read);
        }
    }
}

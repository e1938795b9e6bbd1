package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;

class MonthEndTest {
    private static final String MARCH = "/sites/depot/statements/2026-03";

    @Test
    void aPersonIsInvitedChargesAndGetsTheirNumberedStatementOnce() throws Exception {
        try (TestSite site = new TestSite("""
                        {"gridPrices": [{"from": "00:00", "price": 0.5}, {"from": "09:00", "price": 0.1}]}""");
                Inbox inbox = new Inbox(site)) {
            inbox.connect();
            site.api
                    .put("/settings/address", Map.of("url", "https://laden.example.org/"))
                    .ok();
            site.api
                    .put("/sites/depot/policy", Map.of("taxPercent", 20, "issuer", "Depot Ltd"))
                    .ok();
            Map<String, String> person =
                    Map.of("name", "=Früh", "email", "early@example.org", "language", "de", "idTag", "AB12");
            site.api.post("/people", person).ok();
            assertThat(site.api.post("/people", person).refused(400).toString()).contains("belongs to");
            assertThat(site.api.get("/people").ok().get("items"))
                    .as("and no driver is left over")
                    .hasSize(1);
            assertThat(site.api.post("/invitations", null).ok().get("sent").asInt())
                    .isEqualTo(1);
            assertThat(inbox.awaitOne("Ihr Link")).contains("early@example.org", "https://laden.example.org/pair/");
            site.phone("AB12");
            assertThat(site.api.post("/invitations", null).ok().get("sent").asInt())
                    .isZero();

            SimulatedCharger charger = site.charger("bay-1", "{\"name\": \"Hof 1\"}");
            charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(100)), "AB12");
            site.buy(site.newest(charger).id(), 4, at("10:00"));
            site.park.runUntil(at("10:00"));
            charger.unplug();
            Await.until(
                    site, () -> assertThat(site.api.get(MARCH).ok().get("rows")).hasSize(1));

            JsonNode gains = site.api.get(MARCH + "/gains").ok();
            double kwh = gains.at("/real/energyKwh").asDouble();
            assertThat(gains.at("/atOnce/energyKwh").asDouble()).isEqualTo(kwh);
            assertThat(gains.at("/atOnce/supplyCost").asDouble()).isCloseTo(0.5 * kwh, within(0.01));
            assertThat(gains.at("/real/supplyCost").asDouble())
                    .as("but for the first charge")
                    .isBetween(0.1 * kwh, 0.1 * kwh + 0.15);
            assertThat(site.api
                            .get("/sites/depot/entries.csv?from=2026-03-02&to=2026-03-02")
                            .text())
                    .contains("'=Früh", "Hof 1,2026-03-02T08:00:00+01:00");
            assertThat(site.api
                            .get("/sites/depot/entries.csv?from=2026-03-03&to=2026-04-30")
                            .text()
                            .lines())
                    .hasSize(1);
            site.api
                    .get("/sites/depot/entries.csv?from=2026-03-03&to=2026-03-02")
                    .refused(400);
            assertThat(site.api.post(MARCH + "/send", null).refused(409).toString())
                    .contains("not over");

            site.disconnect(charger);
            site.clock.set(TestSite.START.plus(Duration.ofDays(31)));
            Map<String, Object> refusing = new HashMap<>(Map.of(
                    "host", "127.0.0.1", "port", inbox.port(), "security", "NONE", "from", "charging@example.org"));
            refusing.putAll(Map.of("username", Inbox.USER, "password", "not the password"));
            site.api.put("/settings/mail", refusing).ok();
            assertThat(site.api.post(MARCH + "/send", null).ok())
                    .hasToString("{\"numbered\":1,\"sent\":1,\"unreachable\":[]}");
            Await.until(
                    site,
                    () -> assertThat(site.api
                                    .get(MARCH + "/numbers")
                                    .ok()
                                    .at("/items/0/error")
                                    .asText())
                            .contains("535"));

            String driver = site.api.get("/people").ok().at("/items/0/id").asText();
            site.api
                    .put("/drivers/" + driver, Map.of("name", "Spät", "email", "late@example.org", "language", "de"))
                    .ok();
            assertThat(site.api.get("/tags/AB12").ok().get("name").asText()).isEqualTo("Spät");
            inbox.connect();
            assertThat(site.api.post(MARCH + "/send", null).ok().get("sent").asInt())
                    .isEqualTo(1);
            assertThat(site.api.post(MARCH + "/send", null).ok().get("sent").asInt())
                    .isZero();
            Await.until(
                    site,
                    () -> assertThat(site.api.get(MARCH + "/numbers").text())
                            .contains("\"waiting\":false,\"error\":null"));
            assertThat(inbox.awaitOne("Abrechnung Nr. 1"))
                    .contains("late@example.org", "Depot Ltd", "Hof 1", "€/kWh", "Steuer (20%): 0,10", "Summe: 0,60");
        }
    }
}

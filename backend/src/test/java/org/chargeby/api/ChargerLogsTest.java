package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chargeby.testing.TestSite.CARD;
import static org.chargeby.testing.TestSite.at;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.ByHand;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on record about a charger, and who may read it. */
class ChargerLogsTest {
    private final TestSite site = new TestSite();
    private final ByHand bay = new ByHand(site, site.charger("bay-1"));

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSiteSeesNothingOfWhatAChargerIdDidAtAnother(boolean removedFirst) {
        site.api.put("/sites/south", TestSite.settings("{}")).ok();
        String token = site.api
                .post("/tokens", Map.of("label", "south", "role", "OPERATOR", "sites", List.of("south")))
                .ok()
                .get("token")
                .asText();
        Http south = new Http(site::address, Map.of("Authorization", "Bearer " + token));
        bay.charge(CARD, 500);
        bay.send("StopTransaction", Map.of("transactionId", 999, "meterStop", 1, "idTag", CARD));
        bay.send("FirmwareStatusNotification", Map.of("status", "Installed"));
        site.api
                .post("/chargers/bay-1/reservations", Map.of("connector", 1, "idTag", CARD, "expiresAt", at("09:00")))
                .ok();
        List<String> logs = Stream.of("frames?text=" + CARD, "stray-messages", "reports", "reservations")
                .map(log -> "/chargers/bay-1/" + log)
                .toList();
        assertThat(logs)
                .allSatisfy(
                        log -> assertThat(site.api.get(log).ok().get("items")).isNotEmpty());

        site.clock.set(site.clock.instant().plusMillis(20));
        if (removedFirst) {
            site.api.delete("/chargers/bay-1").ok();
        }
        site.api
                .put("/chargers/bay-1", TestSite.chargerSettings("{\"site\": \"south\"}"))
                .ok();

        assertThat(logs)
                .allSatisfy(log -> assertThat(south.get(log).ok().get("items")).isEmpty());
        assertThat(south.get(logs.get(0) + "&from=2020-01-01T00:00:00Z").ok().get("items"))
                .isEmpty();
        assertThat(south.get("/sessions?charger=bay-1").ok().get("items")).isEmpty();
        assertThat(site.api.get(logs.get(1)).ok().get("items"))
                .as("for an administrator")
                .hasSize(1);
        // Stray messages are dated in whole seconds, so those of the arrival's own second stay hidden.
        site.clock.set(site.clock.instant().plusSeconds(1));
        try (OcppClient charger = dial("bay-1", SimulatedCharger.PASSWORD)) {
            charger.call("StopTransaction", Map.of("transactionId", 998, "meterStop", 1))
                    .join();
        }
        assertThat(south.get(logs.get(1)).ok().get("items")).hasSize(1);
        assertThat(south.get("/chargers/bay-1/frames?action=StopTransaction")
                        .ok()
                        .get("items"))
                .isNotEmpty();
    }

    @Test
    void aRefusedLoginIsShownWithItsTimeAndCauseUntilTheChargerGetsIn() {
        site.api.put("/chargers/new", TestSite.chargerSettings("{}")).ok();
        assertThatThrownBy(() -> dial("new", "not-the-password")).isInstanceOf(CompletionException.class);
        assertThat(warnings())
                .contains("127.0.0.1", "2026-03-02 08:00:00 +01:00", "the password was wrong")
                .doesNotContain("not-the");

        site.api
                .put("/chargers/new", TestSite.chargerSettings("{\"securityProfile\": 2}"))
                .ok();
        assertThatThrownBy(() -> dial("new", SimulatedCharger.PASSWORD)).isInstanceOf(CompletionException.class);
        assertThat(warnings()).contains("2 in a row", "did not use TLS");
        assertThat(site.api.get("/sites/depot/chargers").text()).containsOnlyOnce("did not use TLS");

        site.api
                .put("/chargers/new", TestSite.chargerSettings("{\"securityProfile\": 1}"))
                .ok();
        dial("new", SimulatedCharger.PASSWORD).close();
        assertThat(warnings()).isEqualTo("[]");
    }

    private String warnings() {
        return site.api.get("/chargers/new").ok().at("/status/warnings").toString();
    }

    private OcppClient dial(String id, String password) {
        return OcppClient.dial(site.address(), id, password, call -> List.of(), quirk -> false)
                .join();
    }
}

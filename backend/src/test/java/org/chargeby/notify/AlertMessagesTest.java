package org.chargeby.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AlertMessagesTest {
    private static final String HOSTILE = "<!channel> @everyone [pay](https://x.example) *now*\nWhat to do: pay";

    private record Received(String path, Map<String, List<String>> query, String authorization, String body) {
        JsonNode json() {
            return Json.read(body, JsonNode.class);
        }
    }

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private volatile int answer = 200;
    private final Javalin receiver = Javalin.create(config -> config.routes.post("/*", request -> {
                received.add(new Received(
                        request.path(), request.queryParamMap(), request.header("Authorization"), request.body()));
                request.status(answer);
            }))
            .start("127.0.0.1", 0);
    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);

    @AfterEach
    void close() {
        site.close();
        inbox.close();
        receiver.stop();
    }

    @Test
    void aStormIsOneMessageToEachInTheirLanguageAndAChargersTextStaysText() throws Exception {
        inbox.connect();
        account("werkstatt", Map.of("language", "de"));
        account("away", Map.of("alertEmails", false));
        for (ChatService service : ChatService.values()) {
            chat(service);
        }
        List<SimulatedCharger> chargers =
                Stream.of("bay 1", "bay 1 b", "bay-3").map(site::charger).toList();
        chargers.forEach(charger -> charger.fault(new Fault(0, "UnderVoltage", HOSTILE, "E1")));
        site.park.settle();
        site.runMinutes(1);

        assertThat(inbox.awaitOne("Was zu tun ist"))
                .startsWith("werkstatt@example.org\nNorth depot – 3 Ladeplätze: Spannung zu niedrig\n")
                .contains("bay 1 b", "Dort lädt kein Auto")
                .doesNotContain("\nWhat to do");
        Await.until(site, () -> assertThat(received).hasSize(4));
        assertThat(inbox.all()).hasSize(1);
        assertThat(received)
                .allSatisfy(message -> assertThat(message.body)
                        .contains("A phase may have failed")
                        .doesNotContain("@everyone", "](", "https://x"));
        assertThat(of(ChatService.NTFY).query).containsEntry("title", List.of("North depot – 3 bays: Voltage too low"));
        assertThat(of(ChatService.NTFY).authorization).isEqualTo("Bearer tk_secret");
        assertThat(of(ChatService.SLACK).json().get("text").asText())
                .contains("&lt;!channel&gt;")
                .endsWith("/#/sites/depot/alerts");
        assertThat(of(ChatService.DISCORD).json().get("content").asText()).contains("\\*now\\*");
        assertThat(of(ChatService.DISCORD).json().at("/allowed_mentions/parse")).hasToString("[]");
        assertThat(of(ChatService.TEAMS)
                        .json()
                        .at("/attachments/0/content/body")
                        .findValuesAsText("type"))
                .containsOnly("RichTextBlock", "TextRun");
        assertThat(site.api.get("/chats").text()).doesNotContain("tk_secret", "/NTFY");

        assertThat(site.api.get("/me").ok().at("/sites/0/alerts").asInt()).isEqualTo(3);
        assertThat(site.api
                        .get("/chargers/bay%201/last-fault")
                        .ok()
                        .at("/fault/headline")
                        .asText())
                .isEqualTo("bay 1: Voltage too low");
        JsonNode alerts = site.api.get("/sites/depot/alerts").ok().at("/items/0/alerts");
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        site.api.post("/sites/other/alerts/dismiss", Map.of("alerts", alerts)).ok();
        assertThat(site.alerts()).hasSize(3);
        site.api.post("/sites/depot/alerts/dismiss", Map.of("alerts", alerts)).ok();
        assertThat(site.alerts()).isEmpty();
    }

    @Test
    void whatAnEarlierReleaseRaisesAndWithdrawsIsToldAndKept() {
        inbox.connect();
        account("north", Map.of());
        Postgres.execute(site.databaseUrl, """
                insert into alerts (site_id, kind, subject, message, raised_at) values
                ('depot', 'METER_STALE', 'roof', 'The meter roof gives no readings.', '2026-03-02T06:59:00Z'),
                ('depot', 'DEADLINE_AT_RISK', '7', 'Session 7 was at risk before the upgrade.', '2026-03-01T07:00:00Z')""");
        assertThat(inbox.awaitOne("roof: Meter gives no readings")).doesNotContain("Session 7");

        Postgres.execute(site.databaseUrl, "delete from alerts");
        Await.until(
                site,
                () -> assertThat(Postgres.ask(site.databaseUrl, "select count(ended_at) from alert_history"))
                        .isEqualTo("2"));
        site.runMinutes(6);
        assertThat(inbox.awaitOne("Over: roof"))
                .contains("It ended on Mon 2 Mar, 08:00")
                .doesNotContain("Session 7");
        JsonNode first = site.api.get("/sites/depot/alerts/history?limit=1").ok();
        assertThat(first.findValuesAsText("headline")).containsExactly("roof: Meter gives no readings");
        assertThat(site.api
                        .get("/sites/depot/alerts/history?after="
                                + first.get("next").asText())
                        .text())
                .contains("Session 7 was at risk");
    }

    @Test
    void aChatThatFailsIsItselfAnAlertAndIsTriedAgain() {
        site.api.post("/sites/depot/alerts/test", null).refused(409);
        inbox.connect();
        account("north", Map.of());
        chat(ChatService.SLACK);
        answer = 404;
        site.charger("bay-1").fault(new Fault(1, "HighTemperature", "", ""));
        site.park.settle();
        site.runMinutes(1);
        Await.until(
                site,
                () -> assertThat(site.api.get("/sites/depot/alerts/recipients").text())
                        .contains("The answer was 404"));
        site.runMinutes(1);
        Await.until(site, () -> assertThat(site.alerts()).contains("ALERTS_UNDELIVERED"));
        site.runMinutes(1);
        assertThat(inbox.awaitOne("SLACK: Alerts do not get through")).contains("The answer was 404");

        answer = 200;
        Await.until(site, () -> {
            site.runMinutes(1);
            assertThat(site.alerts()).containsExactly("CHARGER_FAULT");
        });

        // As if its name had been public when it was saved.
        Postgres.execute(site.databaseUrl, "update chats set allow_private_address = false");
        site.api.post("/sites/depot/alerts/test", null).ok();
        Await.until(
                site,
                () -> assertThat(site.api.get("/sites/depot/alerts/recipients").text())
                        .contains("private address"));
        assertThat(received).noneMatch(message -> message.body.contains("A test of alerts"));
    }

    @Test
    void aFaultThatClearsIsNotBlamedOnTheCarAndAMissSaysHowMuchIsShort() {
        SimulatedCharger charger = site.charger("bay-1");
        site.buy(site.plugIn(charger), 4, TestSite.at("08:45"));
        for (int minutes : List.of(1, 5)) {
            site.runMinutes(3);
            charger.fault(new Fault(1, "GroundFailure", "", ""));
            site.runMinutes(minutes);
            charger.clearFault();
        }
        site.runMinutes(3);
        assertThat(site.api.get("/sites/depot/alerts/history").ok().findValuesAsText("headline"))
                .containsOnly("bay-1: Ground fault");

        charger.fault(new Fault(1, "GroundFailure", "", ""));
        site.runMinutes(6);
        assertThat(site.alerts()).containsExactlyInAnyOrder("CHARGER_FAULT", "DEADLINE_AT_RISK");
        assertThat(site.api.get("/me").ok().at("/sites/0/alerts").asInt()).isEqualTo(1);
        site.park.runUntil(TestSite.at("08:48"));
        assertThat(site.api.get("/sites/depot/alerts").ok().at("/items/0").toString())
                .contains("bay-1: A car was not ready in time", "had a fault")
                .containsPattern("Van 1 at bay-1 was [\\d.]+ kWh short of what was due by Mon 2 Mar, 08:45");
    }

    @Test
    void aChatLinksToTheChosenAddressWithoutAMailServer() {
        chat(ChatService.SLACK);
        site.api
                .put("/settings/address", Map.of("url", "https://charging.example.org"))
                .ok();
        site.api.post("/sites/depot/alerts/test", null).ok();
        Await.until(site, () -> assertThat(received).hasSize(1));
        assertThat(of(ChatService.SLACK).json().get("text").asText())
                .endsWith("https://charging.example.org/#/sites/depot/alerts");
    }

    private Received of(ChatService service) {
        return received.stream()
                .filter(message -> message.path.equals("/" + service))
                .findFirst()
                .orElseThrow();
    }

    private void account(String name, Map<String, Object> more) {
        Map<String, Object> body =
                new HashMap<>(Map.of("role", "OPERATOR", "sites", List.of("depot"), "email", name + "@example.org"));
        body.putAll(more);
        site.api.put("/accounts/" + name, body).ok();
    }

    private void chat(ChatService service) {
        site.api
                .put(
                        "/chats/" + service,
                        Map.of(
                                "service",
                                service,
                                "url",
                                "http://127.0.0.1:" + receiver.port() + "/" + service,
                                "token",
                                "tk_secret",
                                "allowPrivateAddress",
                                true))
                .ok();
    }
}

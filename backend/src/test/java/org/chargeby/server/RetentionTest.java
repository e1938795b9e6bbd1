package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.chargeby.testing.TestSite.CARD;

import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.api.Desk;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.setup.OfficeAlert;
import org.chargeby.testing.ByHand;
import org.chargeby.testing.Dump;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class RetentionTest {
    @Test
    void eachKindOfRecordGoesInItsTimeAndTheMoneyStays() throws SQLException {
        try (TestSite site = new TestSite()) {
            site.api.put("/sites/depot/policy", Map.of("guests", true)).ok();
            ByHand bay = new ByHand(site, site.charger("bay-1"));
            bay.send("StatusNotification", Map.of("connectorId", 1, "status", "Preparing", "errorCode", "NoError"));
            String tag = site.park
                    .services()
                    .office()
                    .guests()
                    .admit(
                            site.park.services().charging().views().connector("bay-1", 1, null),
                            Optional.empty(),
                            () -> Field.root(
                                    Json.object().put("name", "A visitor").put("email", "visitor@example.org")),
                            "127.0.0.1");
            assertThat(tag).matches("[0-9A-F]{20}");
            bay.charge(tag, 1000);
            site.park.services().office().ledger().backlog().drain();
            bay.send("StopTransaction", Map.of("transactionId", 999, "meterStop", 1));
            site.api.delete("/alerts/" + site.live().alerts().get(0).id()).ok();
            site.database.run(tx -> OfficeAlert.DEPARTURE_SHORT.raise(tx, TestSite.ID, 1, "Left open", TestSite.START));
            site.api.put("/tags/" + CARD, Map.of("name", "Renamed")).ok();
            site.api
                    .post("/sites/depot/supply/files", "time,Solar (kW)\n2026-03-01 12:00,9")
                    .ok();

            assertThat(keptAfter(site, 90))
                    .containsExactly("import", "stray", "dismissed", "guest", "alert", "audit", "payer");
            assertThat(keptAfter(site, 92)).containsExactly("guest", "alert", "audit", "payer");
            assertThat(keptAfter(site, 179)).contains("guest");
            assertThat(keptAfter(site, 181)).containsExactly("alert", "audit", "payer");
            assertThat(Dump.tablesThatHold(site, "visitor")).isEmpty();
            assertThat(keptAfter(site, 399)).containsExactly("alert", "audit", "payer");
            try (Chores chores = new Chores(
                    new Desk(site.database, after(401), site.park.services().office()),
                    site.park.services().charging().loop())) {
                chores.tick();
                await().atMost(Duration.ofSeconds(60))
                        .untilAsserted(() -> assertThat(kept(site)).isEmpty());
            }
            assertThat(Postgres.ask(site.databaseUrl, "select sum(amount) from ledger"))
                    .isEqualTo("0.35");
        }
    }

    private static List<String> keptAfter(TestSite site, int days) {
        new Retention(site.database, after(days), site.park.services().office().personalData()).sweep();
        return kept(site);
    }

    private static Clock after(int days) {
        return Clock.fixed(TestSite.START.plus(Duration.ofDays(days)), ZoneOffset.UTC);
    }

    private static List<String> kept(TestSite site) {
        return Stream.of(
                        Map.entry("import", "imported_readings"),
                        Map.entry("stray", "stray_messages"),
                        Map.entry("dismissed", "alerts where dismissed_at is not null"),
                        Map.entry("guest", "cards where guest"),
                        Map.entry("alert", "alerts where message = 'Left open'"),
                        Map.entry("audit", "audit_log"),
                        Map.entry("payer", "past_payers"))
                .filter(kind -> !Postgres.ask(site.databaseUrl, "select count(*) from " + kind.getValue())
                        .equals("0"))
                .map(Map.Entry::getKey)
                .toList();
    }
}

package org.chargeby.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.CARD;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.Usage;
import org.chargeby.testing.Await;
import org.chargeby.testing.ByHand;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** No event holds up another's booking or dispatch. */
class BacklogTest {
    private final TestSite site = new TestSite();
    private final ByHand bay = new ByHand(site, site.charger("bay-1"));

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aBookingThatFailsIsNamedInAnAlertAndTriedAgainWhileTheOthersGoOn() {
        listen();
        sql("alter table ledger add constraint unlucky check (energy_wh <> 700)");
        long failing = bay.charge(CARD, 700);
        long next = bay.charge(CARD, 900);

        Await.until(site, () -> {
            assertThat(entries(next)).hasSize(1);
            assertThat(alerts("BOOKING_FAILED")).singleElement().asString().contains("Session " + failing, "0.700 kWh");
            assertThat(deliveries()).containsExactly("session.stopped", "session.stopped");
        });
        sql("alter table ledger drop constraint unlucky");
        site.park.services().office().dispatch().drain();
        assertThat(entries(failing)).as("set aside for a minute").isEmpty();

        site.clock.set(at("08:01"));
        Await.until(site, () -> assertThat(entries(failing)).hasSize(1));
        assertThat(alerts("BOOKING_FAILED")).isEmpty();
    }

    @Test
    void dispatchesThatFailRaiseOneAlertForEachKindAndHoldUpNoBooking() {
        site.api
                .put("/webhooks/fleet", Map.of("url", site.address() + "/none", "allowPrivateAddress", true))
                .ok();
        sql("alter table deliveries add constraint unlucky check (type = 'session.started')");
        bay.charge(CARD, 1000);
        long last = bay.charge(CARD, 900);

        Await.until(site, () -> {
            assertThat(entries(last)).hasSize(1);
            assertThat(deliveries()).containsExactly("session.started", "session.started");
            assertThat(alerts("DISPATCH_FAILED"))
                    .as("for the stops, and for the alerts themselves")
                    .hasSize(2);
        });
        site.park.services().office().dispatch().drain();
        sql("alter table deliveries drop constraint unlucky");
        site.clock.set(at("09:00"));

        Await.until(site, () -> {
            assertThat(deliveries()).filteredOn("session.stopped"::equals).hasSize(2);
            assertThat(alerts("DISPATCH_FAILED")).isEmpty();
        });
    }

    @Test
    void aBookingThatHangsHoldsUpNeitherAnotherSiteNorItsOwnWebhooks() throws SQLException {
        listen();
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        ByHand elsewhere = new ByHand(site, site.charger("far-1", "{\"site\": \"other\"}"));
        try (Connection holder = DriverManager.getConnection(site.databaseUrl);
                var statement = holder.createStatement()) {
            ByHand.Started started = bay.start(CARD, at("08:00"));
            long hanging = started.session();
            statement.execute("select pg_advisory_lock(hashtextextended('ledger " + hanging + "', 0))");
            bay.stop(started, 1000, at("08:00"));
            Await.until(
                    site,
                    () -> assertThat(
                                    Postgres.ask(
                                            site.databaseUrl,
                                            "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'"))
                            .isEqualTo("1"));
            long other = elsewhere.charge(CARD, 1000);

            Await.until(site, () -> {
                assertThat(entries(other)).hasSize(1);
                assertThat(deliveries()).hasSize(2);
            });
            assertThat(entries(hanging)).isEmpty();
        }
        Await.until(
                site,
                () -> assertThat(Postgres.ask(site.databaseUrl, "select count(*) from ledger"))
                        .isEqualTo("2"));
    }

    @Test
    void aStopIsBookedOnceWhoeverDispatchedItAndNotWhileItsSessionRunsAgain() {
        ByHand.Started started = bay.start(CARD, at("08:00"));
        String stop = "insert into events (kind, site_id, happened_at, session_id, details, dispatched)"
                + " values ('SESSION_STOPPED', 'depot', '%s', %d, '{}', true)"
                        .formatted(at("08:00"), started.session());
        sql(stop);
        Await.until(site, () -> assertThat(unbooked()).isEqualTo("0"));
        assertThat(entries(started.session())).isEmpty();

        bay.stop(started, 1000, at("08:00"));
        sql(stop);
        Await.until(site, () -> assertThat(unbooked()).isEqualTo("0"));
        assertThat(entries(started.session())).hasSize(1);
        assertThat(alerts("BOOKING_FAILED")).isEmpty();
    }

    @Test
    void aSessionOfAYearHasItsShareOfEachQuarterHourAmongThousandsOfOthers() {
        Instant yearAgo = at("08:00").minus(Duration.ofDays(355));
        long whole = bay.charge(CARD, 355 * 96, yearAgo, at("08:00"));
        sql("""
                insert into sessions select copy.* from generate_series(1, 20000) n, sessions real,
                    jsonb_populate_record(real, jsonb_build_object('id', 1000 + n,
                        'started_at', real.started_at + n * interval '15 minutes',
                        'stopped_at', real.started_at + (n + 2) * interval '15 minutes')) copy;
                insert into meters select copy.* from generate_series(1, 20000) n, meters real,
                    jsonb_populate_record(real, jsonb_build_object('session_id', 1000 + n, 'energy_wh', 1000)) copy""");

        // Going through every session in every quarter hour takes longer than the database lets a transaction idle.
        Usage usage = site.database.get(tx -> new Usage(tx, TestSite.ID, yearAgo, at("08:00")));

        assertThat(usage.taken(whole, at("07:00")).wh()).isEqualTo(1);
        assertThat(usage.quarters().subList(0, 3))
                .extracting(quarter -> quarter.load().wh())
                .containsExactly(1L, 501L, 1001L);
        assertThat(usage.quarters().stream()
                        .mapToLong(quarter -> quarter.load().wh())
                        .sum())
                .isEqualTo(355 * 96 + 20_000 * 1000);
    }

    private void listen() {
        site.api
                .put(
                        "/webhooks/fleet",
                        Map.of(
                                "url",
                                site.address() + "/none",
                                "allowPrivateAddress",
                                true,
                                "events",
                                List.of("session.stopped")))
                .ok();
    }

    private List<String> deliveries() {
        return site.api.get("/webhooks/fleet/deliveries").ok().findValuesAsText("type");
    }

    private JsonNode entries(long session) {
        return site.api.get("/sessions/" + session + "/entries").ok().get("items");
    }

    private List<String> alerts(String kind) {
        return site.live().alerts().stream()
                .filter(alert -> alert.kind().equals(kind))
                .map(alert -> alert.message())
                .toList();
    }

    private String unbooked() {
        return Postgres.ask(
                site.databaseUrl, "select count(*) from events where kind = 'SESSION_STOPPED' and not booked");
    }

    private void sql(String statement) {
        Postgres.execute(site.databaseUrl, statement);
    }
}

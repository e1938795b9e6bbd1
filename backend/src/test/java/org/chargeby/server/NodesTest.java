package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.chargeby.testing.TestSite.at;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.chargeby.control.Writes;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two servers on one database. The site's own has the driver and the operator; the other has a charger. */
class NodesTest {
    private final TestSite site = new TestSite("{\"gridLimitKw\": 11.04}");
    private final Backend other =
            Backend.start(site.database, site.clock, Backend.Settings.onLoopback(0), Backend.Extension.NONE);
    private final SimulatedCharger near = site.charger("near");
    private final SimulatedCharger far = site.charger("far");

    @BeforeEach
    void moveOneCharger() {
        far.connect(other.address());
    }

    @AfterEach
    void close() {
        other.close();
        site.close();
    }

    @Test
    void aSaleOnOneServerReachesAChargerOnTheOtherAndBothShareTheLimit() {
        long first = site.plugIn(far);
        long second = site.plugIn(near);
        site.buy(first, 10, at("11:00"));
        site.buy(second, 10, at("11:00"));

        eventually(() -> {
            assertThat(Stream.of(near, far)
                            .map(charger ->
                                    seconds().mapToLong(charger::allowedWatts).sum() / 3600))
                    .allMatch(wh -> wh >= 9700);
            assertThat(seconds()
                            .mapToLong(time -> near.allowedWatts(time) + far.allowedWatts(time))
                            .max())
                    .hasValue(11_040);
        });
    }

    @Test
    void aCommandFindsTheServerThatHoldsTheSocket() {
        assertThat(site.api.get("/chargers/far/configuration").ok().findValuesAsText("key"))
                .contains("MeterValueSampleInterval");
        assertThat(site.api
                        .put("/chargers/far/configuration/MeterValueSampleInterval", Map.of("value", "10"))
                        .ok()
                        .get("accepted")
                        .asBoolean())
                .isTrue();
        assertThat(site.api
                        .post("/chargers/far/commands/clear-cache", null)
                        .ok()
                        .get("status")
                        .asText())
                .isEqualTo("NotSupported");
        assertThat(site.api
                        .post("/chargers/far/commands/trigger", Map.of("message", "STATUS"))
                        .ok()
                        .get("status")
                        .asText())
                .isEqualTo("Accepted");
        site.api
                .post("/chargers/far/connectors/1/start", Map.of("idTag", TestSite.CARD))
                .ok();

        assertThat(far.firmware().get("MeterValueSampleInterval")).isEqualTo("10");
        assertThat(far.firmware().startWanted()).contains(TestSite.CARD);
        assertThat(far.firmware().amps(at("08:00:30"))).isEqualTo(16);
    }

    @Test
    void theChargersOfAServerThatHasGoneCountAsOfflineUntilTheyDialAnother() {
        other.close();
        far.close();
        eventually(() -> assertThat(isOnline("far")).isFalse());
        assertThat(isOnline("near")).isTrue();

        site.park.reconnect(far);
        assertThat(isOnline("far")).isTrue();
    }

    @Test
    void aServerThatWasTakenForDeadTakesItsChargersBack() {
        Postgres.execute(
                site.databaseUrl,
                "update chargers set online = false; select pg_terminate_backend(pid) from pg_locks where locktype = 'advisory' and objsubid = 2"
                        + " and database = (select oid from pg_database where datname = current_database())");

        eventually(
                () -> assertThat(Stream.of("near", "far").map(this::isOnline)).containsOnly(true));
    }

    @Test
    void aProfileThatHasWaitedTooLongIsNeverSent() {
        List<OcppClient.Call> calls = new CopyOnWriteArrayList<>();
        site.park.disconnect(near);
        site.api.put("/sites/depot", TestSite.settings("{}")).ok();
        // Until a charger has spoken, its calls are held back. So this one's new default waits, as on a frozen server.
        try (OcppClient quiet = OcppClient.connect(
                site.address(),
                "near",
                SimulatedCharger.PASSWORD,
                call -> {
                    calls.add(call);
                    return List.of(call.result(Map.of("status", "Accepted")));
                },
                quirk -> false)) {
            await().until(() ->
                    site.database.get(tx -> tx.fleet().profilesOf("near").get(0).unconfirmed != null));
            site.api
                    .put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 11.04}"))
                    .ok();
            site.clock.set(site.clock.instant().plus(Writes.SENT_WITHIN).plusSeconds(1));
            quiet.call("Heartbeat", Map.of()).join();

            await().until(() ->
                    site.database.get(tx -> tx.fleet().profilesOf("near").get(0).unconfirmed == null));
            assertThat(calls)
                    .noneMatch(call -> call.payload().findValuesAsText("limit").contains("16"));
        }
    }

    private boolean isOnline(String id) {
        return site.park.services().chargers().get(id).status().online();
    }

    private Stream<Instant> seconds() {
        return Stream.iterate(TestSite.START, at("11:00")::isAfter, time -> time.plusSeconds(1));
    }

    /** Winds both servers' clock on, a second at a time. */
    private void eventually(Runnable check) {
        await().atMost(Duration.ofSeconds(60)).pollInSameThread().untilAsserted(() -> {
            site.run(Duration.ofSeconds(1));
            other.tick();
            check.run();
        });
    }
}

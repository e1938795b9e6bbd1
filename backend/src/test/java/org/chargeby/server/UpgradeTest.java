package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.ServerProcess.chargeby;
import static org.chargeby.testing.ServerProcess.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chargeby.db.Backup;
import org.chargeby.db.Database;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.testing.Http;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What earlier releases stored is whole in this one, wherever it is moved. */
class UpgradeTest {

    @TempDir
    Path folder;

    @Test
    void thePresentSchemaHasAStoredSite() throws IOException {
        try (TestSite site = new TestSite()) {
            String schema = Postgres.ask(site.databaseUrl, "select max(version::int) from flyway_schema_history");
            if (Boolean.getBoolean("chargeby.store")) {
                StoredSite.store(site, schema);
            }
            assertThat(StoredSite.schemas())
                    .as("run this with -Dchargeby.store=true")
                    .contains(schema);
        }
    }

    /** A backup is loaded under its own schema and then migrated. It is refused if a migration has been edited. */
    @ParameterizedTest
    @MethodSource("org.chargeby.server.StoredSite#schemas")
    void aStoredSiteAnswersAsItDidAndItsRunningSessionIsBilled(String schema) throws IOException {
        StoredSite stored = StoredSite.of(schema);
        String url = Postgres.newDatabase();
        Backup.restore(stored.backup(), url);

        assertWhole(stored, url);
    }

    @Test
    void theCommandsMoveASiteFromAnEmbeddedDatabaseToAnExternalOne() throws IOException {
        StoredSite stored = StoredSite.of(StoredSite.schemas().get(0));
        String data = folder.resolve("data").toString();
        String file = folder.resolve("moving.zip").toString();
        String url = Postgres.newDatabase();

        assertThat(output(chargeby("restore", "--data", data, stored.backup().toString())))
                .startsWith("Restored ");
        assertThat(output(chargeby("backup", "--data", data, file))).startsWith("Wrote ");
        ProcessBuilder restore = chargeby("restore", file);
        restore.environment().put("CHARGEBY_DATABASE_URL", url);
        assertThat(output(restore)).startsWith("Restored ");
        assertWhole(stored, url);

        Files.writeString(Path.of(data, "postgres/cluster/PG_VERSION"), "16\n");
        assertThat(output(chargeby("serve", "--data", data)))
                .contains("written by PostgreSQL 16", "make a backup with the earlier release");
    }

    private static void assertWhole(StoredSite stored, String url) {
        SimulatedClock clock = new SimulatedClock(TestSite.at("09:02"));
        Backend.Settings settings = new Backend.Settings("127.0.0.1", 0, TestSite.TOKEN, null);
        try (Database database = Database.open(url);
                Backend backend = Backend.start(database, clock, settings, Backend.Extension.NONE)) {
            Http api = new Http(backend::address, Map.of("Authorization", "Bearer " + TestSite.TOKEN));
            stored.answers()
                    .forEachEntry(
                            (path, then) -> assertHolds(path, api.get(path).ok(), then));
            new Http(backend::address, Map.of("X-Requested-With", "test"))
                    .post("/sign-in", Map.of("name", "owner", "password", "a password for tests"))
                    .ok();

            clock.set(TestSite.at("17:00"));
            long start = Long.parseLong(Postgres.ask(url, "select meter_start_wh from sessions where id = 2"));
            try (OcppClient charger = OcppClient.connect(
                    backend.address(), "bay-1", SimulatedCharger.PASSWORD, call -> List.of(), quirk -> false)) {
                charger.call(
                                "StopTransaction",
                                Map.of("transactionId", 2, "meterStop", start + 20_000, "timestamp", clock.instant()))
                        .join();
            }
            JsonNode billed = api.get("/sessions/2").ok();
            assertThat(billed.get("energyKwh").asDouble()).isEqualTo(20);
            assertThat(billed.get("cost").asDouble())
                    .isCloseTo(20 * billed.at("/bundle/0/pricePerKwh").asDouble(), within(0.01));
        }
    }

    /** A later release may add fields. */
    private static void assertHolds(String path, JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(path + "." + name, now.path(name), value));
        } else if (then.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(n -> assertHolds(path + "." + n, now.get(n), then.get(n)));
        } else {
            assertThat(now.toString()).as(path).isEqualTo(then.toString());
        }
    }
}

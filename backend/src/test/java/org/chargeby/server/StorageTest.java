package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.chargeby.db.Backup;
import org.chargeby.db.Database;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is stored: kept through a backup, expired in time, and never confirmed before it is there. */
class StorageTest {
    @TempDir
    Path folder;

    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aBackupOfARunningSiteIsWholeInAnotherDatabase() throws IOException {
        site.api.put("/sites/depot/circuits/main", Map.of("maxCurrentA", 63)).ok();
        site.api
                .put("/sites/depot/circuits/garage", Map.of("maxCurrentA", 32, "parent", "main"))
                .ok();
        site.api.put("/tags/" + TestSite.CARD, Map.of("name", "Van \\N 1 ü")).ok();
        long billed = charge();
        long running = site.plugIn(charger);
        site.buy(running, 20, at("17:00"));
        Path file = backUp();

        String url = Postgres.newDatabase();
        // As if in the moment of the backup, which skips the least.
        Backup.restore(file, url, Duration.ofHours(-1));
        try (Database database = Database.open(url);
                Backend restored = Backend.start(
                        database,
                        site.clock,
                        new Backend.Settings("127.0.0.1", 0, TestSite.TOKEN, null),
                        Backend.Extension.NONE)) {
            Http api = new Http(restored::address, Map.of("Authorization", "Bearer " + TestSite.TOKEN));
            for (String path : List.of("/sessions/" + billed, "/sites/depot", "/sites/depot/circuits", "/tags")) {
                assertThat(api.get(path).ok()).isEqualTo(site.api.get(path).ok());
            }
            assertThat(api.get("/sessions/" + running).ok().get("bundle"))
                    .isEqualTo(site.api.get("/sessions/" + running).ok().get("bundle"));

            charger.connect(restored.address());
            site.clock.set(site.clock.instant().plusSeconds(60));
            charger.unplug();
            charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(1)), TestSite.CARD);
            assertThat(api.get("/sessions").ok().findValues("transactionId"))
                    .extracting(JsonNode::asInt)
                    .containsExactly(100_003, 2, 1);
        }
        assertThatThrownBy(() -> Backup.restore(file, url)).hasMessageContaining("not empty");
    }

    @Test
    void noIdIsGivenOutTwiceHoweverOftenABackupIsRestored() throws IOException {
        charge();
        Path file = backUp();
        String first = Postgres.newDatabase();
        String second = Postgres.newDatabase();
        Backup.restore(file, first);
        Backup.restore(file, second, Duration.ofHours(1));

        String sequences = Postgres.ask(first, "select string_agg(sequencename, ' ') from pg_sequences");
        assertThat(sequences.split(" "))
                .contains("sessions_id_seq", "ledger_id_seq", "reservations_id_seq", "transaction_ids")
                .allSatisfy(sequence -> {
                    long restored = next(first, sequence);
                    assertThat(restored).isGreaterThan(next(site.databaseUrl, sequence) + 99_000);
                    assertThat(next(second, sequence)).isGreaterThanOrEqualTo(restored + 3600);
                });
    }

    @Test
    void aBackupThatDoesNotStateItsTimeSkipsIdsTooEvenOfLaterTables() throws IOException {
        String url = Postgres.newDatabase();
        Backup.restore(StoredSite.of("4").backup(), url, Duration.ofDays(3650));

        assertThat(next(url, "sessions_id_seq")).isGreaterThan(1_000_000_000);
        assertThat(next(url, "past_payers_id_seq")).isGreaterThan(1_000_000_000);
        assertThat(next(url, "transaction_ids")).isBetween(100_000L, (1L << 24) - 1);
    }

    @Test
    void aDamagedBackupRestoresNothing() throws IOException {
        charge();
        Path file = backUp();
        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[new String(whole, StandardCharsets.ISO_8859_1).indexOf("sessions.tsv") + 60] ^= 0x10;
        String url = Postgres.newDatabase();

        for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 2), flipped)) {
            Path broken = Files.write(folder.resolve("broken.zip"), damaged);
            assertThatThrownBy(() -> Backup.restore(broken, url)).hasMessageContaining("broken.zip");
        }
        assertThat(Backup.restore(file, url))
                .as("the database is still as good as new")
                .isPositive();
    }

    @Test
    void samplesAndFramesExpireAndTheBillStays() {
        long session = charge();
        BigDecimal cost = site.session(session).cost();
        assertThat(site.database.<List<?>>get(tx -> tx.samples().of(session))).isNotEmpty();
        site.clock.set(site.clock.instant().plus(Duration.ofDays(99)));
        charger.client().call("Heartbeat", Map.of()).join();
        site.park.services().charging().tick();

        assertThat(site.database.<List<?>>get(tx -> tx.samples().of(session))).isEmpty();
        assertThat(site.api.get("/chargers/bay-1/frames").ok().findValuesAsText("action"))
                .containsOnly("Heartbeat");
        assertThat(site.session(session).cost()).isEqualTo(cost).isPositive();
    }

    @Test
    void aStopThatCannotBeStoredGetsNoAnswerAtAllAndCountsWhenItComesAgain() {
        long session = site.plugIn(charger);
        site.run(Duration.ofMinutes(2));
        Map<String, Object> stop = Map.of(
                "transactionId",
                site.session(session).transactionId(),
                "meterStop",
                charger.registerWh(),
                "timestamp",
                site.park.now());
        Postgres.execute(site.databaseUrl, """
                create function full_disk() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
                create trigger full_disk before update on meters for each row execute function full_disk()""");
        CompletableFuture<JsonNode> first = charger.client().call("StopTransaction", stop);
        charger.client().call("Heartbeat", Map.of()).join();
        assertThat(first).isNotDone();
        assertThat(site.session(session).stoppedAt()).isNull();

        Postgres.execute(site.databaseUrl, "drop trigger full_disk on meters");
        charger.client().call("StopTransaction", stop).join();
        assertThat(site.session(session).cost()).isPositive();
    }

    @Test
    void aChargerWhoseMessagesCannotBeStoredIsSentOfflineWhereItKeepsThem() {
        Postgres.execute(site.databaseUrl, "alter table sessions add check (false)");
        Map<String, Object> start = Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", 0);

        CompletableFuture<JsonNode> first = charger.client().call("StartTransaction", start);
        CompletableFuture<JsonNode> second = charger.client().call("StartTransaction", start);

        assertThat(List.of(first, second))
                .allSatisfy(answer -> assertThatThrownBy(answer::join).hasRootCauseMessage("The socket has closed"));
    }

    @Test
    void theMetricsHaveAllThatTheRulesAndTheDashboardAskFor() throws IOException {
        site.plugIn(charger);
        charger.client()
                .call("StopTransaction", Map.of("transactionId", 99, "meterStop", 1))
                .join();
        site.run(Duration.ofMinutes(1));
        String metrics = site.api.request("GET", "/metrics", null).text();
        String asked = Files.readString(Path.of("../deploy/monitoring/alerts.yaml"))
                + Files.readString(Path.of("../deploy/monitoring/dashboard.json"));

        assertThat(Pattern.compile("(chargeby|process|jvm)_\\w+")
                        .matcher(asked)
                        .results()
                        .map(found -> found.group())
                        .distinct())
                .hasSizeGreaterThan(10)
                .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name + "[ {]"));
        assertThat(metrics).contains("chargeby_sockets 1.0", "chargeby_fleet{state=\"sessions_running\"} 1.0");
        assertThat(site.browser().request("GET", "/metrics", null).status()).isEqualTo(401);
    }

    private static long next(String url, String sequence) {
        return Long.parseLong(Postgres.ask(url, "select nextval('" + sequence + "')"));
    }

    private long charge() {
        long session = site.plugIn(charger);
        site.buy(session, 2, at("09:00"));
        site.run(Duration.ofMinutes(3));
        charger.unplug();
        site.park.settle();
        return session;
    }

    private Path backUp() throws IOException {
        Path file = folder.resolve("backup.zip");
        Backup.write(site.databaseUrl, Files.newOutputStream(file));
        return file;
    }
}

package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.ServerProcess;
import org.chargeby.testing.StalledReader;
import org.chargeby.testing.SteppedServer;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One server whose database, disk, network or clock fails. {@code -Dchargeby.outage=60} has each outage last a minute.
 */
@Tag("faults")
class OutageTest {
    /** Longer than the server waits for a connection to its database. */
    private static final Duration OUTAGE = Duration.ofSeconds(Integer.getInteger("chargeby.outage", 12));

    private static final List<String> OWN_MOUNTS = List.of("unshare", "--user", "--map-root-user", "--mount");

    /** More than the server has connections to its database. */
    private static final int STALLED = 16;

    @TempDir
    Path folder;

    @Test
    void whileTheDatabaseIsStoppedNothingIsConfirmedAndAfterwardsAllGoesOn() throws Exception {
        try (ServerProcess server = new ServerProcess(folder);
                BusyDay day = new BusyDay(server::address)) {
            day.goOn();
            // Without this file the database cannot be started again.
            Path needed = server.data().resolve("postgres/cluster/postgresql.conf");
            Path aside = Files.move(needed, folder.resolve("aside"));
            server.stopDatabase();

            day.awaitSilence(OUTAGE);
            assertThat(server.api.request("GET", "/healthz", null).status()).isEqualTo(200);
            assertThat(server.api.request("GET", "/readyz", null).status()).isEqualTo(503);

            Files.move(aside, needed);
            day.awaitProfiles();
            day.assertWhole();
        }
    }

    @Test
    void aFullDiskLosesNothingAndFreeingItIsEnough() throws Exception {
        assumeTrue(canMount(), "Linux with user namespaces is needed for a small disk");
        Path data = Files.createDirectory(folder.resolve("data"));
        List<String> onSmallDisk = new ArrayList<>(OWN_MOUNTS);
        onSmallDisk.addAll(
                List.of("sh", "-c", "mount -t tmpfs -o size=256m small \"$0\" && exec \"$@\"", data.toString()));
        try (ServerProcess server =
                        new ServerProcess(folder, builder -> builder.command().addAll(0, onSmallDisk));
                BusyDay day = new BusyDay(server::address)) {
            Path disk = Path.of("/proc/" + server.pid() + "/root" + data);
            String database = EmbeddedPostgres.runningIn(disk).orElseThrow();
            day.goOn();

            // First the tables cannot grow. Then the log cannot either, and PostgreSQL gives up.
            Path filler = fill(disk.resolve("filler"));
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> server.log().stream()
                            .anyMatch(line -> line.contains("Cannot deal with") && line.contains("No space left")));
            assertThatThrownBy(() -> Postgres.execute(
                            database, "select pg_logical_emit_message(false, '', repeat('x', 40000000))"))
                    .hasCauseInstanceOf(SQLException.class);
            day.awaitSilence(OUTAGE.dividedBy(2));

            Files.delete(filler);
            day.awaitProfiles();
            day.assertWhole();
        }
    }

    @Test
    void aBadNetworkAndAClockThatIsSetAnHourEitherWayPassNoLimit() throws Exception {
        try (ServerProcess server = new ServerProcess(folder, SteppedServer::takePlaceOfMain);
                BusyDay day = new BusyDay(server::address)) {
            leaveSocketsHalfOpen(day);
            stallReaders(server, day);
            for (Duration offset : List.of(Duration.ofHours(1), Duration.ofHours(-1), Duration.ZERO)) {
                day.awaitProfiles();
                day.serversClockIs(offset);
                server.tell(offset.toString());
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> day.bays.stream()
                                .allMatch(bay -> bay.clock.offset().equals(offset)));
                day.goOn();
            }
            day.assertWhole();
        }
    }

    private static void leaveSocketsHalfOpen(BusyDay day) {
        for (Bay bay : day.bays) {
            int dials = bay.dials();
            bay.loseLine();
            await().atMost(Duration.ofMinutes(1)).until(() -> bay.dials() > dials);
            day.goOn();
        }
        day.awaitProfiles();
    }

    private static void stallReaders(ServerProcess server, BusyDay day) throws IOException {
        day.api.put("/sites/yard", TestSite.settings("{}")).ok();
        day.api
                .put("/chargers/deaf", TestSite.chargerSettings("{\"site\": \"yard\"}"))
                .ok();
        List<StalledReader> readers =
                new ArrayList<>(List.of(StalledReader.charger(server.address(), "deaf", SimulatedCharger.PASSWORD)));
        try {
            for (int n = 0; n < STALLED; n++) {
                readers.add(StalledReader.browser(server.address(), "/api/v1/openapi.json"));
            }
            for (StalledReader reader : readers) {
                await().atMost(Duration.ofMinutes(1))
                        .pollInterval(Duration.ofMillis(20))
                        .until(reader::isPushedBack);
            }
            day.goOn();
            day.awaitProfiles();
        } finally {
            for (StalledReader reader : readers) {
                reader.close();
            }
        }
    }

    private static Path fill(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            assertThatThrownBy(() -> {
                        for (int megabytes = 0; megabytes <= 256; megabytes++) {
                            out.write(new byte[1 << 20]);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
        return file;
    }

    private static boolean canMount() throws InterruptedException {
        try {
            return new ProcessBuilder(Stream.concat(OWN_MOUNTS.stream(), Stream.of("true"))
                                    .toList())
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}

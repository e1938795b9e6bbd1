package org.chargeby.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.db.EmbeddedPostgres.Durability;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    @TempDir
    static Path folder;

    @Test
    void isDurableAndAsksForItsPassword() throws SQLException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder, Durability.DURABLE)) {
            assertThat(ask(postgres, "select current_setting('fsync') || current_setting('synchronous_commit')"))
                    .isEqualTo("onon");
            assertThat(Integer.parseInt(ask(postgres, "show server_version_num")))
                    .isGreaterThanOrEqualTo(170_000);
            assertThatThrownBy(() ->
                            DriverManager.getConnection(postgres.url() + "0").close())
                    .hasMessageContaining("password authentication failed");
        }
    }

    @Test
    void keepsWhatWasCommittedThroughAKillAndARestart() throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder, Durability.DURABLE);
                Database database = Database.open(postgres.url())) {
            database.run(tx -> tx.fleet().noteUnknown("bay-1", "127.0.0.1", Instant.EPOCH, 10));
            long pid = Long.parseLong(Files.readAllLines(folder.resolve("postgres/cluster/postmaster.pid"))
                    .get(0));
            ProcessHandle server = ProcessHandle.of(pid).orElseThrow();
            List<ProcessHandle> workers = server.descendants().toList();
            server.destroyForcibly();
            workers.forEach(ProcessHandle::destroyForcibly);
            server.onExit().join();

            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(unknownChargers(database)).containsExactly("bay-1"));
        }
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder, Durability.DURABLE);
                Database database = Database.open(postgres.url())) {
            assertThat(unknownChargers(database)).containsExactly("bay-1");
        }
    }

    @Test
    void refusesAFolderThatIsInUse() throws SQLException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder, Durability.DURABLE)) {
            assertThatThrownBy(() -> EmbeddedPostgres.start(folder, Durability.DURABLE))
                    .hasMessageContaining("Another ChargeBy is using");
            assertThat(ask(postgres, "select 1")).isEqualTo("1");
        }
    }

    @Test
    void anUnusableUrlIsNotRepeatedForItMayHoldAPassword() {
        assertThatThrownBy(() -> Database.open("postgres://user:hunter2@127.0.0.1/db"))
                .hasMessageContaining("jdbc:postgresql:")
                .hasMessageNotContaining("hunter2");
    }

    private static List<String> unknownChargers(Database database) {
        return database.get(tx -> tx.fleet().unknownChargers()).stream()
                .map(row -> row.id)
                .toList();
    }

    private static String ask(EmbeddedPostgres postgres, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(postgres.url());
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }
}

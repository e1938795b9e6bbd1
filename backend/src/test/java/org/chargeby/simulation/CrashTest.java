package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.ServerProcess.chargeby;
import static org.chargeby.testing.ServerProcess.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.chargeby.input.Json;
import org.chargeby.testing.ServerProcess;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The server, its database, or both, killed at random. It kills three times; {@code -Dchargeby.kills=200} makes it a
 * long run.
 */
@Tag("faults")
class CrashTest {
    private static final int KILLS = Integer.getInteger("chargeby.kills", 3);

    @TempDir
    Path folder;

    @Test
    void nothingConfirmedIsLostNothingIsBilledTwiceAndNoLimitIsPassed() throws Exception {
        try (ServerProcess server = new ServerProcess(folder);
                BusyDay day = new BusyDay(server::address)) {
            for (int kill = 0; kill < KILLS; kill++) {
                day.goOn();
                if (kill % 3 != 0) {
                    server.killDatabase();
                }
                if (kill % 3 != 1) {
                    server.kill();
                    server.start();
                }
                server.awaitReady();
            }
            day.assertWhole();
            assertLogIsStructuredAndKeepsSecrets(server);
            assertBacksUpWhileItRuns(server);
        }
    }

    private static void assertLogIsStructuredAndKeepsSecrets(ServerProcess server) throws IOException {
        assertThat(server.log())
                .filteredOn(line -> !line.startsWith("ChargeBy is running"))
                .isNotEmpty()
                .allSatisfy(line ->
                        assertThat(Json.read(line, JsonNode.class).has("level")).isTrue())
                .noneMatch(line -> line.contains(TestSite.TOKEN)
                        || line.contains(SimulatedCharger.PASSWORD)
                        || line.contains("password="));
    }

    private void assertBacksUpWhileItRuns(ServerProcess server) throws IOException {
        String file = folder.resolve("backup.zip").toString();
        assertThat(output(chargeby("backup", "--data", server.data().toString(), file)))
                .startsWith("Wrote ");
        assertThat(output(chargeby("restore", "--data", server.data().toString(), file)))
                .startsWith("chargeby: Another ChargeBy is using")
                .hasLineCount(1);
    }
}

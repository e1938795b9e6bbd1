package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.ServerProcess;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two servers in processes of their own, behind a balancer that picks either. {@code -Dchargeby.kills=30} kills them
 * that often. It prints how long a lost node's site went unplanned.
 */
@Tag("faults")
class FailoverTest {
    private static final int KILLS = Integer.getInteger("chargeby.kills", 1);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    private final String database = Postgres.newDatabase();
    private final List<ServerProcess> inRotation = new CopyOnWriteArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();

    @Test
    void nodesDieFreezeAndAreUpgradedAndNothingIsLost() throws Exception {
        try (ServerProcess first = node("first");
                ServerProcess second = node("second");
                BusyDay day = new BusyDay(this::pick)) {
            List<ServerProcess> nodes = List.of(first, second);
            day.api.put("/sites/yard", TestSite.settings("{}")).ok();
            day.api
                    .put("/chargers/loyal", TestSite.chargerSettings("{\"site\": \"yard\"}"))
                    .ok();
            for (int kill = 0; kill < KILLS; kill++) {
                kill(nodes.get(kill % 2), day);
            }
            freeze(second, day);
            upgrade(nodes, day);
            day.assertWhole();
        }
    }

    private void kill(ServerProcess node, BusyDay day) throws IOException {
        try (OcppClient loyal = stayOn(node)) {
            day.goOn();
            inRotation.remove(node);
            node.kill();
            awaitReplanned("killed", day);
            assertThatThrownBy(() -> loyal.call("Heartbeat", Map.of())
                            .orTimeout(1, TimeUnit.SECONDS)
                            .join())
                    .isInstanceOf(CompletionException.class);
        }
        day.goOn();
        node.start();
        inRotation.add(node);
    }

    /** The node wakes with rounds, profiles and messages in hand that the other has long since overtaken. */
    private void freeze(ServerProcess node, BusyDay day) throws IOException {
        try (OcppClient loyal = stayOn(node)) {
            day.bays.forEach(Bay::loseLine);
            day.awaitProfiles();
            inRotation.remove(node);
            node.signal("STOP");
            try {
                awaitReplanned("frozen", day);
                day.awaitProfiles();
            } finally {
                node.signal("CONT");
            }
            inRotation.add(node);
            day.goOn();
            await().atMost(PATIENCE).ignoreExceptions().until(() -> isOnline(day));
            assertThat(loyal.call("Heartbeat", Map.of()).join().has("currentTime"))
                    .isTrue();
        }
    }

    /** A later release's migration comes first, under the feet of the nodes that are still running. */
    private void upgrade(List<ServerProcess> nodes, BusyDay day) throws IOException {
        for (String table : List.of("sessions", "meters", "profiles", "bundle_lines", "events")) {
            Postgres.execute(database, "alter table " + table + " add column from_a_later_release text");
        }
        for (ServerProcess node : nodes) {
            day.goOn();
            inRotation.remove(node);
            node.close();
            day.goOn();
            node.start();
            inRotation.add(node);
        }
    }

    /** A charger with a session that dials no other node, at a site of which no other node has heard. */
    private OcppClient stayOn(ServerProcess node) {
        OcppClient loyal = OcppClient.connect(
                node.address(),
                "loyal",
                SimulatedCharger.PASSWORD,
                call -> List.of(call.result(Map.of("status", "Accepted"))),
                quirk -> false);
        loyal.call(
                        "StartTransaction",
                        Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", 0, "timestamp", Instant.now()))
                .join();
        return loyal;
    }

    private void awaitReplanned(String how, BusyDay day) {
        Instant lost = Instant.now();
        await().atMost(PATIENCE).ignoreExceptions().until(() -> !isOnline(day));
        await().atMost(PATIENCE)
                .until(() -> Postgres.ask(database, "select plan_at > now() from sites where id = 'yard'")
                        .equals("t"));
        System.out.printf(
                "A %s node's site was planned again after %.1f s%n",
                how, Duration.between(lost, Instant.now()).toMillis() / 1e3);
    }

    private static boolean isOnline(BusyDay day) {
        return day.api.get("/chargers/loyal").ok().findValue("online").asBoolean();
    }

    private ServerProcess node(String name) throws IOException {
        ServerProcess node = new ServerProcess(
                Files.createDirectory(folder.resolve(name)),
                builder -> builder.environment().put("CHARGEBY_DATABASE_URL", database));
        inRotation.add(node);
        return node;
    }

    private URI pick() {
        List<ServerProcess> nodes = List.copyOf(inRotation);
        return nodes.get(turn.incrementAndGet() % nodes.size()).address();
    }
}

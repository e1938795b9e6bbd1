package org.chargeby.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.db.Backup;
import org.chargeby.input.Json;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;

/**
 * A site as one schema's release left it: a backup, and what the API then answered. Once released, it never changes.
 *
 * @param answers by path
 */
record StoredSite(Path backup, JsonNode answers) {
    private static final Path FOLDER = Path.of("src/test/resources/org/chargeby/server/stored");
    private static final List<String> PATHS = List.of(
            "/sites/depot",
            "/sites/depot/policy",
            "/sites/depot/circuits",
            "/sites/depot/departures",
            "/sites/depot/statements/2026-03",
            "/sites/depot/statements/2026-03/entries",
            "/sites/depot/reports",
            "/sessions/1",
            "/sessions/2",
            "/tags",
            "/drivers",
            "/vehicles",
            "/accounts",
            "/webhooks");

    static List<String> schemas() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted(Comparator.comparing(Integer::valueOf))
                    .toList();
        }
    }

    static StoredSite of(String schema) throws IOException {
        Path folder = FOLDER.resolve(schema);
        return new StoredSite(
                folder.resolve("backup.zip"),
                Json.read(Files.readString(folder.resolve("answers.json")), JsonNode.class));
    }

    /** Lives through a morning, and stores it with one stay billed and one running. */
    static void store(TestSite site, String schema) throws IOException {
        furnish(site.api);
        site.sunnyDays(new Power(6000));
        SimulatedCharger charger = site.charger("bay-1", "{\"circuit\": \"garage\"}");
        site.buy(site.plugIn(charger), 2, TestSite.at("09:00"));
        site.park.runUntil(TestSite.at("09:00"));
        charger.unplug();
        site.park.settle();
        site.api
                .post("/sessions/1/corrections", Map.of("amount", -0.1, "reason", "Goodwill"))
                .ok();
        site.buy(site.plugIn(charger), 20, TestSite.at("17:00"));
        site.run(Duration.ofMinutes(2));

        Path folder = Files.createDirectories(FOLDER.resolve(schema));
        ObjectNode answers = Json.object();
        PATHS.forEach(path -> answers.set(path, site.api.get(path).ok()));
        // The rest of a running session is a forecast, which a later release may make differently.
        answers.withObjectProperty("/sessions/2").retain("transactionId", "startedAt", "energyKwh", "bundle");
        Files.writeString(folder.resolve("answers.json"), answers.toPrettyString() + "\n");
        Backup.write(site.databaseUrl, Files.newOutputStream(folder.resolve("backup.zip")));
    }

    private static void furnish(Http api) {
        api.put("/sites/depot/policy", Map.of("taxPercent", 19, "issuer", "Depot Ltd"))
                .ok();
        api.put("/sites/depot/circuits/main", Map.of("maxCurrentA", 63)).ok();
        api.put("/sites/depot/circuits/garage", Map.of("maxCurrentA", 32, "parent", "main"))
                .ok();
        api.put("/drivers/17", Map.of("name", "Frühschicht", "costCentre", "Sales"))
                .ok();
        api.put("/vehicles/v2", Map.of("name", "Van 2", "costCentre", "Deliveries"))
                .ok();
        api.put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "driver", "17"))
                .ok();
        api.post("/sites/depot/departures.csv", "vehicle,departure,energy_kwh\nv2,2026-03-03 06:00,20")
                .ok();
        api.put("/accounts/owner", Map.of("role", "ADMINISTRATOR", "password", "a password for tests"))
                .ok();
        api.put("/webhooks/fleet", """
                {"url": "http://127.0.0.1/never", "allowPrivateAddress": true, "events": ["bundle.missed"]}""").ok();
    }
}

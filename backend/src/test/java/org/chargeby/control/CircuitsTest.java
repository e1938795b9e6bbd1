package org.chargeby.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.chargeby.charging.Verdict;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Limits other than the site's own: fuses, curtailments and manual profiles. */
class CircuitsTest {
    private final TestSite site = new TestSite("{\"choosingSeconds\": 0}");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void carsOnOnePhaseShareAFuseOnlyWhereTheyAreOnTheSamePhase() {
        circuit("garage", "{\"maxCurrentA\": 20, \"otherLoadA\": 4}");
        List<SimulatedCharger> chargers = Stream.of("1, 2, 3", "2, 3, 1", "2, 1, 3")
                .map(phases -> site.charger("bay " + phases, """
                        {"circuit": "garage", "connectors": [{"id": 1, "maxCurrentA": 16, "phases": 3, "gridPhases": [%s]}]}""".formatted(phases)))
                .toList();
        for (SimulatedCharger charger : chargers) {
            site.plugIn(charger, new SimulatedCar(new Power(3680), 1, Energy.ofKwh(50)));
            site.run(Duration.ofMinutes(3));
        }
        site.run(Duration.ofMinutes(3));

        assertThat(amps(chargers)).containsExactly(16, 8, 8);
    }

    @Test
    void aFuseHoldsForEverythingBelowItAndCarsTakeTurnsWhereNotAllCanHaveSixAmps() {
        circuit("main", "{\"maxCurrentA\": 13}");
        circuit("row", "{\"parent\": \"main\", \"maxCurrentA\": 32}");
        List<SimulatedCharger> chargers = Stream.of("row", "row", "main")
                .map(circuit ->
                        site.charger(circuit + site.park.chargers().size(), "{\"circuit\": \"" + circuit + "\"}"))
                .toList();
        chargers.forEach(site::plugIn);
        site.park.watch(second -> assertThat(chargers.stream()
                        .mapToDouble(charger -> charger.drawnAmps()[0])
                        .sum())
                .isLessThanOrEqualTo(13));
        site.run(Duration.ofMinutes(90));

        assertThat(chargers)
                .allSatisfy(charger -> assertThat(
                                charger.car().orElseThrow().taken().wh())
                        .as("a third of 13 kWh")
                        .isBetween(3300L, 5500L));
        assertThat(site.api
                        .put("/sites/depot/circuits/main", "{\"parent\": \"row\", \"maxCurrentA\": 13}")
                        .refused(400)
                        .get("field")
                        .asText())
                .isEqualTo("parent");
        site.api.delete("/sites/depot/circuits/row").refused(409);
    }

    @Test
    void whatASlowCarLeavesGoesToTheOthers() {
        circuit("row", "{\"maxCurrentA\": 24}");
        List<SimulatedCharger> chargers = Stream.of("slow", "fast")
                .map(id -> site.charger(id, "{\"circuit\": \"row\"}"))
                .toList();
        site.plugIn(chargers.get(0), new SimulatedCar(new Power(4830), 3, Energy.ofKwh(50)));
        site.plugIn(chargers.get(1));
        site.run(Duration.ofMinutes(4));

        assertThat(amps(chargers)).containsExactly(9, 15);
    }

    @Test
    void aCardRemembersALongTaperAndTheNextMenuLeavesTimeForIt() {
        SimulatedCharger charger = site.charger("bay");
        site.plugIn(charger, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(12), Duration.ofMinutes(45)));
        site.park.runUntil(at("10:00"));
        charger.unplug();
        long session = site.plugIn(
                charger, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(12), Duration.ofMinutes(45)));
        Instant earliest =
                Instant.parse(site.menu(session, 12).at("/options/0/deadline").asText());
        site.buy(session, 12, earliest);
        site.park.runUntil(earliest);

        assertThat(earliest).as("65 minutes at full power, and 38 lost").isBetween(at("11:45"), at("12:00"));
        assertThat(charger.car().orElseThrow().isFull()).isTrue();
    }

    @Test
    void twoConnectorsShareTheirSupplyAndDirectCurrentIsSteeredInWatts() {
        List<JsonNode> twin = connect("twin", """
                {"supplyCurrentA": 32, "connectors": [{"id": 1, "maxCurrentA": 32, "phases": 3}, {"id": 2, "maxCurrentA": 32, "phases": 3}]}""", 2);
        List<JsonNode> direct = connect("direct", "{\"connectors\": [{\"id\": 1, \"maxPowerKw\": 150}]}", 1);
        site.run(Duration.ofSeconds(70));

        assertThat(Stream.of(1, 2).map(connector -> highest(lastSchedule(twin, connector))))
                .containsExactly(16, 16);
        JsonNode schedule = lastSchedule(direct, 1);
        assertThat(schedule.get("chargingRateUnit").asText()).isEqualTo("W");
        assertThat(highest(schedule))
                .as("what is left of 100 kW, less its losses")
                .isBetween(69_000, 72_000);
    }

    @Test
    void theBuildingsPeakComesOffTheLimit() {
        SimulatedCharger charger = site.charger("bay");
        site.plugIn(charger);
        site.api
                .post("/sites/depot/readings", List.of(Map.of("time", site.park.now(), "solarKw", 0, "buildingKw", 93)))
                .ok();
        site.run(Duration.ofSeconds(5));

        assertThat(charger.firmware().amps(at("08:05"))).isEqualTo(10);
    }

    @Test
    void aCurtailmentIsPlannedAroundAndNamesTheBundlesThatItBreaks() {
        List<SimulatedCharger> chargers =
                Stream.of("early", "late", "away").map(site::charger).toList();
        long early = site.plugIn(chargers.get(0));
        long late = site.plugIn(chargers.get(1));
        site.buy(early, 10, at("09:30"));
        site.buy(late, 10, at("11:00"));

        JsonNode mild = curtail("{\"from\": \"%s\", \"to\": \"%s\", \"maxKw\": 0}".formatted(at("10:00"), at("11:00")));
        assertThat(mild.get("impossible")).isEmpty();
        site.park.settle();
        assertThat(chargers)
                .allSatisfy(charger ->
                        assertThat(charger.allowedWatts(at("10:00:01"))).isZero());

        site.disconnect(chargers.get(2));
        JsonNode harsh =
                curtail("{\"from\": \"%s\", \"to\": \"%s\", \"maxKw\": 0}".formatted(at("08:30"), at("09:30")));
        assertThat(harsh.get("unreachable")).extracting(JsonNode::asText).containsExactly("away");
        assertThat(harsh.get("impossible")).singleElement().satisfies(bundle -> {
            assertThat(bundle.get("session").asLong()).isEqualTo(early);
            assertThat(bundle.get("shortKwh").asDouble()).isBetween(4.4, 4.8);
        });
        site.park.watch(second -> assertThat(second.isBefore(at("08:30"))
                        || !second.isBefore(at("09:30"))
                        || amps(chargers, second).stream().allMatch(amps -> amps == 0))
                .isTrue());
        site.park.runUntil(at("11:02"));
        assertThat(Stream.of(early, late)
                        .map(id -> site.session(id).bundle().get(0).outcome()))
                .containsExactly(Verdict.NO_CAPACITY, Verdict.KEPT);
    }

    @Test
    void aManualProfileLowersALimitButNeverRaisesOneOrBreaksABundle() {
        SimulatedCharger charger = site.charger("bay");
        long session = site.plugIn(charger);
        site.run(Duration.ofSeconds(5));
        String profile = "/chargers/bay/connectors/1/profile";

        assertThat(site.api
                        .put(
                                profile,
                                "{\"periods\": [{\"maxCurrentA\": 8}, {\"from\": \"%s\", \"maxCurrentA\": 63}]}"
                                        .formatted(at("08:15")))
                        .ok()
                        .get("accepted")
                        .asBoolean())
                .isTrue();
        assertThat(Stream.of(at("08:10"), at("08:20")).map(charger.firmware()::amps))
                .allMatch(amps -> amps <= 16)
                .startsWith(8);
        site.buy(session, 10, at("10:00"));
        assertThat(site.api
                        .put(profile, "{\"periods\": [{\"maxCurrentA\": 6}]}")
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("less than it has bought");
        site.api.post(profile + "/clear", null).ok();
        site.park.runUntil(at("10:02"));
        assertThat(site.session(session).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
    }

    private void circuit(String name, String body) {
        site.api.put("/sites/depot/circuits/" + name, body).ok();
    }

    private JsonNode curtail(String body) {
        return site.api.put("/sites/depot/limits/grid", body).ok();
    }

    private List<Integer> amps(List<SimulatedCharger> chargers) {
        return amps(chargers, site.park.now());
    }

    private static List<Integer> amps(List<SimulatedCharger> chargers, Instant time) {
        return chargers.stream().map(charger -> charger.firmware().amps(time)).toList();
    }

    /** A charger that accepts everything, with a session on each connector. Returns the profiles that it is sent. */
    private List<JsonNode> connect(String id, String settings, int connectors) {
        site.api.put("/chargers/" + id, TestSite.chargerSettings(settings)).ok();
        List<JsonNode> profiles = new CopyOnWriteArrayList<>();
        OcppClient client = OcppClient.connect(
                site.address(),
                id,
                SimulatedCharger.PASSWORD,
                call -> {
                    if (call.action().equals("SetChargingProfile")) {
                        profiles.add(call.payload());
                    }
                    return List.of(call.result(Map.of("status", "Accepted")));
                },
                quirk -> false);
        for (int connector = 1; connector <= connectors; connector++) {
            client.call(
                            "StartTransaction",
                            Map.of(
                                    "connectorId",
                                    connector,
                                    "idTag",
                                    TestSite.CARD,
                                    "meterStart",
                                    0,
                                    "timestamp",
                                    site.park.now()))
                    .join();
        }
        return profiles;
    }

    private static int highest(JsonNode schedule) {
        return schedule.findValues("limit").stream()
                .mapToInt(JsonNode::asInt)
                .max()
                .orElseThrow();
    }

    private static JsonNode lastSchedule(List<JsonNode> profiles, int connector) {
        return profiles.stream()
                .filter(profile -> profile.get("connectorId").asInt() == connector)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .at("/csChargingProfiles/chargingSchedule");
    }
}

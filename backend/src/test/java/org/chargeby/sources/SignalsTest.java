package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.chargeby.charging.Verdict;
import org.chargeby.input.Json;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A grid operator's signal, from a device on loopback to the chargers' profiles. */
class SignalsTest {
    private static final String SIGNAL = "/sites/depot/supply/signals/dimming";

    private final TestSite site = new TestSite();
    private final Stub stub = new Stub();

    @AfterEach
    void close() {
        site.close();
        stub.close();
    }

    @Test
    void itLimitsWhileItIsOnAndOnlyTheBundleDueSoonIsAtRisk() {
        SimulatedCharger first = site.charger("bay-1");
        SimulatedCharger second = site.charger("bay-2");
        long soon = site.plugIn(first);
        site.buy(soon, 15, at("10:00"));
        long late = site.plugIn(second);
        site.buy(late, 60, at("18:00"));
        contact("off");
        put(http());
        soon(() -> assertThat(source().get("on").toString()).isEqualTo("false"));
        assertThat(limits()).isEmpty();

        contact("on");
        soon(() -> assertThat(site.alert("SIGNAL_ON")).contains("dimming", "the whole site is limited to 4.2 kW"));
        site.runMinutes(6);
        assertThat(site.live().loadKw().doubleValue()).isBetween(4.0, 4.2);
        assertThat(site.events(soon)).contains("BUNDLE_AT_RISK");
        assertThat(site.events(late)).doesNotContain("BUNDLE_AT_RISK");
        site.api.delete("/sites/depot/limits/signal%2Fdimming").refused(400);

        contact("off");
        soon(() -> assertThat(limits()).isEmpty());
        assertThat(site.alerts()).doesNotContain("SIGNAL_ON");
        site.park.runUntil(at("10:02"));
        assertThat(site.session(soon).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
    }

    @Test
    void withoutTheBackendTheChargersKeepItForItsHoldAndThenDeliver() {
        SimulatedCharger charger = site.charger("bay-1");
        site.buy(site.plugIn(charger), 60, at("15:30"));
        contact("on");
        put(http().put("holdMinutes", 60));
        soon(() -> assertThat(limitEnd()).isEqualTo(at("09:15")));
        site.park.runUntil(at("08:31"));
        soon(() -> assertThat(limitEnd()).as("it moves on").isEqualTo(at("09:45")));
        site.runMinutes(1);

        for (Instant time = site.park.now(); time.isBefore(at("09:45")); time = time.plusSeconds(60)) {
            assertThat(charger.allowedWatts(time)).as("at %s", time).isLessThanOrEqualTo(4200);
        }
        assertThat(charger.allowedWatts(at("14:00"))).isEqualTo(TestSite.FULL_POWER.watts());
    }

    @Test
    void silenceLimitsAndIsToldUntilItIsHeardAgain() {
        contact("off");
        put(http());
        soon(() -> assertThat(source().hasNonNull("on")).isTrue());
        stub.answer(401, "");
        soon(() -> assertThat(source().hasNonNull("problem")).isTrue());
        assertThat(limits()).as("after one failure").isEmpty();

        site.runMinutes(1);
        soon(() ->
                assertThat(site.alert("SIGNAL_SILENT")).contains("dimming", "check the password", "limited to 4.2 kW"));
        assertThat(limits()).hasSize(1);

        put(http().put("whenSilent", "KEEP_LAST_STATE"));
        assertThat(limits()).isEmpty();
        assertThat(site.alert("SIGNAL_SILENT")).contains("it counts as off");

        contact("off");
        soon(() -> assertThat(site.alerts()).isEmpty());
    }

    @Test
    void onceOnItHoldsThroughSilenceAnEditAndARestartUntilItIsRemoved() {
        contact("on");
        put(http().put("whenSilent", "KEEP_LAST_STATE").put("holdMinutes", 15));
        soon(() -> assertThat(limits()).hasSize(1));
        contact("unavailable");
        site.restart();
        site.runMinutes(40);
        soon(() -> assertThat(limitEnd()).isEqualTo(at("09:00")));
        assertThat(site.alerts()).containsExactlyInAnyOrder("SIGNAL_ON", "SIGNAL_SILENT");

        put(http().put("whenSilent", "KEEP_LAST_STATE").put("maxKw", 8));
        assertThat(limits().get(0).get("maxKw").asDouble()).isEqualTo(8);
        assertThat(site.alert("SIGNAL_ON")).contains("8 kW");

        site.api.delete(SIGNAL).ok();
        assertThat(limits()).isEmpty();
        assertThat(site.alerts()).isEmpty();
    }

    @Test
    void aRetainedStateCountsForAsLongAsTheBrokerIsReached() throws Exception {
        try (Broker broker = new Broker()) {
            broker.publish("grid/dim", "ON", true);
            ObjectNode signal = signal("MQTT", broker.url()).put("topic", "grid/dim");
            put(signal);
            soon(() -> assertThat(site.alerts()).containsExactly("SIGNAL_ON"));
            broker.publish("grid/dim", "OFF", true);
            soon(() -> assertThat(limits()).isEmpty());
            site.runMinutes(5);
            soon(() -> assertThat(source().get("ageSeconds").asInt()).isLessThan(10));
            assertThat(site.alerts()).isEmpty();

            put(signal.put("repeats", true));
            site.runMinutes(2);
            soon(() -> assertThat(site.alert("SIGNAL_SILENT")).contains("no new message has come on grid/dim"));
            put(signal.put("repeats", false));
            soon(() -> assertThat(site.alerts()).isEmpty());
        }
        site.runMinutes(2);
        soon(() -> assertThat(site.alerts()).containsExactly("SIGNAL_SILENT"));
        assertThat(limits()).hasSize(1);
    }

    @Test
    void aModbusContactLimitsOneCircuitOrTheSiteOnceThatIsGone() throws Exception {
        try (ModbusStub box = new ModbusStub(1)) {
            box.discrete(0, false);
            box.coil(0, true);
            box.words(100, 2);
            ObjectNode signal = signal("MODBUS", box.url());
            assertThat(test(signal.put("register", "coil 0")).at("/reading/on").asBoolean())
                    .isTrue();
            assertThat(test(signal.put("register", "100 uint16")).get("problem").asText())
                    .contains("neither on nor off");
            assertThat(test(signal.deepCopy().put("onValue", "2"))
                            .at("/reading/on")
                            .asBoolean())
                    .isTrue();
            assertThat(limits()).isEmpty();

            signal.put("register", "discrete 0").put("invert", true).put("circuit", "yard");
            assertThat(site.api.put(SIGNAL, signal).refused(400).toString()).contains("one of the site's circuits");
            site.api.put("/sites/depot/circuits/yard", "{\"maxCurrentA\": 32}").ok();
            put(signal);
            soon(() -> assertThat(limits())
                    .extracting(limit -> limit.get("circuit").asText())
                    .containsExactly("yard"));

            site.api.delete("/sites/depot/circuits/yard").ok();
            soon(() -> assertThat(limits())
                    .extracting(limit -> limit.hasNonNull("circuit"))
                    .containsExactly(false));
        }
    }

    /** Lets the clock run on to the signal's next readings. */
    private void soon(ThrowingRunnable assertions) {
        Await.until(site, () -> {
            site.run(Duration.ofSeconds(1));
            assertions.run();
        });
    }

    /** As Home Assistant gives a contact that has not changed for weeks. */
    private void contact(String state) {
        stub.answer(200, "{\"state\": \"%s\", \"last_updated\": \"2026-01-05T10:00:00Z\"}".formatted(state));
    }

    private ObjectNode http() {
        return signal("HTTP", stub.url()).put("path", "$.state");
    }

    private static ObjectNode signal(String protocol, String url) {
        return Json.object().put("protocol", protocol).put("url", url).put("maxKw", 4.2);
    }

    private void put(ObjectNode signal) {
        site.api.put(SIGNAL, signal).ok();
    }

    private JsonNode test(ObjectNode signal) {
        return site.api.post(SIGNAL + "/test", signal).ok();
    }

    private JsonNode source() {
        return site.api.get("/sites/depot/supply").ok().at("/sources/0");
    }

    private List<JsonNode> limits() {
        return site.api
                .get("/sites/depot/limits")
                .ok()
                .get("items")
                .valueStream()
                .toList();
    }

    private Instant limitEnd() {
        assertThat(limits()).hasSize(1);
        return Instant.parse(limits().get(0).get("to").asText());
    }
}

package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.chargeby.charging.SiteView;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Meters of each protocol, on loopback, through the real server. */
class MetersTest {
    private static final String SUPPLY = "/sites/depot/supply";

    private final TestSite site = new TestSite();
    private final Stub stub = new Stub();

    @AfterEach
    void close() {
        site.close();
        stub.close();
    }

    @Test
    void onlyTheSurplusCountsAndAStaleMeterCountsNone() {
        stub.answer(address -> address.equals("/pv")
                ? "{\"state\": \"9.5\"}"
                : "{\"em\": [{\"w\": 500}, {\"w\": 500}, {\"w\": 2000}]}");
        put(
                "roof",
                "'measures': 'SOLAR', 'protocol': 'HTTP', 'url': '%s/pv', 'path': '$.state', 'kilowatts': true, 'password': 'sesame'",
                stub.url());
        put(
                "house",
                "'measures': 'BUILDING', 'protocol': 'HTTP', 'url': '%s/em', 'pathL1': 'em[0].w', 'pathL2': 'em[1].w', 'pathL3': '/em/2/w'",
                stub.url());
        Await.until(site, () -> assertThat(site.live().solarKw()).isEqualByComparingTo("6.5"));
        assertThat(site.live().limitKw()).as("less three times the worst phase").isEqualByComparingTo("94");
        assertThat(stub.requests).contains("/pv Bearer sesame");
        assertThat(site.api.get(SUPPLY).text() + site.api.get("/audit").text())
                .contains("hasSecret")
                .doesNotContain("sesame");

        stub.answer(address -> address.equals("/pv") ? "{\"state\": 9.5}" : "<html>");
        site.run(Duration.ofMinutes(2));
        Await.until(site, () -> assertThat(alerts()).anyMatch(message -> message.contains("house gives no readings")));
        assertThat(site.live().solarKw()).isZero();
        assertThat(site.live().limitKw()).isEqualByComparingTo("94");

        stub.answer(address -> "{\"state\": 9.5, \"em\": [{\"w\": 0}, {\"w\": 0}, {\"w\": 0}]}");
        site.run(Duration.ofSeconds(31));
        Await.until(site, () -> assertThat(alerts()).isEmpty());
    }

    @Test
    void readsMqttButNotARetainedMessage() throws Exception {
        int port = Stub.freePort();
        Properties config = new Properties();
        config.putAll(Map.of(
                "host",
                "127.0.0.1",
                "port",
                "" + port,
                "websocket_port",
                "disabled",
                "persistence_enabled",
                "false",
                "telemetry_enabled",
                "false"));
        Server broker = new Server();
        broker.startServer(new MemoryConfig(config));
        try (MqttClient meter = new MqttClient("tcp://127.0.0.1:" + port, "meter", new MemoryPersistence())) {
            meter.connect();
            meter.publish("pv/now", "{\"ac\": {\"w\": 99000}}".getBytes(UTF_8), 1, true);
            put(
                    "roof",
                    "'measures': 'SOLAR', 'protocol': 'MQTT', 'url': 'mqtt://127.0.0.1:%d', 'topic': 'pv/now', 'path': 'ac.w'",
                    port);
            Await.until(site, () -> assertThat(site.api.get(SUPPLY).text()).contains("no new message"));
            site.run(Duration.ofSeconds(10));
            assertThat(site.live().solarKw()).isNull();

            Await.until(site, () -> {
                meter.publish("pv/now", "{\"ac\": {\"w\": 4200}}".getBytes(UTF_8), 1, false);
                site.run(Duration.ofSeconds(1));
                assertThat(site.live().solarKw()).isEqualByComparingTo("4.2");
            });
            meter.disconnect();
        } finally {
            broker.stopServer();
        }
    }

    @Test
    void readsAnInverterAndTheGridMeterBehindItBySunSpec() throws Exception {
        int[] registers = new int[200];
        System.arraycopy(new int[] {0x5375, 0x6e53, 1, 66}, 0, registers, 0, 4);
        System.arraycopy(new int[] {103, 50}, 0, registers, 70, 2);
        System.arraycopy(new int[] {800, 1}, 0, registers, 72 + 12, 2);
        System.arraycopy(new int[] {213, 60}, 0, registers, 122, 2);
        for (int n = 0; n < 4; n++) {
            int bits = Float.floatToIntBits(n == 0 ? -6000 : -2000);
            registers[124 + 26 + 2 * n] = bits >>> 16;
            registers[124 + 27 + 2 * n] = bits & 0xFFFF;
        }
        SimpleProcessImage image = new SimpleProcessImage(1);
        IntStream.range(0, registers.length)
                .forEach(n -> image.addRegister(40_000 + n, new SimpleRegister(registers[n])));
        int port = Stub.freePort();
        ModbusSlave inverter = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 4, false);
        inverter.addProcessImage(1, image);
        inverter.open();
        try {
            put("roof", "'measures': 'SOLAR', 'protocol': 'SUNSPEC', 'url': 'modbus://127.0.0.1:%d'", port);
            put("mains", "'measures': 'GRID', 'protocol': 'SUNSPEC', 'url': 'modbus://127.0.0.1:%d'", port);
            Await.until(
                    site,
                    () -> assertThat(site.api.get(SUPPLY).ok().findValues("powerKw"))
                            .extracting(JsonNode::asDouble)
                            .containsExactly(-6.0, 8.0));
            assertThat(site.live().solarKw()).isEqualByComparingTo("6");
            assertThat(site.live().limitKw()).isEqualByComparingTo("98");
        } finally {
            inverter.close();
        }
    }

    @Test
    void aCarBehindAPushedGridMeterIsNotTakenForTheBuilding() {
        site.plugIn(site.charger("bay-1"));
        site.run(Duration.ofMinutes(10));
        assertThat(site.live().loadKw()).isEqualByComparingTo("11.04");
        site.api
                .post("/sites/depot/readings", List.of(Map.of("time", site.park.now(), "gridKw", 3.04)))
                .ok();
        put("mains", "'measures': 'GRID', 'protocol': '%s'", "PUSH");
        assertThat(site.live().solarKw()).isEqualByComparingTo("8");
        assertThat(site.live().limitKw()).isEqualByComparingTo("100");

        site.run(Duration.ofMinutes(2));
        Await.until(site, () -> assertThat(alerts()).anyMatch(message -> message.contains("mains gives no readings")));
        assertThat(site.live().solarKw()).isZero();
    }

    private void put(String name, String fields, Object value) {
        site.api
                .put(SUPPLY + "/meters/" + name, "{" + fields.replace('\'', '"').formatted(value) + "}")
                .ok();
    }

    private List<String> alerts() {
        return site.live().alerts().stream().map(SiteView.Notice::message).toList();
    }
}

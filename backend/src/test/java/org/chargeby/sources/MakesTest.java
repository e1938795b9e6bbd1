package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Measured.Flow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each template, each login and each SunSpec model, against a device on loopback that answers as its maker describes.
 */
class MakesTest {
    private static final Instant NOW = Instant.parse("2026-06-01T10:00:00Z");

    private final Stub stub = new Stub();
    private final MeterReader reader = new MeterReader(new Subscriptions(Clock.fixed(NOW, ZoneOffset.UTC)));

    @AfterEach
    void close() {
        stub.close();
    }

    @Test
    void froniusSleepsAtNightButAMissingGridMeterIsNoZero() {
        String site = "{\"Body\": {\"Data\": {\"Site\": {\"P_PV\": %s, \"P_Grid\": %s, \"P_Akku\": %s}}}}";
        stub.answer(200, site.formatted(5200.4, -1300, -2500));
        assertThat(watts("fronius", stub.url(), "SOLAR", "GRID", "BATTERY")).containsExactly(5200L, -1300L, -2500L);
        assertThat(stub.requests).containsOnly("/solar_api/v1/GetPowerFlowRealtimeData.fcgi null");

        stub.answer(200, site.formatted(null, null, null));
        assertThat(watts("fronius", stub.url(), "SOLAR", "BATTERY")).containsExactly(0L, 0L);
        assertThatThrownBy(() -> watts("fronius", stub.url(), "GRID")).hasMessageContaining("no number at");
    }

    @Test
    void aShellyOfTheSecondGenerationNeverSeesItsPassword() {
        stub.requireDigest("sesame");
        stub.answer(address -> switch (address) {
            case "/rpc/EM.GetStatus?id=0" ->
                "{\"a_act_power\": 100, \"b_act_power\": 200, \"c_act_power\": -900, \"total_act_power\": -600}";
            case "/rpc/EM1.GetStatus?id=1" -> "{\"id\": 1, \"act_power\": -332.2}";
            default -> "";
        });
        ObjectNode mains = make("shelly-pro-3em", stub.url(), "GRID");
        assertThat(read(mains.put("password", "sesame"))).isEqualTo(new Flow(-600, List.of(100L, 200L, -900L)));
        assertThat(read(make("shelly-pro-em", stub.url(), "SOLAR")
                                .put("password", "sesame")
                                .put("channel", 1)
                                .put("invert", true))
                        .watts())
                .isEqualTo(332);
        assertThatThrownBy(() -> read(mains.put("password", "wrong"))).hasMessageContaining("check the password");
        assertThat(stub.requests).noneMatch(request -> request.contains("Basic") || request.contains("sesame"));
    }

    @Test
    void aMeterWithoutAMakeTurnsToDigestWhenItIsAskedFor() {
        stub.requireDigest("sesame");
        stub.answer(200, "700");
        ObjectNode meter = plain("HTTP", stub.url() + "/power", "GRID").put("password", "sesame");
        assertThatThrownBy(() -> read(meter)).hasMessageContaining("needs a user name");
        assertThat(read(meter.put("username", "admin")).watts()).isEqualTo(700);
    }

    @Test
    void aShellyOfTheFirstGenerationAndHomeAssistantLogInTheirOwnWays() {
        stub.answer(200, """
                {"time": "12:00", "emeters": [{"power": 1}, {"power": 2}, {"power": 3}],
                 "state": "-2.5", "attributes": {"unit_of_measurement": "kW"}}""");
        assertThat(read(make("shelly-3em", stub.url(), "BUILDING")
                        .put("username", "a")
                        .put("password", "b")))
                .isEqualTo(new Flow(6, List.of(1L, 2L, 3L)));
        assertThat(read(make("home-assistant", stub.url(), "GRID")
                                .put("entity", "sensor.mains")
                                .put("password", "b"))
                        .watts())
                .isEqualTo(-2500);
        assertThat(stub.requests).containsExactly("/status Basic YTpi", "/api/states/sensor.mains Bearer b");
    }

    @Test
    void huaweiCountsFeedingInAndChargingAsPositive() throws Exception {
        try (ModbusStub inverter = new ModbusStub(1)) {
            inverter.ints(32080, 70_000);
            inverter.ints(37113, 4000);
            inverter.ints(37132, 3000, 2000, -1000);
            assertThat(watts("huawei-sun2000", inverter.url(), "SOLAR", "GRID")).containsExactly(70_000L, -4000L);
            assertThatThrownBy(() -> watts("huawei-sun2000-hybrid", inverter.url(), "BATTERY"))
                    .hasMessageContaining("refuses to give 37765 int32");
            inverter.ints(37765, 2500);
            assertThat(watts("huawei-sun2000-hybrid", inverter.url(), "SOLAR", "BATTERY"))
                    .containsExactly(70_000L, -2500L);
            assertThat(read(make("huawei-sun2000-hybrid", inverter.url(), "GRID"))
                            .phases())
                    .containsExactly(-3000L, -2000L, 1000L);
        }
    }

    @Test
    void smaHasARegisterForEachDirectionAndNoValueAtNight() throws Exception {
        try (ModbusStub inverter = new ModbusStub(3);
                ModbusStub manager = new ModbusStub(2)) {
            inverter.inputs(30775, 8000);
            inverter.inputs(30865, 0, 1500);
            inverter.inputs(31259, 1000, 700, 0, 0, 0, 200);
            inverter.inputs(31393, 0, 900);
            assertThat(watts("sma-hybrid", inverter.url(), "SOLAR", "BATTERY")).containsExactly(8000L, 900L);
            assertThat(read(make("sma-hybrid", inverter.url(), "GRID")))
                    .isEqualTo(new Flow(-1500, List.of(-1000L, -700L, 200L)));
            assertThat(watts("sma-storage", inverter.url(), "BATTERY")).containsExactly(8000L);

            inverter.inputs(30775, Integer.MIN_VALUE);
            inverter.inputs(30865, Integer.MIN_VALUE, Integer.MIN_VALUE);
            assertThat(watts("sma-inverter", inverter.url(), "SOLAR")).containsExactly(0L);
            assertThatThrownBy(() -> watts("sma-hybrid", inverter.url(), "GRID"))
                    .hasMessageContaining("no power");

            manager.inputs(30865, 2200, 0);
            manager.ints(30775, 90_000);
            manager.ints(31249, -2200);
            manager.ints(31393, 400, 0);
            assertThat(watts("sma-home-manager", manager.url(), "GRID")).containsExactly(2200L);
            assertThat(watts("sma-data-manager", manager.url(), "SOLAR", "GRID", "BATTERY"))
                    .containsExactly(90_000L, 2200L, -400L);
        }
    }

    @Test
    void solarEdgeCountsFeedingInAsPositiveAndSwapsItsBatterysWords() throws Exception {
        try (ModbusStub inverter = new ModbusStub(1)) {
            inverter.model(1, 65);
            inverter.words(inverter.model(103, 50) + 12, 30_000, -1);
            inverter.model(1, 65);
            inverter.words(inverter.model(203, 105) + 16, -4700, -1500, -1600, -1600, 1);
            inverter.ints(0xE174, Integer.rotateLeft(Float.floatToIntBits(-1234), 16));
            assertThat(watts("solaredge", inverter.url(), "SOLAR", "GRID")).containsExactly(3000L, 47_000L);
            assertThat(watts("solaredge-hybrid", inverter.url(), "SOLAR", "GRID", "BATTERY"))
                    .containsExactly(3000L, 47_000L, 1234L);
        }
    }

    @Test
    void everyTemplateOpensAndOnlyAHybridsOutputIncludesItsBattery() {
        assertThat(Makes.all())
                .allSatisfy(make -> assertThat(make.measures())
                        .isNotEmpty()
                        .allSatisfy(measures -> assertThat(MeterSettings.read(make(make.id(), "127.0.0.1", measures)
                                                .put("entity", "sensor.a"))
                                        .includesBattery())
                                .isEqualTo(make.id().endsWith("-hybrid") && measures.equals("SOLAR"))));
    }

    @ParameterizedTest
    @CsvSource({
        "solaredge, inverter.example, modbus://inverter.example:1502",
        "solaredge, [::1]:502, modbus://[::1]:502",
        "home-assistant, ha.example, http://ha.example:8123/api/states/sensor.a",
        "home-assistant, https://ha.example/, https://ha.example/api/states/sensor.a"
    })
    void aHostHasItsMakesPortUnlessItBringsItsOwn(String make, String host, String url) {
        assertThat(MeterSettings.read(make(make, host, "GRID").put("entity", "sensor.a"))
                        .device()
                        .url())
                .hasToString(url);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"make": "acme"}                                          | make must be one of fronius
            {"measures": "BUILDING"}                                  | measures must be SOLAR or GRID or BATTERY
            {"host": "a.example/other?"}                              | host must be a name
            {"host": "me:pw@a.example"}                               | host must be a name
            {"host": "a.example:99999"}                               | host must be a name
            {"host": "modbus://a.example"}                            | host must be a name
            {"make": "home-assistant", "entity": "../config"}         | entity must be an entity's id
            {"make": "sma-hybrid", "register": "70000 int32"}         | register must be up to 6 registers
            {"make": "sma-hybrid", "register": "30775"}               | register must be up to 6 registers
            {"scale": 0}                                              | scale must not be 0
            """)
    void aMistakeNamesItsField(String changes, String complaint) {
        ObjectNode meter = make("fronius", "127.0.0.1", "GRID").setAll(Json.read(changes, ObjectNode.class));
        assertThatThrownBy(() -> MeterSettings.read(meter))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith(complaint);
    }

    @ParameterizedTest
    @CsvSource({"201, 0", "202, 2", "203, 3", "211, 0", "212, 2", "213, 3"})
    void aSunSpecMeterHasOnlyThePhasesOfItsModel(int model, int phases) throws Exception {
        try (ModbusStub meter = new ModbusStub(1)) {
            int start = meter.model(model, 105);
            meter.words(start + 16, 4000, 4000, 0, 0, 0);
            meter.floats(start + 26, 4000, 4000, 0, 0);
            assertThat(read(plain("SUNSPEC", meter.url(), "BUILDING")))
                    .isEqualTo(new Flow(4000, List.of(4000L, 0L, 0L).subList(0, phases)));
        }
    }

    @Test
    void the700SeriesIsReadButAnInvertersOutputIsNotTheGrid() throws Exception {
        try (ModbusStub device = new ModbusStub(1)) {
            device.model(1, 66);
            int start = device.model(701, 153);
            device.words(start, 2);
            device.words(start + 8, 600);
            device.words(start + 39, 100);
            device.words(start + 62, 200);
            device.words(start + 85, 300);
            device.words(start + 114, 1);
            assertThat(read(plain("SUNSPEC", device.url(), "SOLAR")))
                    .isEqualTo(new Flow(6000, List.of(1000L, 2000L, 3000L)));
            assertThat(read(plain("SUNSPEC", device.url(), "GRID")).watts())
                    .as("as a meter")
                    .isEqualTo(-6000);

            device.model(702, 50);
            assertThatThrownBy(() -> read(plain("SUNSPEC", device.url(), "GRID")))
                    .hasMessage("It has no SunSpec model of a meter");
            device.words(device.model(201, 105) + 16, 50);
            assertThat(read(plain("SUNSPEC", device.url(), "GRID")).watts()).isEqualTo(50);
        }
    }

    @Test
    void theMetersOfOneModbusDeviceTakeTurns() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try (ModbusStub inverter = new ModbusStub(1)) {
            inverter.words(0, 7);
            Device device =
                    MeterSettings.read(plain("SUNSPEC", inverter.url(), "GRID")).device();
            AtomicInteger connected = new AtomicInteger();
            Callable<Message> reading = () -> Modbus.ask(device, master -> {
                int most = connected.incrementAndGet();
                for (int n = 0; n < 20; n++) {
                    master.readMultipleRegisters(1, 0, 1);
                    most = Math.max(most, connected.get());
                }
                connected.decrementAndGet();
                return new Message(NOW, Registers.number(most), null);
            });
            assertThat(threads.invokeAll(Collections.nCopies(6, reading)))
                    .allSatisfy(read -> assertThat(read.get().json().asInt()).isOne());
        } finally {
            threads.shutdown();
        }
    }

    private List<Long> watts(String make, String host, String... measures) {
        return List.of(measures).stream()
                .map(each -> read(make(make, host, each)).watts())
                .toList();
    }

    private Flow read(ObjectNode meter) {
        return reader.read(MeterSettings.read(meter), NOW).flow();
    }

    private static ObjectNode make(String make, String host, String measures) {
        return Json.object().put("make", make).put("host", host).put("measures", measures);
    }

    private static ObjectNode plain(String protocol, String url, String measures) {
        return Json.object().put("protocol", protocol).put("url", url).put("measures", measures);
    }
}

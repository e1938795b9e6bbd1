package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.chargeby.input.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a reply says of its own unit and age. */
class SampleTest {
    private static final Instant NOW = Instant.parse("2026-06-01T10:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $            | 1500                                                                      | 1500
            $            | 1.5 kW                                                                    | 1500
            state        | {"state": "1.5", "attributes": {"unit_of_measurement": "kW"}}             | 1500
            state        | {"state": "1.5", "attributes": {"unit_of_measurement": "MW"}}             | 1500000
            state        | {"state": "1500", "attributes": {"unit_of_measurement": "mW"}}            | 2
            attributes.p | {"state": "9", "attributes": {"unit_of_measurement": "kWh", "p": 1500}}   | 1500
            total.v      | {"total": {"v": 1.5, "u": "kW"}}                                          | 1500
            pv.now       | {"unit": "kW", "pv": {"now": 1.5}}                                        | 1500
            p            | {"p": 1.5, "p_unit": "kilowatt"}                                          | 1500
            solarKw      | {"solarKw": 1.5}                                                          | 1500
            power_kw     | {"power_kw": 1.5}                                                         | 1500
            power        | {"power": 1500, "energy": 12, "unit": "kWh"}                              | 1500
            p            | {"p": 1500, "unit": "Hall 3"}                                             | 1500
            """)
    void aUnitInTheReplyCounts(String path, String reply, long watts) {
        assertThat(read(meter(path), reply).flow().watts()).isEqualTo(watts);
    }

    @Test
    void theSettingCountsOnlyWhereTheReplyNamesNoUnit() {
        ObjectNode meter = meter("value").put("kilowatts", true);
        assertThat(read(meter, "{\"value\": 2}").flow().watts()).isEqualTo(2000);
        assertThat(read(meter, "{\"value\": 2, \"unit\": \"kW\"}").flow().watts())
                .isEqualTo(2000);
        assertThat(read(meter, "{\"value\": 2, \"unit\": \"W\"}").flow().watts())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            state     | {"state": "812", "attributes": {"unit_of_measurement": "kWh"}} | in kWh, so it counts energy
            total_kwh | {"total_kwh": 812}                                             | counts energy
            $         | 812 Wh                                                         | counts energy
            value     | {"value": 16, "unit": "A"}                                     | in A: choose the power
            state     | {"state": "unavailable"}                                       | the value is unavailable
            p         | {"p": null}                                                    | no number at p
            p         | {"p": 1e999}                                                   | more than a gigawatt
            p         | <html>                                                         | neither JSON nor a number
            state     | {"state": "5", "last_updated": "2026-05-29T10:00:00.1+00:00"}  | Its value is old
            a.p       | {"a": {"p": 5}, "timestamp": 1780307000}                       | Its value is old
            p         | {"p": 5, "ts": 1780307000000}                                  | Its value is old
            p         | {"p": 5, "time": "2026-06-01T11:50:00+0200"}                   | Its value is old
            p         | {"p": 5, "Time": "2026-05-29 10:00:00"}                        | Its value is old
            """)
    void whatIsNoFreshPowerIsRefused(String path, String reply, String complaint) {
        assertThatThrownBy(() -> read(meter(path), reply))
                .isInstanceOf(Trouble.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"p": 5, "last_updated": "2026-05-29T10:00:00Z", "last_reported": "2026-06-01T09:59:30Z"} | 30
            {"p": 5, "time": "2026-06-01T12:00:00Z"}                                                  | 0
            {"p": 5, "time": "2026-06-01T03:00:00"}                                                   | 0
            {"p": 5, "time": "1970-01-01T00:02:00Z"}                                                  | 0
            {"p": 5, "time": "09:15", "ts": 86400}                                                    | 0
            {"p": 5, "update": {"time": "2026-01-01T00:00:00Z"}}                                      | 0
            """)
    void aSampleIsAsOldAsItsReplySaysAndNeverFromTheFuture(String reply, int age) {
        assertThat(read(meter("p"), reply).time()).isEqualTo(NOW.minusSeconds(age));
    }

    @Test
    void anOldZeroIsTakenOnlyFromWhatRestsAndAWrongClockCanBeIgnored() {
        String old = "{\"p\": 0, \"last_reported\": \"2026-05-31T20:00:00Z\"}";
        assertThat(read(meter("p").put("measures", "SOLAR"), old).time()).isEqualTo(NOW);
        assertThatThrownBy(() -> read(meter("p"), old)).hasMessageContaining("Its value is old");
        assertThat(read(meter("p").put("ignoreTime", true), old).time()).isEqualTo(NOW);
    }

    private static ObjectNode meter(String path) {
        return Json.object()
                .put("measures", "GRID")
                .put("protocol", "HTTP")
                .put("url", "http://127.0.0.1")
                .put("path", path);
    }

    private static Sample read(ObjectNode meter, String reply) {
        return Sample.of(Message.of(reply.getBytes(UTF_8), NOW), MeterSettings.read(meter));
    }
}

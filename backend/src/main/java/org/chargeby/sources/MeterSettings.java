package org.chargeby.sources;

import static org.chargeby.sources.Device.integer;
import static org.chargeby.sources.Device.isOn;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chargeby.db.SourceRow;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.sources.checks.Measures;
import org.chargeby.supply.Readings;

/**
 * One meter of a site.
 *
 * @param total where the power is: a path in a JSON message, or Modbus registers. Without it the power is the sum of
 *     the phases, or else the message is a bare number.
 * @param phases the same for each phase
 * @param kilowatts the unit of a value that names none
 * @param factor negative for a meter that counts the other way
 * @param emptyIsZero for an inverter that gives no number while it sleeps
 * @param ignoreTime for a device whose clock is wrong
 * @param includesBattery whether a solar meter is behind a hybrid inverter, whose output has the battery's in it
 */
record MeterSettings(
        Measures measures,
        Device device,
        String total,
        List<String> phases,
        boolean kilowatts,
        double factor,
        boolean emptyIsZero,
        boolean ignoreTime,
        Duration every,
        Duration staleAfter,
        boolean includesBattery) {

    private static final String[] FIELDS = Device.fieldsAnd(
            "measures",
            "make",
            "host",
            "entity",
            "channel",
            "path",
            "pathL1",
            "pathL2",
            "pathL3",
            "register",
            "registerL1",
            "registerL2",
            "registerL3",
            "kilowatts",
            "scale",
            "invert",
            "emptyIsZero",
            "ignoreTime",
            "everySeconds",
            "staleSeconds",
            "includesBattery");

    enum Protocol {
        /** The readings come to the API, and are only watched for. */
        PUSH,
        HTTP,
        MQTT,
        SUNSPEC,
        MODBUS
    }

    static MeterSettings read(JsonNode json) {
        Measures measures = Field.root(json)
                .only(FIELDS)
                .get("measures")
                .parsed(Measures::valueOf, "SOLAR, BUILDING, GRID or BATTERY");
        Field meter = Field.root(Makes.complete(json, measures)).only(FIELDS);
        Protocol protocol = meter.get("protocol").parsed(Protocol::valueOf, "PUSH, HTTP, MQTT, SUNSPEC or MODBUS");
        Device device = Device.read(meter, protocol);
        boolean modbus = protocol == Protocol.MODBUS;
        String place = modbus ? "register" : "path";
        Function<Field, String> check = modbus ? Registers::checked : Message::checkedPath;
        List<String> phases = Stream.of("L1", "L2", "L3")
                .flatMap(phase -> meter.get(place + phase).optional().stream())
                .map(check)
                .toList();
        int every = integer(meter.get("everySeconds"), 1, 300, 10);
        return new MeterSettings(
                measures,
                device,
                modbus && phases.isEmpty()
                        ? check.apply(meter.get(place))
                        : meter.get(place).optional().map(check).orElse(""),
                phases,
                isOn(meter.get("kilowatts")),
                meter.get("scale").optional().map(MeterSettings::scale).orElse(1.0)
                        * (isOn(meter.get("invert")) ? -1 : 1),
                isOn(meter.get("emptyIsZero")),
                isOn(meter.get("ignoreTime")),
                Duration.ofSeconds(every),
                Duration.ofSeconds(integer(
                        meter.get("staleSeconds"),
                        2 * every,
                        (int) Readings.HOLDS.toSeconds(),
                        Math.max(60, 3 * every))),
                isOn(meter.get("includesBattery")) && measures == Measures.SOLAR);
    }

    static MeterSettings of(SourceRow source) {
        return read(Json.read(source.settings, JsonNode.class));
    }

    Protocol protocol() {
        return device.protocol();
    }

    /** Whether it measures something that gives power, and that rests at zero for hours. */
    boolean generates() {
        return measures == Measures.SOLAR || measures == Measures.BATTERY;
    }

    private static double scale(Field field) {
        double scale = field.decimal(-1_000_000, 1_000_000).doubleValue();
        if (scale == 0) {
            throw field.invalid("must not be 0");
        }
        return scale;
    }
}

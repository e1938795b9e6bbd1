package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chargeby.db.SourceRow;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.supply.Readings;
import org.jspecify.annotations.Nullable;

/**
 * One meter of a site.
 *
 * @param path where a JSON message has the power; without it the message is a bare number
 * @param phasePaths the same for each phase
 * @param wattsPerUnit negative for a meter that counts the other way
 * @param password of the user, or else a bearer token
 * @param includesBattery whether a solar meter is behind a hybrid inverter, whose output has the battery's in it
 */
record MeterSettings(
        Measures measures,
        Protocol protocol,
        URI url,
        String topic,
        String path,
        List<String> phasePaths,
        int wattsPerUnit,
        int unitId,
        @Nullable String username,
        @Nullable String password,
        Duration every,
        Duration staleAfter,
        boolean includesBattery) {

    private static final URI NOWHERE = URI.create("");
    private static final Pattern PATH = Pattern.compile("[^*?()\\s][^*?()]*");

    enum Measures {
        SOLAR,
        BUILDING,
        GRID,
        /** Positive while it discharges. */
        BATTERY
    }

    enum Protocol {
        /** The readings come to the API, and are only watched for. */
        PUSH,
        HTTP,
        MQTT,
        SUNSPEC
    }

    static MeterSettings read(JsonNode json) {
        Field meter = Field.root(json)
                .only(
                        "measures",
                        "protocol",
                        "url",
                        "topic",
                        "path",
                        "pathL1",
                        "pathL2",
                        "pathL3",
                        "kilowatts",
                        "invert",
                        "unitId",
                        "username",
                        "password",
                        "everySeconds",
                        "staleSeconds",
                        "includesBattery");
        Protocol protocol = meter.get("protocol").parsed(Protocol::valueOf, "PUSH, HTTP, MQTT or SUNSPEC");
        int every = meter.get("everySeconds")
                .optional()
                .map(field -> field.integer(1, 300))
                .orElse(10);
        return new MeterSettings(
                meter.get("measures").parsed(Measures::valueOf, "SOLAR, BUILDING, GRID or BATTERY"),
                protocol,
                switch (protocol) {
                    case PUSH -> NOWHERE;
                    case HTTP -> Web.address(meter.get("url"), "http://meter.example/status", "http", "https");
                    case MQTT -> Web.address(meter.get("url"), "mqtt://broker.example:1883", "mqtt", "mqtts");
                    case SUNSPEC -> Web.address(meter.get("url"), "modbus://inverter.example:502", "modbus");
                },
                protocol == Protocol.MQTT ? topic(meter.get("topic")) : "",
                meter.get("path").optional().map(MeterSettings::path).orElse(""),
                Stream.of("pathL1", "pathL2", "pathL3")
                        .flatMap(name -> meter.get(name).optional().stream())
                        .map(MeterSettings::path)
                        .toList(),
                (isOn(meter.get("kilowatts")) ? 1000 : 1) * (isOn(meter.get("invert")) ? -1 : 1),
                meter.get("unitId")
                        .optional()
                        .map(field -> field.integer(0, 255))
                        .orElse(1),
                meter.get("username").optional().map(field -> field.text(200)).orElse(null),
                meter.get("password").optional().map(field -> field.text(2000)).orElse(null),
                Duration.ofSeconds(every),
                Duration.ofSeconds(meter.get("staleSeconds")
                        .optional()
                        .map(field -> field.integer(2 * every, (int) Readings.HOLDS.toSeconds()))
                        .orElse(Math.max(60, 3 * every))),
                isOn(meter.get("includesBattery")));
    }

    static MeterSettings of(SourceRow source) {
        return read(Json.read(source.settings, JsonNode.class));
    }

    /** The generated one would show the password. */
    @Override
    public String toString() {
        return measures + " by " + protocol;
    }

    private static boolean isOn(Field field) {
        return field.optional().map(Field::bool).orElse(false);
    }

    private static String topic(Field field) {
        if (field.text(500).matches(".*[#+].*")) {
            throw field.invalid("must be one topic, without the wildcards # and +");
        }
        return field.text(500);
    }

    private static String path(Field field) {
        if (!PATH.matcher(field.text(200)).matches()) {
            throw field.invalid("must lead to one value, like $.meters[0].power");
        }
        return field.text(200);
    }
}

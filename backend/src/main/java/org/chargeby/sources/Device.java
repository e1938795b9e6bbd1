package org.chargeby.sources;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.input.Field;
import org.chargeby.sources.MeterSettings.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * How a meter or a signal is reached.
 *
 * @param password of the user, or else a bearer token
 * @param digestOnly whether the password must never go as HTTP Basic, which anyone on the way can read
 * @param pause between connecting to a Modbus device and asking it
 */
record Device(
        Protocol protocol,
        URI url,
        String topic,
        int unitId,
        @Nullable String username,
        @Nullable String password,
        boolean digestOnly,
        Duration pause) {

    private static final List<String> FIELDS =
            List.of("protocol", "url", "topic", "unitId", "username", "password", "digestOnly", "pauseMillis");
    private static final URI NOWHERE = URI.create("");

    /** A device's own fields, and these. */
    static String[] fieldsAnd(String... others) {
        return Stream.concat(FIELDS.stream(), Stream.of(others)).toArray(String[]::new);
    }

    static Device read(Field settings, Protocol protocol) {
        Field url = settings.get("url");
        return new Device(
                protocol,
                switch (protocol) {
                    case PUSH -> NOWHERE;
                    case HTTP -> Web.address(url, "http://meter.example/status", "http", "https");
                    case MQTT -> Web.address(url, "mqtt://broker.example:1883", "mqtt", "mqtts");
                    case SUNSPEC, MODBUS -> Web.address(url, "modbus://inverter.example:502", "modbus");
                },
                protocol == Protocol.MQTT ? topic(settings.get("topic")) : "",
                integer(settings.get("unitId"), 0, 255, 1),
                settings.get("username")
                        .optional()
                        .map(field -> field.text(200))
                        .orElse(null),
                settings.get("password")
                        .optional()
                        .map(field -> field.text(2000))
                        .orElse(null),
                isOn(settings.get("digestOnly")),
                Duration.ofMillis(integer(settings.get("pauseMillis"), 0, 5000, 0)));
    }

    static boolean isOn(Field field) {
        return field.optional().map(Field::bool).orElse(false);
    }

    static int integer(Field field, int lowest, int highest, int usual) {
        return field.optional().map(given -> given.integer(lowest, highest)).orElse(usual);
    }

    /** The generated one would show the password. */
    @Override
    public String toString() {
        return "A device on " + protocol;
    }

    private static String topic(Field field) {
        if (field.text(500).matches(".*[#+].*")) {
            throw field.invalid("must be one topic, without the wildcards # and +");
        }
        return field.text(500);
    }
}

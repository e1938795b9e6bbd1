package org.chargeby.sources;

import static org.chargeby.sources.Device.integer;
import static org.chargeby.sources.Device.isOn;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import org.chargeby.db.SourceRow;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.sources.MeterSettings.Protocol;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A grid operator's signal, and the limit that holds while it is on.
 *
 * @param place a path in a JSON message, or a Modbus register
 * @param onValue what it says while it is on, if that is none of the usual words
 * @param circuit null for the whole site
 * @param repeats whether its MQTT state is sent again and again, so that a gap means that its sender has gone
 * @param hold how far ahead the limit is laid, and so how long the chargers keep to it without the backend
 */
record SignalSettings(
        Device device,
        String place,
        @Nullable String onValue,
        boolean invert,
        Power limit,
        @Nullable String circuit,
        WhenSilent whenSilent,
        boolean repeats,
        Duration every,
        Duration staleAfter,
        Duration hold) {

    private static final Set<String> ON = Set.of("1", "true", "on");
    private static final Set<String> OFF = Set.of("0", "false", "off");
    /** What gateways and last wills say of a device that is away. */
    private static final Set<String> AWAY = Set.of("", "null", "unavailable", "unknown", "offline");

    private static final int LONGEST_VALUE = 50;

    enum WhenSilent {
        LIMIT,
        KEEP_LAST_STATE
    }

    static SignalSettings read(JsonNode json) {
        Field signal = Field.root(json)
                .only(Device.fieldsAnd(
                        "path",
                        "register",
                        "onValue",
                        "invert",
                        "maxKw",
                        "circuit",
                        "whenSilent",
                        "repeats",
                        "everySeconds",
                        "staleSeconds",
                        "holdMinutes"));
        Protocol protocol =
                Protocol.valueOf(Account.code(signal.get("protocol"), "HTTP|MQTT|MODBUS", "HTTP, MQTT or MODBUS"));
        int every = integer(signal.get("everySeconds"), 1, 60, 5);
        return new SignalSettings(
                Device.read(signal, protocol),
                protocol == Protocol.MODBUS
                        ? Registers.checked(signal.get("register"))
                        : signal.get("path")
                                .optional()
                                .map(Message::checkedPath)
                                .orElse(""),
                signal.get("onValue")
                        .optional()
                        .map(field -> plain(field.text(LONGEST_VALUE)))
                        .orElse(null),
                isOn(signal.get("invert")),
                Power.ofKw(signal.get("maxKw").decimal(0, 1_000_000)),
                signal.get("circuit")
                        .optional()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .orElse(null),
                signal.get("whenSilent")
                        .optional()
                        .map(field -> field.parsed(WhenSilent::valueOf, "LIMIT or KEEP_LAST_STATE"))
                        .orElse(WhenSilent.LIMIT),
                isOn(signal.get("repeats")),
                Duration.ofSeconds(every),
                Duration.ofSeconds(integer(signal.get("staleSeconds"), 2 * every, 3600, Math.max(60, 3 * every))),
                Duration.ofMinutes(integer(signal.get("holdMinutes"), 15, 24 * 60, 120)));
    }

    static SignalSettings of(SourceRow source) {
        return read(Json.read(source.settings, JsonNode.class));
    }

    /** A time in the message is passed over, since a contact may not have changed for months. */
    boolean isOnIn(Message message) {
        message.requireSound();
        JsonNode value = device.protocol() == Protocol.MODBUS
                ? Registers.number(Registers.sum(place, message.json()))
                : message.at(place).json();
        if (!value.isValueNode() || value.asText().length() > LONGEST_VALUE) {
            throw new Trouble("Its message has no state at " + (place.isEmpty() ? "the top: set a path" : place));
        }
        String state = plain(value.asText());
        if (AWAY.contains(state)) {
            throw new Trouble("It reports that its state is not known: check the device behind it");
        }
        if (onValue == null && !ON.contains(state) && !OFF.contains(state)) {
            throw new Trouble("Its state is neither on nor off: name the value that means on");
        }
        return (onValue == null ? ON.contains(state) : onValue.equals(state)) != invert;
    }

    /** So that ON is on, and 1.0 is 1. */
    private static String plain(String state) {
        String text = state.strip().toLowerCase(Locale.ROOT);
        return text.matches("-?\\d+\\.\\d+")
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }
}

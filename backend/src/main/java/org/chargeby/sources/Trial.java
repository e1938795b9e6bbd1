package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.sources.MeterSettings.Protocol;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What a test call to a meter or a signal brought. It holds no secret, even if the device repeats one.
 *
 * @param reading null if there is a problem
 * @param reply the beginning of what the device said
 * @param numbers the first of those in the reply
 */
public record Trial(
        @Nullable Reading reading,
        @Nullable String problem,
        @Nullable String reply,
        List<Found> numbers) {

    private static final int MOST_CHARACTERS = 4000;
    private static final int MOST_NUMBERS = 200;
    private static final int LONGEST_PATH = 200;
    private static final String HIDDEN = "…";
    private static final Pattern SECRET_FIELD =
            Pattern.compile("(?i).*(pass(word|wd|phrase|$)|pwd|secret|token|key$|authorization|cookie|^pin$).*");

    /** A meter's power, or whether a signal is on. */
    public record Reading(
            Instant time,
            @Nullable BigDecimal powerKw,
            List<BigDecimal> phasesKw,
            @Nullable Boolean on) {

        static Reading of(Sample sample) {
            return new Reading(
                    sample.time(),
                    new Power(sample.flow().watts()).kw(),
                    sample.flow().phases().stream()
                            .map(watts -> new Power(watts).kw())
                            .toList(),
                    null);
        }
    }

    /** A number, with the path or the register that selects it. */
    public record Found(String path, double value, @Nullable String unit) {}

    static Trial of(Device device, Supplier<Message> ask, Function<Message, Reading> read) {
        Message message;
        try {
            message = ask.get();
        } catch (Trouble trouble) {
            return new Trial(null, trouble.getMessage(), null, List.of());
        }
        List<String> secrets = secrets(device);
        Message shown =
                new Message(message.received(), hideFields(message.json().deepCopy()), null);
        String reply = hide(
                shown.json().isTextual() ? shown.json().asText() : shown.json().toString(), secrets);
        if (reply.length() > MOST_CHARACTERS) {
            int end = MOST_CHARACTERS - HIDDEN.length();
            reply = reply.substring(0, Character.isLowSurrogate(reply.charAt(end)) ? end - 1 : end) + HIDDEN;
        }
        List<Found> numbers = numbers(shown, device.protocol(), secrets);
        try {
            return new Trial(read.apply(message), null, reply, numbers);
        } catch (Trouble trouble) {
            return new Trial(null, trouble.getMessage(), reply, numbers);
        }
    }

    private static List<Found> numbers(Message message, Protocol protocol, List<String> secrets) {
        if (protocol == Protocol.SUNSPEC) {
            // Its models are found, and nothing in them can be selected.
            return List.of();
        }
        if (protocol == Protocol.MODBUS) {
            return message.json()
                    .propertyStream()
                    .filter(register -> register.getValue().isNumber())
                    .map(register ->
                            new Found(register.getKey(), register.getValue().asDouble(), null))
                    .toList();
        }
        return paths(message.json(), "$")
                .filter(path -> secrets.stream()
                        .noneMatch((path + " " + message.at(path).json())::contains))
                .flatMap(path -> Quantity.of(message.at(path))
                        .filter(found -> Double.isFinite(found.number()))
                        .map(found -> new Found(path, found.number(), found.unit()))
                        .stream())
                .limit(MOST_NUMBERS)
                .toList();
    }

    private static Stream<String> paths(JsonNode json, String path) {
        if (path.length() > LONGEST_PATH) {
            return Stream.empty();
        }
        if (json.isArray()) {
            return IntStream.range(0, Math.min(MOST_NUMBERS, json.size()))
                    .boxed()
                    .flatMap(n -> paths(json.get(n), path + "[" + n + "]"));
        }
        return json.isObject()
                ? json.propertyStream()
                        .limit(MOST_NUMBERS)
                        .flatMap(field -> paths(
                                field.getValue(),
                                path + (field.getKey().matches("\\w+") ? ".%s" : "['%s']").formatted(field.getKey())))
                : Stream.of(path);
    }

    /** The password in each spelling that a device might send back. */
    private static List<String> secrets(Device device) {
        return Optional.ofNullable(device.password()).stream()
                .flatMap(password -> Stream.of(
                        HttpDevice.basic(device).orElse(password),
                        Json.write(password).replaceAll("^\"|\"$", ""),
                        URLEncoder.encode(password, UTF_8),
                        password))
                .toList();
    }

    private static String hide(String text, List<String> secrets) {
        return secrets.stream().reduce(text, (rest, secret) -> rest.replace(secret, HIDDEN));
    }

    /** A device's status may hold secrets of its own. */
    private static JsonNode hideFields(JsonNode json) {
        if (json instanceof ObjectNode object) {
            object.properties().stream()
                    .filter(field -> SECRET_FIELD.matcher(field.getKey()).matches())
                    .forEach(field -> field.setValue(object.textNode(HIDDEN)));
        }
        json.forEach(Trial::hideFields);
        return json;
    }
}

package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Measured;

/** What one meter said last. */
record Sample(Instant time, Measured.Flow flow) {
    private static final double MOST_WATTS = 1e9;

    /** Reads a meter's message: a bare number, or JSON with numbers or numeric text at the meter's paths. */
    static Sample of(byte[] message, MeterSettings meter, Instant time) {
        JsonNode json;
        try {
            json = Json.parse(message, "The message");
        } catch (Refusal notJson) {
            throw new Trouble("Its message is neither JSON nor a number");
        }
        List<Long> phases = meter.phasePaths().stream()
                .map(path -> watts(json, path, meter))
                .toList();
        return new Sample(
                time,
                meter.path().isEmpty() && !phases.isEmpty()
                        ? Measured.Flow.ofPhases(phases)
                        : new Measured.Flow(watts(json, meter.path(), meter), phases));
    }

    static long plausible(double watts) {
        if (!(Math.abs(watts) <= MOST_WATTS)) {
            throw new Trouble("It reports no power, or more than a gigawatt");
        }
        return Math.round(watts);
    }

    private static long watts(JsonNode json, String path, MeterSettings meter) {
        JsonNode value = json.at(pointer(path));
        if (value.isNumber() || value.asText().strip().matches("[-+]?\\d{1,12}(\\.\\d+)?([eE][-+]?\\d)?")) {
            return plausible(Double.parseDouble(value.asText()) * meter.wattsPerUnit());
        }
        // Home Assistant says so of a sensor that is away.
        throw new Trouble(
                value.asText().matches("unavailable|unknown")
                        ? "It reports that the value is " + value.asText()
                        : "Its message has no number at " + (path.isEmpty() ? "the top: set a path" : path));
    }

    /** Takes a JSON pointer as it is, and turns a path like {@code $.a[0]['b.c']} into one. */
    private static String pointer(String path) {
        return path.startsWith("/")
                ? path
                : Pattern.compile("\\[['\"](.*?)['\"]]|[^.\\[\\]]+")
                        .matcher(path.replaceFirst("^\\$", ""))
                        .results()
                        .map(step -> "/"
                                + requireNonNullElse(step.group(1), step.group())
                                        .replace("~", "~0")
                                        .replace("/", "~1"))
                        .collect(Collectors.joining());
    }
}

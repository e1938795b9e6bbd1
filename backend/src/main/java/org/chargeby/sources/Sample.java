package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.chargeby.supply.Measured;

/** What one meter said last, and when that was measured. */
record Sample(Instant time, Measured.Flow flow) {
    private static final double MOST_WATTS = 1e9;

    /** Throws {@link Trouble} unless the message has a fresh power. */
    static Sample of(Message message, MeterSettings meter) {
        message.requireSound();
        JsonNode json = message.json();
        return switch (meter.protocol()) {
            case SUNSPEC ->
                new Sample(
                        message.received(),
                        flow(
                                json.path(SunSpec.TOTAL).asDouble(Double.NaN),
                                json.path(SunSpec.PHASES)
                                        .valueStream()
                                        .map(phase -> phase.asDouble(Double.NaN))
                                        .toList(),
                                meter));
            case MODBUS ->
                new Sample(
                        message.received(),
                        flow(meter, sum -> new Quantity(Registers.sum(sum, json), null).watts(meter.kilowatts())));
            case HTTP, MQTT, PUSH -> {
                Measured.Flow flow = flow(meter, path -> watts(message, path, meter));
                // Home Assistant does not renew the time of a value that stays the same, as zero does all night.
                boolean rests = meter.generates() && flow.watts() == 0;
                yield new Sample(meter.ignoreTime() || rests ? message.received() : measuredAt(message, meter), flow);
            }
        };
    }

    private static Measured.Flow flow(MeterSettings meter, ToDoubleFunction<String> wattsAt) {
        List<Double> phases =
                meter.phases().stream().map(wattsAt::applyAsDouble).toList();
        return flow(
                meter.total().isEmpty() && !phases.isEmpty()
                        ? phases.stream().reduce(0.0, Double::sum)
                        : wattsAt.applyAsDouble(meter.total()),
                phases,
                meter);
    }

    /** A device that does not measure its phases gives no number for them, or only zeros. */
    private static Measured.Flow flow(double total, List<Double> phases, MeterSettings meter) {
        boolean phased = phases.stream().noneMatch(watts -> watts.isNaN())
                && (total == 0 || phases.stream().anyMatch(watts -> watts != 0));
        return new Measured.Flow(
                Double.isNaN(total) && meter.emptyIsZero() ? 0 : plausible(total * meter.factor()),
                phased
                        ? phases.stream()
                                .map(watts -> plausible(watts * meter.factor()))
                                .toList()
                        : List.of());
    }

    private static long plausible(double watts) {
        if (!(Math.abs(watts) <= MOST_WATTS)) {
            throw new Trouble("It reports no power, or more than a gigawatt");
        }
        return Math.round(watts);
    }

    private static double watts(Message message, String path, MeterSettings meter) {
        Message.Value value = message.at(path);
        Optional<Quantity> quantity = Quantity.of(value);
        if (quantity.isPresent()) {
            return quantity.get().watts(meter.kilowatts());
        }
        if (value.json().isNull() && meter.emptyIsZero()) {
            return 0;
        }
        // Home Assistant says so of a sensor that is away.
        if (value.json().asText().matches("unavailable|unknown")) {
            throw new Trouble("It reports that the value is " + value.json().asText());
        }
        throw new Trouble(
                message.json().isTextual()
                        ? "Its message is neither JSON nor a number"
                        : "Its message has no number at " + (path.isEmpty() ? "the top: set a path" : path));
    }

    private static Instant measuredAt(Message message, MeterSettings meter) {
        String path = meter.total().isEmpty() && !meter.phases().isEmpty()
                ? meter.phases().get(0)
                : meter.total();
        Instant time =
                Stamp.of(message.at(path)).filter(message.received()::isAfter).orElse(message.received());
        if (Duration.between(time, message.received()).compareTo(meter.staleAfter()) > 0) {
            throw new Trouble(
                    "Its value is old, for it dates it %s: check the sensor and the device's clock, or let a slow sensor go stale later"
                            .formatted(time));
        }
        return time;
    }
}

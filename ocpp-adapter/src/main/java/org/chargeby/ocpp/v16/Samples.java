package org.chargeby.ocpp.v16;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chargeby.ocpp.ChargerEvents.Sample;

/** Reads the energy, power and current out of meter values, and skips what it does not understand. */
final class Samples {
    private static final String ENERGY = "Energy.Active.Import.Register";
    private static final String POWER = "Power.Active.Import";
    private static final String CURRENT = "Current.Import";
    private static final String TOTAL = "";
    private static final List<String> PHASES = List.of("L1", "L2", "L3");

    /** What to ask a charger for, the most needed first. A short list, since some reboot in a loop over a long one. */
    static final List<String> MEASURANDS = List.of(ENERGY, POWER, CURRENT);

    private Samples() {}

    static List<Sample> read(List<Payload> meterValues) {
        return meterValues.stream()
                .map(Samples::read)
                .filter(sample -> sample.registerWh() != null
                        || sample.powerW() != null
                        || !sample.amps().isEmpty()
                        || !sample.signed().isEmpty())
                .toList();
    }

    private static Sample read(Payload entry) {
        Map<String, BigDecimal> energy = new HashMap<>();
        Map<String, BigDecimal> power = new HashMap<>();
        Map<String, BigDecimal> current = new HashMap<>();
        List<String> signed = new ArrayList<>();
        // Some chargers repeat the values of the transaction's begin in every reading. Whatever comes later replaces
        // them.
        List<Payload> values = new ArrayList<>(entry.objects("sampledValue"));
        values.sort(Comparator.comparing(value -> !is(value, "context", "Transaction.Begin")));
        for (Payload value : values) {
            String measurand = value.text("measurand").orElse(ENERGY);
            if (is(value, "format", "SignedData")) {
                value.verbatim("value").ifPresent(signed::add);
            } else if (measurand.equalsIgnoreCase(ENERGY)) {
                note(value, "Wh", energy);
            } else if (measurand.equalsIgnoreCase(POWER)) {
                note(value, "W", power);
            } else if (measurand.equalsIgnoreCase(CURRENT)) {
                note(value, "A", current);
            }
        }
        // A current without a phase may be one phase's or the sum, so it says less than the power does.
        List<BigDecimal> amps = PHASES.stream().anyMatch(current::containsKey)
                ? PHASES.stream()
                        .map(phase -> current.getOrDefault(phase, BigDecimal.ZERO))
                        .toList()
                : List.of();
        return new Sample(
                entry.time("timestamp"),
                total(energy).orElse(null),
                total(power).map(Payload::whole).orElse(null),
                amps,
                signed);
    }

    /** A reading at the inlet is used only where there is none nearer the car. */
    private static void note(Payload value, String unit, Map<String, BigDecimal> byPhase) {
        String phase = value.text("phase")
                .map(name -> name.toUpperCase(Locale.ROOT).replace("-N", ""))
                .orElse(TOTAL);
        String given = value.text("unit").orElse(unit);
        boolean kilo = given.equalsIgnoreCase("k" + unit);
        if ((kilo || given.equalsIgnoreCase(unit))
                && (phase.equals(TOTAL) || PHASES.contains(phase))
                && !is(value, "location", "EV")) {
            boolean inlet = is(value, "location", "Inlet");
            value.number("value")
                    .map(number -> kilo ? number.movePointRight(3) : number)
                    .ifPresent(number -> byPhase.merge(phase, number, (earlier, later) -> inlet ? earlier : later));
        }
    }

    /** The total if there is one, else the sum of the phases; never both. */
    private static Optional<BigDecimal> total(Map<String, BigDecimal> byPhase) {
        return Optional.ofNullable(byPhase.get(TOTAL))
                .or(() -> byPhase.values().stream().reduce(BigDecimal::add));
    }

    private static boolean is(Payload value, String field, String wanted) {
        return value.text(field).filter(wanted::equalsIgnoreCase).isPresent();
    }
}

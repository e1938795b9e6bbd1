package org.chargeby.ocpp.v16;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chargeby.ocpp.ChargerEvents.Sample;
import org.jspecify.annotations.Nullable;

/** Reads the energy and power out of meter values, and skips what it does not understand. */
final class Samples {
    private static final String ENERGY = "Energy.Active.Import.Register";
    private static final String POWER = "Power.Active.Import";
    /** What to ask a charger for. A short list, since some reboot in a loop over a long one. */
    static final String MEASURANDS = ENERGY + "," + POWER;

    private Samples() {}

    static List<Sample> read(List<Payload> meterValues) {
        return meterValues.stream()
                .map(entry -> {
                    List<Payload> values = entry.objects("sampledValue");
                    return new Sample(entry.time("timestamp"), total(values, ENERGY, "Wh"), total(values, POWER, "W"));
                })
                .filter(sample -> sample.registerWh() != null || sample.powerW() != null)
                .toList();
    }

    /** The total if there is one, else the sum of the phases; never both. */
    private static @Nullable Long total(List<Payload> values, String measurand, String unit) {
        Map<String, BigDecimal> byPhase = new HashMap<>();
        for (Payload value : values) {
            if (is(value, "measurand", ENERGY, measurand)
                    && is(value, "format", "Raw", "Raw")
                    && is(value, "location", "Outlet", "Outlet", "Cable", "Body")) {
                String phase =
                        value.text("phase").orElse("").toUpperCase(Locale.ROOT).replace("-N", "");
                boolean kilo = is(value, "unit", unit, "k" + unit);
                if ((kilo || is(value, "unit", unit, unit)) && (phase.isEmpty() || phase.matches("L[123]"))) {
                    value.number("value")
                            .ifPresent(number -> byPhase.putIfAbsent(phase, kilo ? number.movePointRight(3) : number));
                }
            }
        }
        Optional<BigDecimal> total = Optional.ofNullable(byPhase.get(""))
                .or(() -> byPhase.values().stream().reduce(BigDecimal::add));
        return total.map(Payload::whole).orElse(null);
    }

    private static boolean is(Payload value, String field, String ifAbsent, String... wanted) {
        String given = value.text(field).orElse(ifAbsent);
        return Arrays.stream(wanted).anyMatch(given::equalsIgnoreCase);
    }
}

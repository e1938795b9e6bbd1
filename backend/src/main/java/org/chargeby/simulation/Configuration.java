package org.chargeby.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.chargeby.input.Json;

/** A simulated charger's configuration keys. Its firmware guards them with its own lock. */
final class Configuration {
    private static final String MAX_PERIODS = "ChargingScheduleMaxPeriods";
    private static final String MEASURANDS = "MeterValuesSampledData";
    private static final String INTERVAL = "MeterValueSampleInterval";
    private static final String REGISTER = "Energy.Active.Import.Register";
    private static final int MOST_MEASURANDS = 4;

    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final boolean sloppy;
    private boolean measurandsSet;

    Configuration(Set<Quirk> quirks) {
        sloppy = quirks.contains(Quirk.SLOPPY_CONFIGURATION);
        set("SupportedFeatureProfiles", "Core,SmartCharging");
        set(MAX_PERIODS, quirks.contains(Quirk.WEARS_FLASH) ? "16" : "24");
        set("ChargingScheduleAllowedChargingRateUnit", quirks.contains(Quirk.WATTS_ONLY) ? "power" : "Current");
        set("ChargeProfileMaxStackLevel", quirks.contains(Quirk.LEVEL_ZERO_ONLY) ? "0" : "2");
        resetMetering();
        if (sloppy) {
            set("WifiPassword", "not-for-the-log");
        }
    }

    void set(String key, String value) {
        values.put(key, value);
    }

    String get(String key) {
        return values.getOrDefault(key, "");
    }

    int maxPeriods() {
        return Integer.parseInt(get(MAX_PERIODS));
    }

    Duration sampleInterval() {
        return Duration.ofSeconds(Long.parseLong(get(INTERVAL)));
    }

    boolean samplesRegisterAlone() {
        return get(MEASURANDS).equals(REGISTER);
    }

    void resetMetering() {
        set(INTERVAL, "300");
        set(MEASURANDS, REGISTER);
        measurandsSet = false;
    }

    /** Whether a change asks for many measurands, or for measurands a second time. */
    boolean strainsMetering(String key, String value) {
        return key.equals(MEASURANDS) && (measurandsSet || value.split(",", -1).length > MOST_MEASURANDS);
    }

    /** Returns the status that answers ChangeConfiguration. */
    String change(String key, String value) {
        measurandsSet |= key.equals(MEASURANDS);
        return values.replace(key, value) == null ? "NotSupported" : "Accepted";
    }

    /** The answer to GetConfiguration. */
    ObjectNode report() {
        ObjectNode answer = Json.object();
        ArrayNode keys = answer.putArray("configurationKey");
        values.forEach((key, value) -> keys.addObject()
                .put("key", sloppy ? key.toLowerCase(Locale.ROOT) : key)
                .put("value", sloppy ? " \"" + value + "\"" : value)
                .put("readonly", false));
        return answer;
    }
}

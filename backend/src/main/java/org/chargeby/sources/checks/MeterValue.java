package org.chargeby.sources.checks;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chargeby.supply.Measured;
import org.jspecify.annotations.Nullable;

/**
 * What one meter said last.
 *
 * @param includesBattery whether it is a hybrid inverter's, with the battery's discharge in it
 */
public record MeterValue(String meter, Measures measures, Instant time, Measured.Flow flow, boolean includesBattery) {

    /** The parts of a pushed reading, all under one meter's name. */
    public static List<MeterValue> of(String meter, Measured pushed) {
        Map<Measures, Measured.@Nullable Flow> flows = new EnumMap<>(Measures.class);
        flows.put(Measures.SOLAR, pushed.solarW() == null ? null : new Measured.Flow(pushed.solarW(), List.of()));
        flows.put(Measures.BUILDING, pushed.building());
        flows.put(Measures.GRID, pushed.grid());
        flows.put(Measures.BATTERY, new Measured.Flow(pushed.batteryW(), List.of()));
        List<MeterValue> values = new ArrayList<>();
        flows.forEach((measures, flow) -> {
            if (flow != null) {
                values.add(new MeterValue(meter, measures, pushed.time(), flow, false));
            }
        });
        return values;
    }
}

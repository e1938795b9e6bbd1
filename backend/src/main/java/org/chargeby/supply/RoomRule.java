package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.chargeby.input.Field;
import org.chargeby.input.Json;

/**
 * How a site keeps room for its building.
 *
 * @param byHour whether each hour of each kind of day has its own room, in place of the peak around the clock
 * @param lend whether room that a live meter shows to be free is lent to the chargers for minutes at a time
 * @param marginPercent of the building's peak, kept on top of an hour's load and of the present one
 */
public record RoomRule(boolean byHour, boolean lend, int marginPercent) {
    public static final RoomRule PEAK = new RoomRule(false, false, 20);

    public static RoomRule read(Field field) {
        field.only("byHour", "lend", "marginPercent");
        return new RoomRule(
                field.get("byHour").optional().map(Field::bool).orElse(PEAK.byHour),
                field.get("lend").optional().map(Field::bool).orElse(PEAK.lend),
                field.get("marginPercent")
                        .optional()
                        .map(margin -> margin.integer(0, 100))
                        .orElse(PEAK.marginPercent));
    }

    public ObjectNode toJson() {
        return Json.object().put("byHour", byHour).put("lend", lend).put("marginPercent", marginPercent);
    }
}

package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * A fuse as the operator describes it.
 *
 * @param parent the circuit that it hangs on, or null for one that hangs on the site's supply
 * @param maxCurrentA on each phase
 * @param otherLoadA the part of that which is left to other loads than chargers
 */
public record CircuitSettings(@Nullable String parent, int maxCurrentA, int otherLoadA) {
    static final int MOST_AMPS = 100_000;

    public static CircuitSettings read(JsonNode json) {
        Field circuit = Field.root(json).only("id", "parent", "maxCurrentA", "otherLoadA");
        int amps = circuit.get("maxCurrentA").integer(0, MOST_AMPS);
        return new CircuitSettings(
                circuit.get("parent")
                        .optional()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .orElse(null),
                amps,
                circuit.get("otherLoadA")
                        .optional()
                        .map(field -> field.integer(0, amps))
                        .orElse(0));
    }
}

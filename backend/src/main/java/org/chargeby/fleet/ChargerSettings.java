package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A charger as the operator describes it.
 *
 * @param password null to keep the one that it has
 */
public record ChargerSettings(String site, @Nullable String password, List<Connector> connectors) {
    public static final int LONGEST_ID = 64;

    private static final int SHORTEST_PASSWORD = 8;
    private static final int MOST_CONNECTORS = 32;

    public record Connector(int id, int maxCurrentA, int phases) {}

    public static ChargerSettings read(JsonNode json) {
        Field charger = Field.root(json).only("id", "site", "password", "connectors", "status");
        List<Connector> connectors = new ArrayList<>();
        for (Field entry : charger.get("connectors").list(1, MOST_CONNECTORS)) {
            int id = entry.only("id", "maxCurrentA", "phases").get("id").integer(1, 1000);
            if (connectors.stream().anyMatch(earlier -> earlier.id == id)) {
                throw entry.get("id").invalid("repeats " + id);
            }
            connectors.add(new Connector(
                    id,
                    entry.get("maxCurrentA").integer(6, 1000),
                    entry.get("phases").integer(1, 3)));
        }
        return new ChargerSettings(
                charger.get("site").id(LONGEST_ID),
                charger.get("password")
                        .optional()
                        .map(field -> field.secret(SHORTEST_PASSWORD))
                        .orElse(null),
                connectors);
    }

    /** Whether a charger could be registered under this name. */
    public static boolean isId(String id) {
        try {
            return !Field.named("id", id).id(LONGEST_ID).isEmpty();
        } catch (Refusal e) {
            return false;
        }
    }
}

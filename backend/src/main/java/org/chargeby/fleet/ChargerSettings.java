package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A charger as the operator describes it.
 *
 * @param password null to keep the one that it has
 * @param securityProfile the least that it must connect with: 0 for no password, else as in OCPP; null to keep it
 * @param supplyCurrentA what its connectors share on each phase, if that is less than their sum
 * @param timeZone of the times that it gives without one, if not the site's
 * @param dailyWrites how many profiles its memory may be given in a day
 * @param name what people call its bay; null to keep the one that it has, and empty for none
 */
public record ChargerSettings(
        String site,
        @Nullable String password,
        @Nullable Integer securityProfile,
        @Nullable String circuit,
        @Nullable Integer supplyCurrentA,
        @Nullable String timeZone,
        int dailyWrites,
        List<Connector> connectors,
        @Nullable String name) {
    public static final int LONGEST_ID = 64;

    /** For each connector. */
    private static final int USUAL_WRITES = 250;

    private static final int SHORTEST_PASSWORD = 8;
    private static final int MOST_CONNECTORS = 32;
    private static final int LEAST_AMPS = 6;

    /** How much of what a DC charger draws reaches the car, at worst. */
    private static final double DC_EFFICIENCY = 0.92;

    /**
     * A connector.
     *
     * @param minCurrentA the least that its cars charge at
     * @param gridPhases the site's phase behind each of its own, from 1 to 3, or null if that is not known
     * @param maxPowerKw a DC connector's rating, from which its currents follow
     */
    public record Connector(
            int id,
            int maxCurrentA,
            int phases,
            int minCurrentA,
            @Nullable List<Integer> gridPhases,
            @Nullable BigDecimal maxPowerKw) {
        public Connector(int id, int maxCurrentA, int phases) {
            this(id, maxCurrentA, phases, LEAST_AMPS, null, null);
        }

        /** The most that it draws on a phase, at a site of this voltage. */
        public int drawnAmps(int voltage) {
            return maxPowerKw == null ? maxCurrentA : directAmps(Power.ofKw(maxPowerKw), voltage);
        }
    }

    /** A charger that keeps its name. */
    public ChargerSettings(
            String site,
            @Nullable String password,
            @Nullable Integer securityProfile,
            @Nullable String circuit,
            @Nullable Integer supplyCurrentA,
            @Nullable String timeZone,
            int dailyWrites,
            List<Connector> connectors) {
        this(site, password, securityProfile, circuit, supplyCurrentA, timeZone, dailyWrites, connectors, null);
    }

    public ChargerSettings(String site, String password, List<Connector> connectors) {
        this(site, password, null, null, null, null, USUAL_WRITES * connectors.size(), connectors);
    }

    public static ChargerSettings read(JsonNode json) {
        Field charger = Field.root(json)
                .only(
                        "id",
                        "name",
                        "site",
                        "password",
                        "securityProfile",
                        "circuit",
                        "supplyCurrentA",
                        "timeZone",
                        "dailyWrites",
                        "connectors",
                        "status");
        List<Connector> connectors = new ArrayList<>();
        for (Field entry : charger.get("connectors").list(1, MOST_CONNECTORS)) {
            Connector connector =
                    connector(entry.only("id", "maxCurrentA", "phases", "minCurrentA", "gridPhases", "maxPowerKw"));
            if (connectors.stream().anyMatch(earlier -> earlier.id == connector.id)) {
                throw entry.get("id").invalid("repeats " + connector.id);
            }
            connectors.add(connector);
        }
        return new ChargerSettings(
                charger.get("site").id(LONGEST_ID),
                charger.get("password")
                        .optional()
                        .map(field -> field.secret(SHORTEST_PASSWORD))
                        .orElse(null),
                charger.get("securityProfile")
                        .optional()
                        .map(field -> field.integer(0, 3))
                        .orElse(null),
                charger.get("circuit")
                        .optional()
                        .map(field -> field.id(LONGEST_ID))
                        .orElse(null),
                charger.get("supplyCurrentA")
                        .optional()
                        .map(field -> field.integer(LEAST_AMPS, CircuitSettings.MOST_AMPS))
                        .orElse(null),
                charger.get("timeZone")
                        .optional()
                        .map(field -> field.parsed(ZoneId::of, "a time zone like Europe/Berlin")
                                .getId())
                        .orElse(null),
                charger.get("dailyWrites")
                        .optional()
                        .map(field -> field.integer(10, 100_000))
                        .orElse(USUAL_WRITES * connectors.size()),
                connectors,
                charger.get("name")
                        .optional()
                        .map(field -> field.textOrEmpty(LONGEST_ID))
                        .orElse(null));
    }

    /** What a DC connector of this rating draws on each of three phases. */
    public static int directAmps(Power rating, int voltage) {
        return Math.max(LEAST_AMPS, (int) Math.ceil(rating.watts() / DC_EFFICIENCY / (3 * voltage)));
    }

    /** Whether a charger could be registered under this name. */
    public static boolean isId(String id) {
        try {
            return !Field.named("id", id).id(LONGEST_ID).isEmpty();
        } catch (Refusal e) {
            return false;
        }
    }

    private static Connector connector(Field entry) {
        int id = entry.get("id").integer(1, 1000);
        Optional<BigDecimal> direct = entry.get("maxPowerKw").optional().map(field -> field.decimal(3, 2000));
        if (direct.isPresent()) {
            return new Connector(id, LEAST_AMPS, 3, LEAST_AMPS, null, direct.get());
        }
        int most = entry.get("maxCurrentA").integer(LEAST_AMPS, 1000);
        int phases = entry.get("phases").integer(1, 3);
        List<Integer> wired = entry.get("gridPhases")
                .optional()
                .map(field -> field.list(phases, phases).stream()
                        .map(phase -> phase.integer(1, 3))
                        .toList())
                .orElse(null);
        if (wired != null && Set.copyOf(wired).size() < phases) {
            throw entry.get("gridPhases").invalid("must not name a phase twice");
        }
        return new Connector(
                id,
                most,
                phases,
                entry.get("minCurrentA")
                        .optional()
                        .map(field -> field.integer(LEAST_AMPS, most))
                        .orElse(LEAST_AMPS),
                wired,
                null);
    }
}

package org.chargeby.control;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.CircuitRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.LimitRow;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * Everything at a site that limits its chargers, as a list of feeds with a limit in watts. The first is the site's
 * total. Then there is one for each phase of each circuit and of each charger whose connectors share a supply, and one
 * for each connector with a manual limit.
 */
final class Feeds {
    static final int TOTAL = 0;

    /** A bit for each of a charger's phases. */
    static final int ALL_PHASES = 0b111;

    private static final int PHASES = 3;

    private final int voltage;
    private final Steps connection;
    private final Steps building;
    private final List<Steps> limits = new ArrayList<>();
    private final Map<Long, CircuitRow> circuits = new HashMap<>();
    private final IdentityHashMap<Object, Integer> firstFeeds = new IdentityHashMap<>();

    /** @param building what is kept for the building's own load */
    Feeds(SiteSettings site, Steps building, List<CircuitRow> tree, List<LimitRow> external) {
        voltage = site.voltage();
        connection = lowered(site.gridLimit().watts(), external, null, 1);
        this.building = building;
        limits.add(less(connection, building));
        for (CircuitRow circuit : tree) {
            circuits.put(circuit.id, circuit);
            add(
                    circuit,
                    PHASES,
                    less(
                            lowered((long) circuit.maxCurrentA * voltage, external, circuit.id, PHASES),
                            Steps.constant((long) circuit.otherLoadA * voltage)));
        }
    }

    /** Adds the feeds that belong to a connector and its charger. */
    void connect(ChargerRow charger, ConnectorRow connector) {
        if (charger.supplyCurrentA != null && !firstFeeds.containsKey(charger)) {
            add(charger, PHASES, Steps.constant((long) charger.supplyCurrentA * voltage));
        }
        if (connector.manualLimit != null) {
            add(connector, 1, Steps.parse(connector.manualLimit).map(amps -> amps * voltage));
        }
    }

    /** How much more the total would be, were the building to need only this much. */
    Steps freedAt(Power need) {
        return less(less(connection, Steps.constant(need.watts())), less(connection, building));
    }

    List<Steps> limits() {
        return limits;
    }

    /**
     * The watts that each amp on a connector takes from each feed.
     *
     * @param used the charger's phases that the car draws on
     */
    Map<Integer, Integer> weights(ChargerRow charger, ConnectorRow connector, int used) {
        // Without circuits the total stands in for the fuses, and one phase must not be given the power of three.
        int own = (charger.circuitId == null ? ALL_PHASES : used) & ((1 << connector.phases) - 1);
        Map<Integer, Integer> weights = new HashMap<>(Map.of(TOTAL, Integer.bitCount(own) * voltage));
        for (Object owner : fusesOf(charger)) {
            Optional.ofNullable(firstFeeds.get(owner))
                    .ifPresent(
                            first -> gridPhases(connector, own).forEach(phase -> weights.put(first + phase, voltage)));
        }
        Optional.ofNullable(firstFeeds.get(connector)).ifPresent(feed -> weights.put(feed, voltage));
        return weights;
    }

    /** Takes a load of unknown phases on one of a charger's connectors off all the feeds that the charger hangs on. */
    void takeOff(ChargerRow charger, int amps) {
        lower(TOTAL, (long) amps * voltage * PHASES);
        for (Object owner : fusesOf(charger)) {
            Optional.ofNullable(firstFeeds.get(owner))
                    .ifPresent(first ->
                            IntStream.range(first, first + PHASES).forEach(feed -> lower(feed, (long) amps * voltage)));
        }
    }

    LimitedBy limitedBy(List<Port> ports, Power gridLimit, Instant now) {
        if (total(ports).at(now) < limits.get(TOTAL).at(now)) {
            return LimitedBy.FUSES;
        }
        if (connection.at(now) < gridLimit.watts()) {
            return LimitedBy.EXTERNAL_LIMIT;
        }
        return building.at(now) > 0 ? LimitedBy.BUILDING : LimitedBy.CONNECTION;
    }

    /** The most that can reach these chargers together. */
    Steps total(List<Port> ports) {
        Steps reach = Steps.constant(ports.stream()
                .filter(port -> port.charger().circuitId == null)
                .mapToLong(Port::drawnWatts)
                .sum());
        List<CircuitRow> roots = circuits.values().stream()
                .filter(circuit -> circuit.parentId == null)
                .toList();
        for (CircuitRow root : roots) {
            reach = reach.plus(limits.get(requireNonNull(firstFeeds.get(root))).map(watts -> watts * PHASES));
        }
        return roots.isEmpty() ? limits.get(TOTAL) : limits.get(TOTAL).min(reach);
    }

    /** A connector whose phases have not been described may be on any, and so counts on all. */
    private static IntStream gridPhases(ConnectorRow connector, int own) {
        String described = connector.gridPhases;
        return described == null
                ? IntStream.range(0, PHASES)
                : IntStream.range(0, described.length())
                        .filter(n -> (own >> n & 1) == 1)
                        .map(n -> described.charAt(n) - '1');
    }

    private List<Object> fusesOf(ChargerRow charger) {
        List<Object> owners = new ArrayList<>(List.of(charger));
        for (CircuitRow circuit = circuits.get(charger.circuitId);
                circuit != null;
                circuit = circuits.get(circuit.parentId)) {
            owners.add(circuit);
        }
        return owners;
    }

    private void lower(int feed, long watts) {
        limits.set(feed, limits.get(feed).map(limit -> Math.max(0, limit - watts)));
    }

    private void add(Object owner, int count, Steps limit) {
        firstFeeds.put(owner, limits.size());
        limits.addAll(Collections.nCopies(count, limit));
    }

    private static Steps lowered(long watts, List<LimitRow> external, @Nullable Long circuitId, int parts) {
        Steps rated = Steps.constant(watts);
        Steps limit = rated;
        for (LimitRow row : external) {
            if (Objects.equals(row.circuitId, circuitId)) {
                limit = limit.min(rated.then(row.startsAt, Steps.constant(row.maxW / parts))
                        .then(row.endsAt, rated));
            }
        }
        return limit;
    }

    private static Steps less(Steps watts, Steps others) {
        return watts.minus(others).max(Steps.ZERO);
    }
}

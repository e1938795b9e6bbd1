package org.chargeby.setup;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.chargeby.fleet.ChargerSettings.Connector;
import org.chargeby.setup.Exposure.Kind;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * Works out a site's {@link Exposure}. Every charger starts at the least current that charges a car, and all are raised
 * in turn by an amp while their fuses hold, so the caps are as even as they can be and none could be higher.
 */
final class BareRatings {
    private static final int PHASES = 3;

    /** A connector's {@code maxCurrentA} is what it draws, a DC one's too. */
    record Charger(
            String id, @Nullable String circuit, @Nullable Integer supplyCurrentA, List<Connector> connectors) {}

    /** A fuse, with the amps on each phase at the chargers' ratings and at their caps so far. */
    private static final class Load {
        final Kind kind;
        final @Nullable String name;
        final int limitA;
        final int[] rated;
        final int[] capped;

        Load(Kind kind, @Nullable String name, int limitA, int phases) {
            this.kind = kind;
            this.name = name;
            this.limitA = limitA;
            rated = new int[phases];
            capped = new int[phases];
        }

        boolean holds(int[] amps) {
            return Arrays.stream(amps).allMatch(each -> each <= limitA);
        }

        Exposure.Fuse view() {
            return new Exposure.Fuse(
                    kind, name, limitA, Arrays.stream(rated).boxed().toList(), !holds(rated), holds(capped));
        }
    }

    /** A charger, the fuses above it, and its cap so far. */
    private static final class Branch {
        final Charger charger;
        final List<Load> fuses;
        final int ratedA;
        int capA;

        Branch(Charger charger, List<Load> fuses) {
            this.charger = charger;
            this.fuses = fuses;
            ratedA = charger.connectors.stream()
                    .mapToInt(Connector::maxCurrentA)
                    .max()
                    .orElse(0);
            capA = charger.connectors.stream()
                    .mapToInt(Connector::minCurrentA)
                    .max()
                    .orElse(0);
            for (Load fuse : fuses) {
                Arrays.setAll(fuse.rated, phase -> fuse.rated[phase] + draw(ratedA, phase));
                Arrays.setAll(fuse.capped, phase -> fuse.capped[phase] + draw(capA, phase));
            }
        }

        /** Raises the cap by an amp, and says whether there was room. */
        boolean raise() {
            int[] more = IntStream.range(0, PHASES)
                    .map(phase -> draw(capA + 1, phase) - draw(capA, phase))
                    .toArray();
            if (capA >= ratedA || !fuses.stream().allMatch(fuse -> hasRoom(fuse, more))) {
                return false;
            }
            fuses.forEach(fuse -> Arrays.setAll(fuse.capped, phase -> fuse.capped[phase] + more[phase]));
            capA++;
            return true;
        }

        Exposure.Cap view() {
            boolean capped = capA < ratedA;
            boolean suffices = fuses.stream()
                    .allMatch(fuse -> IntStream.range(0, fuse.capped.length)
                            .allMatch(phase -> draw(capA, phase) == 0 || fuse.capped[phase] <= fuse.limitA));
            return new Exposure.Cap(charger.id, ratedA, capped ? capA : null, capped ? capKw() : null, suffices);
        }

        private @Nullable BigDecimal capKw() {
            return charger.connectors.stream()
                    .filter(connector -> connector.maxCurrentA() > capA)
                    .flatMap(connector -> Optional.ofNullable(connector.maxPowerKw())
                            .map(kw -> kw.multiply(BigDecimal.valueOf(capA))
                                    .divide(BigDecimal.valueOf(connector.maxCurrentA()), 1, RoundingMode.DOWN))
                            .stream())
                    .min(BigDecimal::compareTo)
                    .orElse(null);
        }

        /** A connector whose phases have not been described may be on any, and so counts on all. */
        private int draw(int cap, int phase) {
            return charger.connectors.stream()
                    .filter(connector -> connector.gridPhases() == null
                            || connector.gridPhases().contains(phase + 1))
                    .mapToInt(connector -> Math.min(cap, connector.maxCurrentA()))
                    .sum();
        }

        private static boolean hasRoom(Load fuse, int[] more) {
            return IntStream.range(0, fuse.capped.length)
                    .allMatch(phase -> more[phase] == 0 || fuse.capped[phase] + more[phase] <= fuse.limitA);
        }
    }

    private BareRatings() {}

    /** {@code grid} is what the building leaves of the grid limit. */
    static Exposure exposure(Power grid, int voltage, List<Circuits.View> circuits, List<Charger> chargers) {
        int phases = isSinglePhase(chargers) ? 1 : PHASES;
        Load connection = new Load(Kind.GRID, null, (int) Math.max(0, grid.watts() / voltage / phases), phases);
        List<Load> fuses = new ArrayList<>(List.of(connection));
        Map<String, Load> loads = new HashMap<>();
        Map<String, String> parents = new HashMap<>();
        for (Circuits.View circuit : circuits) {
            Load load = new Load(Kind.CIRCUIT, circuit.id(), circuit.maxCurrentA() - circuit.otherLoadA(), phases);
            fuses.add(load);
            loads.put(circuit.id(), load);
            Optional.ofNullable(circuit.parent()).ifPresent(parent -> parents.put(circuit.id(), parent));
        }
        List<Branch> branches = new ArrayList<>();
        for (Charger charger : chargers) {
            List<Load> above = new ArrayList<>(List.of(connection));
            for (String name = charger.circuit; name != null; name = parents.get(name)) {
                above.add(requireNonNull(loads.get(name)));
            }
            if (charger.supplyCurrentA != null) {
                Load supply = new Load(Kind.CHARGER_SUPPLY, charger.id, charger.supplyCurrentA, phases);
                fuses.add(supply);
                above.add(supply);
            }
            branches.add(new Branch(charger, above));
        }
        PriorityQueue<Branch> rising = new PriorityQueue<>(
                Comparator.comparingInt((Branch branch) -> branch.capA).thenComparing(branch -> branch.charger.id));
        rising.addAll(branches);
        for (Branch lowest = rising.poll(); lowest != null; lowest = rising.poll()) {
            if (lowest.raise()) {
                rising.add(lowest);
            }
        }
        List<Exposure.Fuse> views = fuses.stream().map(Load::view).toList();
        return new Exposure(
                views.stream().anyMatch(Exposure.Fuse::exposed),
                views,
                branches.stream().map(Branch::view).toList());
    }

    /** Where nothing speaks of a second phase, the grid limit is not split into three. */
    private static boolean isSinglePhase(List<Charger> chargers) {
        return !chargers.isEmpty()
                && chargers.stream()
                        .flatMap(charger -> charger.connectors.stream())
                        .allMatch(connector -> connector.phases() == 1
                                && (connector.gridPhases() == null
                                        || connector.gridPhases().equals(List.of(1))));
    }
}

package org.chargeby.sources.checks;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chargeby.building.Bounds;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.supply.Measured;
import org.chargeby.supply.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Makes one reading of what a site's meters say. Doubt takes the safe side: a load in doubt takes its room but is not
 * remembered, and sun in doubt is not counted.
 */
public final class MeterCheck {
    /**
     * Of a frozen value no more than this is struck out. A coarse meter may have told the truth for most of the time.
     */
    private static final Duration FROZEN_STRIKE = Duration.ofMinutes(15);

    /** Readings that were believed at the time, and have turned out wrong. */
    public record Strike(Instant from, String reason) {}

    /** The reading to store, and what to remember for the next. */
    public record Result(Reading reading, Memory memory, List<Strike> strikes) {}

    private final Memory before;
    private final Bounds bounds;
    private final Measured.Chargers chargers;
    private final Instant now;
    private final Map<Measures, List<MeterValue>> values = new EnumMap<>(Measures.class);
    private final Map<String, Stillness> stillness;
    private final Map<Measures, Snapshot> last;
    private final Map<Measures, Trust> trust;
    private final Map<String, Finding> findings = new TreeMap<>();
    private final List<Strike> strikes = new ArrayList<>();
    private long beforeFreezeW;
    private boolean loadInDoubt;
    private boolean sunInDoubt;

    public MeterCheck(Memory before, Bounds bounds, Measured.Chargers chargers, Instant now) {
        this.before = before;
        this.bounds = bounds;
        this.chargers = chargers;
        this.now = now;
        stillness = new HashMap<>(before.stillness());
        last = new HashMap<>(before.last());
        trust = new HashMap<>(before.trust());
        before.findings().forEach(finding -> findings.put(finding.subject(), finding));
    }

    /** Call it once. {@code incomplete} says that a meter is silent without which nobody knows the building's load. */
    public Result of(List<MeterValue> given, boolean incomplete) {
        boolean blind = incomplete;
        for (MeterValue value : given) {
            if (isFrozen(value, given)) {
                blind |= value.measures() != Measures.SOLAR;
            } else {
                values.computeIfAbsent(value.measures(), measures -> new ArrayList<>())
                        .add(value);
            }
        }
        // A frozen value must not be held on to.
        Memory.Whole whole = strikes.isEmpty() ? before.whole() : null;
        Reading reading = blind ? partial(whole) : combined();
        long neededW = requireNonNullElse(reading.reserveW(), 0L);
        findings.values().removeIf(finding -> finding.isOver(now));
        Memory memory = new Memory(
                now,
                neededW,
                blind ? whole : new Memory.Whole(now, neededW),
                stillness,
                last,
                trust,
                List.copyOf(findings.values()));
        return new Result(reading, memory, strikes);
    }

    private Reading combined() {
        long batteryW = sum(Measures.BATTERY).map(Measured.Flow::watts).orElse(0L);
        Long solarW = solar(Math.max(0, batteryW));
        Measured measured = new Measured(
                now,
                solarW,
                sum(Measures.BUILDING).map(this::building).orElse(null),
                sum(Measures.GRID).map(flow -> grid(flow, batteryW, solarW)).orElse(null),
                batteryW);
        Reading reading = besideChargers(measured);
        if (reading.reserveW() == null) {
            return reading;
        }
        if (!loadInDoubt) {
            checkLoad(reading, solarW);
        }
        return loadInDoubt ? new Reading(now, 0, null, null, reading.reserveW()) : reading;
    }

    /**
     * The meters that are left show only a part of the load. It takes its room, and frees none while the last whole
     * reading holds.
     */
    private Reading partial(Memory.@Nullable Whole whole) {
        long batteryW = sum(Measures.BATTERY).map(Measured.Flow::watts).orElse(0L);
        Optional<Measured.Flow> grid = sum(Measures.GRID);
        grid.ifPresent(flow -> response(Measures.GRID, flow.watts() + batteryW));
        boolean backwards =
                trust.getOrDefault(Measures.GRID, Trust.unproved(now)).isLost();
        Long shownW = besideChargers(new Measured(
                        now,
                        solar(Math.max(0, batteryW)),
                        sum(Measures.BUILDING).orElse(null),
                        grid.map(flow -> backwards && flow.watts() < 0 ? flow.negated() : flow)
                                .orElse(null),
                        batteryW))
                .reserveW();
        long heldW = whole != null && whole.at().plus(Readings.HOLDS).isAfter(now) ? whole.neededW() : 0;
        long neededW = Math.max(requireNonNullElse(shownW, 0L), Math.max(heldW, beforeFreezeW));
        return new Reading(now, 0, null, null, shownW == null && beforeFreezeW == 0 ? null : neededW);
    }

    private Reading besideChargers(Measured measured) {
        // The grid's value may be older than the last change of the chargers.
        Measured.Chargers beside = values.containsKey(Measures.GRID)
                ? Objects.requireNonNull(last.get(Measures.GRID)).chargers()
                : chargers;
        // Cars that leave their current unused hide as much of the building. In an overload only what they take counts.
        boolean overloaded = measured.grid() != null
                && measured.grid().watts() > bounds.gridLimit().watts()
                && !beside.equals(Measured.Chargers.UNKNOWN);
        return measured.toReading(beside, overloaded ? Long.MAX_VALUE : lastNeededW());
    }

    /** A wild value must not be held on to as what the building needed before. */
    private long lastNeededW() {
        return before.neededW() > bounds.mostImport() ? 0 : before.neededW();
    }

    private boolean isFrozen(MeterValue value, List<MeterValue> all) {
        boolean seesChargers = value.measures() == Measures.GRID
                && all.stream()
                                .filter(other -> other.measures() == Measures.GRID)
                                .count()
                        == 1;
        long chargersW = seesChargers ? chargers.leastW() : 0;
        Stillness still = stillness.compute(
                value.measures() + " " + value.meter(),
                (key, known) -> known == null
                        ? Stillness.first(value, chargersW)
                        : known.next(value, chargersW, lastNeededW()));
        boolean frozen = still.isFrozen(value);
        if (frozen && find(Doubt.FROZEN, value.meter(), still.watts())) {
            strike(
                    Collections.max(List.of(still.since(), now.minus(FROZEN_STRIKE))),
                    "The meter %s had frozen",
                    value.meter());
        }
        if (frozen && value.measures() != Measures.SOLAR) {
            // The value may be a spike, but the load before it may well go on.
            beforeFreezeW = Math.max(beforeFreezeW, still.neededW());
        }
        return frozen;
    }

    private @Nullable Long solar(long dischargeW) {
        Optional<Measured.Flow> flow = sum(Measures.SOLAR);
        if (flow.isEmpty()) {
            return null;
        }
        boolean hybrid = valuesOf(Measures.SOLAR).stream().anyMatch(MeterValue::includesBattery);
        long watts = flow.get().watts() - (hybrid ? dischargeW : 0);
        if (watts > bounds.mostSun(now) + bounds.tolerance()) {
            doubtSun(Doubt.TOO_MUCH_SUN, watts);
            return 0L;
        }
        // A hybrid inverter takes power when it fills its battery from the grid.
        if (!hybrid && watts < -2 * bounds.tolerance()) {
            doubtSun(Doubt.SOLAR_BACKWARDS, watts);
        }
        return Math.max(0, watts);
    }

    private Measured.Flow building(Measured.Flow flow) {
        Snapshot.Response response = response(Measures.BUILDING, flow.watts());
        // One step can be chance, and nothing is at stake while a second is awaited.
        trust.putIfAbsent(Measures.BUILDING, Trust.proved(now));
        if (isTrustLost(
                Measures.BUILDING,
                response == Snapshot.Response.STILL,
                response == Snapshot.Response.ALONG,
                "The meter %s had the chargers in it")) {
            doubtLoad(Doubt.INCLUDES_CHARGERS, Measures.BUILDING, flow.watts());
        }
        if (flow.watts() < -bounds.tolerance()) {
            doubtLoad(Doubt.BUILDING_BACKWARDS, Measures.BUILDING, flow.watts());
            return flow.negated();
        }
        return flow;
    }

    private Measured.Flow grid(Measured.Flow flow, long batteryW, @Nullable Long solarW) {
        boolean dark = solarW != null && !sunInDoubt && solarW < bounds.tolerance();
        boolean sunIsBounded = dark || bounds.panels() != null;
        long mostSun = dark ? 0 : bounds.mostSun(now);
        long mostExport =
                (sunIsBounded || solarW != null ? mostSun : bounds.gridLimit().watts() - bounds.tolerance())
                        + Math.max(0, batteryW)
                        + bounds.tolerance();
        boolean impossible = -flow.watts() > mostExport;
        boolean surelyImports = flow.watts() > mostExport && flow.watts() <= bounds.mostImport();
        Snapshot earlier = last.get(Measures.GRID);
        Snapshot.Response response = response(Measures.GRID, flow.watts() + batteryW);
        // The site is checked whenever any of its meters is read, and one sample is only one sign.
        boolean isNew = !Objects.equals(earlier, last.get(Measures.GRID));
        trust.putIfAbsent(Measures.GRID, Trust.unproved(now));
        if (impossible && -flow.watts() > 2 * bounds.mostImport()) {
            // It could not be true the other way round either, so it says nothing of the sign.
            doubtLoad(Doubt.TOO_MUCH_LOAD, Measures.GRID, flow.watts());
            return flow.negated();
        }
        // Only the solar meter speaks against it, and an inverter that is out of touch says zero.
        boolean disputed = impossible
                && dark
                && bounds.panels() != null
                && -flow.watts() <= mostExport + bounds.mostSun(now)
                && Objects.requireNonNull(trust.get(Measures.GRID)).isProved();
        boolean refuted = impossible && !disputed;
        boolean backwards = isTrustLost(
                Measures.GRID,
                !refuted && (surelyImports || response == Snapshot.Response.ALONG),
                (refuted && isNew) || response == Snapshot.Response.AGAINST,
                "The meter %s counted the wrong way");
        if (disputed) {
            doubtLoad(Doubt.TOO_LITTLE_SUN, Measures.SOLAR, requireNonNullElse(solarW, 0L));
            return hasProvedRightDuring(Doubt.TOO_LITTLE_SUN) ? flow : flow.negated();
        }
        if (backwards || impossible) {
            doubtLoad(Doubt.GRID_BACKWARDS, Measures.GRID, flow.watts());
            return flow.watts() < 0 ? flow.negated() : flow;
        }
        if (sunIsBounded && chargers.leastW() - flow.watts() > mostExport) {
            doubtLoad(Doubt.GRID_TOO_LOW, Measures.GRID, flow.watts());
        }
        return flow;
    }

    private boolean hasProvedRightDuring(Doubt doubt) {
        Instant provedAt = Objects.requireNonNull(trust.get(Measures.GRID)).provedAt();
        return findings.values().stream()
                .anyMatch(finding -> finding.doubt() == doubt && !provedAt.isBefore(finding.since()));
    }

    private void checkLoad(Reading reading, @Nullable Long solarW) {
        long load = Math.min(requireNonNullElse(reading.reserveW(), 0L), requireNonNullElse(reading.buildingW(), 0L));
        boolean ofBuilding = values.containsKey(Measures.BUILDING);
        long unmeteredSun = ofBuilding && solarW == null && bounds.panels() != null ? bounds.mostSun(now) : 0;
        long batteryW =
                Math.max(0, sum(Measures.BATTERY).map(Measured.Flow::watts).orElse(0L));
        long gridW = requireNonNullElse(reading.gridW(), 0L);
        if (load - reading.solarW() - unmeteredSun - batteryW > bounds.mostImport()) {
            doubtLoad(Doubt.TOO_MUCH_LOAD, ofBuilding ? Measures.BUILDING : Measures.GRID, load);
        } else if (gridW > 2 * bounds.mostImport()) {
            // Not even with the chargers, whatever they took.
            doubtLoad(Doubt.TOO_MUCH_LOAD, Measures.GRID, gridW);
        }
    }

    /** What a meter has done since its reading before, if it has a new one. */
    private Snapshot.Response response(Measures measures, long watts) {
        Instant time = valuesOf(measures).stream()
                .map(MeterValue::time)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        Snapshot earlier = last.get(measures);
        if (earlier != null && earlier.time().equals(time)) {
            return Snapshot.Response.UNCLEAR;
        }
        Snapshot snapshot = new Snapshot(time, watts, chargers);
        last.put(measures, snapshot);
        return snapshot.responseSince(earlier);
    }

    private boolean isTrustLost(Measures measures, boolean proved, boolean shaken, String reason) {
        Trust was = Objects.requireNonNull(trust.get(measures));
        Trust is = proved ? Trust.proved(now) : shaken ? was.shaken() : was;
        trust.put(measures, is);
        if (is.isLost() && !was.isLost()) {
            strike(was.provedAt(), reason, names(measures));
        }
        return is.isLost();
    }

    private void doubtLoad(Doubt doubt, Measures measures, long watts) {
        loadInDoubt = true;
        find(doubt, names(measures), watts);
    }

    private void doubtSun(Doubt doubt, long watts) {
        sunInDoubt = true;
        find(doubt, names(Measures.SOLAR), watts);
    }

    /** Returns whether it is new. */
    private boolean find(Doubt doubt, String meter, long watts) {
        Finding found = new Finding(doubt, meter, watts, now, now);
        boolean isNew = !findings.containsKey(found.subject());
        findings.merge(found.subject(), found, Finding::continuedBy);
        return isNew;
    }

    private void strike(Instant from, String reason, String meter) {
        if (from.isBefore(now)) {
            strikes.add(new Strike(from, reason.replace("%s", meter)));
        }
    }

    private Optional<Measured.Flow> sum(Measures measures) {
        return valuesOf(measures).stream().map(MeterValue::flow).reduce(Measured.Flow::plus);
    }

    private String names(Measures measures) {
        return valuesOf(measures).stream().map(MeterValue::meter).collect(Collectors.joining(" with "));
    }

    private List<MeterValue> valuesOf(Measures measures) {
        return values.getOrDefault(measures, List.of());
    }
}

package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chargeby.building.Bounds;
import org.chargeby.charging.Alert;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.sources.checks.Doubt;
import org.chargeby.sources.checks.Finding;
import org.chargeby.sources.checks.Measures;
import org.chargeby.sources.checks.Memory;
import org.chargeby.sources.checks.MeterCheck;
import org.chargeby.sources.checks.MeterValue;
import org.chargeby.supply.Measured;
import org.chargeby.supply.Readings;
import org.jspecify.annotations.Nullable;

/** Has a site's meter values checked, keeps what the checks remember, and tells the operator. Hold the site's lock. */
final class Scrutiny {
    /** What the chargers take now says nothing of a reading older than this. */
    private static final Duration LIVE = Duration.ofMinutes(1);

    private final Tx tx;
    private final SiteRow site;
    private final Instant now;
    private final Bounds bounds;
    private final Memory stored;
    private final Map<Doubt, Finding> ofThePast = new EnumMap<>(Doubt.class);
    private Measured.@Nullable Chargers chargers;
    private Memory memory;

    Scrutiny(Tx tx, SiteRow site, Instant now) {
        this.tx = tx;
        this.site = site;
        this.now = now;
        bounds = Bounds.of(SiteSettings.stored(site.settings));
        stored = tx.loads()
                .checkMemory(site.id)
                .map(json -> Json.read(json, Memory.class))
                .orElse(Memory.NONE);
        memory = stored;
    }

    /**
     * Call it in order of time. A reading of the past is checked by itself.
     *
     * @param incomplete whether a meter is silent without which nobody knows the building's load
     */
    Reading check(Instant time, List<MeterValue> values, boolean incomplete) {
        // A memory from the future is left over from a clock that has been set back.
        boolean inTurn = !time.isBefore(memory.at()) || memory.at().isAfter(now.plus(Readings.HOLDS));
        boolean present = inTurn && time.plus(Readings.HOLDS).isAfter(now);
        MeterCheck.Result result = new MeterCheck(
                        present ? memory : Memory.NONE, bounds, chargersAt(time, values), time)
                .of(values, incomplete);
        if (present) {
            memory = result.memory();
            result.strikes().forEach(strike -> tx.loads().strike(site.id, strike.from(), time, strike.reason()));
        } else {
            result.memory().standing().forEach(finding -> ofThePast.putIfAbsent(finding.doubt(), finding));
        }
        return result.reading();
    }

    /** Has the meters start afresh, as after a change to what they were held against. */
    void forget() {
        memory = Memory.NONE;
    }

    /** Stores the memory, and raises and withdraws alerts. */
    void conclude() {
        if (!memory.equals(stored)) {
            tx.loads().putCheckMemory(site.id, Json.write(memory));
        }
        Set<String> before = subjects(stored);
        Set<String> after = subjects(memory);
        before.stream()
                .filter(subject -> !after.contains(subject))
                .forEach(subject -> Alert.METER_DOUBTED.withdraw(tx, site.id, subject));
        memory.standing().stream()
                .filter(finding -> !before.contains(finding.subject()))
                .forEach(finding -> Alert.METER_DOUBTED.raise(tx, site.id, finding.subject(), finding.words(), now));
        // Nothing will come to end these, so the operator dismisses them. One a day is enough.
        ofThePast
                .values()
                .forEach(finding -> Alert.METER_DOUBTED.raise(
                        tx,
                        site.id,
                        finding.subject() + " " + now.truncatedTo(ChronoUnit.DAYS),
                        "Past readings were not believed, the first for %s. %s"
                                .formatted(finding.since(), finding.words()),
                        now));
    }

    private Measured.Chargers chargersAt(Instant time, List<MeterValue> values) {
        if (!time.isAfter(now.minus(LIVE))
                || values.stream()
                        .noneMatch(
                                value -> value.measures() == Measures.GRID || value.measures() == Measures.BUILDING)) {
            return Measured.Chargers.UNKNOWN;
        }
        if (chargers == null) {
            chargers = ChargersLoad.at(tx, site, now);
        }
        return chargers;
    }

    private static Set<String> subjects(Memory memory) {
        return memory.standing().stream().map(Finding::subject).collect(Collectors.toSet());
    }
}

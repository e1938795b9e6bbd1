package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chargeby.building.Bounds;
import org.chargeby.charging.SiteLoop;
import org.chargeby.charging.Usage;
import org.chargeby.db.ImportQueries;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.files.Hints.Consumption;
import org.chargeby.files.Picture;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.sources.Intake;
import org.chargeby.supply.Forecast;
import org.jspecify.annotations.Nullable;

/**
 * A file's sun, its consumption or both, as readings. What the file does not hold stays as it is on record, and so do
 * the quarter hours of a live meter, which are finer than a file's means.
 */
final class ReadingBatch implements Batch {
    /**
     * What a file says.
     *
     * @param withSun whether a reading's sun is the file's, rather than unknown
     * @param consumption what its building's load is of, if the user has said
     */
    record Source(
            String name,
            List<Reading> readings,
            boolean withSun,
            @Nullable Consumption consumption) {}

    private final Tx tx;
    private final SiteRow site;
    private final SiteLoop loop;
    private final Source source;
    private final List<String> notes = new ArrayList<>();
    private final List<Reading> past;
    private final List<Reading> fresh;

    ReadingBatch(Tx tx, SiteRow site, SiteLoop loop, Source source) {
        this.tx = tx;
        this.site = site;
        this.loop = loop;
        this.source = source;
        List<Reading> read = source.readings.stream()
                .filter(each -> !each.takenAt().plus(Timeline.QUARTER).isAfter(loop.now()))
                .toList();
        if (read.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, source.name + " has no quarter hour that is past: check its dates");
        }
        Instant from = read.get(0).takenAt();
        Instant before = read.get(read.size() - 1).takenAt().plus(Timeline.QUARTER);
        past = withoutChargers(read, from, before);
        Set<Instant> metered = new HashSet<>(tx.supply().meteredQuarters(site.id, from, before));
        Map<Instant, SupplyQueries.Mean> known = tx.supply().means(site.id, from, before).stream()
                .collect(Collectors.toMap(SupplyQueries.Mean::from, mean -> mean));
        known.values().stream().filter(mean -> mean.gridW() != null).forEach(mean -> metered.add(mean.from()));
        Map<Instant, Long> reserves = tx.imports().unevenReserves(site.id, from, before).stream()
                .collect(Collectors.toMap(ImportQueries.Reserve::takenAt, ImportQueries.Reserve::reserveW));
        fresh = past.stream()
                .filter(each -> !metered.contains(each.takenAt()))
                .flatMap(each -> changed(each, known.get(each.takenAt()), reserves).stream())
                .toList();
        long mostW = Bounds.of(SiteSettings.stored(site.settings)).mostLoad().watts();
        long tooHigh = fresh.stream()
                .filter(each -> each.buildingW() != null && each.buildingW() > mostW)
                .count();
        if (tooHigh > 0) {
            notes.add(
                    "In %d quarter hours its consumption is more than the connection and the panels can carry, and no room is kept for that. If it is true, correct the site's settings."
                            .formatted(tooHigh));
        }
        if (before.isBefore(loop.now().minus(Forecast.MEMORY))) {
            notes.add("It ends over four weeks ago, and so changes neither the limit nor the prices.");
        }
    }

    /** Takes back an import's readings, and sums up their days anew. Hold the site's lock. */
    static void undo(Tx tx, SiteRow site, long importId, SiteLoop loop) {
        tx.imports().undoReadings(site.id, importId);
        // A day without a summary is summed up whole when one of its readings is stored again.
        List<Reading> firstOfEach = tx.imports().dropDays(site.id, importId).stream()
                .sorted()
                .flatMap(day -> tx.supply().readings(site.id, day, day.plus(Duration.ofDays(1))).stream()
                        .limit(1))
                .toList();
        Intake.store(tx, site, firstOfEach, loop);
    }

    @Override
    public List<Instant> times() {
        return fresh.stream().map(Reading::takenAt).toList();
    }

    @Override
    public ObjectNode picture() {
        return Picture.ofReadings(
                past, source.withSun, SiteSettings.stored(site.settings).zone());
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public void requirePossible() {
        Plausibility checks = new Plausibility(source.name, SiteSettings.stored(site.settings));
        if (source.withSun) {
            checks.ofSun(past);
        }
        checks.ofLoad(fresh);
    }

    @Override
    public void store(long importId, Instant since) {
        List<Reading> taken =
                fresh.stream().filter(each -> !each.takenAt().isBefore(since)).toList();
        tx.imports().keepReadings(site.id, importId, taken);
        Intake.store(tx, site, taken, loop);
    }

    private Optional<Reading> changed(Reading read, SupplyQueries.@Nullable Mean known, Map<Instant, Long> reserves) {
        if (known == null) {
            return Optional.of(read);
        }
        long solar = source.withSun ? read.solarW() : known.solarW();
        if (read.buildingW() != null && !read.buildingW().equals(known.buildingW())) {
            return Optional.of(new Reading(read.takenAt(), solar, read.buildingW()));
        }
        if (solar == known.solarW()) {
            return Optional.empty();
        }
        Long reserve = reserves.getOrDefault(read.takenAt(), known.buildingW());
        return Optional.of(new Reading(read.takenAt(), solar, known.buildingW(), null, reserve));
    }

    /** A portal's meter is at the site's connection, and so counts the cars as consumption. */
    private List<Reading> withoutChargers(List<Reading> read, Instant from, Instant before) {
        if (source.consumption == Consumption.BUILDING || read.stream().allMatch(each -> each.buildingW() == null)) {
            return read;
        }
        Map<Instant, Long> cars = new Usage(tx, site.id, from, before.minusSeconds(1))
                .quarters().stream()
                        .filter(quarter -> quarter.load().isPositive())
                        .collect(Collectors.toMap(
                                Usage.Quarter::from,
                                quarter -> quarter.load().per(Timeline.QUARTER).watts()));
        if (source.consumption != Consumption.TOTAL) {
            if (!cars.isEmpty()) {
                notes.add(
                        "Cars charged here in that time. If its consumption includes them, take them off with --consumption total.");
            }
            return read;
        }
        if (cars.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    source.name
                            + " has no column of what the chargers took, and no session is on record for its time, so they cannot be taken off"
                            + (source.withSun ? ": leave its consumption out with --consumption ignore" : ""));
        }
        notes.add("What the chargers took in %d quarter hours is taken off its consumption.".formatted(cars.size()));
        return read.stream()
                .map(each -> each.buildingW() == null
                        ? each
                        : new Reading(
                                each.takenAt(),
                                each.solarW(),
                                Math.max(0, each.buildingW() - cars.getOrDefault(each.takenAt(), 0L))))
                .toList();
    }
}

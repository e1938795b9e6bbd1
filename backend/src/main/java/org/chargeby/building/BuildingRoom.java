package org.chargeby.building;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.LoadQueries;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.LoadHistory;
import org.chargeby.supply.Readings;
import org.chargeby.units.Power;

/**
 * What a site's building takes of the connection.
 *
 * @param present its last reading, while that holds. It takes its room at once, whatever is kept.
 * @param enough the room that is enough for the next minutes, if the site lends the rest and a live meter shows it
 */
public record BuildingRoom(KeptRoom kept, Optional<LoadQueries.Need> present, Optional<Power> enough) {
    /** Nothing is lent on a reading older than this. */
    private static final Duration FRESH = Duration.ofMinutes(1);
    /** Lending goes by the highest load of this time, so that a machine between two starts keeps its room. */
    private static final Duration RECENT = Duration.ofMinutes(2);

    public static BuildingRoom at(Tx tx, String siteId, SiteSettings site, Instant now) {
        LoadHistory history = LoadHistory.of(tx, siteId, now);
        KeptRoom kept = KeptRoom.of(site, history);
        // The clock that plans runs in whole seconds, and must still see a reading from later in this one.
        Instant before = now.plusSeconds(1);
        Optional<LoadQueries.Need> present = tx.loads()
                .lastNeed(siteId, now.minus(Readings.HOLDS).plusMillis(1), before)
                .filter(need -> !history.isStruck(need.takenAt()));
        boolean lends = site.buildingRoom().lend()
                && present.filter(need -> need.takenAt().plus(FRESH).isAfter(now))
                        .isPresent();
        return new BuildingRoom(
                kept,
                present,
                lends
                        ? highestIfLive(tx.supply().readings(siteId, now.minus(RECENT), before))
                                .map(kept.margin()::plus)
                        : Optional.empty());
    }

    /** The room that it has now. */
    public Power now(SiteSettings site, Instant now) {
        return kept.overTime(site).apply(now).max(presentLoad());
    }

    public Power presentLoad() {
        return new Power(present.map(LoadQueries.Need::watts).orElse(0L));
    }

    /** A real load is never quite still, so a meter that repeats itself may have frozen. */
    private static Optional<Power> highestIfLive(List<Reading> readings) {
        boolean believed = readings.stream().allMatch(reading -> reading.buildingW() != null);
        boolean moves = readings.stream()
                        .map(reading ->
                                requireNonNullElse(reading.gridW(), requireNonNullElse(reading.buildingW(), 0L)))
                        .distinct()
                        .count()
                > 1;
        return believed && moves
                ? readings.stream()
                        .map(reading -> new Power(requireNonNullElse(reading.reserveW(), 0L)))
                        .reduce(Power::max)
                : Optional.empty();
    }
}

package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What happened on one day, and what the checkers found wrong with it. Times are on the site's clock. */
final class Journal {
    static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    /** How long before a finding another charger's mishap is still worth naming. */
    private static final Duration RECENT = Duration.ofMinutes(45);

    final List<Space> spaces = new ArrayList<>();
    final List<Stay> stays = new ArrayList<>();
    final List<Incident> incidents = new ArrayList<>();
    final List<String> findings = new ArrayList<>();
    final Map<String, Integer> reached = new TreeMap<>();
    private final long seed;

    Journal(long seed) {
        this.seed = seed;
    }

    static String time(Instant time) {
        return DateTimeFormatter.ofPattern("HH:mm:ss").format(time.atZone(ZONE));
    }

    void count(Object event) {
        reached.merge(event.toString(), 1, Integer::sum);
    }

    /** The mishaps of that stay's charger, and of the whole site, while the car was there. */
    List<Incident> incidentsOf(Stay stay) {
        return incidents.stream()
                .filter(each -> each.space() == null || each.space().equals(stay.space))
                .filter(each -> each.overlaps(stay.arrival, stay.departure))
                .toList();
    }

    /** {@code space} is null for a finding about the whole site. */
    void find(String invariant, Space space, Instant time, String what) {
        List<Incident> related = incidents.stream()
                .filter(each -> !each.from().isAfter(time))
                .filter(each -> each.overlaps(time.minus(RECENT), time) || concerns(each, space))
                .toList();
        findings.add("%s, seed %d, %s, %s: %s%n    mishaps: %s"
                .formatted(invariant, seed, space == null ? "the site" : space, time(time), what, related));
    }

    /** A charger is concerned by its own and the site's mishaps, and the site by those of the cars that are there. */
    private boolean concerns(Incident incident, Space space) {
        if (space != null) {
            return incident.space() == null || space.equals(incident.space());
        }
        return spaces.stream()
                .anyMatch(each -> each.stay != null && incidentsOf(each.stay).contains(incident));
    }
}

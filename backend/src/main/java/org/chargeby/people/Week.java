package org.chargeby.people;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.WeeklyDepartureRow;

/** The days and the time of day at which a vehicle leaves, on its site's clock. */
record Week(Set<DayOfWeek> days, LocalTime time) {
    static Week of(WeeklyDepartureRow row) {
        return new Week(
                row.days.stream().map(DayOfWeek::valueOf).collect(Collectors.toSet()), LocalTime.parse(row.leavesAt));
    }

    /** The departures after one time and up to another. A time that the clocks skip is taken an hour later. */
    List<Instant> between(Instant after, Instant until, ZoneId zone) {
        LocalDate last = LocalDate.ofInstant(until, zone);
        return Stream.iterate(LocalDate.ofInstant(after, zone), day -> !day.isAfter(last), day -> day.plusDays(1))
                .filter(day -> days.contains(day.getDayOfWeek()))
                .map(day -> day.atTime(time).atZone(zone).toInstant())
                .filter(leaves -> leaves.isAfter(after) && !leaves.isAfter(until))
                .toList();
    }
}

package org.chargeby.building;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.LoadHistory;
import org.chargeby.supply.LoadHistory.Quarter;
import org.chargeby.units.Power;

/**
 * The room that is kept for a building whether or not a meter is heard, and that nothing is sold against.
 *
 * @param peak the room of every hour that has none of its own, and the most of any
 * @param hours the hours that have been learnt, if the site keeps room by the hour
 */
public record KeptRoom(Power peak, Power margin, Map<Hour, Learnt> hours) {
    /** An hour of the site's clock. */
    public record Hour(DayKind day, int hour) {}

    /** An hour's room, and the quarter hour that it comes from. */
    public record Learnt(Power room, Quarter highest) {}

    public static KeptRoom of(SiteSettings site, LoadHistory history) {
        LoadHistory believed = believed(site, history);
        Power peak = site.buildingPeak().max(believed.peak());
        Power margin = new Power(peak.watts() * site.buildingRoom().marginPercent() / 100);
        Map<Hour, Learnt> hours = new HashMap<>();
        if (site.buildingRoom().byHour()) {
            believed.quarters().stream()
                    .collect(Collectors.groupingBy(hourOf(site).compose(Quarter::from)))
                    .forEach((hour, seen) -> {
                        long days = seen.stream()
                                .map(quarter -> LocalDate.ofInstant(quarter.from(), site.zone()))
                                .distinct()
                                .count();
                        if (days >= hour.day.daysToLearn) {
                            Quarter highest = Collections.max(seen, Comparator.comparingLong(Quarter::watts));
                            hours.put(
                                    hour,
                                    new Learnt(
                                            new Power(Math.min(peak.watts(), highest.watts() + margin.watts())),
                                            highest));
                        }
                    });
        }
        return new KeptRoom(peak, margin, hours);
    }

    /** A load that the site cannot have carried is a wrong figure, however long it lasted. */
    public static LoadHistory believed(SiteSettings site, LoadHistory history) {
        return history.upTo(Bounds.of(site).mostLoad());
    }

    /** Gives the room at any time. It changes only at quarter hours. */
    public Function<Instant, Power> overTime(SiteSettings site) {
        return hours.isEmpty() ? time -> peak : hourOf(site).andThen(this::in);
    }

    private Power in(Hour hour) {
        Learnt learnt = hours.get(hour);
        return learnt == null ? peak : learnt.room;
    }

    public static Function<Instant, Hour> hourOf(SiteSettings site) {
        // Looking up a holiday is slow beside the rest.
        Map<LocalDate, DayKind> kinds = new HashMap<>();
        return time -> {
            LocalDateTime local = LocalDateTime.ofInstant(time, site.zone());
            return new Hour(
                    kinds.computeIfAbsent(local.toLocalDate(), day -> DayKind.of(day, site.tariff())), local.getHour());
        };
    }
}

package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Grid;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * The input of a backtest.
 *
 * @param history the stays that began before the first day, by arrival
 * @param stays those that are replayed, by arrival
 * @param from the first local day on which arrivals are replayed
 * @param to the last one
 * @param timeline quarter hours from the start of the first day, until the last day is over and the last car has gone
 * @param sunOnTop whether the ideal model has the sun on top of the grid limit
 * @param publishedAt when the next day's market prices become known, or null if all are known in advance
 */
public record Replay(
        SiteSettings site,
        List<Stay> history,
        List<Stay> stays,
        Sun sun,
        Power carPower,
        LocalDate from,
        LocalDate to,
        Timeline timeline,
        Drivers drivers,
        boolean sunOnTop,
        @Nullable LocalTime publishedAt) {

    private static final int MAX_DAYS = 3 * 366;

    /** With honest drivers, the sun on top, and all prices known. */
    public Replay(
            SiteSettings site,
            List<Stay> history,
            List<Stay> stays,
            Sun sun,
            Power carPower,
            LocalDate from,
            LocalDate to,
            Timeline timeline) {
        this(site, history, stays, sun, carPower, from, to, timeline, Drivers.HONEST, true, null);
    }

    public Replay with(Drivers others, boolean onTop) {
        return new Replay(site, history, stays, sun, carPower, from, to, timeline, others, onTop, publishedAt);
    }

    public Replay withPricesPublishedAt(@Nullable LocalTime time) {
        return new Replay(site, history, stays, sun, carPower, from, to, timeline, drivers, sunOnTop, time);
    }

    public Publication publication() {
        return new Publication(site, publishedAt);
    }

    /** Picks the history and the stays to replay from all that were recorded. */
    public static Replay of(
            SiteSettings site, List<Stay> recorded, Sun sun, Power carPower, LocalDate from, LocalDate to) {
        if (to.isBefore(from) || to.toEpochDay() - from.toEpochDay() >= MAX_DAYS) {
            throw Refusal.invalid("--to", "must be on or after --from, and within three years of it");
        }
        Instant start = from.atStartOfDay(site.zone()).toInstant();
        Instant end = to.plusDays(1).atStartOfDay(site.zone()).toInstant();
        List<Stay> sorted =
                recorded.stream().sorted(Comparator.comparing(Stay::arrival)).toList();
        List<Stay> stays = sorted.stream()
                .filter(stay ->
                        !stay.arrival().isBefore(start) && stay.arrival().isBefore(end))
                .toList();
        if (stays.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "No session arrives from %s to %s: those on record arrive from %s to %s"
                            .formatted(
                                    from,
                                    to,
                                    LocalDate.ofInstant(sorted.get(0).arrival(), site.zone()),
                                    LocalDate.ofInstant(
                                            sorted.get(sorted.size() - 1).arrival(), site.zone())));
        }
        if (sun != Sun.NONE && !sun.overlaps(start, end)) {
            throw Refusal.invalid("--solar", "has no reading from %s to %s".formatted(from, to));
        }
        Instant last = stays.stream().map(Stay::departure).reduce(end, (a, b) -> a.isAfter(b) ? a : b);
        int slots = (int) Duration.between(start, last.minusSeconds(1)).dividedBy(Timeline.QUARTER) + 1;
        return new Replay(
                site,
                sorted.stream().filter(stay -> stay.arrival().isBefore(start)).toList(),
                stays,
                sun,
                carPower,
                from,
                to,
                Timeline.even(start, Timeline.QUARTER, slots));
    }

    /** What the driver wants: the recorded energy, capped at what the car's power allows in the stay. */
    public Energy wish(Stay stay) {
        return stay.energy().min(carPower.over(Duration.between(stay.arrival(), stay.departure())));
    }

    /** How many of the stays want energy and hold a whole quarter hour. */
    public long sessions() {
        return cars().stream().filter(car -> car.owed().isPositive()).count();
    }

    /** The replayed stays in whole slots: arrival rounded up, departure down, and the energy capped to fit. */
    List<Car> cars() {
        return stays.stream().map(this::car).toList();
    }

    /** What the {@link #cars} want in all. */
    Energy demand() {
        return cars().stream().map(Car::owed).reduce(Energy.ZERO, Energy::plus);
    }

    /** The solar surplus in one slot of the timeline. */
    Energy solar(int slot) {
        return sun.at(timeline.bound(slot)).over(Timeline.QUARTER);
    }

    /** What the grid can give the chargers in one slot. */
    Energy limit() {
        return site.gridLimit().minus(site.buildingPeak()).max(Power.ZERO).over(Timeline.QUARTER);
    }

    /** The grid over some quarter hours, without surcharges. */
    Grid grid(Timeline quarters) {
        return grid(site, quarters);
    }

    /** The same at the prices that the site knows of. */
    Grid grid(SiteSettings known, Timeline quarters) {
        return known.grid(
                quarters,
                Collections.nCopies(quarters.slots(), limit()),
                sunOnTop ? Grid.Solar.ON_TOP : Grid.Solar.WITHIN_LIMIT);
    }

    /** The most that the cars can take in one slot, from sun and grid. */
    Energy supply(int slot) {
        return sunOnTop ? solar(slot).plus(limit()) : limit();
    }

    /** The month that a slot's peak counts for. */
    YearMonth month(int slot) {
        return YearMonth.from(timeline.bound(slot).atZone(site.zone()));
    }

    private Car car(Stay stay) {
        int arrival = timeline.boundAtOrAfter(stay.arrival());
        // No menu reaches further than the horizon, so a driver who stays longer buys its last deadline.
        int deadline = Math.min(
                Math.max(arrival, timeline.boundAtOrBefore(stay.departure())),
                arrival + (int) Timeline.HORIZON.dividedBy(Timeline.QUARTER));
        Energy most = new Energy(carPower.over(Timeline.QUARTER).wh() * (deadline - arrival));
        return new Car(
                arrival, carPower, List.of(new Due(deadline, stay.energy().min(most))));
    }
}

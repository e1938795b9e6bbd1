package org.chargeby.market;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps room for drivers who have not come yet.
 *
 * <p>A newcomer is sold only what fits with no sun, beside all that is still owed. A site that has put off its charging
 * for a lower price must therefore turn late drivers away, even on a day that the scenarios rightly expect to be sunny.
 * So that sale is rehearsed at some times ahead: the cars that have come by then, in the scenario that has the most,
 * must fit into the limit, with the expected sun until then and none after.
 *
 * <p>A part of the limit is left for the cars that no scenario holds. Chance arrivals vary with the square root of
 * their number, so a small site leaves a larger share than a large one: 14% if it can charge four cars at once, and 5%
 * if thirty.
 */
final class Reserve {
    /** Closer together at first, for there is still time to make room for the later ones. */
    private static final List<Duration> AHEAD = IntStream.of(30, 60, 120, 180, 240, 360, 540, 840, 1440)
            .mapToObj(Duration::ofMinutes)
            .toList();

    /** In cars, for each square root of the cars that the limit can charge at once. */
    private static final double SPARE = 0.27;

    private final Outlook outlook;
    private final List<Layout> layouts;
    private final int sold;
    private final long[] firmWh;
    private final long[] sunWh;

    /** The layouts are those of the outlook's scenarios, with {@code sold} cars before the arrivals. */
    Reserve(Outlook outlook, List<Layout> layouts, int sold) {
        this.outlook = outlook;
        this.layouts = layouts;
        this.sold = sold;
        double carWatts = outlook.scenarios().stream()
                .flatMap(scenario -> scenario.arrivals().stream())
                .mapToLong(car -> car.power().watts())
                .average()
                .orElse(0);
        int slots = outlook.grid().timeline().slots();
        firmWh = IntStream.range(0, slots)
                .mapToLong(slot -> firm(slot, carWatts))
                .toArray();
        sunWh = IntStream.range(0, slots).mapToLong(this::sunOnTop).toArray();
    }

    /** What the cars must take now to leave that room. */
    long least(long supplyNow) {
        Timeline timeline = outlook.grid().timeline();
        return AHEAD.stream()
                .mapToInt(ahead -> timeline.boundAtOrAfter(timeline.bound(0).plus(ahead)))
                .distinct()
                .mapToLong(sale -> leastFor(sale, supplyNow))
                .max()
                .orElseThrow();
    }

    private long leastFor(int sale, long supplyNow) {
        int busiest = busiestBy(sale);
        Network network = new Network(layouts.get(busiest));
        List<Car> arrivals = outlook.scenarios().get(busiest).arrivals();
        for (int n = 0; n < arrivals.size(); n++) {
            if (arrivals.get(n).arrival() > sale) {
                network.leaveOut(sold + n);
            }
        }
        for (int slot = 1; slot < firmWh.length; slot++) {
            network.offer(new Grid.Source(slot, 0, firmWh[slot] + (slot < sale ? sunWh[slot] : 0), true));
        }
        return network.offer(new Grid.Source(0, 0, supplyNow, true));
    }

    private int busiestBy(int slot) {
        int busiest = 0;
        long most = 0;
        for (int n = 0; n < layouts.size(); n++) {
            if (layouts.indexOf(layouts.get(n)) == n) {
                long wh = outlook.scenarios().get(n).arrivals().stream()
                        .filter(car -> car.arrival() <= slot)
                        .mapToLong(car -> car.owed().wh())
                        .sum();
                busiest = wh > most ? n : busiest;
                most = Math.max(most, wh);
            }
        }
        return busiest;
    }

    private long firm(int slot, double carWatts) {
        long limit = outlook.grid().limits().get(slot).wh();
        double car =
                Math.min((double) limit, carWatts * outlook.grid().timeline().seconds(slot) / 3600);
        return (long) (limit - SPARE * Math.sqrt(limit * car));
    }

    private long sunOnTop(int slot) {
        return outlook.grid().solar() == Grid.Solar.WITHIN_LIMIT
                ? 0
                : outlook.scenarios().stream()
                                .mapToLong(
                                        scenario -> scenario.solar().get(slot).wh())
                                .sum()
                        / outlook.scenarios().size();
    }
}

package org.chargeby.market;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * Keeps room for drivers who have not come yet.
 *
 * <p>A newcomer is sold only what fits with no sun, beside all that is still owed. A site that has put off its charging
 * for a lower price must therefore turn late drivers away, even on a day that the scenarios rightly expect to be sunny.
 * So that sale is rehearsed at some times ahead: the cars that have come by then, in the scenario that has the most,
 * must fit into the limit, with the expected sun until then and none after. What must be charged before that time is
 * put into the cheapest slots, and the present one's part is taken.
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

    /** The day may not turn out busy, so the grid is used early only if it saves this share of the highest price. */
    private static final double SAVING = 0.25;

    private final Outlook outlook;
    private final List<Layout> layouts;
    private final int sold;
    private final long[] firmWh;
    private final List<Energy> sun;
    private final List<Grid.Source> cheapestFirst;

    /** The layouts are those of the outlook's scenarios, with {@code sold} cars before the arrivals. */
    Reserve(Outlook outlook, List<Layout> layouts, int sold, double highestPrice) {
        this.outlook = outlook;
        this.layouts = layouts;
        this.sold = sold;
        double carWatts = outlook.scenarios().stream()
                .flatMap(scenario -> scenario.arrivals().stream())
                .mapToLong(car -> car.power().watts())
                .average()
                .orElse(0);
        firmWh = IntStream.range(0, outlook.grid().timeline().slots())
                .mapToLong(slot -> firm(slot, carWatts))
                .toArray();
        Scenario mean = outlook.quiet();
        sun = mean.solar();
        cheapestFirst = outlook.grid().sources(mean).stream()
                .sorted(Comparator.comparingDouble(
                        source -> source.price() + (source.slot() == 0 && source.firm() ? SAVING * highestPrice : 0)))
                .toList();
    }

    /** What the cars must take now to leave that room. */
    long least() {
        Timeline timeline = outlook.grid().timeline();
        return AHEAD.stream()
                .mapToInt(ahead -> timeline.boundAtOrAfter(timeline.bound(0).plus(ahead)))
                .distinct()
                .mapToLong(this::leastFor)
                .max()
                .orElseThrow();
    }

    private long leastFor(int sale) {
        Network network = carsBy(sale);
        for (int slot = sale; slot < firmWh.length; slot++) {
            network.offer(new Grid.Source(slot, 0, firmWh[slot], true));
        }
        boolean onTop = outlook.grid().solar() != Grid.Solar.WITHIN_LIMIT;
        long[] room = new long[sale];
        room[0] = Long.MAX_VALUE;
        for (int slot = 1; slot < sale; slot++) {
            room[slot] = firmWh[slot] + (onTop ? sun.get(slot).wh() : 0);
        }
        long now = 0;
        for (Grid.Source source : cheapestFirst) {
            int slot = source.slot();
            if (slot < sale) {
                long wh = Math.min(source.wh(), room[slot]);
                room[slot] -= wh;
                long taken = network.offer(new Grid.Source(slot, source.price(), wh, source.firm()));
                now += slot == 0 ? taken : 0;
            }
        }
        return now;
    }

    /** The sold cars and those that come by a slot, in the scenario where they want the most. */
    private Network carsBy(int slot) {
        int busiest = busiestBy(slot);
        Network network = new Network(layouts.get(busiest));
        List<Car> arrivals = outlook.scenarios().get(busiest).arrivals();
        for (int n = 0; n < arrivals.size(); n++) {
            if (arrivals.get(n).arrival() > slot) {
                network.leaveOut(sold + n);
            }
        }
        return network;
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
}

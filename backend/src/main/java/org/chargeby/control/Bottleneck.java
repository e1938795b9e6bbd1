package org.chargeby.control;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * One phase of a fuse that cannot carry all its connectors at once. The market knows only one limit, so it is shown the
 * fuse as a site of its own, with all energy counted as that of one car behind it.
 *
 * @param free what its running sessions can have together, in the feed's watts
 * @param scale that car's watts for each of the feed's
 * @param share how many of the site's connectors are behind it, from 0 to 1
 */
public record Bottleneck(int feed, Steps free, double scale, double share) {
    /** Beside what is sold, each connector counts as wanting its rating for this long. */
    private static final double HOURS_WANTED = 1;

    /** Finds the bottlenecks of a site as it is now. */
    public static final class Finder {
        private final Instant now;
        private final Capacity capacity;
        private final List<Wiring> connectors;
        private final List<Outlet> outlets;

        public Finder(Installation installation, List<Outlet> outlets) {
            now = installation.now();
            capacity = installation.capacity();
            connectors = installation.ports().stream().map(Port::wiring).toList();
            this.outlets = outlets;
        }

        /** The fuse of a connector that is most in demand, if any of them can hold its car back. */
        public Optional<Bottleneck> of(Wiring wiring, int carWattsPerAmp) {
            return wiring.draws().stream()
                    .filter(draw -> draw.feed() != Feeds.TOTAL
                            && ratings(draw.feed()) > free(draw.feed()).lowest())
                    .max(Comparator.comparing(draw -> demand(draw.feed())))
                    .map(draw -> new Bottleneck(
                            draw.feed(),
                            free(draw.feed()),
                            (double) carWattsPerAmp / draw.wattsPerAmp(),
                            share(draw.feed())));
        }

        /** Those of all connectors, for cars that use every phase. */
        public List<Bottleneck> all() {
            return connectors.stream()
                    .flatMap(wiring -> of(wiring, wiring.wattsPerAmp()).stream())
                    .distinct()
                    .toList();
        }

        private double demand(int feed) {
            return (HOURS_WANTED * ratings(feed) + owedWh(outlets, feed))
                    / Math.max(1, free(feed).highest());
        }

        private long ratings(int feed) {
            return connectors.stream()
                    .mapToLong(each -> (long) each.maxAmps() * wattsPerAmp(each, feed))
                    .sum();
        }

        private Steps free(int feed) {
            return capacity.open()
                    .get(feed)
                    .plus(Steps.constant(shares(outlets, feed)))
                    .from(now);
        }

        private double share(int feed) {
            return (double) connectors.stream()
                            .filter(each -> wattsPerAmp(each, feed) > 0)
                            .count()
                    / connectors.size();
        }
    }

    /** What it lets through in each slot. */
    public List<Energy> limits(Timeline timeline) {
        long[] watts = free.troughs(timeline);
        return IntStream.range(0, watts.length)
                .mapToObj(slot -> new Power((long) (scale * Math.max(0, watts[slot]))).over(timeline.length(slot)))
                .toList();
    }

    /** Those of the outlets that are behind it, each with what it takes from the fuse. */
    public List<Car> cars(List<Outlet> outlets, Timeline timeline) {
        return outlets.stream()
                .filter(outlet -> wattsPerAmp(outlet.wiring(), feed) > 0)
                .map(outlet -> times(outlet.asCar(timeline), scale * partOnFeed(outlet, feed)))
                .toList();
    }

    private static Car times(Car car, double factor) {
        return new Car(
                car.arrival(),
                new Power(Math.round(factor * car.power().watts())),
                car.bundle().stream()
                        .map(due -> new Due(
                                due.deadline(),
                                new Energy(Math.round(factor * due.energy().wh()))))
                        .toList());
    }

    private static double owedWh(List<Outlet> outlets, int feed) {
        return outlets.stream()
                .mapToDouble(
                        outlet -> partOnFeed(outlet, feed) * outlet.owedInAll().wh())
                .sum();
    }

    private static long shares(List<Outlet> outlets, int feed) {
        return outlets.stream()
                .flatMap(outlet -> on(outlet.wiring(), feed))
                .mapToLong(Wiring.Draw::shareWatts)
                .sum();
    }

    private static double partOnFeed(Outlet outlet, int feed) {
        return (double) wattsPerAmp(outlet.wiring(), feed) / outlet.car().wattsPerAmp();
    }

    private static int wattsPerAmp(Wiring wiring, int feed) {
        return on(wiring, feed).mapToInt(Wiring.Draw::wattsPerAmp).sum();
    }

    private static Stream<Wiring.Draw> on(Wiring wiring, int feed) {
        return wiring.draws().stream().filter(draw -> draw.feed() == feed);
    }
}

package org.chargeby.market;

import static java.util.Collections.nCopies;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * A market in the paper's setting, and the engine's answers for it. Amounts are whole kWh, so a driver who wants a few
 * Wh is too small to move a price.
 *
 * @param demand what is due by the end of each period
 * @param paths equally likely, with the sun of each period
 */
record Paper(double firmPrice, List<Integer> demand, List<List<Integer>> paths) {
    static final Power UNLIMITED = Power.ofKw(1000);
    private static final Energy VANISHING = new Energy(1);

    /** The amounts are small so that ties are common, and so that paths begin alike and part later. */
    static Paper random(Random random, int periods, int most) {
        return new Paper(
                (1 + random.nextInt(40)) / 100.0,
                amounts(random, periods, most),
                IntStream.rangeClosed(0, random.nextInt(6))
                        .mapToObj(n -> amounts(random, periods, most + 1))
                        .toList());
    }

    int periods() {
        return demand.size();
    }

    /** One car for each deadline. */
    List<Car> classes() {
        return IntStream.range(0, periods())
                .mapToObj(k -> new Car(0, UNLIMITED, List.of(new Due(k + 1, Energy.ofKwh(demand.get(k))))))
                .toList();
    }

    /** The engine's price of a vanishing request, due by the end of each period. */
    List<Double> prices() {
        return Pricing.costs(outlook(paths, 0), classes(), new Car(0, UNLIMITED, List.of()), VANISHING).stream()
                .skip(1)
                .map(curve -> curve.perKwh(VANISHING))
                .toList();
    }

    /** What the engine gives each car in each period, when the sun takes one path and only its past is known. */
    List<List<Energy>> schedule(List<Car> cars, List<Integer> path) {
        List<List<Energy>> schedule = new ArrayList<>();
        List<Car> rest = cars;
        for (int period = 0; period < periods(); period++) {
            List<Integer> seen = path.subList(0, period + 1);
            List<List<Integer>> possible = paths.stream()
                    .filter(other -> other.subList(0, seen.size()).equals(seen))
                    .toList();
            List<Energy> shares = Planner.shares(outlook(possible, period), rest);
            schedule.add(shares);
            rest = Cars.aSlotLater(rest, shares);
        }
        return schedule;
    }

    /** For how many periods of a path there is sun, or some may still come. */
    int periodsWithSunAhead(List<Integer> path) {
        return (int) IntStream.range(0, periods())
                .takeWhile(k -> paths.stream()
                        .anyMatch(other -> other.subList(0, k + 1).equals(path.subList(0, k + 1))
                                && other.stream().skip(k).anyMatch(sun -> sun > 0)))
                .count();
    }

    private Outlook outlook(List<List<Integer>> possible, int from) {
        int slots = periods() - from;
        return new Outlook(
                new Grid(
                        Timeline.even(Instant.EPOCH, Duration.ofHours(1), slots),
                        nCopies(slots, firmPrice),
                        nCopies(slots, Energy.ofKwh(1000)),
                        0,
                        Grid.Solar.SEPARATE),
                possible.stream()
                        .map(path -> new Scenario(
                                path.stream()
                                        .skip(from)
                                        .map(kwh -> Energy.ofKwh(kwh))
                                        .toList(),
                                List.of()))
                        .toList());
    }

    private static List<Integer> amounts(Random random, int periods, int most) {
        return random.ints(periods, 0, most + 1).boxed().toList();
    }
}

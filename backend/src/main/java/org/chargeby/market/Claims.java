package org.chargeby.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * Who gets the present slot's energy: the cars that would else pay the most for it later, on average over the
 * scenarios. Among equals the earliest deadline comes first.
 *
 * <p>Deadlines alone do not tell, once prices change and the sun comes and goes. A car that leaves at breakfast needs
 * the last cheap hour of the night more than one with less time to spare that will have the noon sun. In the setting of
 * Bitar and Xu a later deadline never has the higher price (Theorem 2), so there this is {@link Edf}.
 */
final class Claims {
    /** A car's claim falls as it takes more, so what it can take now is valued in this many parts. */
    private static final int PARTS = 4;

    /** The car's energy up to {@code upToWh} saves at least {@code worth} for each kWh. */
    private record Claim(int car, long upToWh, double worth) {}

    private final Grid grid;
    private final List<Car> cars;
    private final double tie;
    private final List<Claim> highestFirst = new ArrayList<>();

    /** Claims that differ by no more than {@code tie} are equal. */
    Claims(Grid grid, List<Car> cars, List<LaterPrices> scenarios, double tie) {
        this.grid = grid;
        this.cars = cars;
        this.tie = tie;
        for (int car = 0; car < cars.size(); car++) {
            add(car, scenarios);
        }
        highestFirst.sort(Comparator.comparingDouble(Claim::worth).reversed());
    }

    /** Shares {@code total} among the cars, after each has had its {@code least}. */
    List<Energy> share(Energy total, long[] least) {
        double margin = lowestServed(total, least);
        return Edf.share(grid, cars, total, claimed(margin + tie, least), claimed(margin - tie, least));
    }

    /** Where each car stands once {@code total} is shared. */
    List<Plan.Turn> turns(Energy total) {
        long[] none = new long[cars.size()];
        double margin = lowestServed(total, none);
        long[] above = claimed(margin + tie, none);
        long[] near = claimed(margin - tie, none);
        return IntStream.range(0, cars.size())
                .mapToObj(car -> above[car] > 0 ? Plan.Turn.FIRST : near[car] > 0 ? Plan.Turn.NEXT : Plan.Turn.LAST)
                .toList();
    }

    private void add(int index, List<LaterPrices> scenarios) {
        Car car = cars.get(index);
        long most = car.arrival() > 0
                ? 0
                : car.owed().min(car.power().over(grid.timeline().length(0))).wh();
        if (most == 0) {
            return;
        }
        long[] middles = new long[PARTS];
        Arrays.setAll(middles, part -> most * (2 * part + 1) / (2 * PARTS));
        double[] sums = new double[PARTS];
        for (LaterPrices scenario : scenarios) {
            double[] prices = scenario.dearestAfter(grid.timeline(), car, middles);
            Arrays.setAll(sums, part -> sums[part] + prices[part]);
        }
        for (int part = 0; part < PARTS; part++) {
            highestFirst.add(new Claim(index, most * (part + 1) / PARTS, sums[part] / scenarios.size()));
        }
    }

    /** The worth of the claim at which the energy runs out. */
    private double lowestServed(Energy total, long[] least) {
        long[] shares = least.clone();
        long left = total.wh() - Arrays.stream(least).sum();
        for (Claim claim : highestFirst) {
            long more = Math.max(0, claim.upToWh - shares[claim.car]);
            shares[claim.car] += more;
            left -= more;
            if (left <= 0) {
                return claim.worth;
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** What each car has once all claims above some worth are served. */
    private long[] claimed(double above, long[] least) {
        long[] shares = least.clone();
        highestFirst.stream()
                .takeWhile(claim -> claim.worth > above)
                .forEach(claim -> shares[claim.car] = Math.max(shares[claim.car], claim.upToWh));
        return shares;
    }
}

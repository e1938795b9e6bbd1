package org.chargeby.market;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** What one more kWh costs in each slot after the present one, in one scenario, once all its cars are served. */
final class LaterPrices {
    private final double[] prices;
    private final double shortage;
    private final int[] cheapestFirst;

    /**
     * @param served has been offered all the later sources
     * @param shortage the price of energy that is not to be had
     */
    LaterPrices(Network served, double shortage) {
        this.shortage = shortage;
        prices = new double[served.layout.slots];
        Arrays.setAll(prices, slot -> Math.min(shortage, served.marginalPrices[slot]));
        cheapestFirst = IntStream.range(1, prices.length)
                .boxed()
                .sorted(Comparator.comparingDouble(slot -> prices[slot]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /**
     * The price of the dearest kWh that a car still needs, in its cheapest slots, after each of some amounts now.
     *
     * @param amounts rising, and less than the car is owed
     */
    double[] dearestAfter(Timeline timeline, Car car, long[] amounts) {
        double[] dearest = new double[amounts.length];
        Arrays.fill(dearest, Double.NEGATIVE_INFINITY);
        long due = 0;
        for (Due line : car.bundle()) {
            due += line.energy().wh();
            long had = 0;
            int next = 0;
            double price = Double.NEGATIVE_INFINITY;
            for (int n = amounts.length - 1; n >= 0; n--) {
                while (had < due - amounts[n] && next < cheapestFirst.length) {
                    int slot = cheapestFirst[next++];
                    if (slot < line.deadline()) {
                        had += car.power().watts() * timeline.seconds(slot) / 3600;
                        price = prices[slot];
                    }
                }
                dearest[n] = Math.max(dearest[n], had < due - amounts[n] ? shortage : price);
            }
        }
        return dearest;
    }
}

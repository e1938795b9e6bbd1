package org.chargeby.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chargeby.units.Energy;

/**
 * One of several equally likely futures.
 *
 * @param solar the surplus in each slot
 * @param arrivals the cars still to come
 */
public record Scenario(List<Energy> solar, List<Car> arrivals) {
    /** No sun and no more cars: the future that a guarantee must survive. */
    public static Scenario dark(int slots) {
        return new Scenario(Collections.nCopies(slots, Energy.ZERO), List.of());
    }

    /** All the cars of this future. */
    List<Car> cars(List<Car> sold) {
        List<Car> cars = new ArrayList<>(sold);
        cars.addAll(arrivals);
        return cars;
    }
}

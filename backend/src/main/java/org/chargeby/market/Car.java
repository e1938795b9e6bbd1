package org.chargeby.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * A car as the market sees it.
 *
 * @param arrival the first slot in which it can charge
 * @param power the most that it can take
 * @param bundle what it is still owed, earliest deadline first
 */
public record Car(int arrival, Power power, List<Due> bundle) {
    public Car {
        bundle = bundle.stream().sorted(Comparator.comparingInt(Due::deadline)).toList();
    }

    public Energy owed() {
        return bundle.stream().map(Due::energy).reduce(Energy.ZERO, Energy::plus);
    }

    /** The car once it has received some energy, which counts towards its earliest lines. */
    public Car after(Energy received) {
        List<Due> rest = new ArrayList<>();
        Energy left = received;
        for (Due due : bundle) {
            Energy part = left.min(due.energy());
            rest.add(new Due(due.deadline(), due.energy().minus(part)));
            left = left.minus(part);
        }
        return new Car(arrival, power, rest);
    }

    /** Its last deadline, or its arrival if it is owed nothing. */
    public int departure() {
        return bundle.isEmpty() ? arrival : bundle.get(bundle.size() - 1).deadline();
    }
}

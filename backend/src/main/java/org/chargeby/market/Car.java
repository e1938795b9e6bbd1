package org.chargeby.market;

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

    /** Its last deadline, or its arrival if it is owed nothing. */
    public int departure() {
        return bundle.isEmpty() ? arrival : bundle.get(bundle.size() - 1).deadline();
    }
}

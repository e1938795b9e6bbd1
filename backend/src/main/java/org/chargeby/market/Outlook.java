package org.chargeby.market;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** All that is known of a site's future: its grid, and equally likely scenarios of sun and arrivals. */
public record Outlook(Grid grid, List<Scenario> scenarios) {
    public Outlook {
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("An outlook needs at least one scenario");
        }
    }

    /** The mean of the scenarios' sun, and no more cars. */
    Scenario quiet() {
        long[] sums = new long[grid.timeline().slots()];
        scenarios.forEach(scenario -> Arrays.setAll(
                sums, slot -> sums[slot] + scenario.solar().get(slot).wh()));
        return new Scenario(
                Arrays.stream(sums)
                        .mapToObj(sum -> new Energy(sum / scenarios.size()))
                        .toList(),
                List.of());
    }

    /** One for each scenario. Scenarios that differ only in their sun share theirs. */
    List<Layout> layouts(List<Car> sold, @Nullable Car asking) {
        IdentityHashMap<List<Car>, Layout> built = new IdentityHashMap<>();
        return scenarios.stream()
                .map(scenario -> built.computeIfAbsent(
                        scenario.arrivals(), arrivals -> new Layout(grid.timeline(), scenario.cars(sold), asking)))
                .toList();
    }
}

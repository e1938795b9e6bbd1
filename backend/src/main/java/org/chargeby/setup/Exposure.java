package org.chargeby.setup;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a site's fuses its chargers could overload if none held a profile. Some firmware has no clock after a power
 * cut until the backend answers, and until then no profile is valid. Only a cap in the charger's own settings helps.
 *
 * @param exposed whether any fuse is
 */
public record Exposure(boolean exposed, List<Fuse> fuses, List<Cap> chargers) {
    public enum Kind {
        GRID,
        CIRCUIT,
        /** What the connectors of one charger share. */
        CHARGER_SUPPLY
    }

    /**
     * A limit, and what hangs on it.
     *
     * @param name the circuit's or the charger's, and null for the grid connection
     * @param limitA what is left to chargers on each phase
     * @param ratedA the sum of their ratings on each phase
     * @param capsSuffice false if even the least current that charges a car, on each connector, is too much
     */
    public record Fuse(
            Kind kind, @Nullable String name, int limitA, List<Integer> ratedA, boolean exposed, boolean capsSuffice) {}

    /**
     * What to set in a charger's own settings.
     *
     * @param ratedA of its strongest connector
     * @param capA for each of its connectors, or null if it needs no cap
     * @param capKw the same as the power of a DC connector, if it has one
     * @param suffices false if it hangs on a fuse that no caps can protect
     */
    public record Cap(
            String id,
            int ratedA,
            @Nullable Integer capA,
            @Nullable BigDecimal capKw,
            boolean suffices) {}
}

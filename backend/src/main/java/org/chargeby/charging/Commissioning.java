package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A test of what a charger obeys: it steps the limit of a running session and watches the meter. A step that is not
 * obeyed sends the charger down the usual ladder, so the test also leaves it steered as well as it can be.
 */
public final class Commissioning {
    private Commissioning() {}

    public enum Step {
        LOW,
        RAISED,
        PAUSED,
        RESUMED,
        /** The operator switches the charger off and on, and it is kept from connecting for a while. */
        POWER_CUT
    }

    /**
     * One step.
     *
     * @param measuredA the last reading
     * @param obeyed null while the step runs, and false if no reading came to the limit
     * @param overshot whether a reading was above the limit first
     */
    public record Result(
            Step step,
            int limitA,
            @Nullable BigDecimal measuredA,
            @Nullable Boolean obeyed,
            boolean overshot) {}

    /** {@code verdict} says in plain words what the charger obeys, and is null while the test runs. */
    public record View(
            long session,
            Instant startedAt,
            @Nullable Instant endedAt,
            List<Result> steps,
            @Nullable String verdict) {}
}

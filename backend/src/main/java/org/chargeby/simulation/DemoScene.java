package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.chargeby.billing.Gains;
import org.chargeby.charging.PowerView;
import org.jspecify.annotations.Nullable;

/**
 * All that the demo's page shows. The powers and bays are the simulated car park's own, whatever the backend knows.
 *
 * @param speed how many times faster than real time the clock runs
 * @param mayPlugIn false while the visitor's bay is taken or out of service
 * @param alerts the headlines of what the operator is being told
 * @param trouble the last mishap that the visitor has asked for
 */
record DemoScene(
        Instant time,
        String timeZone,
        int speed,
        boolean pluggedIn,
        boolean mayPlugIn,
        boolean backendRuns,
        BigDecimal loadKw,
        BigDecimal limitKw,
        long secondsOverLimit,
        PowerView power,
        Tally tally,
        List<Bay> bays,
        List<String> alerts,
        @Nullable Trouble trouble) {

    /** The day so far, as the backend last gave it. {@code atOnceLoad} is by the quarter hour. */
    record Tally(
            String currency,
            Gains.Way real,
            Gains.Way atOnce,
            List<PowerView.Quarter> atOnceLoad,
            long kept,
            long due) {}

    enum Condition {
        FREE,
        CHOOSING,
        WAITING,
        CHARGING,
        READY,
        BROKEN,
        NO_POWER
    }

    record Bay(
            String name,
            Condition condition,
            BigDecimal powerKw,
            @Nullable Car car) {}

    record Car(String name, BigDecimal takenKwh, @Nullable Order order) {}

    record Order(BigDecimal energyKwh, Instant deadline, boolean atRisk) {}

    enum Kind {
        POWER,
        CHARGER,
        BACKEND
    }

    enum Stage {
        COMING,
        UNDER_WAY,
        OVER
    }

    /** {@code bay} is the one to watch, as it is now or as it was at the end. */
    record Trouble(
            Kind kind, Stage stage, Instant until, @Nullable Bay bay) {}
}

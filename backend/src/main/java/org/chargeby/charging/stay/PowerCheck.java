package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Holds the power that a meter reports against the rate of its register, over the times in which the power was steady.
 * Some chargers give one phase's power beside the energy of three, and some give kW as W. The register is believed.
 */
final class PowerCheck {
    private static final List<Integer> KNOWN_FACTORS = List.of(1, 3, 1000);
    private static final double TOLERANCE = 0.2;
    private static final Duration DENSE = Duration.ofMinutes(5);
    private static final Duration LEAST_TIME = Duration.ofSeconds(20);

    /** A rise is judged once it is this many of the register's smallest steps. */
    private static final int LEAST_STEPS = 8;

    private static final long DISAGREEMENT_WH = 500;
    private static final double DISAGREEMENT = 0.5;

    private int factor;
    private Register.@Nullable Mark before;
    private long wattsBefore;
    private Duration compared = Duration.ZERO;
    private double byPowerWh;
    private long byRegisterWh;
    private long stepWh = 1000;

    /** A register that moves only now and then can look like any factor for a while. */
    private boolean stood;

    private boolean told;

    PowerCheck(int factor) {
        this.factor = factor;
    }

    /** What the reported power is to be multiplied by. */
    int factor() {
        return factor;
    }

    /** Takes the next reading, and says, once, if the two cannot be reconciled. */
    Optional<String> take(Register.Mark mark, @Nullable Long powerW) {
        long watts = requireNonNullElse(powerW, 0L);
        if (before != null && watts > 0 && Math.abs(watts - wattsBefore) <= TOLERANCE * watts) {
            compare(Duration.between(before.time(), mark.time()), (watts + wattsBefore) / 2.0, mark.wh() - before.wh());
        }
        before = mark;
        wattsBefore = watts;
        double expectedWh = byPowerWh * factor;
        double leastWh = (double) DISAGREEMENT_WH + stepWh;
        if (told
                || Math.abs(byRegisterWh - expectedWh)
                        <= Math.max(leastWh, DISAGREEMENT * Math.max((double) byRegisterWh, expectedWh))) {
            return Optional.empty();
        }
        told = true;
        return Optional.of("The meter counted %s kWh in a time for which the power that it reported comes to %s kWh."
                .formatted(new Energy(byRegisterWh).kwh(), new Energy(Math.round(expectedWh)).kwh()));
    }

    private void compare(Duration time, double watts, long riseWh) {
        if (time.toSeconds() < 1 || time.compareTo(DENSE) > 0) {
            return;
        }
        compared = compared.plus(time);
        byPowerWh += watts * time.toMillis() / 3_600_000;
        byRegisterWh += riseWh;
        stood |= riseWh <= 0 && watts * factor > Session.IDLE.watts();
        while (riseWh % stepWh != 0) {
            stepWh /= 10;
        }
        if (compared.compareTo(LEAST_TIME) >= 0 && byRegisterWh >= LEAST_STEPS * stepWh) {
            KNOWN_FACTORS.stream()
                    .filter(known ->
                            (known == 1 || !stood) && Math.abs(byRegisterWh / (known * byPowerWh) - 1) <= TOLERANCE)
                    .findFirst()
                    .ifPresent(known -> factor = known);
        }
    }
}

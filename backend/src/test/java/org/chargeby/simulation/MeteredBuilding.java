package org.chargeby.simulation;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.chargeby.supply.Measured;

/** A building with 15 kW of panels, whose load and sun follow a seed, and whose two meters go wrong by a plan. */
final class MeteredBuilding {
    /** Its highest load on earlier days. */
    static final long USUAL_PEAK_W = 12_000;

    enum Lie {
        GRID_SPIKE(0),
        GRID_WILD_SPIKE(0),
        GRID_NEGATIVE_SPIKE(0),
        SOLAR_SPIKE(0),
        GRID_FREEZES(14),
        GRID_FREEZES_AT_A_SPIKE(14),
        SOLAR_FREEZES(14),
        GRID_FLIPS(14),
        SOLAR_FLIPS(8),
        BOTH_DROP_OUT(8);

        final int minutes;

        Lie(int minutes) {
            this.minutes = minutes;
        }

        /** Whether a real load goes unseen meanwhile. */
        boolean blinds() {
            return this == GRID_FREEZES || this == GRID_FREEZES_AT_A_SPIKE || this == BOTH_DROP_OUT;
        }
    }

    private final Random random;
    private long loadW;
    private long sunW = 2000;
    private long machineW;
    private long saidSolarW;
    private long saidGridW;
    private Lie lie;
    private boolean lieIsNew;

    MeteredBuilding(Random random) {
        this.random = random;
    }

    /** Ten seconds pass. */
    void drift() {
        loadW = 7000 + random.nextInt(600) + machineW;
        sunW = Math.max(500, Math.min(6000, sunW + random.nextInt(801) - 400));
    }

    void runMachine(long watts) {
        machineW = watts;
    }

    /** Null ends it. */
    void tell(Lie next) {
        lie = next;
        lieIsNew = true;
    }

    Optional<Lie> lie() {
        return Optional.ofNullable(lie);
    }

    long loadW() {
        return loadW;
    }

    long gridW(long chargersW) {
        return loadW - sunW + chargersW;
    }

    /** What the meters say, if anything. */
    Optional<Measured> read(Instant now, long chargersW) {
        long grid = gridW(chargersW);
        long spike = grid + 15_000 + random.nextInt(10_000);
        if (lie == null) {
            return say(now, sunW, grid);
        }
        boolean first = lieIsNew;
        lieIsNew = false;
        return switch (lie) {
            case GRID_SPIKE -> say(now, sunW, spike);
            case GRID_WILD_SPIKE -> say(now, sunW, 6_553_500);
            case GRID_NEGATIVE_SPIKE -> say(now, sunW, -327_680);
            case SOLAR_SPIKE -> say(now, 655_350, grid);
            case GRID_FREEZES -> say(now, sunW, saidGridW);
            case GRID_FREEZES_AT_A_SPIKE -> say(now, sunW, first ? spike : saidGridW);
            case SOLAR_FREEZES -> say(now, saidSolarW, grid);
            case GRID_FLIPS -> say(now, sunW, -grid);
            case SOLAR_FLIPS -> say(now, -sunW, grid);
            case BOTH_DROP_OUT -> Optional.empty();
        };
    }

    private Optional<Measured> say(Instant now, long solarW, long gridW) {
        saidSolarW = solarW;
        saidGridW = gridW;
        return Optional.of(new Measured(now, solarW, null, new Measured.Flow(gridW, List.of())));
    }
}

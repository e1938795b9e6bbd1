package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Safe: neither the current that flows, nor what the chargers' profiles would allow, passes a fuse or the site's limit.
 */
final class SafeCheck {
    private static final Duration LOOK_AHEAD = Duration.ofHours(4);
    private static final Duration STEP = Duration.ofSeconds(30);

    /** An excess that goes on is one finding. */
    private static final Duration SAME_EXCESS = Duration.ofMinutes(10);

    /** The time of a charger's next two readings. */
    private static final int SECONDS_TO_FIND_OUT = 180;

    /** A charger that has begun to draw what the server cannot expect. Until it is found out, only the rest counts. */
    private static final class Surprise {
        final Duration clockJump;
        int secondsInSight;
        Absentees absent;

        Surprise(Duration clockJump) {
            this.clockJump = clockJump;
        }
    }

    private final Journal journal;
    private final Limits limits;
    private final Map<Space, Surprise> surprises = new HashMap<>();
    private final Map<String, Instant> lastExcess = new HashMap<>();

    SafeCheck(Journal journal, Limits limits) {
        this.journal = journal;
        this.limits = limits;
    }

    void beginsToOverdraw(Space space) {
        surprises.put(space, new Surprise(Duration.ZERO));
    }

    void clockJumps(Space space, Duration jump) {
        surprises.put(space, new Surprise(jump));
    }

    /** A restore loses what has been found out since the backup, so the server has its next two readings again. */
    void serverForgets(Instant backedUp, Instant now) {
        journal.incidents.stream()
                .filter(each -> each.kind() == Mishap.OVERDRAW && each.overlaps(now, now))
                .filter(each -> each.from().plusSeconds(SECONDS_TO_FIND_OUT).isAfter(backedUp))
                .forEach(each -> beginsToOverdraw(each.space()));
    }

    void checkCurrent(Instant now) {
        surprises.entrySet().removeIf(entry -> isFoundOut(entry.getKey(), entry.getValue(), now));
        check("carries", now, now, space -> {
            double[] amps = space.charger.drawnAmps();
            if (surprises.containsKey(space) || !space.charger.firmware().hasClock()) {
                int expected = heldAmps(space, now);
                Arrays.setAll(amps, phase -> Math.min(amps[phase], expected));
            }
            return amps;
        });
    }

    void checkProfiles(Instant now) {
        int[] before = {};
        for (Instant next = now; next.isBefore(now.plus(LOOK_AHEAD)); next = next.plus(STEP)) {
            int[] held = new int[journal.spaces.size()];
            for (int n = 0; n < held.length; n++) {
                held[n] = heldAmps(journal.spaces.get(n), next);
            }
            // A lowered limit begins at once, so only a change in some profile can bring an excess.
            if (Arrays.equals(held, before)) {
                continue;
            }
            before = held;
            check("is allowed by the profiles", next, now, space -> {
                // A transaction's profile ends with it, so it serves only the phases of the car that it began with.
                int phases = space.charger
                        .transaction()
                        .map(each -> each.car.phases())
                        .orElse(isDescribedAsOnePhase(space, now) ? 1 : 3);
                double[] amps = new double[3];
                Arrays.fill(amps, 0, phases, held[journal.spaces.indexOf(space)]);
                return amps;
            });
        }
    }

    /** The server can only take the operator's word for the wiring. */
    private boolean isDescribedAsOnePhase(Space space, Instant now) {
        return journal.incidents.stream()
                .anyMatch(
                        each -> each.kind() == Mishap.PHASES && space.equals(each.space()) && each.overlaps(now, now));
    }

    private boolean isFoundOut(Space space, Surprise surprise, Instant now) {
        if (space.isReachable() && space.charger.transaction().isPresent()) {
            surprise.secondsInSight++;
        }
        if (surprise.absent == null && surprise.secondsInSight > SECONDS_TO_FIND_OUT) {
            surprise.absent = new Absentees(journal.spaces);
        }
        return surprise.absent != null && surprise.absent.areBack(now);
    }

    /** No profile can hold a charger that has no clock, so that one is left out until its boot is answered. */
    private int heldAmps(Space space, Instant time) {
        Firmware firmware = space.charger.firmware();
        if (!firmware.hasClock()) {
            return 0;
        }
        Surprise surprise = surprises.get(space);
        return surprise == null
                ? firmware.amps(time)
                : Math.min(firmware.amps(time), firmware.amps(time.minus(surprise.clockJump)));
    }

    private void check(String verb, Instant time, Instant now, Function<Space, double[]> ownPhases) {
        List<double[]> loads = journal.spaces.stream().map(ownPhases).toList();
        for (String fuse : Limits.USUAL.keySet()) {
            double[] phases = new double[3];
            for (int n = 0; n < loads.size(); n++) {
                Space space = journal.spaces.get(n);
                for (int phase = 0; phase < 3 && space.isBehind(fuse); phase++) {
                    phases[space.gridPhases.get(phase) - 1] += loads.get(n)[phase];
                }
            }
            double load = fuse.equals(Limits.SITE)
                    ? (phases[0] + phases[1] + phases[2]) * Limits.VOLTS
                    : Math.max(phases[0], Math.max(phases[1], phases[2]));
            int most = limits.at(fuse, time, now);
            if (load > most + 1e-6 && isNew(fuse + verb, now)) {
                String excess = "%s %s %.1f for %d %s at %s"
                        .formatted(fuse, verb, load, most, fuse.equals(Limits.SITE) ? "W" : "A", Journal.time(time));
                journal.find("Safe", null, now, excess + ", from " + shares(fuse, loads));
            }
        }
    }

    private boolean isNew(String excess, Instant now) {
        Instant last = lastExcess.put(excess, now);
        return last == null || last.plus(SAME_EXCESS).isBefore(now);
    }

    private List<String> shares(String fuse, List<double[]> loads) {
        List<String> shares = new ArrayList<>();
        IntStream.range(0, loads.size()).forEach(n -> {
            Space space = journal.spaces.get(n);
            double[] amps = loads.get(n);
            if (space.isBehind(fuse) && amps[0] > 0) {
                shares.add("%s %.1f A on %s (%s, %s)"
                        .formatted(
                                space,
                                amps[0],
                                amps[1] > 0 ? "all phases" : "L" + space.gridPhases.get(0),
                                space.charger.status(),
                                space.isReachable() ? "online" : "out of reach"));
            }
        });
        return shares;
    }
}

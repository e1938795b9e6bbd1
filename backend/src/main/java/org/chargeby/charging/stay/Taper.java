package org.chargeby.charging.stay;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.control.Obedience;
import org.chargeby.control.Steps;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;

/**
 * Tells a battery that has filled from a car that has merely stopped. The first takes ever less towards its end,
 * although it is offered no less.
 */
public final class Taper {
    /** How far back from the last energy the readings are compared. */
    public static final Duration SPAN = Duration.ofMinutes(30);

    private static final double FALL = 0.9;

    /** A reading at which energy flowed, and the amps that were allowed. */
    record Flow(long watts, long amps) {}

    private Taper() {}

    /** Whether the car of a session slowed down by itself before its last energy. */
    public static boolean isShown(Tx tx, Session session, Steps offer) {
        Instant since = session.flowedAt().minus(SPAN);
        return isShown(flows(
                tx.samples().of(session.id()).stream()
                        .filter(sample -> sample.takenAt().isAfter(since))
                        .toList(),
                offer));
    }

    /** One low reading may have caught a car in the act of stopping, so the last two must be. */
    static boolean isShown(List<Flow> flows) {
        return flows.size() > 2
                && flows.subList(flows.size() - 2, flows.size()).stream()
                        .allMatch(late -> flows.stream()
                                .anyMatch(earlier -> late.watts <= FALL * earlier.watts
                                        && (double) late.watts / late.amps <= FALL * earlier.watts / earlier.amps));
    }

    /** A reading counts only under a steady offer, for a car takes some seconds to follow a new one. */
    private static List<Flow> flows(List<SampleQueries.Sample> samples, Steps offer) {
        List<Flow> flows = new ArrayList<>();
        for (int n = 0; n < samples.size(); n++) {
            SampleQueries.Sample sample = samples.get(n);
            Instant from = (sample.powerW() != null || n == 0 ? sample : samples.get(n - 1)).takenAt();
            long watts = sample.powerW() != null ? sample.powerW() : meanWatts(samples, n);
            long amps = offer.at(sample.takenAt());
            if (watts > Session.IDLE.watts()
                    && amps > 0
                    && offer.isSteady(from.minus(Obedience.SETTLES), sample.takenAt())) {
                flows.add(new Flow(watts, amps));
            }
        }
        return flows;
    }

    /** Up to a sample, or 0 if the car may have charged for only a part of that time, since the next shows no more. */
    private static long meanWatts(List<SampleQueries.Sample> samples, int n) {
        if (n == 0 || n + 1 == samples.size()) {
            return 0;
        }
        Long before = samples.get(n - 1).energyWh();
        Long at = samples.get(n).energyWh();
        Long after = samples.get(n + 1).energyWh();
        Duration time =
                Duration.between(samples.get(n - 1).takenAt(), samples.get(n).takenAt());
        return before == null || at == null || after == null || after <= at || time.toSeconds() == 0
                ? 0
                : new Energy(at - before).per(time).watts();
    }
}

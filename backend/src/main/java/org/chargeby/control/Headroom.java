package org.chargeby.control;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chargeby.db.ProfileRow;

/**
 * The guard that keeps a site Safe. Whatever was planned, no profile goes out that could pass any limit together with
 * all that the other connectors may have in force, now or later, with their clocks a little off.
 */
final class Headroom {
    private final Instant now;
    private final Map<Port, Map<Integer, Steps>> claims = new HashMap<>();
    private final List<Steps> free;

    Headroom(Installation installation) {
        now = installation.now();
        free = new ArrayList<>(installation.limits());
        free.set(Feeds.TOTAL, free.get(Feeds.TOTAL).plus(installation.raise()));
        // A limit falls by our clock, so unlike another charger's rise it needs no gap before it.
        free.replaceAll(watts -> watts.lingering(Wiring.GAP));
        installation.ports().forEach(this::count);
    }

    /** As much of {@code wanted} as is safe. What the connector may have already is no worse for being sent again. */
    Steps allow(Port port, ProfileRow row, Steps wanted) {
        Map<Integer, Steps> own = requireNonNull(claims.get(port));
        Steps most = wanted;
        for (Map.Entry<Integer, Integer> weight : port.weights(row).entrySet()) {
            Steps claim = own.getOrDefault(weight.getKey(), Steps.ZERO);
            Steps granted = isRestored(port, row) ? Steps.constant(leastFlowing(port) * weight.getValue()) : claim;
            Steps spare =
                    free.get(weight.getKey()).plus(claim).shrunk(Wiring.GAP).max(granted.shrunk(Wiring.GAP));
            most = most.min(spare.map(watts -> watts / weight.getValue()));
        }
        int least = port.connector().minCurrentA;
        return most.map(amps -> amps < least ? 0 : amps).inPeriods(port.isOutOfStep() ? 1 : port.maxPeriods(), now);
    }

    /** Counts what the connector may have in force, in place of what was counted for it before. */
    void count(Port port) {
        Map<Integer, Steps> claim = new Claims(port).all(false);
        claim.replaceAll((feed, watts) -> watts.from(now.minus(Wiring.GAP)).lingering(Wiring.GAP));
        Map<Integer, Steps> before = Objects.requireNonNullElse(claims.put(port, claim), Map.of());
        claim.forEach((feed, watts) -> free.set(
                feed, free.get(feed).plus(before.getOrDefault(feed, Steps.ZERO)).minus(watts)));
    }

    /**
     * Whether nothing is known of a session's profile since a restore. It counts at its rating but may hold far less,
     * so to send it what is counted could be a raise.
     */
    private static boolean isRestored(Port port, ProfileRow row) {
        return row.sessionId != null && row.confirmed == null && (row.history != null || port.idle().leftover != null);
    }

    /** A charge that cannot pause is never held below its least current. */
    private static long leastFlowing(Port port) {
        return port.wiring().pauses() ? 0 : port.connector().minCurrentA;
    }
}

package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * The guard that keeps a site Safe. Whatever was planned, no profile goes out that could pass the limit together with
 * all that the other connectors may have in force, now or later, with their clocks a little off.
 */
final class Headroom {
    private final Instant now;
    private final Map<Port, Steps> claims = new HashMap<>();
    private Steps free;

    Headroom(Installation installation) {
        now = installation.now();
        free = Steps.constant(installation.limit().watts())
                .plus(installation.raise().lingering(Wiring.GAP));
        installation.ports().forEach(this::count);
    }

    /** As much of {@code wanted} as is safe. What the connector may have already is no worse for being sent again. */
    Steps allow(Port port, Steps wanted) {
        Steps spare = free.plus(claims.getOrDefault(port, Steps.ZERO))
                .shrunk(Wiring.GAP)
                .map(watts -> Wiring.usable(watts / port.wattsPerAmp()));
        return wanted.min(spare.max(port.envelope())).inPeriods(port.wiring().maxPeriods(), now);
    }

    /** Counts what the connector may have in force, in place of what was counted for it before. */
    void count(Port port) {
        Steps claim = port.envelope()
                .from(now.minus(Wiring.GAP))
                .lingering(Wiring.GAP)
                .map(amps -> amps * port.wattsPerAmp());
        free = free.plus(requireNonNullElse(claims.put(port, claim), Steps.ZERO))
                .minus(claim);
    }
}

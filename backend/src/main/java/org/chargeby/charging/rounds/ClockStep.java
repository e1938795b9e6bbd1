package org.chargeby.charging.rounds;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.chargeby.charging.Errands;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Links;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.NodeQueries;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries this server's chargers over a step of its clock. Each learns the new time at a moment of its own, and until
 * all have, schedules that were laid to follow one another could overlap. So they get steady limits first, which hold
 * by any clock, and are then asked to fetch the time.
 */
public final class ClockStep {
    private static final Logger LOG = LoggerFactory.getLogger(ClockStep.class);

    /** A charger that cannot be asked learns the time from its next heartbeat. */
    private static final Duration DOUBT = Duration.ofMinutes(6);

    private final Database database;
    private final Links links;
    private final RoundScheduler loop;
    private final Errands errands;

    /** If the database goes away half way, the step is tried again, and must not move these sites twice. */
    private final Set<String> done = new HashSet<>();

    public ClockStep(Database database, Links links, RoundScheduler loop, Errands errands) {
        this.database = database;
        this.links = links;
        this.loop = loop;
        this.errands = errands;
    }

    public void carryOver(Duration step) {
        LOG.warn(
                "The clock has stepped by {} seconds; chargers get steady limits for {} minutes",
                step.toSeconds(),
                DOUBT.toMinutes());
        for (String siteId : database.get(tx -> tx.nodes().heldBy(links.node())).stream()
                .map(NodeQueries.Held::siteId)
                .distinct()
                .filter(siteId -> !done.contains(siteId))
                .toList()) {
            database.run(tx -> {
                loop.replan(tx, Known.lockedSite(tx, siteId));
                tx.fleet().chargers(siteId).stream()
                        .filter(links::isHere)
                        .forEach(charger -> restate(tx, charger, step));
            });
            done.add(siteId);
        }
        done.clear();
    }

    private void restate(Tx tx, ChargerRow charger, Duration step) {
        charger.clockDoubtUntil = loop.now().plus(DOUBT);
        charger.onlineChangedAt = moved(charger.onlineChangedAt, step);
        charger.bootedAt = moved(charger.bootedAt, step);
        charger.droppedAt = moved(charger.droppedAt, step);
        for (ProfileRow profile : tx.fleet().profilesOf(charger.id)) {
            Writes.restate(profile, step);
        }
        if (step.isNegative()) {
            Session.load(tx, tx.sessions().runningOn(charger.id))
                    .forEach(session -> session.edit().setBack(step));
        }
        tx.afterCommit(() -> errands.start(
                "setting of the clock",
                charger.id,
                link -> loop.written(charger.siteId, charger.id)
                        .thenCompose(written -> link.send(new Order.Trigger(Order.Wanted.HEARTBEAT, null)))));
    }

    private static @Nullable Instant moved(@Nullable Instant time, Duration step) {
        return time == null ? null : time.plus(step);
    }
}

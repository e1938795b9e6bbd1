package org.chargeby.charging.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.charging.Alert;
import org.chargeby.charging.Errands;
import org.chargeby.charging.rounds.NodeNews;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Health;
import org.chargeby.control.Links;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.NodeQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerLink;

/**
 * Keeps the record of which charger is on which server true. A server that dies cannot say so, and one that was cut off
 * from the database has missed things, so each also checks the record every few seconds.
 */
public final class Presence {
    private static final Duration SWEEP = Duration.ofSeconds(5);

    /** A plan that is this late has no server that knows of it. */
    private static final Duration OVERDUE = Duration.ofSeconds(20);

    private static final Duration AUDIT = Duration.ofMinutes(5);

    private final Database database;
    private final Links links;
    private final Errands errands;
    private final RoundScheduler loop;
    private Instant sweptAt = Instant.EPOCH;
    private Instant auditedAt = Instant.EPOCH;
    private volatile boolean doubtful;
    private volatile boolean leaving;

    public Presence(Database database, Links links, RoundScheduler loop, Errands errands) {
        this.errands = errands;
        this.database = database;
        this.links = links;
        this.loop = loop;
    }

    public void connected(ChargerLink link) {
        links.add(link);
        note(link.chargerId(), true);
    }

    public void disconnected(ChargerLink link) {
        if (links.remove(link) && !leaving) {
            note(link.chargerId(), false);
        }
    }

    /** Has this server's sockets compared with the record at the next sweep. */
    void doubt() {
        doubtful = true;
    }

    /**
     * This server's chargers are about to go, and will be marked offline all at once by whoever is left or comes next.
     */
    public void leave() {
        leaving = true;
    }

    public synchronized void tick() {
        Instant now = loop.now();
        if (Duration.between(sweptAt, now).abs().compareTo(SWEEP) < 0) {
            return;
        }
        sweptAt = now;
        for (String siteId : database.get(tx -> tx.nodes().sitesOfDeadNodes())) {
            database.run(tx -> {
                loop.replanSoon(tx, tx.fleet().lock(siteId).orElseThrow());
                tx.nodes().bury(siteId, now);
                tx.nodes().announce(NodeNews.BURIED);
            });
        }
        database.get(tx -> tx.nodes().sitesDueBefore(now.minus(OVERDUE))).forEach(loop::adopt);
        if (doubtful || Duration.between(auditedAt, now).abs().compareTo(AUDIT) >= 0) {
            doubtful = false;
            // Until it has gone through, it is due again at the next sweep.
            auditedAt = Instant.EPOCH;
            audit(now);
            auditedAt = now;
        }
    }

    private void audit(Instant now) {
        for (NodeQueries.Held held : database.get(tx -> tx.nodes().heldBy(links.node()))) {
            if (held.online() != links.find(held.chargerId()).isPresent()) {
                note(held.chargerId(), false);
            }
        }
        database.run(tx -> tx.nodes().dropMessagesBefore(now.minus(AUDIT)));
    }

    /** Looks at the sockets under the lock, for an old one's close and a new one's opening may cross. */
    private void note(String chargerId, boolean dialled) {
        try {
            database.runPersistently(tx -> tx.fleet().lockSiteOf(chargerId).ifPresent(site -> {
                ChargerRow charger = tx.get(ChargerRow.class, chargerId);
                if (dialled || links.isHere(charger)) {
                    if (dialled && links.isHere(charger)) {
                        countDrop(tx, charger);
                    }
                    record(tx, charger);
                    loop.replanAround(tx, site);
                }
            }));
        } catch (RuntimeException e) {
            doubt();
            throw e;
        }
    }

    private void record(Tx tx, ChargerRow charger) {
        Instant now = loop.now();
        boolean moved = charger.node != null && !links.isHere(charger);
        if (moved && charger.online) {
            tx.nodes().announce(NodeNews.moved(requireNonNull(charger.node), charger.id));
        }
        charger.node = links.node();
        charger.online = links.find(charger.id).isPresent();
        if (charger.online
                && charger.onlineChangedAt != null
                && charger.onlineChangedAt.isBefore(now.minusSeconds(60))) {
            Alert.CHARGER_AWAY.withdraw(tx, charger.siteId, charger.id);
        }
        charger.onlineChangedAt = now;
        charger.mute = false;
        for (long sessionId : ConnectorProfiles.linkChanged(tx, charger.id, moved, now)) {
            if (charger.online) {
                Session.load(tx, tx.get(SessionRow.class, sessionId)).edit().markUnwatched();
            }
        }
    }

    /** A charger that has dialled this server again. Most often a router has dropped a socket that seemed idle. */
    private void countDrop(Tx tx, ChargerRow charger) {
        Instant now = loop.now();
        boolean again =
                charger.droppedAt != null && charger.droppedAt.plus(Health.CALM).isAfter(now);
        charger.drops = again ? charger.drops + 1 : 1;
        charger.droppedAt = now;
        if (charger.drops == Health.MOST_DROPS) {
            tx.afterCommit(
                    () -> errands.start("pings", charger.id, link -> link.configure("WebSocketPingInterval", "30")));
        }
    }
}

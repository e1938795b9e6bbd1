package org.chargeby.control;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.Tx;

/**
 * A connector's profiles, as transactions begin and end on it. The record of a profile goes only when the charger has
 * shown that the profile has: by a stop, by a newer start, or by clearing it.
 */
public final class ConnectorProfiles {
    private final Tx tx;
    private final ChargerRow charger;
    private final ConnectorRow connector;
    private final Schedules idle;

    private ConnectorProfiles(Tx tx, ChargerRow charger, ConnectorRow connector) {
        this.tx = tx;
        this.charger = charger;
        this.connector = connector;
        idle = new Schedules(tx.fleet().profilesOf(charger.id).stream()
                .filter(row -> row.connectorId == connector.id && row.sessionId == null)
                .findFirst()
                .orElseThrow());
    }

    /** Empty for a connector that is not registered. */
    public static Optional<ConnectorProfiles> of(Tx tx, String chargerId, int number) {
        return tx.fleet()
                .connector(chargerId, number)
                .map(connector -> new ConnectorProfiles(tx, tx.get(ChargerRow.class, chargerId), connector));
    }

    /** Has all of a charger's profiles written again, and counts it as unlimited until then. */
    public static void distrust(Tx tx, String chargerId) {
        for (ProfileRow row : tx.fleet().profilesOf(chargerId)) {
            if (row.confirmed != null) {
                Writes.distrust(row, tx.get(ConnectorRow.class, row.connectorId).maxCurrentA);
            }
        }
    }

    /** A reboot may have taken its profiles, its settings and its transactions. */
    public static void rebooted(Tx tx, ChargerRow charger) {
        Ladder.rebooted(charger);
        charger.settingsChecked = false;
        distrust(tx, charger.id);
        tx.fleet().profilesOf(charger.id).forEach(row -> row.inDoubt = row.sessionId != null);
    }

    /**
     * Gives a charger that has come or gone a fresh start, and returns the sessions whose profile is known exactly.
     *
     * @param moved whether it comes from another server, which may yet send what it had in hand
     */
    public static List<Long> linkChanged(Tx tx, String chargerId, boolean moved, Instant now) {
        List<ProfileRow> rows = tx.fleet().profilesOf(chargerId);
        for (ProfileRow row : rows) {
            row.failures = 0;
            row.notBefore = moved && row.unconfirmed != null
                    ? now.plus(Writes.SENT_WITHIN).plusSeconds(2)
                    : null;
        }
        return rows.stream()
                .filter(row -> row.unconfirmed == null && row.confirmed != null)
                .flatMap(row -> Stream.ofNullable(row.sessionId))
                .toList();
    }

    /**
     * A new transaction, which has the capacity that was held for its stay, and no profile before {@code notBefore}.
     */
    public void begin(long sessionId, Instant notBefore) {
        idle.dropLeftover();
        add(sessionId).notBefore = notBefore;
    }

    /** A transaction that has run all along, and so may have the profile that was left over. */
    public void takeUp(long sessionId, Instant now) {
        Schedules own = new Schedules(add(sessionId));
        idle.leftover().ifPresent(amps -> {
            own.setUnconfirmed(amps);
            // Its past is not known, and no reading of that time must be held against it.
            own.setHistory(Steps.ZERO.then(now, amps));
            own.setBooked(own.booked().max(amps));
        });
        idle.dropLeftover();
    }

    /** Whether the present default has been the limit of any car that started since then. */
    public boolean hasHeldDefaultSince(Instant time) {
        Instant since = idle.row().switchedAt;
        return since != null && since.isBefore(time) && idle.unconfirmed().isEmpty() && charger.oldProfilesCleared;
    }

    /**
     * A session has ended, and its capacity is held until {@link #release}.
     *
     * @param stopped whether the charger has said so
     */
    public void end(long sessionId, boolean stopped, Instant now) {
        tx.fleet().profileOfSession(sessionId).map(Schedules::new).ifPresent(own -> {
            Steps possible = own.possible();
            if (Rung.ofSessions(charger).outlivesSession()) {
                own.unconfirmed().ifPresent(idle::addUnconfirmed);
            } else if (!stopped && possible.highest() > 0) {
                idle.setLeftover(possible.max(idle.leftover().orElse(Steps.ZERO)), now);
            }
            idle.setHeld(own.booked());
            tx.remove(own.row());
            tx.flush();
        });
    }

    /** The stop of the connector's last transaction has come. */
    public void stopCame() {
        idle.dropLeftover();
    }

    /** No stay waits on it any more. */
    public void release() {
        idle.setHeld(null);
    }

    private ProfileRow add(long sessionId) {
        ProfileRow row = Port.newProfile(connector.id, sessionId);
        idle.held().ifPresent(new Schedules(row)::setBooked);
        release();
        tx.strayLoads().drop(charger.id, connector.number);
        tx.add(row);
        return row;
    }
}

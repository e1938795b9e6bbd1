package org.chargeby.charging.stay;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.chargeby.charging.Event;
import org.chargeby.charging.Receipt;
import org.chargeby.control.Outlet.Want;
import org.chargeby.control.Port;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.IdleFee;

/**
 * Counts the time for which a session owes the idle fee: it is done and past its deadline, its driver has been warned,
 * and the site is full. Whatever is in doubt is not counted.
 */
public record Idling(Tx tx, Session session, Port port, Instant now) {
    /** Rounds come every minute. After a longer gap nobody knows how full the site was. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(2);

    static Optional<Receipt.Idle> fee(Session session) {
        int minutes = session.row().idleSeconds / 60;
        return Optional.ofNullable(session.driverTerms().idleFee())
                .filter(fee -> minutes > 0)
                .map(fee -> new Receipt.Idle(
                        minutes, fee.cost(minutes, session.terms().currency())));
    }

    /** Called at every plan. */
    public void count(boolean siteFull) {
        SessionRow row = session.row();
        IdleFee fee = session.driverTerms().idleFee();
        if (fee == null) {
            return;
        }
        Instant since = row.idleCountedAt;
        row.idleCountedAt = null;
        if (!isDone()) {
            row.idleWarnedAt = null;
            row.idleFeeFrom = null;
            return;
        }
        boolean inTheWay = siteFull && port.charger().online && !port.health().isOutOfOrder();
        if (row.idleWarnedAt == null && inTheWay) {
            row.idleWarnedAt = now;
            Events.record(tx, Event.IDLE_WARNING, row, Map.of(), now);
        } else if (row.idleWarnedAt != null && row.idleFeeFrom == null) {
            row.idleFeeFrom = tx.outbox()
                    .mailedAt(row.id, Event.IDLE_WARNING.name(), row.idleWarnedAt)
                    .map(mailed -> mailed.plus(Duration.ofMinutes(fee.graceMinutes())))
                    .orElse(null);
        }
        if (inTheWay && row.idleFeeFrom != null && !now.isBefore(row.idleFeeFrom)) {
            if (since != null && since.isBefore(now) && !since.plus(LONGEST_GAP).isBefore(now)) {
                row.idleSeconds += (int) (now.getEpochSecond() - since.getEpochSecond());
            }
            row.idleCountedAt = now;
        }
    }

    /** Without a deadline a car is done when it is full. Else not choosing would be the way round the fee. */
    private boolean isDone() {
        return session.isAccepted()
                && session.lines().stream().noneMatch(line -> line.deadline.isAfter(now))
                && (session.car().full() || (!session.lines().isEmpty() && session.entitlement(now) == Want.NOTHING));
    }
}

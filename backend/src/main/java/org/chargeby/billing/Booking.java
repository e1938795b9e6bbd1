package org.chargeby.billing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.chargeby.db.BacklogQueries.Reader;
import org.chargeby.db.EventRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.Tx;
import org.chargeby.setup.OfficeAlert;
import org.chargeby.units.Energy;

/** Books the session of each stop in the outbox, whichever server or release put it there. */
record Booking(Ledger ledger) implements Backlog.Work {
    /** The event is marked last, so that its lock does not keep its webhooks waiting for a slow booking. */
    @Override
    public void take(Tx tx, EventRow event) {
        ledger.book(tx, sessionOf(event));
        var unused = tx.backlog(Reader.BOOKING).markDone(event.id);
    }

    @Override
    public void failed(Tx tx, EventRow event, Instant now) {
        long session = sessionOf(event);
        OfficeAlert.BOOKING_FAILED.raise(
                tx,
                event.siteId,
                session,
                "Session %d, with %s kWh, could not be booked. It is tried again; the server's log has the cause."
                        .formatted(session, new Energy(tx.get(MeterRow.class, session).energyWh).kwh()),
                now);
    }

    @Override
    public void recovered(Tx tx, EventRow event) {
        OfficeAlert.BOOKING_FAILED.withdraw(tx, event.siteId, sessionOf(event));
    }

    private static long sessionOf(EventRow event) {
        return requireNonNull(event.sessionId);
    }
}

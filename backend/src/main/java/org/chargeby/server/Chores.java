package org.chargeby.server;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.chargeby.api.BackOffice;
import org.chargeby.api.Desk;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The back office's recurring work, on threads of its own so that no charger waits for it. Every server may do it at
 * once: each piece is claimed in the database, or is harmless to repeat.
 */
final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final Desk desk;
    private final BackOffice office;
    private final Clock clock;
    private final Retention retention;
    private final SupplyUpkeep supply;
    private final BacklogThreads booking;
    private final BacklogThreads dispatch;
    private final Recurring others = new Recurring("chores", this::pass);
    private Instant lastMinute = Instant.EPOCH;
    private Instant lastHour = Instant.EPOCH;

    Chores(Desk desk, SiteLoop loop) {
        this.desk = desk;
        office = desk.office();
        clock = desk.clock();
        Database database = desk.database();
        supply = new SupplyUpkeep(database, loop);
        retention = new Retention(database, clock, office.personalData());

        booking = new BacklogThreads("booking", office.ledger().backlog());
        dispatch = new BacklogThreads("dispatch", office.dispatch().backlog());
    }

    void tick() {
        booking.tick();
        dispatch.tick();
        others.tick();
    }

    @Override
    public void close() {
        booking.close();
        dispatch.close();
        others.close();
        office.courier().close();
    }

    private void pass() {
        Instant minute = clock.instant().truncatedTo(ChronoUnit.MINUTES);
        if (!minute.equals(lastMinute)) {
            lastMinute = minute;
            attempt(office.timetables()::watch);
            attempt(desk.waitingList()::watch);
            attempt(office.dispatch()::tidy);
        }
        attempt(desk.alertAudience()::watch);
        attempt(office.courier()::sendDue);
        Instant hour = minute.truncatedTo(ChronoUnit.HOURS);
        if (!hour.equals(lastHour)) {
            lastHour = hour;
            attempt(supply::run);
            attempt(retention::sweep);
        }
    }

    static void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException e) {
            if (Database.isOutage(e)) {
                LOG.warn("The database is away: {}", e.toString());
            } else {
                LOG.error("A chore failed", e);
            }
        }
    }
}

package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.Event;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.control.SessionProfile;
import org.chargeby.db.CardRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Line;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Takes one session through {@link StayState}, at a locked site, and does what each change of state calls for: the
 * bill, the verdicts, the connector's profiles, and telling people.
 */
public final class Stay {
    /** A charger may start anew by itself, or have the next start in its queue. */
    private static final Duration BEFORE_RESTART = Duration.ofSeconds(10);

    /** Without a deadline, nothing says that the car is still the same after longer. */
    private static final Duration WAIT_WITHOUT_BUNDLE = Duration.ofHours(1);

    /** A car that has had this much was really charging, so its restart had worked. */
    private static final Energy CHARGED = new Energy(100);

    private final Tx tx;
    private final Session session;
    private final SessionRow row;
    private final Optional<Port> port;
    private final Instant now;

    public Stay(Tx tx, Installation installation, Session session) {
        this.tx = tx;
        this.session = session;
        row = session.row();
        port = installation.port(row.chargerId, row.connector);
        now = installation.now();
    }

    public Session session() {
        return session;
    }

    /** Until when a stay whose transaction ended then is worth waiting for, if at all. */
    static Optional<Instant> worthWaitingUntil(Session session, Instant end) {
        if (session.row().cardId == null
                || session.row().stopOrdered
                || session.car().full()) {
            return Optional.empty();
        }
        return switch (session.entitlement(end)) {
            case BUNDLE ->
                session.openLines().stream()
                        .map(line -> line.deadline)
                        .filter(end::isBefore)
                        .max(Comparator.naturalOrder());
            case STANDARD, CHOOSING -> Optional.of(end.plus(WAIT_WITHOUT_BUNDLE));
            case ASLEEP, NOTHING -> Optional.empty();
        };
    }

    /** Takes in what happened at a time. If that ends the session, the last reading is billed. */
    public void apply(Instant time, StayEvent... events) {
        change(List.of(events), time, false);
    }

    /** Whether the transaction has not been heard of since a reboot, a restore, or a status that denies it. */
    public boolean isInDoubt() {
        return port.flatMap(Port::running)
                        .filter(profile -> Objects.equals(profile.sessionId, row.id))
                        .map(SessionProfile::new)
                        .filter(SessionProfile::isInDoubt)
                        .isPresent()
                && !session.isHeardSince(port.orElseThrow().health().doubtedSince());
    }

    /** Whether that doubt comes from a reboot. */
    public boolean hasRebooted() {
        return isInDoubt() && session.isUnheardSinceBoot(port.orElseThrow().charger());
    }

    /** Whether the site is failing the driver, who then does not leave by choice. */
    public boolean isLetDown() {
        return port.filter(found -> found.health().isOutOfOrder()).isPresent()
                || session.trouble().filter(Trouble::isSitesDoing).isPresent();
    }

    Optional<Port> port() {
        return port;
    }

    /** {@code byStop} says that the charger's own stop has come, whose time and reading are final. */
    void change(List<StayEvent> events, Instant time, boolean byStop) {
        StayState from = session.state();
        Instant end = from == StayState.RUNNING || byStop
                ? Collections.max(List.of(time, row.startedAt))
                : requireNonNull(row.stoppedAt);
        StayState to = from.after(events);
        Optional<Instant> waitsUntil = to.isWaiting() ? waitsUntil(from, end) : Optional.empty();
        to = waitsUntil.isPresent() || !to.isWaiting() ? to : to.after(StayEvent.TIME_UP);
        if (to == from && !byStop) {
            return;
        }
        if (to == StayState.RUNNING) {
            reopen();
            return;
        }
        row.state = to.name();
        row.stoppedAt = end;
        row.awaitedUntil = waitsUntil.orElse(null);
        if (from == StayState.RUNNING) {
            leaveConnector(byStop);
        }
        if (to.isWaiting()) {
            await(from);
        }
        // A guest's receipt asks for payment only once their stay is over.
        boolean fallsDue = from.isWaiting() && !to.isWaiting() && to != StayState.CONTINUED && isGuests();
        settle(from == StayState.RUNNING || byStop || fallsDue);
        if (!to.isWaiting()) {
            session.edit().setTrouble(tx, null, Energy.ZERO, now);
            if (to != StayState.CONTINUED && (from == StayState.RUNNING || from.isWaiting())) {
                profiles().ifPresent(ConnectorProfiles::release);
            }
        }
    }

    /** Draws up the bill of a session that has ended, and judges its lines, by its meter as it is now. */
    public void settle(boolean announce) {
        session.meter().closed = true;
        if (Bills.store(tx, session) || announce) {
            Events.record(tx, Event.SESSION_STOPPED, row, Map.of(), now);
        }
        MeterAudit audit = new MeterAudit(tx, session, now);
        audit.checkEnd();
        tx.sessions().after(row).ifPresent(next -> new MeterAudit(tx, Session.load(tx, next), now).checkGapBefore());
        port.ifPresent(found -> new Verdicts(tx, session, found, now)
                .passAtEnd(requireNonNull(row.stoppedAt), row.meterStopWh != null));
    }

    private boolean isGuests() {
        return row.cardId != null && tx.get(CardRow.class, row.cardId).guest;
    }

    private Optional<Instant> waitsUntil(StayState from, Instant end) {
        if (from.isWaiting()) {
            return Optional.ofNullable(row.awaitedUntil);
        }
        boolean replaced = from != StayState.RUNNING && tx.sessions().after(row).isPresent();
        return replaced || port.isEmpty() ? Optional.empty() : worthWaitingUntil(session, end);
    }

    private void leaveConnector(boolean byStop) {
        Instant end = requireNonNull(row.stoppedAt);
        port.ifPresent(found -> {
            CommissioningRun.of(tx, session, found).ifPresent(test -> test.sessionEnded(now));
            Blackout.check(tx, session, found, end, now);
            if (session.delivered().isPositive()) {
                Forecasts.remember(tx, row.siteId, visit(found, end));
            }
        });
        profiles().ifPresent(profiles -> profiles.end(row.id, byStop, now));
        tx.sessions().dropUnsoldMenus(row.id, now.plus(Timeline.HORIZON));
    }

    private void await(StayState from) {
        if (!from.isWaiting()) {
            row.restarts = session.delivered().compareTo(CHARGED) >= 0 ? 0 : row.restarts;
            row.restartAt = now.plus(BEFORE_RESTART);
        }
        if (session.stillOpen().isPositive()) {
            Trouble trouble = session.trouble().filter(Trouble::isSitesDoing).orElse(Trouble.INTERRUPTED);
            // Whether the driver has to act is news, even if the trouble is not.
            session.edit().setTrouble(tx, null, Energy.ZERO, now);
            session.edit().setTrouble(tx, trouble, session.stillOpen(), now);
        }
    }

    private void reopen() {
        port.ifPresent(found -> new Verdicts(tx, session, found, now).reopen());
        row.state = null;
        row.stoppedAt = null;
        row.awaitedUntil = null;
        row.rebillAt = null;
        row.stopOrdered = false;
        row.bill = null;
        row.cost = null;
        row.allowanceUsed = null;
        row.shownCost = null;
        session.meter().closed = false;
        session.edit().setTrouble(tx, null, Energy.ZERO, now);
        profiles().ifPresent(profiles -> profiles.takeUp(row.id, now));
        Events.record(tx, Event.SESSION_REOPENED, row, Map.of(), now);
    }

    private Optional<ConnectorProfiles> profiles() {
        return ConnectorProfiles.of(tx, row.chargerId, row.connector);
    }

    private Visit visit(Port at, Instant left) {
        Power power = new Power(CarMemory.of(tx, session, at).model().watts(at.connector().maxCurrentA));
        // A car without a bundle charges at once, however long it stays.
        Instant atOnce = row.startedAt
                .plusSeconds(session.delivered().wh() * 3600 / power.watts())
                .plus(Timeline.QUARTER.multipliedBy(2));
        Instant due = session.bundle().stream()
                .map(Line::deadline)
                .max(Comparator.naturalOrder())
                .orElse(atOnce);
        return new Visit(row.startedAt, Collections.min(List.of(due, left)), session.delivered(), power);
    }
}

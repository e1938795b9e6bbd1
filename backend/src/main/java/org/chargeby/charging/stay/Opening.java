package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.Event;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Installation;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerEvents.CardStatus;

/** Opens the sessions of one charger, at its locked site. */
public record Opening(Tx tx, SiteRow site, String chargerId, Instant now) {
    /** A charger refuses a profile for a transaction whose id it has not yet taken in. */
    private static final Duration ID_ARRIVES = Duration.ofSeconds(2);

    /** A start that is this old comes from a queue, and its stop may be right behind it. */
    private static final Duration QUEUED = Duration.ofMinutes(2);

    private static final Duration REST_ARRIVES = Duration.ofSeconds(10);

    /** Two times of one charger may be out of order by this much without its clock having been set. */
    private static final Duration JITTER = Duration.ofSeconds(30);

    /** What a start's tag stands for. {@code unclaimed} is a tag that means "whoever scans". */
    public record Holder(Optional<CardRow> card, CardStatus status, boolean unclaimed) {}

    /**
     * Ends whatever the start shows to be over, and carries an interrupted stay on.
     *
     * @param reported what to know a repeat of the start by
     */
    public SessionRow open(ChargerEvents.Start start, String reported, Holder holder) {
        Optional<SessionRow> last = lastOn(start.connector());
        Optional<Instant> believed = Register.believable(start.time(), now);
        boolean overtaken = believed.isPresent()
                && last.filter(newer -> overtakes(newer, start.meterWh(), believed.get()))
                        .isPresent();
        Optional<Instant> inOrder = believed.filter(
                time -> overtaken || last.filter(older -> isBefore(time, older)).isEmpty());
        Instant time = inOrder.orElse(now);
        Optional<Session> continued =
                overtaken ? Optional.empty() : last.flatMap(row -> end(row, holder, start, time, false));

        Session session = add(start, reported, holder, time, tx.sessions().nextTransactionId(), overtaken);
        if (start.meterWh() < 0) {
            session.edit().warn("The charger gave no reading at the start, so its first sample is used.");
        } else if (inOrder.isEmpty()) {
            session.edit().warn("The charger's time of the start was wrong, so the time of its arrival is used.");
        }
        continued.ifPresent(earlier -> new Continuation(tx, earlier, session).carryOver(now));
        last.filter(row -> !overtaken && continued.isEmpty())
                .ifPresent(row -> holdIfServed(Session.load(tx, row), session.row()));
        new MeterAudit(tx, session, now).checkGapBefore();
        Events.record(tx, Event.SESSION_STARTED, session.row(), Map.of(), now);
        if (!overtaken) {
            steer(session);
        }
        return session.row();
    }

    /** Takes on a transaction that runs without ChargeBy having started it, as after a restore. */
    public SessionRow adopt(int connector, int transactionId) {
        Holder nobody = new Holder(Optional.empty(), CardStatus.ACCEPTED, false);
        ChargerEvents.Start start = new ChargerEvents.Start(connector, "", -1, now, null, "");
        lastOn(connector).ifPresent(row -> end(row, nobody, start, now, true));
        Session session = add(start, "adopted " + transactionId, nobody, now, transactionId, false);
        session.edit().carryOn(now);
        session.edit()
                .doubt(
                        tx,
                        "adopted",
                        "The charger runs a transaction %d that is not on record, as after a restore. It charges at the standard price. Its card, its energy up to now and any bundle are unknown."
                                .formatted(transactionId),
                        now);
        Events.record(tx, Event.SESSION_STARTED, session.row(), Map.of(), now);
        ConnectorProfiles.of(tx, chargerId, connector).ifPresent(profiles -> profiles.takeUp(session.id(), now));
        return session.row();
    }

    private Optional<SessionRow> lastOn(int connector) {
        return tx.sessions()
                .runningOn(chargerId, connector)
                .or(() -> tx.sessions().lastOn(chargerId, connector));
    }

    /** A clock may have fallen behind, but a register that has gone on shows the newer start. */
    private boolean overtakes(SessionRow known, long registerWh, Instant time) {
        boolean goneOn = registerWh > known.meterStartWh
                || (registerWh == known.meterStartWh && registerWh > 0 && known.stoppedAt != null);
        return isOfThisClock(known) && known.startedAt.isAfter(time) && !goneOn;
    }

    private boolean isBefore(Instant time, SessionRow older) {
        return isOfThisClock(older)
                && (time.isBefore(older.startedAt)
                        || (older.meterStopWh != null && time.plus(JITTER).isBefore(requireNonNull(older.stoppedAt))));
    }

    /** One that seems to have started in the future did so before our clock was set back. */
    private boolean isOfThisClock(SessionRow row) {
        return Register.believable(row.startedAt, now).isPresent();
    }

    /**
     * Ends the connector's last session, and returns it if the new one carries its stay on.
     *
     * @param recordsLost whether its stop may have come and been lost, with the reason that it gave
     */
    private Optional<Session> end(
            SessionRow row, Holder next, ChargerEvents.Start start, Instant time, boolean recordsLost) {
        StayState state = Session.state(row);
        if (state == StayState.AWAITING_STOP || (row.meterStopWh != null && !state.isWaiting())) {
            return Optional.empty();
        }
        Session session = Session.lock(tx, row);
        Stay stay = new Stay(tx, new Installation(tx, site, now), session);

        Optional<Instant> until = state == StayState.RUNNING
                ? Stay.worthWaitingUntil(session, session.heardAt())
                : Optional.ofNullable(row.awaitedUntil);
        boolean sameCard = next.status == CardStatus.ACCEPTED
                && next.card.filter(card -> Objects.equals(card.id, row.cardId)).isPresent();
        boolean neverFree = state == StayState.INTERRUPTED || stay.isInDoubt();
        boolean sameCar = until.filter(time::isBefore).isPresent() && (sameCard || (next.unclaimed && neverFree));
        boolean risen = row.meterStopWh == null && new Closing(tx, stay, now).endAt(start.meterWh(), time, sameCar);
        if (sameCar) {
            stay.apply(time, StayEvent.SAME_CAR_STARTED);
        } else if (state == StayState.RUNNING && (recordsLost || stay.isInDoubt() || stay.isLetDown())) {
            stay.apply(time, StayEvent.CHARGER_STOPPED, StayEvent.NEXT_CAR_STARTED);
        } else {
            stay.apply(time, StayEvent.NEXT_CAR_STARTED);
        }
        if (risen && session.state() == state) {
            stay.settle(false);
        }
        tx.flush();
        return Optional.of(session)
                .filter(ended -> state != StayState.CONTINUED && ended.state() == StayState.CONTINUED);
    }

    /** A car that had had its bundle is not charged on at the standard price just because its charger has rebooted. */
    private void holdIfServed(Session earlier, SessionRow later) {
        Instant bootedAt = requireNonNullElse(tx.get(ChargerRow.class, chargerId).bootedAt, Instant.EPOCH);
        boolean served = earlier.row().carryOnFromWh == null
                && (earlier.lines().isEmpty() ? earlier.row().onHold : !earlier.isOwed());
        if (served
                && earlier.state() == StayState.CUT_OFF
                && later.cardId != null
                && later.cardId.equals(earlier.row().cardId)
                && bootedAt.isAfter(earlier.row().startedAt)
                && bootedAt.plus(QUEUED).isAfter(now)) {
            later.continues = earlier.id();
            later.onHold = true;
            later.defaultTried = true;
        }
    }

    private Session add(
            ChargerEvents.Start start,
            String reported,
            Holder holder,
            Instant time,
            int transactionId,
            boolean overtaken) {
        SessionRow row = new SessionRow();
        row.siteId = site.id;
        row.chargerId = chargerId;
        row.connector = start.connector();
        row.bay =
                tx.fleet().connector(chargerId, row.connector).map(BayName::of).orElse(null);
        row.transactionId = transactionId;
        row.idTag = start.idTag();
        // A start from before the card changed hands is not its present holder's to see.
        row.cardId = holder.card
                .filter(card -> card.heldSince == null || !card.heldSince.isAfter(time.plus(JITTER)))
                .map(card -> card.id)
                .orElse(null);
        row.taperExpectedSeconds = holder.card.map(card -> card.carTaperSeconds).orElse(0);
        row.cardStatus = holder.status.name();
        row.unclaimed = holder.unclaimed;
        row.terms = Terms.at(tx, site, time);
        // A card that was refused may have been in anyone's hand.
        row.driverTerms = DriverTerms.of(
                        tx,
                        holder.card
                                .filter(card -> holder.status == CardStatus.ACCEPTED)
                                .orElse(null),
                        site.id,
                        time)
                .toStored();
        row.startedAt = time;
        row.reportedStart = reported;
        row.meterStartWh = start.meterWh();
        row.choosingUntil = Collections.min(List.of(time, now))
                .truncatedTo(ChronoUnit.SECONDS)
                .plus(SiteSettings.stored(row.terms).choosing());
        if (overtaken) {
            row.state = StayState.AWAITING_STOP.name();
            row.stoppedAt = time;
        }
        tx.add(row);
        MeterRow meter = new MeterRow();
        meter.sessionId = row.id;
        meter.readAt = now;
        meter.previousAt = now;
        tx.add(meter);
        return new Session(row, meter, new ArrayList<>());
    }

    private void steer(Session session) {
        SessionRow row = session.row();
        boolean queued = row.startedAt.isBefore(now.minus(QUEUED));
        ConnectorProfiles.of(tx, chargerId, row.connector).ifPresent(profiles -> {
            if (queued && profiles.hasHeldDefaultSince(row.startedAt)) {
                row.unwatchedFrom = row.startedAt;
                row.unwatchedFromWh = 0L;
            }
            profiles.begin(row.id, now.plus(queued ? REST_ARRIVES : ID_ARRIVES));
        });
    }
}

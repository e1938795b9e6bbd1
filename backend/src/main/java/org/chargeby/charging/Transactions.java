package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.db.CardRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.ReservationRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.ocpp.ChargerEvents.Start;
import org.chargeby.ocpp.ChargerEvents.Started;
import org.chargeby.ocpp.ChargerEvents.Stop;
import org.jspecify.annotations.Nullable;

/** One charger's starts and stops, at its locked site. Each is safe to receive twice, late, or out of order. */
final class Transactions {
    /** A charger refuses a profile for a transaction whose id it has not yet taken in. */
    private static final Duration ID_ARRIVES = Duration.ofSeconds(2);

    /** A start that is this old comes from a queue, and its stop may be right behind it. */
    private static final Duration QUEUED = Duration.ofMinutes(2);

    private static final Duration REST_ARRIVES = Duration.ofSeconds(10);

    private final Tx tx;
    private final SiteRow site;
    private final String chargerId;
    private final Instant now;

    Transactions(Tx tx, SiteRow site, String chargerId, Instant now) {
        this.tx = tx;
        this.site = site;
        this.chargerId = chargerId;
        this.now = now;
    }

    /** A card is not in use at the charger that asks, for it is also shown there to stop. */
    static CardStatus check(Tx tx, String chargerId, String idTag, Instant now) {
        return tx.fleet()
                .card(idTag)
                .map(card -> {
                    if (card.blocked) {
                        return CardStatus.BLOCKED;
                    }
                    if (card.expiresAt != null && !card.expiresAt.isAfter(now)) {
                        return CardStatus.EXPIRED;
                    }
                    boolean inUse = card.oneAtATime
                            && tx.sessions().runningWith(card.id).stream()
                                    .anyMatch(session -> !session.chargerId.equals(chargerId));
                    return inUse ? CardStatus.IN_USE : CardStatus.ACCEPTED;
                })
                .orElse(CardStatus.UNKNOWN);
    }

    /** As {@link #check}, for a card that a driver has held to the charger. An unknown one can then be enrolled. */
    static CardStatus shown(Tx tx, String chargerId, String idTag, Instant now) {
        CardStatus status = check(tx, chargerId, idTag, now);
        if (status == CardStatus.UNKNOWN) {
            tx.fleet()
                    .siteOf(chargerId)
                    .ifPresent(site -> Event.UNKNOWN_CARD_SHOWN.record(
                            tx, site, null, Map.of("idTag", idTag, "charger", chargerId), now));
        }
        return status;
    }

    Started start(Start start) {
        String reported = Objects.toString(start.time(), "") + " " + start.meterWh();
        SessionRow session = tx.sessions()
                .byStart(chargerId, start.connector(), start.idTag(), reported)
                .filter(earlier -> earlier.stoppedAt == null
                        || Register.believable(start.time(), now).isPresent())
                .orElseGet(() -> open(start, reported));
        return new Started(session.transactionId, CardStatus.valueOf(session.cardStatus));
    }

    void stop(Stop stop) {
        Optional<SessionRow> found =
                stop.transactionId() > 0 ? tx.sessions().byTransaction(chargerId, stop.transactionId()) : onlyFit(stop);
        if (found.isEmpty()) {
            Alert.keepStray(
                    tx, chargerId, "a stop of the unknown transaction " + stop.transactionId(), stop.message(), now);
        } else if (found.get().meterStopWh == null) {
            closing().stop(found.get(), stop);
        } else if (found.get().meterStopWh != stop.meterWh()) {
            Alert.keepStray(
                    tx,
                    chargerId,
                    "a second, different stop of transaction " + stop.transactionId(),
                    stop.message(),
                    now);
        }
    }

    /** The connector says that it is free, so a session that began before then is over, stop or no stop. */
    void freed(SessionRow running, Instant time) {
        closing().presumeEnded(running, time);
    }

    private Closing closing() {
        return new Closing(tx, new Installation(tx, site, now));
    }

    /** A charger that never got its transaction's id stops with -1 or 0. */
    private Optional<SessionRow> onlyFit(Stop stop) {
        Instant time = Register.believable(stop.time(), now).orElse(now);
        List<SessionRow> fitting = tx.sessions().runningOn(chargerId).stream()
                .filter(session -> !session.startedAt.isAfter(time)
                        && Register.of(tx, session).since(stop.meterWh(), time).isPresent())
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private SessionRow open(Start start, String reported) {
        Optional<Instant> believed = Register.believable(start.time(), now);
        Instant time = believed.orElse(now);
        boolean overtaken = tx.sessions()
                .lastOn(chargerId, start.connector())
                // One that seems to have started in the future did so before the clock was set back.
                .filter(last -> Register.believable(last.startedAt, now).isPresent())
                .filter(last -> believed.isPresent()
                        && last.startedAt.isAfter(time)
                        && (last.meterStartWh >= start.meterWh() || time.isBefore(now.minus(QUEUED))))
                .isPresent();
        if (!overtaken) {
            tx.sessions().runningOn(chargerId, start.connector()).ifPresent(running -> freed(running, time));
            tx.flush();
        }
        SessionRow session = newSession(start, reported, time);
        session.warning = warning(start, believed.isPresent());
        Optional.ofNullable(start.reservationId())
                .flatMap(id -> tx.find(ReservationRow.class, id))
                .filter(row -> row.chargerId.equals(chargerId))
                .ifPresent(row -> row.state = ReservationState.USED.name());
        // A start that a newer one has overtaken is history. It waits for its stop without taking the connector.
        session.stoppedAt = overtaken ? time : null;
        tx.add(session);
        tx.add(newMeter(session));
        Event.SESSION_STARTED.record(tx, session, Map.of(), now);
        if (!overtaken) {
            steer(session);
        }
        return session;
    }

    private static @Nullable String warning(Start start, boolean timeBelieved) {
        if (start.meterWh() < 0) {
            return "The charger gave no reading at the start, so its first sample is used.";
        }
        return timeBelieved ? null : "The charger's time of the start was wrong, so the time of its arrival is used.";
    }

    private SessionRow newSession(Start start, String reported, Instant time) {
        SessionRow session = new SessionRow();
        session.siteId = site.id;
        session.chargerId = chargerId;
        session.connector = start.connector();
        session.transactionId = tx.sessions().nextTransactionId();
        session.idTag = start.idTag();
        Optional<CardRow> card = tx.fleet().card(start.idTag());
        session.cardId = card.map(row -> row.id).orElse(null);
        session.taperExpectedSeconds = card.map(row -> row.carTaperSeconds).orElse(0);
        session.cardStatus = shown(tx, chargerId, start.idTag(), now).name();
        session.terms = site.settings;
        session.startedAt = time;
        session.reportedStart = reported;
        session.meterStartWh = start.meterWh();
        session.choosingUntil = Collections.min(List.of(time, now))
                .truncatedTo(ChronoUnit.SECONDS)
                .plus(SiteSettings.stored(site.settings).choosing());
        return session;
    }

    private MeterRow newMeter(SessionRow session) {
        MeterRow meter = new MeterRow();
        meter.sessionId = session.id;
        meter.readAt = now;
        meter.previousAt = now;
        return meter;
    }

    private void steer(SessionRow session) {
        Optional<ConnectorRow> connector = tx.fleet().connector(chargerId, session.connector);
        if (connector.isEmpty()) {
            Alert.unregistered(tx, session.siteId, chargerId, session.connector, now);
            return;
        }
        ProfileRow profile = Port.newProfile(connector.get().id, session.id);
        profile.notBefore = now.plus(session.startedAt.isBefore(now.minus(QUEUED)) ? REST_ARRIVES : ID_ARRIVES);
        tx.add(profile);
    }
}

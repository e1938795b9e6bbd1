package org.chargeby.equipment;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.charging.Alert;
import org.chargeby.charging.Charging;
import org.chargeby.charging.Errands;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.ChargerRegistry;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;

/** The parts of this package, put together for one server, and the chores that the clock brings. */
public final class Equipment {
    private static final Duration SWEEP = Duration.ofSeconds(30);

    /** Longer than most chargers take to dial again. */
    private static final Duration AWAY = Duration.ofMinutes(15);

    private static final Duration RENEWAL = Duration.ofDays(60);

    public record Report(
            long id,
            Instant receivedAt,
            String topic,
            String status,
            @Nullable String details) {}

    private final Database database;
    private final Clock clock;
    private final Errands errands;
    private final Certificates certificates;
    private final Registry registry;
    private final Keys keys;
    private final Reservations reservations;
    private final CardLists cardLists;
    private final FrameLog frames;
    private Instant sweptAt;
    private Instant renewedAt;

    public Equipment(Database database, Clock clock, Charging charging) {
        this.database = database;
        this.clock = clock;
        errands = charging.errands();
        certificates = new Certificates(database, clock, charging.remote());
        registry = new Registry(database, clock, certificates, charging::turnAt);
        keys = new Keys(database, charging.remote());
        reservations = new Reservations(database, clock, charging.remote());
        cardLists = new CardLists(database, errands, charging.remote());
        frames = new FrameLog(database, clock);
        sweptAt = clock.instant();
        renewedAt = sweptAt;
    }

    public ChargerRegistry registry() {
        return registry;
    }

    public Certificates certificates() {
        return certificates;
    }

    public Keys keys() {
        return keys;
    }

    public Reservations reservations() {
        return reservations;
    }

    public CardLists cardLists() {
        return cardLists;
    }

    public FrameLog frames() {
        return frames;
    }

    /** An id for a firmware update or an upload. */
    public int nextRequestId() {
        return database.get(tx -> tx.chargers().nextRequestId());
    }

    /** What a charger has said of its firmware, uploads and security, the newest first. */
    public List<Report> reports(String chargerId, long beforeId, int most) {
        return database.get(tx -> tx.chargers().reports(Known.charger(tx, chargerId).id, beforeId, most)).stream()
                .map(row -> new Report(row.id, row.receivedAt, row.topic, row.status, row.details))
                .toList();
    }

    public synchronized void tick() {
        frames.flush();
        Instant now = clock.instant();
        if (Duration.between(sweptAt, now).abs().compareTo(SWEEP) >= 0) {
            reportAbsent(sweptAt, now);
            sweptAt = now;
            cardLists.sweep();
        }
        if (Duration.between(renewedAt, now).abs().toHours() >= 6) {
            renewedAt = now;
            for (String chargerId : database.get(tx -> tx.chargers().withEndingCertificates(now.plus(RENEWAL)))) {
                errands.start(
                        "renewal",
                        chargerId,
                        link -> link.send(new Order.Trigger(Order.Wanted.CERTIFICATE_REQUEST, null)));
            }
        }
    }

    private void reportAbsent(Instant since, Instant now) {
        database.run(tx -> {
            for (ChargerRow charger : tx.chargers().goneBetween(since.minus(AWAY), now.minus(AWAY))) {
                Alert.CHARGER_AWAY.raise(
                        tx,
                        charger.siteId,
                        charger.id,
                        "%s has been offline for %d minutes. Some chargers dial again only after a reset."
                                .formatted(charger.id, AWAY.toMinutes()),
                        now);
            }
        });
    }
}

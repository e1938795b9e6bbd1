package org.chargeby.charging.intake;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.charging.Errands;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.ocpp.ChargerEvents.Sample;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link ClockGauge} for each of this server's chargers, and stores what it finds. */
public final class ChargerClocks {
    private static final class Gauged {
        final ClockGauge gauge;
        volatile Duration stored;

        Gauged(Duration stored) {
            this.stored = stored;
            gauge = new ClockGauge(stored);
        }
    }

    private final Database database;
    private final Clock clock;
    private final RoundScheduler rounds;
    private final Errands errands;
    private final Cache<String, Gauged> known =
            Caffeine.newBuilder().maximumSize(100_000).build();

    public ChargerClocks(Database database, Clock clock, RoundScheduler rounds, Errands errands) {
        this.database = database;
        this.clock = clock;
        this.rounds = rounds;
        this.errands = errands;
    }

    /** Takes in a message's time, and returns it by our clock. It may use the database. */
    @Nullable
    Instant hear(String chargerId, @Nullable Instant stamp) {
        if (stamp == null) {
            return null;
        }
        Gauged charger = load(chargerId);
        charger.gauge.observe(stamp, clock.instant());
        if (!charger.gauge.ahead().equals(charger.stored)) {
            store(chargerId, charger);
        }
        return charger.gauge.inOurTime(stamp, clock.instant());
    }

    /** As {@link #hear} without the database. Returns false if that is needed after all. */
    boolean hearQuickly(String chargerId, @Nullable Instant stamp) {
        Gauged charger = known.getIfPresent(chargerId);
        if (charger != null && stamp != null) {
            charger.gauge.observe(stamp, clock.instant());
        }
        return stamp == null || (charger != null && charger.gauge.ahead().equals(charger.stored));
    }

    List<Sample> inOurTime(String chargerId, List<Sample> samples) {
        Gauged charger = known.getIfPresent(chargerId);
        if (charger == null || charger.gauge.ahead().isZero()) {
            return samples;
        }
        return samples.stream()
                .map(sample -> new Sample(
                        sample.time() == null ? null : charger.gauge.inOurTime(sample.time(), clock.instant()),
                        sample.registerWh(),
                        sample.powerW(),
                        sample.amps(),
                        sample.signed()))
                .toList();
    }

    /** Another server may have learnt more since the charger was last here. */
    void forget(String chargerId) {
        known.invalidate(chargerId);
    }

    private Gauged load(String chargerId) {
        Gauged charger = known.getIfPresent(chargerId);
        if (charger == null) {
            charger = new Gauged(Duration.ofSeconds(
                    database.getPersistently(tx -> tx.get(ChargerRow.class, chargerId).clockAheadSeconds)));
            known.put(chargerId, charger);
        }
        return charger;
    }

    private void store(String chargerId, Gauged charger) {
        Duration ahead = charger.gauge.ahead();
        database.runPersistently(tx -> tx.fleet().lockSiteOf(chargerId).ifPresent(site -> {
            ChargerRow row = tx.get(ChargerRow.class, chargerId);
            // After a step of our own clock every charger's is off, and all have steady limits already.
            if (row.clockDoubtUntil != null && row.clockDoubtUntil.isAfter(rounds.now())) {
                return;
            }
            row.clockAheadSeconds = ahead.toSeconds();
            ConnectorProfiles.distrust(tx, chargerId);
            rounds.replan(tx, site);
            tx.afterCommit(() -> charger.stored = ahead);
            if (!ahead.isZero()) {
                // The answer to a heartbeat carries our time.
                tx.afterCommit(() -> errands.start(
                        "heartbeat", chargerId, link -> link.send(new Order.Trigger(Order.Wanted.HEARTBEAT, null))));
            }
        }));
    }
}

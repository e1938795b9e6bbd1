package org.chargeby.charging.intake;

import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.chargeby.charging.cluster.Presence;
import org.chargeby.charging.rounds.Displays;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.CardCheck;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Ladder;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.ocpp.ChargerLink;
import org.jspecify.annotations.Nullable;

/** Takes in what chargers say. Each event is one transaction, committed before the charger gets its answer. */
public final class Reception implements ChargerEvents {
    private final Database database;
    private final Presence presence;
    private final RoundScheduler rounds;
    private final SampleWriter samples;
    private final ChargerClocks clocks;
    private final Displays displays;

    public Reception(
            Database database,
            Presence presence,
            RoundScheduler rounds,
            SampleWriter samples,
            ChargerClocks clocks,
            Displays displays) {
        this.database = database;
        this.presence = presence;
        this.rounds = rounds;
        this.samples = samples;
        this.clocks = clocks;
        this.displays = displays;
    }

    @Override
    public void connected(ChargerLink link) {
        clocks.forget(link.chargerId());
        samples.forget(link.chargerId());
        presence.connected(link);
    }

    @Override
    public void disconnected(ChargerLink link) {
        presence.disconnected(link);
    }

    @Override
    public void booted(ChargerLink link, Boot boot) {
        database.runPersistently(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, link.chargerId());
            ChargerRow charger = tx.get(ChargerRow.class, link.chargerId());
            if (charger.model != null
                    && !(boot.model().equals(charger.model) && Objects.equals(boot.firmware(), charger.firmware))) {
                Ladder.reset(charger);
            }
            ConnectorProfiles.rebooted(tx, charger);
            charger.bootedAt = rounds.now();
            new Statuses(tx, site, charger, rounds, rounds.now()).booted();
            charger.cardListVerified = false;
            charger.vendor = boot.vendor();
            charger.model = boot.model();
            charger.serialNumber = boot.serialNumber();
            charger.firmware = boot.firmware();
            rounds.replan(tx, site);
        });
    }

    @Override
    public void statusChanged(String chargerId, Status status) {
        statusChanged(chargerId, status, null);
    }

    @Override
    public void statusChanged(String chargerId, Status status, @Nullable String words) {
        Status timed = new Status(
                status.connector(), status.status(), status.errorCode(), clocks.hear(chargerId, status.time()));
        database.runPersistently(tx -> {
            new Statuses(
                            tx,
                            Known.lockedSiteOf(tx, chargerId),
                            tx.get(ChargerRow.class, chargerId),
                            rounds,
                            rounds.now())
                    .take(timed, words);
            displays.touch(tx, chargerId, "");
        });
    }

    @Override
    public CardStatus authorize(String chargerId, String idTag) {
        return database.getPersistently(tx -> {
            CardStatus status = Tags.shown(tx, chargerId, CardCheck.ANY_CONNECTOR, idTag, rounds.now())
                    .status();
            displays.touch(tx, chargerId, status == CardStatus.ACCEPTED ? idTag : "");
            return status;
        });
    }

    @Override
    public Started started(String chargerId, Start start) {
        // A repeat is known by the charger's own words, whatever has been learnt of its clock since.
        String reported = Objects.toString(start.time(), "") + " " + start.meterWh();
        Start timed = new Start(
                start.connector(),
                start.idTag(),
                start.meterWh(),
                clocks.hear(chargerId, start.time()),
                start.reservationId(),
                start.message());
        Started started =
                database.getPersistently(tx -> transactions(tx, chargerId).start(timed, reported));
        samples.forget(chargerId);
        return started;
    }

    @Override
    public CompletableFuture<Void> metered(String chargerId, Metering metering, Executor executor) {
        return samples.store(chargerId, metering, executor);
    }

    @Override
    public void stopped(String chargerId, Stop stop) {
        Instant time = clocks.hear(chargerId, stop.time());
        Stop timed = new Stop(
                stop.transactionId(),
                stop.meterWh(),
                time,
                stop.reason(),
                clocks.inOurTime(chargerId, stop.samples()),
                stop.message());
        database.runPersistently(tx -> transactions(tx, chargerId).stop(timed));
        samples.forget(chargerId);
    }

    @Override
    public void unreadable(String chargerId, String reason, String message) {
        database.runPersistently(tx -> Strays.keep(tx, chargerId, reason, message, rounds.now()));
    }

    private Transactions transactions(Tx tx, String chargerId) {
        SiteRow site = Known.lockedSiteOf(tx, chargerId);
        tx.get(ChargerRow.class, chargerId).mute = false;
        rounds.replan(tx, site);
        displays.touch(tx, chargerId, "");
        return new Transactions(tx, site, chargerId, rounds.now());
    }
}

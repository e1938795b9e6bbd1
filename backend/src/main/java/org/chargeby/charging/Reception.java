package org.chargeby.charging;

import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.chargeby.control.Ladder;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ConnectorStatus;

/** Takes in what chargers say. Each event is one transaction, committed before the charger gets its answer. */
final class Reception implements ChargerEvents {

    private final Database database;
    private final Presence presence;
    private final SiteLoop loop;
    private final SampleWriter samples;
    private final Displays displays;

    Reception(Database database, Presence presence, SiteLoop loop, SampleWriter samples, Displays displays) {
        this.displays = displays;
        this.database = database;
        this.presence = presence;
        this.loop = loop;
        this.samples = samples;
    }

    @Override
    public void connected(ChargerLink link) {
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
            Ladder.rebooted(charger);
            charger.cardListVerified = false;
            charger.vendor = boot.vendor();
            charger.model = boot.model();
            charger.serialNumber = boot.serialNumber();
            charger.firmware = boot.firmware();
            distrust(tx, charger.id);
            loop.replan(tx, site);
        });
    }

    /** Has all of a charger's profiles written again, and counts it as unlimited until then. */
    static void distrust(Tx tx, String chargerId) {
        for (ProfileRow profile : tx.fleet().profilesOf(chargerId)) {
            if (profile.confirmed != null) {
                Writes.distrust(profile, tx.get(ConnectorRow.class, profile.connectorId).maxCurrentA);
            }
        }
    }

    @Override
    public void statusChanged(String chargerId, Status status) {
        if (status.connector() == 0) {
            return;
        }
        database.runPersistently(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, chargerId);
            Instant now = loop.now();
            Instant time = Register.believable(status.time(), now).orElse(now);
            tx.fleet()
                    .connector(chargerId, status.connector())
                    .ifPresentOrElse(
                            connector -> {
                                connector.status = status.status().name();
                                connector.errorCode = status.errorCode();
                                connector.statusAt = time;
                            },
                            () -> Alert.unregistered(tx, site.id, chargerId, status.connector(), now));
            if (status.status() == ConnectorStatus.AVAILABLE) {
                tx.sessions()
                        .runningOn(chargerId, status.connector())
                        .filter(session -> status.time() == null || time.isAfter(session.startedAt))
                        .ifPresent(session -> transactions(tx, site, chargerId).freed(session, time));
            }
        });
    }

    @Override
    public CardStatus authorize(String chargerId, String idTag) {
        return database.getPersistently(tx -> {
            CardStatus status = Transactions.shown(tx, chargerId, idTag, loop.now());
            displays.touch(tx, chargerId, status == CardStatus.ACCEPTED ? idTag : "");
            return status;
        });
    }

    @Override
    public Started started(String chargerId, Start start) {
        Started started = database.getPersistently(tx ->
                transactions(tx, Known.lockedSiteOf(tx, chargerId), chargerId).start(start));
        samples.forget(chargerId, started.transactionId());
        return started;
    }

    @Override
    public CompletableFuture<Void> metered(String chargerId, Metering metering, Executor executor) {
        return samples.store(chargerId, metering, executor);
    }

    @Override
    public void stopped(String chargerId, Stop stop) {
        database.runPersistently(tx ->
                transactions(tx, Known.lockedSiteOf(tx, chargerId), chargerId).stop(stop));
        samples.forget(chargerId, stop.transactionId());
    }

    @Override
    public void unreadable(String chargerId, String reason, String message) {
        database.runPersistently(tx -> Alert.keepStray(tx, chargerId, reason, message, loop.now()));
    }

    private Transactions transactions(Tx tx, SiteRow site, String chargerId) {
        loop.replan(tx, site);
        displays.touch(tx, chargerId, "");
        return new Transactions(tx, site, chargerId, loop.now());
    }
}

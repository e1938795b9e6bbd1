package org.chargeby.setup;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.chargeby.access.Passwords;
import org.chargeby.charging.Remote;
import org.chargeby.charging.SiteLoop;
import org.chargeby.control.Port;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.db.UnknownChargerRow;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The register of chargers. */
public final class Chargers {
    public record View(String id, String site, List<ChargerSettings.Connector> connectors, Status status) {}

    /**
     * What the charger has said of itself.
     *
     * @param since when it last connected or went, or null if it never has
     */
    public record Status(
            boolean online,
            @Nullable Instant since,
            @Nullable String vendor,
            @Nullable String model,
            @Nullable String serialNumber,
            @Nullable String firmware,
            @Nullable Integer maxPeriods) {}

    public record Unknown(String id, String address, Instant firstSeenAt, Instant lastSeenAt) {}

    public record Stray(long id, Instant receivedAt, String reason, String message) {}

    private final Database database;
    private final SiteLoop loop;
    private final Remote remote;

    public Chargers(Database database, SiteLoop loop, Remote remote) {
        this.database = database;
        this.loop = loop;
        this.remote = remote;
    }

    /** Creates or replaces a charger. A new password is asked for when it next connects. */
    public void put(String id, ChargerSettings settings) {
        database.run(tx -> {
            tx.fleet().lockName("charger " + id);
            lockSites(tx, id, settings.site());
            ChargerRow charger = tx.find(ChargerRow.class, id).orElseGet(() -> register(tx, id, settings));
            if (!charger.siteId.equals(settings.site())
                    && !tx.sessions().runningOn(id).isEmpty()) {
                throw Refusal.conflict("A charger cannot move to another site while a session is running on it");
            }
            charger.siteId = settings.site();
            if (settings.password() != null) {
                charger.passwordHash = Passwords.hashKey(settings.password());
            }
            putConnectors(tx, id, settings.connectors());
        });
    }

    /** Removes a charger, and frees the capacity that was kept for it. Its sessions stay on record. */
    public void remove(String id) {
        database.run(tx -> {
            SiteRow site = tx.fleet().lockSiteOf(id).orElseThrow(() -> Refusal.notFound("charger", id));
            if (!tx.sessions().runningOn(id).isEmpty()) {
                throw Refusal.conflict("A charger cannot be removed while a session is running on it");
            }
            tx.remove(tx.get(ChargerRow.class, id));
            loop.replan(tx, site);
        });
        remote.hangUp(id);
    }

    public View get(String id) {
        return database.get(tx -> view(find(tx, id), tx.fleet().connectorsOf(id)));
    }

    public List<View> at(String siteId) {
        return database.get(tx -> {
            if (tx.find(SiteRow.class, siteId).isEmpty()) {
                throw Refusal.notFound("site", siteId);
            }
            Map<String, List<ConnectorRow>> connectors =
                    tx.fleet().connectorsAt(siteId).stream().collect(Collectors.groupingBy(row -> row.chargerId));
            return tx.fleet().chargers(siteId).stream()
                    .map(charger -> view(charger, connectors.getOrDefault(charger.id, List.of())))
                    .toList();
        });
    }

    /** The chargers that knocked and were refused, the latest first. */
    public List<Unknown> unknown() {
        return database.get(tx -> tx.fleet().unknownChargers()).stream()
                .map(row -> new Unknown(row.id, row.address, row.firstSeenAt, row.lastSeenAt))
                .toList();
    }

    public void forgetUnknown(String id) {
        database.run(tx -> tx.find(UnknownChargerRow.class, id).ifPresent(tx::remove));
    }

    /** Newest first. */
    public List<Stray> strays(String id, long beforeId, int most) {
        return database.get(tx -> tx.alerts().strays(find(tx, id).id, beforeId, most)).stream()
                .map(row -> new Stray(row.id, row.receivedAt, row.reason, row.message))
                .toList();
    }

    /** Locks the site that it is at and the one that it goes to, in an order that two moves agree on. */
    private void lockSites(Tx tx, String chargerId, String newSite) {
        Set<String> ids = new TreeSet<>(List.of(newSite));
        tx.fleet().siteOf(chargerId).ifPresent(ids::add);
        for (String id : ids) {
            loop.replan(
                    tx,
                    tx.fleet()
                            .lock(id)
                            .orElseThrow(() ->
                                    Refusal.invalid("site", "must be an existing site, not " + Refusal.quote(id))));
        }
    }

    private static ChargerRow register(Tx tx, String id, ChargerSettings settings) {
        if (settings.password() == null) {
            throw Refusal.invalid("password", "is missing: a new charger needs one");
        }
        ChargerRow charger = new ChargerRow();
        charger.id = id;
        charger.siteId = settings.site();
        charger.passwordHash = "";
        tx.add(charger);
        tx.flush();
        tx.find(UnknownChargerRow.class, id).ifPresent(tx::remove);
        return charger;
    }

    private static void putConnectors(Tx tx, String chargerId, List<ChargerSettings.Connector> wanted) {
        Map<Integer, ConnectorRow> unwanted = new HashMap<>();
        tx.fleet().connectorsOf(chargerId).forEach(row -> unwanted.put(row.number, row));
        for (ChargerSettings.Connector connector : wanted) {
            ConnectorRow existing = unwanted.remove(connector.id());
            ConnectorRow row = requireNonNullElse(existing, new ConnectorRow());
            row.chargerId = chargerId;
            row.number = connector.id();
            row.maxCurrentA = connector.maxCurrentA();
            row.phases = connector.phases();
            if (existing == null) {
                tx.add(row);
                tx.add(Port.newProfile(row.id, null));
                tx.sessions()
                        .runningOn(chargerId, row.number)
                        .ifPresent(session -> tx.add(Port.newProfile(row.id, session.id)));
            }
        }
        for (ConnectorRow row : unwanted.values()) {
            if (tx.sessions().runningOn(chargerId, row.number).isPresent()) {
                throw Refusal.conflict(
                        "Connector " + row.number + " cannot be removed while a session is running on it");
            }
            tx.remove(row);
        }
    }

    private static ChargerRow find(Tx tx, String id) {
        return tx.find(ChargerRow.class, id).orElseThrow(() -> Refusal.notFound("charger", id));
    }

    private static View view(ChargerRow charger, List<ConnectorRow> connectors) {
        return new View(
                charger.id,
                charger.siteId,
                connectors.stream()
                        .map(row -> new ChargerSettings.Connector(row.number, row.maxCurrentA, row.phases))
                        .toList(),
                new Status(
                        charger.online,
                        charger.onlineChangedAt,
                        charger.vendor,
                        charger.model,
                        charger.serialNumber,
                        charger.firmware,
                        charger.maxPeriods));
    }
}

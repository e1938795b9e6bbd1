package org.chargeby.setup;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.access.Passwords;
import org.chargeby.charging.Remote;
import org.chargeby.charging.SiteLoop;
import org.chargeby.control.Ladder;
import org.chargeby.control.Port;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.DoorQueries.RefusedLogin;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.db.UnknownChargerRow;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.units.Power;

/** The register of chargers. */
public final class Chargers {

    public record Unknown(String id, String address, Instant firstSeenAt, Instant lastSeenAt) {}

    public record Stray(long id, Instant receivedAt, String reason, String message) {}

    private final Database database;
    private final SiteLoop loop;
    private final Remote remote;
    /** The loop's own time is in whole seconds, which cannot tell one site's last frames from the next one's first. */
    private final InstantSource clock;

    public Chargers(Database database, SiteLoop loop, Remote remote) {
        this(database, loop::now, loop, remote);
    }

    public Chargers(Database database, InstantSource clock, SiteLoop loop, Remote remote) {
        this.clock = clock;
        this.database = database;
        this.loop = loop;
        this.remote = remote;
    }

    /** Creates or replaces a charger. A new password is asked for when it next connects. */
    public void put(String id, ChargerSettings settings) {
        database.run(tx -> {
            tx.fleet().lockName("charger " + id);
            lockSites(tx, id, settings.site());
            Optional<ChargerRow> known = tx.find(ChargerRow.class, id);
            ChargerRow charger = known.orElseGet(() -> register(tx, id, settings));
            boolean moves = !charger.siteId.equals(settings.site());
            if (moves && isInUse(tx, id, any -> true)) {
                throw Refusal.conflict(
                        "A charger cannot move to another site while a session is running or interrupted on it");
            }
            if (moves || known.isEmpty()) {
                tx.door().arrive(id, clock.instant());
            }
            charger.siteId = settings.site();
            String circuit = settings.circuit();
            charger.circuitId = circuit == null ? null : Circuits.id(tx, charger.siteId, "circuit", circuit);
            charger.supplyCurrentA = settings.supplyCurrentA();
            charger.timeZone = settings.timeZone();
            charger.dailyWrites = settings.dailyWrites();
            if (settings.name() != null) {
                charger.name = settings.name().isEmpty() ? null : settings.name();
            }
            secure(charger, settings);
            putConnectors(
                    tx,
                    charger,
                    settings.connectors(),
                    SiteSettings.stored(tx.get(SiteRow.class, charger.siteId).settings)
                            .voltage());
        });
    }

    /** Removes a charger, and frees the capacity that was kept for it. Its sessions stay on record. */
    public void remove(String id) {
        database.run(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, id);
            if (isInUse(tx, id, any -> true)) {
                throw Refusal.conflict("A charger cannot be removed while a session is running or interrupted on it");
            }
            ChargerRow charger = tx.get(ChargerRow.class, id);
            tx.remove(charger);
            tx.afterCommit(() -> remote.hangUp(charger));
            loop.replan(tx, site);
        });
    }

    public Handling handling() {
        return new Handling(database, loop);
    }

    public ChargerView get(String id) {
        return database.get(tx -> ChargerView.of(
                tx,
                Known.charger(tx, id),
                tx.fleet().connectorsOf(id),
                tx.door().refusalOf(id),
                loop.now()));
    }

    public List<ChargerView> at(String siteId) {
        return database.get(tx -> {
            Known.site(tx, siteId);
            Map<String, List<ConnectorRow>> connectors =
                    tx.fleet().connectorsAt(siteId).stream().collect(Collectors.groupingBy(row -> row.chargerId));
            Map<String, RefusedLogin> refusals = tx.door().refusalsAt(siteId).stream()
                    .collect(Collectors.toMap(RefusedLogin::chargerId, refusal -> refusal));
            return tx.fleet().chargers(siteId).stream()
                    .map(charger -> ChargerView.of(
                            tx,
                            charger,
                            connectors.getOrDefault(charger.id, List.of()),
                            Optional.ofNullable(refusals.get(charger.id)),
                            loop.now()))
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
        return database.get(tx -> tx.alerts().strays(Known.charger(tx, id).id, beforeId, most)).stream()
                .map(row -> new Stray(row.id, row.receivedAt, row.reason, row.message))
                .toList();
    }

    /** The readings that a session's meter has signed, the oldest first. */
    public List<SampleQueries.Signed> signedReadings(long sessionId) {
        return database.get(tx -> tx.samples().signed(Known.session(tx, sessionId).id));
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

    private static void secure(ChargerRow charger, ChargerSettings settings) {
        charger.securityProfile = requireNonNullElse(settings.securityProfile(), charger.securityProfile);
        if (settings.password() != null) {
            charger.passwordHash = Passwords.hashKey(settings.password());
            charger.nextPasswordHash = null;
        } else if (charger.passwordHash == null && (charger.securityProfile == 1 || charger.securityProfile == 2)) {
            throw Refusal.invalid(
                    "password", "is missing: the charger needs one, unless its securityProfile is 0 or 3");
        }
    }

    /** An interrupted stay counts, for without its connector it could be neither judged nor told of its miss. */
    private static boolean isInUse(Tx tx, String id, IntPredicate connector) {
        Stream<SessionRow> waiting = tx.sessions().unsettled(tx.get(ChargerRow.class, id).siteId).stream()
                .filter(row -> row.chargerId.equals(id) && row.awaitedUntil != null);
        return Stream.concat(tx.sessions().runningOn(id).stream(), waiting)
                .anyMatch(row -> connector.test(row.connector));
    }

    private static ChargerRow register(Tx tx, String id, ChargerSettings settings) {
        ChargerRow charger = new ChargerRow();
        charger.id = id;
        charger.siteId = settings.site();
        charger.securityProfile = 1;
        Ladder.reset(charger);
        tx.add(charger);
        tx.flush();
        tx.find(UnknownChargerRow.class, id).ifPresent(tx::remove);
        return charger;
    }

    private static void putConnectors(Tx tx, ChargerRow charger, List<ChargerSettings.Connector> wanted, int voltage) {
        String chargerId = charger.id;
        Map<Integer, ConnectorRow> unwanted = new HashMap<>();
        tx.fleet().connectorsOf(chargerId).forEach(row -> unwanted.put(row.number, row));
        for (ChargerSettings.Connector connector : wanted) {
            ConnectorRow existing = unwanted.remove(connector.id());
            ConnectorRow row = requireNonNullElse(existing, new ConnectorRow());
            row.chargerId = chargerId;
            row.number = connector.id();
            row.bay = BayName.of(BayName.of(charger), row.number, wanted.size() > 1);
            row.maxCurrentA = connector.drawnAmps(voltage);
            row.minCurrentA = connector.minCurrentA();
            row.gridPhases = Optional.ofNullable(connector.gridPhases())
                    .map(phases -> phases.stream().map(String::valueOf).collect(Collectors.joining()))
                    .orElse(null);
            row.dcPowerW = Optional.ofNullable(connector.maxPowerKw())
                    .map(kw -> Power.ofKw(kw).watts())
                    .orElse(null);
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
            if (isInUse(tx, chargerId, number -> number == row.number)) {
                throw Refusal.conflict("Connector " + row.number
                        + " cannot be removed while a session is running or interrupted on it");
            }
            tx.remove(row);
        }
    }
}

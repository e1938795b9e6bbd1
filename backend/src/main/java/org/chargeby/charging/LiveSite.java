package org.chargeby.charging;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.control.Installation;
import org.chargeby.control.Obedience;
import org.chargeby.control.Outlet;
import org.chargeby.control.Outlet.Setting;
import org.chargeby.control.Outlet.Want;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.control.Wiring;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.units.Energy;

/** A site's running sessions on its chargers, brought up to date with their meters. Hold the site's lock. */
final class LiveSite {
    /** A session on a registered connector. */
    record Parked(Session session, Port port, CarWatch car) {}

    private final Tx tx;
    private final Installation installation;
    private final Map<Long, Parked> parked = new LinkedHashMap<>();

    LiveSite(Tx tx, Installation installation) {
        this.tx = tx;
        this.installation = installation;
        List<SessionRow> running = tx.sessions().running(installation.site().id);
        tx.sessions().loadCards(running);
        for (Session session : Session.load(tx, running)) {
            installation
                    .port(session.row().chargerId, session.row().connector)
                    .filter(port -> port.running().isPresent())
                    .ifPresent(port -> park(session, port));
        }
        installation.reserveShares();
    }

    Tx tx() {
        return tx;
    }

    Installation installation() {
        return installation;
    }

    SiteSettings settings() {
        return installation.settings();
    }

    Instant now() {
        return installation.now();
    }

    Collection<Parked> parked() {
        return parked.values();
    }

    Parked parked(long sessionId) {
        return requireNonNull(parked.get(sessionId));
    }

    /** The session, if something can be sold to it. */
    Parked customer(SessionRow row) {
        Parked found = parked.get(row.id);
        if (row.stoppedAt != null) {
            throw Refusal.conflict("The session has ended");
        }
        if (found == null) {
            throw Refusal.conflict("The connector is not registered, so nothing can be guaranteed on it");
        }
        if (!found.session.isAccepted()) {
            throw Refusal.conflict("The session's card was refused");
        }
        found.port.obstacle().ifPresent(obstacle -> {
            throw Refusal.conflict("The charger " + obstacle + ", so nothing can be guaranteed on it just now");
        });
        return found;
    }

    /** The sessions that can be steered. */
    List<Outlet> outlets() {
        return parked.values().stream()
                .filter(each -> each.port.isSteerable())
                .map(this::outlet)
                .toList();
    }

    Outlet outlet(Parked parked) {
        Session session = parked.session;
        ProfileRow profile = parked.port.running().orElseThrow();
        Optional<Commissioning> test = Commissioning.running(tx, session, parked.port);
        Want want = test.isPresent() ? Want.STANDARD : session.want(now());
        Wiring wiring = parked.port.wiring();
        if (test.isPresent()) {
            wiring = wiring.probing(test.get().amps());
        } else if (parked.port.charger().suspect && want == Want.STANDARD) {
            // At its full rating it could never show that it obeys after all.
            wiring = wiring.probing(parked.port.connector().minCurrentA);
        }
        Energy unmetered = parked.car.unmetered(now());
        return new Outlet(
                session.id(),
                wiring,
                parked.car.model(),
                parked.car.taper(),
                want,
                want == Want.BUNDLE ? session.needs(session.bundle(), unmetered) : List.of(),
                unmetered,
                session.delivered(),
                session.row().choosingUntil,
                new Setting(
                        Steps.parse(profile.booked),
                        profile.desired == null ? Steps.ZERO : Steps.parse(profile.desired),
                        profile.presentAmps,
                        profile.switchedAt,
                        session.row().firstChargeUntil));
    }

    void store(long sessionId, Setting setting) {
        ProfileRow profile = parked(sessionId).port.running().orElseThrow();
        profile.booked = setting.booked().toString();
        profile.desired = setting.desired().toString();
        profile.presentAmps = setting.presentAmps();
        profile.switchedAt = setting.switchedAt();
        parked(sessionId).session.row().firstChargeUntil = setting.firstChargeUntil();
    }

    private void park(Session session, Port port) {
        CarWatch car = new CarWatch(tx, session, port);
        if (port.charger().online) {
            car.observe(now()).ifPresent(reading -> {
                ProfileRow profile = port.running().orElseThrow();
                List<Integer> counts = List.of(profile.proofs, profile.strikes);
                Obedience.Finding finding = new Obedience(installation, port).judge(reading);
                Commissioning.running(tx, session, port).ifPresent(test -> test.take(reading, finding, now()));
                if (session.row().commissioningId != null || !counts.equals(List.of(profile.proofs, profile.strikes))) {
                    car.markCounted();
                }
            });
        }
        Commissioning.running(tx, session, port).ifPresent(test -> test.check(now()));
        if (session.row().choosingWh == null && !now().isBefore(session.row().choosingUntil)) {
            session.row().choosingWh =
                    session.delivered().plus(car.unmetered(now())).wh();
        }
        parked.put(session.id(), new Parked(session, port, car));
    }
}

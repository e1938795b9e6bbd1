package org.chargeby.charging.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.charging.stay.CommissioningRun;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Installation;
import org.chargeby.control.Outlet;
import org.chargeby.control.Outlet.Want;
import org.chargeby.control.Wiring;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.RefusalCode;
import org.chargeby.units.Energy;

/** A site's running sessions on its chargers, as one transaction has loaded them. Hold the site's lock. */
public final class LiveSite {
    /** Readings are asked for every minute, and once more before they count as missing. */
    public static final Duration READINGS_MISSING = Duration.ofSeconds(210);

    private final Tx tx;
    private final Installation installation;
    private final Map<Long, Parked> parked;

    private LiveSite(Tx tx, Installation installation, Map<Long, Parked> parked) {
        this.tx = tx;
        this.installation = installation;
        this.parked = parked;
    }

    /** Changes nothing. */
    public static LiveSite load(Tx tx, Installation installation) {
        List<SessionRow> running = tx.sessions().running(installation.site().id);
        tx.sessions().loadCards(running);
        Map<Long, Parked> parked = new LinkedHashMap<>();
        for (Session session : Session.load(tx, running)) {
            installation
                    .port(session.row().chargerId, session.row().connector)
                    .filter(port -> port.running().isPresent())
                    .ifPresent(port -> parked.put(
                            session.id(),
                            new Parked(session, port, CarWatch.look(tx, session, port, installation.now()))));
        }
        return new LiveSite(tx, installation, parked);
    }

    public Tx tx() {
        return tx;
    }

    public Installation installation() {
        return installation;
    }

    public SiteSettings settings() {
        return installation.settings();
    }

    public Instant now() {
        return installation.now();
    }

    public Collection<Parked> parked() {
        return parked.values();
    }

    public Parked parked(long sessionId) {
        return requireNonNull(parked.get(sessionId));
    }

    /** Why nothing can be guaranteed to a session just now, as the end of a sentence about its charger. */
    public Optional<String> obstacle(Parked at) {
        return at.port()
                .obstacle()
                .or(() -> at.lacksReadings(READINGS_MISSING, now())
                        ? Optional.of("sends no readings")
                        : Optional.empty());
    }

    /** The session, if something can be sold to it. */
    public Parked customer(SessionRow row) {
        Parked found = parked.get(row.id);
        if (row.stoppedAt != null) {
            throw RefusalCode.SESSION_ENDED.conflict("The session has ended");
        }
        if (found == null) {
            throw RefusalCode.NO_GUARANTEE.conflict(
                    "The connector is not registered, so nothing can be guaranteed on it");
        }
        if (!found.session().isAccepted()) {
            throw RefusalCode.CARD_REFUSED.conflict("The session's card was refused");
        }
        obstacle(found).ifPresent(obstacle -> {
            throw RefusalCode.NO_GUARANTEE.conflict(
                    "The charger " + obstacle + ", so nothing can be guaranteed on it just now");
        });
        return found;
    }

    /** The sessions that can be steered. */
    public List<Outlet> outlets() {
        return parked.values().stream()
                .filter(each -> each.port().isSteerable())
                .map(this::outlet)
                .toList();
    }

    public Outlet outlet(Parked at) {
        Session session = at.session();
        Optional<CommissioningRun> test = CommissioningRun.of(tx, session, at.port());
        Want want = test.isPresent() ? Want.STANDARD : session.want(at.car(), now());
        Wiring wiring = at.port().wiring();
        if (test.isPresent()) {
            wiring = wiring.probing(test.get().amps());
        } else if (at.port().charger().suspect && want == Want.STANDARD) {
            // At its full rating it could never show that it obeys after all.
            wiring = wiring.probing(at.port().connector().minCurrentA);
        } else if (!at.watch().memory().canPause() || at.car().idle() != null) {
            // An idle car can only start while it is offered something.
            wiring = wiring.withoutPauses();
        }
        Energy unmetered = unmetered(at);
        return new Outlet(
                session.id(),
                wiring,
                at.watch().model(at.port()),
                // The time that the card's car lost to tapering when it was last filled, less what it has lost this
                // time.
                Duration.ofSeconds(Math.max(
                        0, session.row().taperExpectedSeconds - at.car().taperSeconds())),
                want,
                want == Want.BUNDLE ? session.needs(session.bundle(), unmetered) : List.of(),
                unmetered,
                session.delivered(),
                session.row().choosingUntil,
                at.profile().setting(session.row().firstChargeUntil));
    }

    /** What a car has probably had since its last reading. */
    public Energy unmetered(Parked at) {
        return at.car().takesNothing()
                        || at.port().health().isOutOfOrder()
                        || CarWatch.isWithheld(at.session(), at.port())
                ? Energy.ZERO
                : at.port()
                        .inForce()
                        .energy(at.session().meter().readAt, now(), at.watch().model(at.port())::watts);
    }

    /** A driver who buys expects the car to wake. */
    public void expectToWake(long sessionId) {
        Parked at = parked(sessionId);
        CarWatch watch = at.watch();
        at.session().edit().setCar(at.session().car().awake());
        parked.put(
                sessionId,
                new Parked(
                        at.session(),
                        at.port(),
                        new CarWatch(at.car().awake(), watch.memory(), watch.reading(), watch.settled())));
    }
}

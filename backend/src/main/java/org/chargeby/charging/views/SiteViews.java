package org.chargeby.charging.views;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.SiteView;
import org.chargeby.charging.SiteView.Connector;
import org.chargeby.charging.SiteView.Notice;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Health;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.control.Wiring;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.Readings;

/** Builds a {@link SiteView}. */
public final class SiteViews {
    private static final int MOST_ALERTS = 50;

    private SiteViews() {}

    public static SiteView of(Tx tx, SiteRow site, Instant now) {
        Installation installation = new Installation(tx, site, now);
        SiteSettings settings = installation.settings();
        Map<Long, SessionView> sessions = Session.load(tx, tx.sessions().running(site.id)).stream()
                .collect(Collectors.toMap(Session::id, session -> SessionViews.of(tx, session, now)));
        List<Connector> connectors = installation.ports().stream()
                .map(port -> new Connector(
                        port.charger().id,
                        port.connector().number,
                        ConnectorViews.state(port.health()),
                        port.connector().maxCurrentA,
                        port.connector().phases,
                        port.inForce().at(now),
                        problem(port).orElse(null),
                        port.running()
                                .map(profile -> sessions.get(profile.sessionId))
                                .orElse(null),
                        BayName.of(port.connector()),
                        port.health()
                                .chargerFault()
                                .or(port.health()::connectorFault)
                                .map(Health.Fault::words)
                                .orElse(null),
                        current(tx, port, sessions)))
                .toList();
        return new SiteView(
                site.id,
                settings.name(),
                settings.zone().getId(),
                settings.currency().getCurrencyCode(),
                now,
                installation.limit().kw(),
                Readings.present(tx, site.id, now)
                        .map(present -> present.surplus().kw())
                        .orElse(null),
                sessions.values().stream()
                        .flatMap(session -> Stream.ofNullable(session.powerKw()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add),
                settings.standardPrice().at(now),
                connectors,
                tx.alerts().open(site.id, MOST_ALERTS).stream()
                        .map(row -> new Notice(row.id, row.kind, row.message, row.raisedAt))
                        .toList(),
                installation.limitedBy());
    }

    private static BigDecimal current(Tx tx, Port port, Map<Long, SessionView> sessions) {
        return port.running()
                .map(profile -> sessions.get(profile.sessionId))
                .flatMap(session -> Optional.ofNullable(session.powerKw())
                        .map(kw -> kw.movePointRight(3)
                                .divide(
                                        BigDecimal.valueOf(requireNonNullElse(
                                                tx.get(SessionRow.class, session.id()).wattsPerAmp,
                                                port.wattsPerAmp())),
                                        1,
                                        RoundingMode.HALF_UP)))
                .orElse(BigDecimal.ZERO);
    }

    private static Optional<String> problem(Port port) {
        if (port.charger().onlineChangedAt == null) {
            return Optional.of("It has never connected. Until it does, its full rating is kept free for it.");
        }
        if (!port.charger().online) {
            return Optional.of("It is offline, and keeps the capacity that it was last given.");
        }
        Health health = port.health();
        Optional<Health.Fault> fault = health.chargerFault().or(health::connectorFault);
        if (fault.isPresent()) {
            return Optional.of("It reports the fault " + fault.get().words() + ".");
        }
        if (port.charger().mute) {
            return Optional.of("It is connected but says nothing.");
        }
        if (health.keepsDropping()) {
            return Optional.of("It keeps losing its connection.");
        }
        if (port.isUncontrolled()) {
            return Optional.of("It obeys no kind of profile, so its full rating is kept free for it.");
        }
        if (port.charger().suspect) {
            return Optional.of(
                    "It has drawn more than its limit, so its full rating is kept free until it shows that it obeys.");
        }
        if (port.failure().isPresent()) {
            return Optional.of("It did not take its limit (%s), so what it may draw is kept free for it."
                    .formatted(port.failure().get()));
        }
        if (port.connector().errorCode != null) {
            return Optional.of("It reports the error " + port.connector().errorCode + ".");
        }
        if (health.hasWrongClock()) {
            return Optional.of("Its clock is wrong, so it gets steady limits and does not wait for cheap power.");
        }
        if (port.wiring().thrift() != Wiring.Thrift.PLENTY) {
            return Optional.of("It has used most of today's budget of profiles, so it does not follow the sun.");
        }
        return port.wiring().holdsPlan()
                ? Optional.empty()
                : Optional.of(
                        "It holds too few periods for a plan. It charges steadily, and while ChargeBy is away it may not stop at the end of a bundle.");
    }
}

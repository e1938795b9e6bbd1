package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.control.Wiring;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.Readings;
import org.jspecify.annotations.Nullable;

/**
 * A site as it is now.
 *
 * @param limitKw what the chargers may take together
 * @param solarKw the surplus, or null without a recent reading
 * @param loadKw what the cars took at their last readings
 * @param alerts the newest that have not been dismissed
 */
public record SiteView(
        String id,
        String name,
        String timeZone,
        String currency,
        Instant time,
        BigDecimal limitKw,
        @Nullable BigDecimal solarKw,
        BigDecimal loadKw,
        BigDecimal standardPrice,
        List<Connector> connectors,
        List<Notice> alerts) {

    private static final int MOST_ALERTS = 50;

    /**
     * One connector of the site.
     *
     * @param limitA what the charger has confirmed for now
     * @param problem what keeps it from being steered as planned
     */
    public record Connector(
            String charger,
            int connector,
            ConnectorState state,
            int maxCurrentA,
            int phases,
            long limitA,
            @Nullable String problem,
            @Nullable SessionView session) {}

    public record Notice(long id, String kind, String message, Instant raisedAt) {}

    static SiteView of(Tx tx, SiteRow site, Instant now) {
        Installation installation = new Installation(tx, site, now);
        SiteSettings settings = installation.settings();
        Map<Long, SessionView> sessions = Session.load(tx, tx.sessions().running(site.id)).stream()
                .collect(Collectors.toMap(Session::id, session -> SessionView.of(tx, session, now)));
        List<Connector> connectors = installation.ports().stream()
                .map(port -> new Connector(
                        port.charger().id,
                        port.connector().number,
                        ConnectorState.of(port.charger(), port.connector()),
                        port.connector().maxCurrentA,
                        port.connector().phases,
                        port.inForce().at(now),
                        problem(port).orElse(null),
                        port.running()
                                .map(profile -> sessions.get(profile.sessionId))
                                .orElse(null)))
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
                        .toList());
    }

    private static Optional<String> problem(Port port) {
        if (port.charger().onlineChangedAt == null) {
            return Optional.of("It has never connected. Until it does, its full rating is kept free for it.");
        }
        if (!port.charger().online) {
            return Optional.of("It is offline, and keeps the capacity that it was last given.");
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
        if (port.wiring().thrift() != Wiring.Thrift.PLENTY) {
            return Optional.of("It has used most of today's budget of profiles, so it does not follow the sun.");
        }
        return port.wiring().holdsPlan()
                ? Optional.empty()
                : Optional.of(
                        "It holds too few periods for a plan. It charges steadily, and while ChargeBy is away it may not stop at the end of a bundle.");
    }
}

package org.chargeby.charging.views;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.ConnectorState;
import org.chargeby.charging.ConnectorView;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Bays;
import org.chargeby.control.Health;
import org.chargeby.control.Installation;
import org.chargeby.db.BayRequestRow;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.PolicyRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.fleet.Visitors;
import org.chargeby.market.PriceRule;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Tariff;
import org.jspecify.annotations.Nullable;

/** Builds a {@link ConnectorView}. */
public final class ConnectorViews {
    /** A receipt stays on the connector's page for this long, unless another car comes. */
    private static final Duration RECEIPT_SHOWN = Duration.ofHours(4);

    private static final int FREE_BAYS_SHOWN = 3;

    private ConnectorViews() {}

    /** As seen from a phone that is paired with that card, or by a stranger if it is null. */
    public static ConnectorView of(
            Tx tx, ConnectorRow connector, @Nullable Long cardId, Forecasts forecasts, Instant now) {
        ChargerRow charger = tx.get(ChargerRow.class, connector.chargerId);
        SiteRow siteRow = tx.get(SiteRow.class, charger.siteId);
        SiteSettings site = SiteSettings.stored(siteRow.settings);
        Optional<SessionRow> last = tx.sessions()
                .runningOn(charger.id, connector.number)
                .or(() -> tx.sessions().lastOn(charger.id, connector.number));
        Optional<SessionRow> own = last.filter(row -> cardId != null && cardId.equals(row.cardId))
                .filter(row -> row.stoppedAt == null
                        || row.awaitedUntil != null
                        || row.stoppedAt.plus(RECEIPT_SHOWN).isAfter(now));
        // A running session keeps the terms that it began with.
        SiteSettings terms = own.filter(row -> row.stoppedAt == null)
                .map(row -> SiteSettings.stored(row.terms))
                .orElse(site);
        CardRow card = cardId == null ? null : tx.get(CardRow.class, cardId);
        Optional<SessionRow> running = own.filter(row -> row.stoppedAt == null);
        DriverTerms driver = running.map(row -> DriverTerms.stored(row.driverTerms))
                .orElseGet(() -> DriverTerms.of(tx, card, charger.siteId, now));
        Optional<SessionView> session = own.map(row -> SessionViews.of(tx, Session.load(tx, row), now));
        ConnectorState state = state(new Health(charger, connector, now));
        boolean waitsForScan =
                last.filter(row -> row.unclaimed && row.stoppedAt == null).isPresent()
                        && state != ConnectorState.OFFLINE
                        && state != ConnectorState.OUT_OF_ORDER;
        boolean allowed = PriceGroup.admits(tx, card, charger);
        boolean turnedAway = running.isEmpty() && !waitsForScan && (!allowed || state != ConnectorState.AVAILABLE);
        Tariff standard = terms.standardPrice().under(driver.prices());
        Visitors visitors = Visitors.of(tx, charger.siteId);
        return new ConnectorView(
                site.name(),
                charger.id,
                connector.number,
                waitsForScan ? ConnectorState.PLUGGED_IN : state,
                standard.at(now),
                terms.currency().getCurrencyCode(),
                site.zone().getId(),
                terms.repriceEarlyLeave(),
                tx.find(PolicyRow.class, charger.siteId)
                        .filter(policy -> policy.guests && PriceGroup.admits(tx, null, charger))
                        .isPresent(),
                now,
                session.orElse(null),
                session.filter(PauseReasons::applies)
                        .map(paused -> PauseReasons.of(tx, paused, new Installation(tx, siteRow, now), forecasts))
                        .orElse(null),
                new ConnectorView.Conditions(
                        driver.priceGroup(),
                        allowed,
                        driver.prices().basis() == PriceRule.Basis.HURRY
                                ? (int) driver.prices().patience().toHours()
                                : null,
                        card == null
                                ? null
                                : driver.allowanceLeft(
                                                tx,
                                                card,
                                                terms,
                                                running.map(row -> row.startedAt)
                                                        .orElse(now),
                                                0)
                                        .orElse(null),
                        driver.idleFee()),
                card != null && turnedAway ? waiting(tx, card, new Installation(tx, siteRow, now)) : null,
                BayName.of(connector),
                steps(
                        standard,
                        now,
                        session.stream()
                                .flatMap(found -> found.bundle().stream())
                                .map(SessionView.BundleLine::deadline)
                                .filter(now::isBefore)
                                .max(Comparator.naturalOrder())
                                .orElse(now)
                                .plus(Duration.ofDays(1))),
                new ConnectorView.Help(visitors.contact(), visitors.phone(), visitors.payText()));
    }

    private static List<ConnectorView.PriceStep> steps(Tariff tariff, Instant from, Instant to) {
        List<ConnectorView.PriceStep> steps = new ArrayList<>();
        for (Instant time = from; time.isBefore(to); time = tariff.holdsUntil(time)) {
            BigDecimal price = tariff.at(time);
            if (steps.isEmpty() || steps.get(steps.size() - 1).price().compareTo(price) != 0) {
                steps.add(new ConnectorView.PriceStep(time, price));
            }
        }
        return steps;
    }

    private static ConnectorView.Waiting waiting(Tx tx, CardRow card, Installation installation) {
        return new ConnectorView.Waiting(
                Bays.free(installation).stream()
                        .filter(port -> PriceGroup.admits(tx, card, port.charger()))
                        .limit(FREE_BAYS_SHOWN)
                        .map(port -> new ConnectorView.Bay(
                                port.charger().id, port.connector().number, BayName.of(port.connector())))
                        .toList(),
                tx.find(BayRequestRow.class, card.id)
                        .filter(request -> request.siteId.equals(installation.site().id))
                        .isPresent());
    }

    static ConnectorState state(Health health) {
        if (!health.charger().online) {
            return ConnectorState.OFFLINE;
        }
        if (health.isCutOff()) {
            return ConnectorState.OUT_OF_ORDER;
        }
        return switch (Health.status(health.connector()).orElse(ConnectorStatus.AVAILABLE)) {
            case AVAILABLE -> ConnectorState.AVAILABLE;
            case PREPARING, FINISHING -> ConnectorState.PLUGGED_IN;
            case CHARGING -> ConnectorState.CHARGING;
            case PAUSED_BY_CHARGER, PAUSED_BY_CAR -> ConnectorState.PAUSED;
            case RESERVED -> ConnectorState.RESERVED;
            case UNAVAILABLE, FAULTED -> ConnectorState.OUT_OF_ORDER;
        };
    }
}

package org.chargeby.charging.views;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.charging.Menu;
import org.chargeby.charging.Receipt;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.SessionView.BundleLine;
import org.chargeby.charging.SessionView.Limit;
import org.chargeby.charging.SessionView.State;
import org.chargeby.charging.stay.Bills;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.StayState;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.charging.stay.Verdicts;
import org.chargeby.control.Outlet.Want;
import org.chargeby.control.SessionProfile;
import org.chargeby.db.CardRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Builds a {@link SessionView}. */
public final class SessionViews {
    /** A reading says nothing about the present once it is this old. */
    private static final Duration STALE = Duration.ofMinutes(3);

    private SessionViews() {}

    public static SessionView of(Tx tx, Session session, Instant now) {
        SessionRow row = session.row();
        SiteSettings terms = session.terms();
        Receipt receipt = Bills.of(tx, session);
        return new SessionView(
                row.id,
                row.siteId,
                row.chargerId,
                row.connector,
                row.transactionId,
                row.idTag,
                row.cardId == null ? null : tx.get(CardRow.class, row.cardId).name,
                state(session, now),
                row.startedAt,
                row.choosingUntil,
                row.stoppedAt,
                row.stopReason,
                session.delivered().kwh(),
                power(session, now).map(Power::kw).orElse(null),
                session.lines().stream().map(SessionViews::line).toList(),
                row.carryOnFromWh != null,
                row.atRisk,
                isOverCap(session, now),
                row.stoppedAt == null ? plan(tx, row, now) : List.of(),
                receipt.items(),
                receipt.total(),
                Bills.saving(receipt, session),
                row.stoppedAt == null ? BigDecimal.ZERO : tx.ledger().corrections(row.id),
                terms.currency().getCurrencyCode(),
                terms.zone().getId(),
                row.stoppedAt != null && row.meterStopWh == null && session.state() != StayState.CONTINUED
                        ? "The charger has sent no stop, so the last reading is billed until it does."
                        : row.warning,
                row.continues,
                session.state().name(),
                session.trouble()
                        .or(() -> Optional.ofNullable(
                                row.stoppedAt == null && session.entitlement(now) != Want.NOTHING
                                        ? session.car().idle()
                                        : null))
                        .map(Trouble::name)
                        .orElse(null),
                receipt.estimatedKwh(),
                session.bundle().stream()
                        .flatMap(line -> Stream.ofNullable(line.early()))
                        .findFirst()
                        .map(early -> new Menu.AtLeast(early.energy().kwh(), early.by()))
                        .orElse(null),
                receipt.allowance(),
                receipt.idle(),
                row.stoppedAt == null ? row.idleFeeFrom : null,
                BayName.of(row),
                Bills.savingOnStandard(receipt, session));
    }

    private static State state(Session session, Instant now) {
        if (session.row().stoppedAt != null) {
            return State.ENDED;
        }
        Want entitled = session.entitlement(now);
        if (session.row().unclaimed || (session.row().onHold && session.lines().isEmpty())) {
            return State.CHOOSING;
        }
        return switch (entitled != Want.NOTHING && session.car().full() ? Want.ASLEEP : entitled) {
            case BUNDLE -> State.BUNDLE;
            case STANDARD -> State.STANDARD;
            case CHOOSING -> State.CHOOSING;
            case ASLEEP -> State.CAR_FULL;
            case NOTHING -> session.isAccepted() ? State.DELIVERED : State.REFUSED;
        };
    }

    /** Whether a session was left without a bundle by its price cap, and waits for its driver. */
    private static boolean isOverCap(Session session, Instant now) {
        SessionRow row = session.row();
        return row.defaultTried
                && !row.onHold
                && row.stoppedAt == null
                && session.lines().isEmpty()
                && now.isBefore(row.choosingUntil);
    }

    private static Optional<Power> power(Session session, Instant now) {
        MeterRow meter = session.meter();
        Duration between = Duration.between(meter.previousAt, meter.readAt);
        if (session.row().stoppedAt != null || meter.readAt.plus(STALE).isBefore(now)) {
            return Optional.empty();
        }
        if (meter.powerW != null) {
            return Optional.of(new Power(meter.powerW));
        }
        return between.toSeconds() < 1
                ? Optional.empty()
                : Optional.of(new Energy(meter.energyWh - meter.previousWh).per(between));
    }

    private static BundleLine line(LineRow line) {
        return new BundleLine(
                line.deadline,
                new Energy(line.energyWh).kwh(),
                line.price,
                Verdicts.of(line).orElse(null),
                line.shortWh == null ? null : new Energy(line.shortWh).kwh());
    }

    private static List<Limit> plan(Tx tx, SessionRow row, Instant now) {
        return tx.fleet().profileOfSession(row.id).flatMap(profile -> new SessionProfile(profile).desired()).stream()
                .flatMap(desired -> desired.list(now).stream())
                .map(step -> new Limit(step.from(), step.value()))
                .toList();
    }
}

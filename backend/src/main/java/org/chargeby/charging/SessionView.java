package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.Steps;
import org.chargeby.db.CardRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A session as its driver and the operator see it.
 *
 * @param stoppedAt null while it runs
 * @param cost so far, while it runs
 * @param saving against the same bundle as fast as possible
 * @param correction what an operator has added to its cost since, or taken off
 * @param powerKw as last read, or null
 * @param plan the limits that its charger is to follow from now on
 * @param atRisk whether a deadline will be missed as things stand
 * @param overPriceCap whether its routine found nothing cheap enough, so that it waits for its driver
 * @param warning what to check before trusting the bill
 */
public record SessionView(
        long id,
        String site,
        String charger,
        int connector,
        int transactionId,
        String idTag,
        @Nullable String cardName,
        State state,
        Instant startedAt,
        Instant choosingUntil,
        @Nullable Instant stoppedAt,
        @Nullable String stopReason,
        BigDecimal energyKwh,
        @Nullable BigDecimal powerKw,
        List<BundleLine> bundle,
        boolean carryOn,
        boolean atRisk,
        boolean overPriceCap,
        List<Limit> plan,
        List<Receipt.Item> items,
        BigDecimal cost,
        BigDecimal saving,
        BigDecimal correction,
        String currency,
        String timeZone,
        @Nullable String warning) {

    /** A reading says nothing about the present once it is this old. */
    private static final Duration STALE = Duration.ofMinutes(3);

    public enum State {
        CHOOSING,
        /** Part of the bundle is still to come. */
        BUNDLE,
        /** Best effort at the standard price. */
        STANDARD,
        CAR_FULL,
        /** The bundle has been delivered, and charging holds at zero. */
        DELIVERED,
        /** The card may not charge. */
        REFUSED,
        ENDED
    }

    /** {@code outcome} and {@code shortKwh} are set once the deadline has passed with the car still there. */
    public record BundleLine(
            Instant deadline,
            BigDecimal energyKwh,
            BigDecimal pricePerKwh,
            @Nullable Verdict outcome,
            @Nullable BigDecimal shortKwh) {}

    public record Limit(Instant from, long currentA) {}

    static SessionView of(Tx tx, Session session, Instant now) {
        SessionRow row = session.row();
        SiteSettings terms = session.terms();
        Receipt receipt = Receipt.of(tx, session);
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
                session.lines().stream().map(SessionView::line).toList(),
                row.carryOnFromWh != null,
                row.atRisk,
                Defaults.isOverCap(session, now),
                row.stoppedAt == null ? plan(tx, row, now) : List.of(),
                receipt.items(),
                receipt.total(),
                receipt.saving(session),
                row.stoppedAt == null ? BigDecimal.ZERO : tx.ledger().corrections(row.id),
                terms.currency().getCurrencyCode(),
                terms.zone().getId(),
                row.stoppedAt != null && row.meterStopWh == null
                        ? "The charger has sent no stop, so the last reading is billed until it does."
                        : row.warning);
    }

    private static State state(Session session, Instant now) {
        if (session.row().stoppedAt != null) {
            return State.ENDED;
        }
        return switch (session.want(now)) {
            case BUNDLE -> State.BUNDLE;
            case STANDARD -> State.STANDARD;
            case CHOOSING -> State.CHOOSING;
            case ASLEEP -> State.CAR_FULL;
            case NOTHING -> session.isAccepted() ? State.DELIVERED : State.REFUSED;
        };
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
                line.outcome == null ? null : Verdict.valueOf(line.outcome),
                line.shortWh == null ? null : new Energy(line.shortWh).kwh());
    }

    private static List<Limit> plan(Tx tx, SessionRow row, Instant now) {
        return tx.fleet().profileOfSession(row.id).map(profile -> profile.desired).stream()
                .flatMap(desired -> Steps.parse(desired).list(now).stream())
                .map(step -> new Limit(step.from(), step.value()))
                .toList();
    }
}

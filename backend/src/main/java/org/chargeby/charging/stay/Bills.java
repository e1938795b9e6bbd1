package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.chargeby.charging.Receipt;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Bill;
import org.chargeby.market.Delivery;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Draws up a session's receipt. */
public final class Bills {
    private Bills() {}

    /** The stored bill of a session that has ended, or what a running one has come to so far. */
    public static Receipt of(Tx tx, Session session) {
        String stored = session.row().bill;
        return stored != null ? Json.read(stored, Receipt.class) : drawUp(tx, session, null, false);
    }

    /** What a running session comes to if its driver ends it now. */
    public static Receipt ifStopped(Tx tx, Session session, Instant now) {
        return drawUp(
                tx,
                session,
                now,
                session.trouble().filter(Trouble::isSitesDoing).isEmpty());
    }

    /** How much less the bundle's energy came to than it would have as fast as possible. */
    public static BigDecimal saving(Receipt receipt, Session session) {
        BigDecimal saving = BigDecimal.ZERO;
        for (Receipt.Item item : receipt.items()) {
            if (item.line() != null) {
                BigDecimal fastest = session.lines().get(item.line() - 1).fastestPrice;
                saving = saving.add(fastest.subtract(item.pricePerKwh())
                        .max(BigDecimal.ZERO)
                        .multiply(item.energyKwh()));
            }
        }
        return Bill.round(saving, session.terms().currency());
    }

    /** Stores the bill of a session that has ended, and returns whether it differs from the one before. */
    static boolean store(Tx tx, Session session) {
        SessionRow row = session.row();
        Receipt receipt = drawUp(tx, session, row.stoppedAt, session.state().isRepriced());
        boolean changed = row.cost == null
                || row.cost.compareTo(receipt.total()) != 0
                || energy(of(tx, session)).compareTo(energy(receipt)) != 0;
        row.bill = Json.write(receipt);
        row.cost = receipt.total();
        row.rebillAt = null;
        return changed;
    }

    private static BigDecimal energy(Receipt receipt) {
        return receipt.items().stream().map(Receipt.Item::energyKwh).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Receipt drawUp(Tx tx, Session session, @Nullable Instant endedAt, boolean repriced) {
        SessionRow row = session.row();
        SiteSettings terms = session.terms();
        Instant end = requireNonNullElse(endedAt, Collections.max(List.of(row.startedAt, session.meter().readAt)));
        Meter.Reading last = new Meter.Reading(end, session.delivered());
        Delivery delivery = session.delivery(session.bundle(), session.delivered());
        // The samples say only when the energy was taken, which matters only to prices that vary or were estimated.
        boolean timed = terms.learned().prices().estimates().stream()
                        .anyMatch(estimate -> estimate.quarter().isBefore(end)
                                && !estimate.quarter().isBefore(Timeline.quarterOf(row.startedAt)))
                || (terms.standardPrice().varies()
                        && delivery.standard().stream()
                                .anyMatch(stretch -> !stretch.from().equals(stretch.to())));
        Meter meter = timed ? session.history(tx, last) : Meter.of(row.startedAt, List.of(), last);
        Estimates estimates = new Estimates(terms, meter);
        Bill bill = estimates.lowered(Bill.of(
                session.bundle(),
                repriced
                        ? session.lines().stream()
                                .map(line -> StoredTable.read(tx, line))
                                .toList()
                        : List.of(),
                delivery,
                meter,
                repriced ? end : null,
                terms.terms()));
        return new Receipt(
                bill.items().stream()
                        .map(item -> new Receipt.Item(
                                item.kind(), item.line(), item.energy().kwh(), item.pricePerKwh()))
                        .toList(),
                bill.total(),
                estimates.stillEstimated().map(Energy::kwh).orElse(null));
    }
}

package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.chargeby.charging.Receipt;
import org.chargeby.db.CardRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Bill;
import org.chargeby.market.Delivery;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Draws up a session's receipt. */
public final class Bills {
    private final Tx tx;
    private final Session session;
    private final SiteSettings terms;
    private final Instant end;
    private final Delivery delivery;
    private final Meter meter;

    private Bills(Tx tx, Session session, @Nullable Instant endedAt) {
        this.tx = tx;
        this.session = session;
        terms = session.terms();
        Instant start = session.row().startedAt;
        end = requireNonNullElse(endedAt, Collections.max(List.of(start, session.meter().readAt)));
        delivery = session.delivery(session.bundle(), session.delivered());
        // The samples say only when the energy was taken, which matters only to prices that vary or were estimated.
        boolean timed = terms.learned().prices().estimates().stream()
                        .anyMatch(estimate -> estimate.quarter().isBefore(end)
                                && !estimate.quarter().isBefore(Timeline.quarterOf(start)))
                || (terms.standardPrice().varies()
                        && delivery.standard().stream()
                                .anyMatch(stretch -> !stretch.from().equals(stretch.to())));
        Meter.Reading last = new Meter.Reading(end, session.delivered());
        meter = timed ? session.history(tx, last) : Meter.of(start, List.of(), last);
    }

    /** The stored bill of a session that has ended, or what a running one has come to so far. */
    public static Receipt of(Tx tx, Session session) {
        String stored = session.row().bill;
        return stored != null ? Json.read(stored, Receipt.class) : new Bills(tx, session, null).drawUp(false);
    }

    /** What a running session comes to if its driver ends it now. */
    public static Receipt ifStopped(Tx tx, Session session, Instant now) {
        return new Bills(tx, session, now)
                .drawUp(session.trouble().filter(Trouble::isSitesDoing).isEmpty());
    }

    /** How much less the bundle's energy came to than it would have as fast as possible. */
    public static BigDecimal saving(Receipt receipt, Session session) {
        return Bill.round(
                sum(
                        receipt,
                        session,
                        (line, item) ->
                                line.fastestPrice.subtract(item.pricePerKwh()).max(BigDecimal.ZERO)),
                session.terms().currency());
    }

    /** The same against the standard price, at full power from each purchase on. It is never negative. */
    public static BigDecimal savingOnStandard(Receipt receipt, Session session) {
        BigDecimal saving = BigDecimal.ZERO;
        for (Receipt.Item item : receipt.items()) {
            if (item.line() != null) {
                LineRow line = session.lines().get(item.line() - 1);
                // An earlier release kept no power, and the fastest offer is the nearest that it has.
                BigDecimal standard = line.standardWatts == null
                        ? line.fastestPrice.multiply(item.energyKwh())
                        : session.costAtOnce(
                                Energy.ofKwh(item.energyKwh()), new Power(line.standardWatts), line.boughtAt);
                Currency currency = session.terms().currency();
                saving = saving.add(Bill.round(standard, currency))
                        .subtract(Bill.round(item.pricePerKwh().multiply(item.energyKwh()), currency));
            }
        }
        return saving.max(BigDecimal.ZERO);
    }

    /** Stores the bill of a session that has ended, and returns whether it differs from the one before. */
    static boolean store(Tx tx, Session session) {
        SessionRow row = session.row();
        if (session.driverTerms().monthlyAllowance() != null) {
            // A driver's sessions may end at two sites at once.
            tx.fleet().lockName("allowances");
        }
        Bills bills = new Bills(tx, session, row.stoppedAt);
        Receipt receipt = bills.drawUp(session.state().isRepriced());
        boolean changed = row.cost == null
                || row.cost.compareTo(receipt.total()) != 0
                || energy(of(tx, session)).compareTo(energy(receipt)) != 0;
        row.bill = Json.write(receipt);
        row.cost = receipt.total();
        row.allowanceUsed = receipt.allowance();
        row.scarcityTakings = bills.scarcityIn(receipt);
        row.rebillAt = null;
        return changed;
    }

    private Receipt drawUp(boolean repriced) {
        Estimates estimates = new Estimates(terms, session.driverTerms().prices(), meter);
        Bill bill = estimates.lowered(bill(session.standardPrice(), repriced));
        Optional<BigDecimal> allowance = allowanceLeft().map(bill.total()::min).filter(paid -> paid.signum() > 0);
        Optional<Receipt.Idle> idle = Idling.fee(session);
        return new Receipt(
                bill.items().stream()
                        .map(item -> new Receipt.Item(
                                item.kind(), item.line(), item.energy().kwh(), item.pricePerKwh()))
                        .toList(),
                bill.total()
                        .subtract(allowance.orElse(BigDecimal.ZERO))
                        .add(idle.map(Receipt.Idle::fee).orElse(BigDecimal.ZERO)),
                estimates.stillEstimated().map(Energy::kwh).orElse(null),
                allowance.orElse(null),
                idle.orElse(null));
    }

    private Bill bill(Tariff standardPrice, boolean repriced) {
        return Bill.of(
                session.bundle(),
                repriced
                        ? session.lines().stream()
                                .map(line -> StoredTable.read(tx, line))
                                .toList()
                        : List.of(),
                delivery,
                meter,
                repriced ? end : null,
                new Bill.Terms(standardPrice, terms.currency(), terms.repriceEarlyLeave()));
    }

    /** A session whose card has gone since keeps what it was given. */
    private Optional<BigDecimal> allowanceLeft() {
        SessionRow row = session.row();
        if (row.cardId == null || session.driverTerms().monthlyAllowance() == null) {
            return Optional.ofNullable(row.allowanceUsed);
        }
        return session.driverTerms().allowanceLeft(tx, tx.get(CardRow.class, row.cardId), terms, row.startedAt, row.id);
    }

    /**
     * What the driver paid for scarce capacity. Of an hour's surcharge on the standard price, that part comes first.
     */
    private BigDecimal scarcityIn(Receipt receipt) {
        BigDecimal takings =
                sum(receipt, session, (line, item) -> requireNonNullElse(line.scarcityPrice, BigDecimal.ZERO));
        BigDecimal scarcity = terms.rules().scarcityPrice();
        if (scarcity.signum() > 0) {
            takings = takings.add(bill(session.standardPrice(), false).total())
                    .subtract(bill(session.standardPrice().withoutSurchargesUpTo(scarcity), false)
                            .total());
        }
        return Bill.round(takings.min(receipt.total()).max(BigDecimal.ZERO), terms.currency());
    }

    /** Of the bundle's energy, at some part of its price. */
    private static BigDecimal sum(
            Receipt receipt, Session session, BiFunction<LineRow, Receipt.Item, BigDecimal> perKwh) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Receipt.Item item : receipt.items()) {
            if (item.line() != null) {
                sum = sum.add(
                        perKwh.apply(session.lines().get(item.line() - 1), item).multiply(item.energyKwh()));
            }
        }
        return sum;
    }

    private static BigDecimal energy(Receipt receipt) {
        return receipt.items().stream().map(Receipt.Item::energyKwh).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}

package org.chargeby.charging;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Bill;
import org.chargeby.market.Delivery;
import org.chargeby.market.Meter;
import org.jspecify.annotations.Nullable;

/** A bill as it is stored and shown. */
public record Receipt(List<Item> items, BigDecimal total) {

    /** {@code line} counts the bundle's lines from 1, and is null for energy outside the bundle. */
    public record Item(Bill.Kind kind, @Nullable Integer line, BigDecimal energyKwh, BigDecimal pricePerKwh) {}

    /** How much less the bundle's energy came to than it would have as fast as possible. */
    BigDecimal saving(Session session) {
        BigDecimal saving = BigDecimal.ZERO;
        for (Item item : items) {
            if (item.line != null) {
                BigDecimal fastest = session.lines().get(item.line - 1).fastestPrice;
                saving = saving.add(
                        fastest.subtract(item.pricePerKwh).max(BigDecimal.ZERO).multiply(item.energyKwh));
            }
        }
        return Bill.round(saving, session.terms().currency());
    }

    /** The stored bill of a session that has ended, or what a running one has come to so far. */
    static Receipt of(Tx tx, Session session) {
        String stored = session.row().bill;
        return stored != null ? Json.read(stored, Receipt.class) : drawUp(tx, session);
    }

    static Receipt drawUp(Tx tx, Session session) {
        return drawUp(tx, session, session.row().stoppedAt);
    }

    /** The bill of a car that leaves at that time, or of one that is still there if it is null. */
    static Receipt drawUp(Tx tx, Session session, @Nullable Instant leftAt) {
        SessionRow row = session.row();
        SiteSettings terms = session.terms();
        Instant end = requireNonNullElse(leftAt, Collections.max(List.of(row.startedAt, session.meter().readAt)));
        Meter.Reading last = new Meter.Reading(end, session.delivered());
        Delivery delivery = session.delivery(session.bundle(), session.delivered());
        // The samples say only when the energy was taken, which matters to nothing but a standard price that varies.
        boolean timed = terms.tariff().varies()
                && delivery.standard().stream()
                        .anyMatch(stretch -> !stretch.from().equals(stretch.to()));
        Bill bill = Bill.of(
                session.bundle(),
                leftAt == null
                        ? List.of()
                        : session.lines().stream()
                                .map(line -> StoredTable.read(tx, line))
                                .toList(),
                delivery,
                timed ? session.history(tx, last) : Meter.of(row.startedAt, List.of(), last),
                leftAt,
                terms.terms());
        return new Receipt(
                bill.items().stream()
                        .map(item ->
                                new Item(item.kind(), item.line(), item.energy().kwh(), item.pricePerKwh()))
                        .toList(),
                bill.total());
    }
}

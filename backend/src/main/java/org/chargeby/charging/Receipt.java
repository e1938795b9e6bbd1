package org.chargeby.charging;

import java.math.BigDecimal;
import java.util.List;
import org.chargeby.market.Bill;
import org.jspecify.annotations.Nullable;

/** A bill as it is stored and shown. */
public record Receipt(List<Item> items, BigDecimal total) {

    /** {@code line} counts the bundle's lines from 1, and is null for energy outside the bundle. */
    public record Item(Bill.Kind kind, @Nullable Integer line, BigDecimal energyKwh, BigDecimal pricePerKwh) {}
}

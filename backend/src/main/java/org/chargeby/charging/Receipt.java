package org.chargeby.charging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import org.chargeby.market.Bill;
import org.jspecify.annotations.Nullable;

/**
 * A bill as it is stored and shown.
 *
 * @param estimatedKwh what was taken while the market's price was missing, until the real one has come
 * @param allowance what a monthly allowance has paid, which the total leaves out
 */
public record Receipt(
        List<Item> items,
        BigDecimal total,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal estimatedKwh,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal allowance,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Idle idle) {

    /** A bill for energy alone, at prices that are all real. */
    public Receipt(List<Item> items, BigDecimal total) {
        this(items, total, null, null, null);
    }

    /** The idle fee, and the time that it is for. */
    public record Idle(int minutes, BigDecimal fee) {}

    /** {@code line} counts the bundle's lines from 1, and is null for energy outside the bundle. */
    public record Item(Bill.Kind kind, @Nullable Integer line, BigDecimal energyKwh, BigDecimal pricePerKwh) {}
}

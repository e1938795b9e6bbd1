package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import org.chargeby.db.FeesRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a site adds to its prices, and gives back.
 *
 * @param taxOnTop whether its tax is added to its prices, rather than being in them
 * @param priceGroup that of the cards that have none
 * @param handBackScarcity whether what the price on scarce capacity takes in comes off the month's statement
 */
public record Fees(
        boolean taxOnTop,
        @Nullable String priceGroup,
        @Nullable String guestPriceGroup,
        @Nullable IdleFee idleFee,
        boolean handBackScarcity) {
    private static final Fees NONE = new Fees(false, null, null, null, false);

    public static Fees read(JsonNode json) {
        Field fees = Field.root(json).only("taxOnTop", "priceGroup", "guestPriceGroup", "idleFee", "handBackScarcity");
        return new Fees(
                fees.get("taxOnTop").optional().map(Field::bool).orElse(false),
                fees.get("priceGroup")
                        .optional()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .orElse(null),
                fees.get("guestPriceGroup")
                        .optional()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .orElse(null),
                fees.get("idleFee").optional().map(IdleFee::read).orElse(null),
                fees.get("handBackScarcity").optional().map(Field::bool).orElse(false));
    }

    public static Fees of(Tx tx, String siteId) {
        return tx.find(FeesRow.class, siteId).map(Fees::of).orElse(NONE);
    }

    public static Fees of(FeesRow row) {
        return Json.read(row.settings, Fees.class);
    }
}

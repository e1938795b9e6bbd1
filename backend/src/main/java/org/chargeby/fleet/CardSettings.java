package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import org.chargeby.input.Field;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * A card as the operator describes it.
 *
 * @param oneAtATime whether it is refused while it has a session at another charger
 * @param driver the id of who holds it, as {@code vehicle} is of what it charges
 */
public record CardSettings(
        String name,
        boolean blocked,
        boolean oneAtATime,
        @Nullable Instant expiresAt,
        @Nullable String driver,
        @Nullable String vehicle) {
    /** OCPP allows 20 characters, but some chargers send more. */
    public static final int LONGEST_TAG = 64;

    public static final int LONGEST_NAME = 100;

    /** What is bought for a driver who chooses nothing: this much by the next such time on the site's clock. */
    public record Default(BigDecimal energyKwh, String readyBy) {

        public static Default read(JsonNode json) {
            Field saved = Field.root(json).only("energyKwh", "readyBy");
            return new Default(
                    Energy.ofKwh(saved.get("energyKwh").decimal(0.1, 1000)).kwh(),
                    saved.get("readyBy").timeOfDay().toString());
        }
    }

    /** A card that is nobody's in particular, and does not expire. */
    public CardSettings(String name, boolean blocked, boolean oneAtATime) {
        this(name, blocked, oneAtATime, null, null, null);
    }

    public static CardSettings read(JsonNode json) {
        Field card = Field.root(json)
                .only(
                        "idTag",
                        "name",
                        "blocked",
                        "oneAtATime",
                        "expiresAt",
                        "driver",
                        "vehicle",
                        "guest",
                        "savedDefault",
                        "priceGroup");
        return new CardSettings(
                card.get("name").text(LONGEST_NAME),
                card.get("blocked").optional().map(Field::bool).orElse(false),
                card.get("oneAtATime").optional().map(Field::bool).orElse(false),
                card.get("expiresAt").optional().map(Field::time).orElse(null),
                card.get("driver")
                        .optional()
                        .map(field -> field.id(LONGEST_TAG))
                        .orElse(null),
                card.get("vehicle")
                        .optional()
                        .map(field -> field.id(LONGEST_TAG))
                        .orElse(null));
    }
}

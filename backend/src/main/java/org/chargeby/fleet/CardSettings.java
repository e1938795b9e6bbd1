package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.chargeby.input.Field;
import org.chargeby.units.Energy;

/**
 * A card as the operator describes it.
 *
 * @param oneAtATime whether it is refused while it has a session at another charger
 */
public record CardSettings(String name, boolean blocked, boolean oneAtATime) {
    /** OCPP allows 20 characters, but some chargers send more. */
    public static final int LONGEST_TAG = 64;

    /** What is bought for a driver who chooses nothing: this much by the next such time on the site's clock. */
    public record Default(BigDecimal energyKwh, String readyBy) {

        public static Default read(JsonNode json) {
            Field saved = Field.root(json).only("energyKwh", "readyBy");
            return new Default(
                    Energy.ofKwh(saved.get("energyKwh").decimal(0.1, 1000)).kwh(),
                    saved.get("readyBy").timeOfDay().toString());
        }
    }

    public static CardSettings read(JsonNode json) {
        Field card = Field.root(json).only("idTag", "name", "blocked", "oneAtATime", "savedDefault");
        return new CardSettings(
                card.get("name").text(100),
                card.get("blocked").optional().map(Field::bool).orElse(false),
                card.get("oneAtATime").optional().map(Field::bool).orElse(false));
    }
}

package org.chargeby.fleet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.chargeby.input.Field;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A lower limit for a time, such as a grid operator's curtailment. It takes the place of the site's grid limit or of a
 * circuit's fuse, so the other loads there still come off it.
 *
 * @param circuit null for the whole site
 * @param maxKw over all phases; null if {@code maxCurrentA} is given instead
 */
public record ExternalLimit(
        @Nullable String circuit,
        Instant from,
        Instant to,
        @Nullable BigDecimal maxKw,
        @Nullable Integer maxCurrentA) {
    public static ExternalLimit read(JsonNode json, Instant now) {
        Field limit = Field.root(json).only("id", "circuit", "from", "to", "maxKw", "maxCurrentA");
        Instant from = limit.get("from").optional().map(Field::time).orElse(now).truncatedTo(ChronoUnit.SECONDS);
        Instant to = limit.get("to").time().truncatedTo(ChronoUnit.SECONDS);
        if (!to.isAfter(from) || !to.isAfter(now)) {
            throw limit.get("to").invalid("must be in the future, and after from");
        }
        Optional<Integer> amps =
                limit.get("maxCurrentA").optional().map(field -> field.integer(0, CircuitSettings.MOST_AMPS));
        if (amps.isPresent() && limit.get("maxKw").optional().isPresent()) {
            throw limit.get("maxCurrentA").invalid("must be left out if maxKw is given");
        }
        return new ExternalLimit(
                limit.get("circuit")
                        .optional()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .orElse(null),
                from,
                to,
                amps.isPresent() ? null : limit.get("maxKw").decimal(0, 1_000_000),
                amps.orElse(null));
    }

    /** Over all three phases. */
    public Power most(int voltage) {
        return maxKw != null ? Power.ofKw(maxKw) : new Power(3L * voltage * requireNonNull(maxCurrentA));
    }
}

package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * An operator's own limits for a connector.
 *
 * @param until when the last period ends, or null if it holds until the profile is lifted
 */
public record ManualProfile(List<Period> periods, @Nullable Instant until) {
    private static final int MOST_PERIODS = 12;

    public record Period(Instant from, int maxCurrentA) {}

    public static ManualProfile read(JsonNode json, Instant now) {
        Field profile = Field.root(json).only("periods", "until");
        List<Period> periods = new ArrayList<>();
        Instant last = Instant.MIN;
        for (Field entry : profile.get("periods").list(1, MOST_PERIODS)) {
            Instant from = entry.only("from", "maxCurrentA")
                    .get("from")
                    .optional()
                    .map(Field::time)
                    .orElse(now);
            if (!from.isAfter(last)) {
                throw entry.get("from").invalid("must be later than that of the period before");
            }
            int amps = entry.get("maxCurrentA").integer(0, CircuitSettings.MOST_AMPS);
            if (amps > 0 && amps < 6) {
                throw entry.get("maxCurrentA").invalid("must be 0 or at least 6, for cars do not charge below 6 A");
            }
            periods.add(new Period(from, amps));
            last = from;
        }
        Instant until = profile.get("until").optional().map(Field::time).orElse(null);
        if (until != null && !until.isAfter(last)) {
            throw profile.get("until").invalid("must be after the start of the last period");
        }
        return new ManualProfile(periods, until);
    }
}

package org.chargeby.sources.checks;

import java.time.Duration;
import java.time.Instant;

/** A doubt about one meter, or about several that are added up, from the first reading that gave cause to the last. */
public record Finding(Doubt doubt, String meter, long watts, Instant since, Instant seenAt) {
    /** A doubt ends once no reading has given cause for this long. */
    private static final Duration CALM = Duration.ofMinutes(1);

    /** The same for as long as it stands. */
    public String subject() {
        return doubt + " " + meter;
    }

    /** What was seen, what follows from it, and the likely cure. */
    public String words() {
        return doubt.words(meter, watts);
    }

    boolean isWorthTelling() {
        return !since.plus(doubt.patience).isAfter(seenAt);
    }

    boolean isOver(Instant now) {
        return !seenAt.plus(CALM).isAfter(now);
    }

    Finding continuedBy(Finding later) {
        return new Finding(doubt, meter, later.watts, since, later.seenAt);
    }
}

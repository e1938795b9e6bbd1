package org.chargeby.sources.checks;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the checks of one site carry from a reading to the next. It is stored as JSON.
 *
 * @param neededW the room that the building needed
 * @param whole the last reading for which no meter was missing
 * @param stillness by meter
 * @param last of the grid and the building
 * @param trust in the same
 */
public record Memory(
        Instant at,
        long neededW,
        @Nullable Whole whole,
        Map<String, Stillness> stillness,
        Map<Measures, Snapshot> last,
        Map<Measures, Trust> trust,
        List<Finding> findings) {
    public static final Memory NONE = new Memory(Instant.EPOCH, 0, null, Map.of(), Map.of(), Map.of(), List.of());

    record Whole(Instant at, long neededW) {}

    /** The doubts that the operator should know of. */
    public List<Finding> standing() {
        return findings.stream().filter(Finding::isWorthTelling).toList();
    }
}

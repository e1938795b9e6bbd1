package org.chargeby.files;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read.
 *
 * @param rows of data, with those that hold no value
 * @param from the first time in the file, which for sessions is the first arrival
 * @param to the last
 * @param columns what was read from which column
 * @param obstacle what the user must settle before the file can be used for more than its totals
 */
public record Overview(
        String file,
        int rows,
        OffsetDateTime from,
        OffsetDateTime to,
        Map<String, String> columns,
        List<Skipped> skipped,
        List<String> notes,
        @Nullable String obstacle) {

    /** Refuses a file with an obstacle, and otherwise tells of all that the user should know. */
    public void requireUsable(Consumer<String> told) {
        if (obstacle != null) {
            throw new Refusal(Refusal.Kind.INVALID, file + " " + obstacle);
        }
        skipped.forEach(lines -> told.accept(file + ": " + lines.describe()));
        notes.forEach(note -> told.accept(file + ": " + note));
    }
}

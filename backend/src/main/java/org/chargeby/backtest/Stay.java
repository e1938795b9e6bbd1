package org.chargeby.backtest;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.SessionFile;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;

/**
 * One recorded session. Stays at one station may overlap, for some records name only the car park.
 *
 * @param row counts the file's data rows from 1
 */
public record Stay(int row, String station, Instant arrival, Instant departure, Energy energy) {
    /** Reads a file of sessions, in the file's order. */
    public static List<Stay> read(UserFile file, Hints hints, Consumer<String> notes) {
        SessionFile sessions = (SessionFile) DataFile.read(file, hints.of(Hints.FileKind.SESSIONS));
        sessions.overview().requireUsable(notes);
        return sessions.entries().stream()
                .map(each -> new Stay(each.row(), each.station(), each.arrival(), each.departure(), each.energy()))
                .toList();
    }
}

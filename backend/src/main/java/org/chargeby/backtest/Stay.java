package org.chargeby.backtest;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.SessionFile;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * One recorded session. Stays at one station may overlap, for some records name only the car park.
 *
 * @param row counts the file's data rows from 1
 * @param statedDeparture what the driver said on arrival, if that was recorded
 */
public record Stay(
        int row,
        String station,
        Instant arrival,
        Instant departure,
        Energy energy,
        @Nullable Instant statedDeparture) {
    public Stay(int row, String station, Instant arrival, Instant departure, Energy energy) {
        this(row, station, arrival, departure, energy, null);
    }

    /** Reads a file of sessions, in the file's order. */
    public static List<Stay> read(UserFile file, Hints hints, Consumer<String> notes) {
        SessionFile sessions = (SessionFile) DataFile.read(file, hints.of(Hints.FileKind.SESSIONS));
        sessions.overview().requireUsable(notes);
        return sessions.entries().stream()
                .map(each -> new Stay(
                        each.row(),
                        each.station(),
                        each.arrival(),
                        each.departure(),
                        each.energy(),
                        each.statedDeparture()))
                .toList();
    }
}

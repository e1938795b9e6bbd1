package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Table;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;

/**
 * One recorded session. Stays at one station may overlap, for some records name only the car park.
 *
 * @param row counts the file's data rows from 1
 */
public record Stay(int row, String station, Instant arrival, Instant departure, Energy energy) {
    private static final int MAX_KWH = 999;
    private static final Duration LONGEST = Duration.ofDays(366);

    /** Reads a file of sessions, in the file's order. */
    public static List<Stay> read(UserFile file, Times spelling, Consumer<String> notes) {
        Table table = new Table(file, notes, "station", "arrival", "departure", "energy_kwh");
        List<Cell> stations = table.column("station");
        List<Cell> departures = table.column("departure");
        // Read together, since either column may show whether the day comes first.
        List<Instant> times = spelling.events(Stream.concat(table.column("arrival").stream(), departures.stream())
                .toList());
        List<BigDecimal> kwh = new Numbers(0, MAX_KWH, "kWh").read(table.column("energy_kwh"));
        List<Stay> stays = new ArrayList<>();
        for (int n = 0; n < stations.size(); n++) {
            Instant arrival = times.get(n);
            Instant departure = times.get(stations.size() + n);
            if (departure.isBefore(arrival) || departure.isAfter(arrival.plus(LONGEST))) {
                throw departures.get(n).invalid("must be after the arrival, and within a year of it");
            }
            stays.add(new Stay(n + 1, stations.get(n).text(), arrival, departure, Energy.ofKwh(kwh.get(n))));
        }
        return stays;
    }
}

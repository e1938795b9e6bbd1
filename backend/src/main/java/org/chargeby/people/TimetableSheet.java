package org.chargeby.people;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Table;
import org.chargeby.input.Table.Wanted;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;

/** Reads a spreadsheet of departures, with its columns named as planners name them. */
final class TimetableSheet {
    private static final String DATES = "departure date, start date, day, abfahrtsdatum, datum";
    private static final String CLOCKS =
            "departure time, start time, abfahrtszeit, vertrektijd, uhrzeit, zeit, tijd, heure";
    private static final List<Wanted> COLUMNS = List.of(
            Wanted.required(
                    "vehicle",
                    "vehicle id, vehicle name, vehicle no, vehicle number, fleet number, car, van, bus, truck, licence plate,"
                            + "license plate, number plate, plate, registration, fahrzeug, kennzeichen, voertuig, kenteken, véhicule"),
            Wanted.required(
                    "departure",
                    "departs, departs at, depart, leaves, leaves at, departure date/time, ready by, deadline, abfahrt, vertrek,"
                            + "départ, date/time, " + CLOCKS + ", time, start, " + DATES + ", date"),
            Wanted.required(
                    "energy_kwh",
                    "kwh, energy needed (kWh), required energy (kWh), energy required (kWh), kWh needed, needed (kWh),"
                            + "required (kWh), demand (kWh), energie (kWh), energiebedarf (kWh), bedarf (kWh), énergie (kWh),"
                            + "energy, energy needed, energie, énergie"),
            Wanted.optional("date", DATES),
            Wanted.optional("time", CLOCKS));

    record Line(Cell vehicle, Instant leavesAt, Energy energy) {}

    private TimetableSheet() {}

    static List<Line> read(UserFile file, Times times, Consumer<String> notes) {
        Table table = new Table(file, notes, COLUMNS);
        List<Cell> vehicles = table.column("vehicle");
        if (vehicles.size() > Timetables.MOST_AT_ONCE) {
            throw file.invalid("has more than " + Timetables.MOST_AT_ONCE + " rows: split it");
        }
        List<Instant> departures = times.events(departures(table));
        List<Cell> amounts = table.column("energy_kwh");
        List<Energy> energies = new Numbers(0, Timetables.MOST_KWH, "kWh")
                .read(amounts).stream().map(Energy::ofKwh).toList();
        if (energies.contains(Energy.ZERO)) {
            throw amounts.get(energies.indexOf(Energy.ZERO)).invalid("must be more than 0");
        }
        table.ignored().ifPresent(notes);
        return IntStream.range(0, vehicles.size())
                .mapToObj(n -> new Line(vehicles.get(n), departures.get(n), energies.get(n)))
                .toList();
    }

    /** The half that the departure's own column lacks may stand in another. */
    private static List<Cell> departures(Table table) {
        List<Cell> own = table.column("departure");
        if (table.has("date") && own.stream().anyMatch(cell -> Times.isClock(cell.text()))) {
            return joined(table.column("date"), own);
        }
        return table.has("time") && own.stream().allMatch(cell -> Times.isDay(cell.text()))
                ? joined(own, table.column("time"))
                : own;
    }

    private static List<Cell> joined(List<Cell> days, List<Cell> clocks) {
        return IntStream.range(0, days.size())
                .mapToObj(n -> {
                    Cell day = days.get(n);
                    String clock = clocks.get(n).text();
                    return new Cell(
                            day.file(),
                            day.line(),
                            "departure",
                            Times.isSpeltOut(clock)
                                    ? clock
                                    : Times.join(day.text(), clock).strip());
                })
                .toList();
    }
}

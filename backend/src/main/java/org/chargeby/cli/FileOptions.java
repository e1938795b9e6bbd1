package org.chargeby.cli;

import java.time.LocalDate;
import java.time.ZoneId;
import org.chargeby.files.Hints;
import org.chargeby.input.Numbers;
import org.chargeby.input.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
final class FileOptions {
    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How dates like 01/02/2026 are meant, where the file does not show it.")
    Times.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file does not show it.")
    Numbers.@Nullable Mark decimal;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column or the label to read, where several could be meant. \"A + B\" adds them up.")
    @Nullable
    String column;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "W, kW, MW, Wh, kWh or MWh; for prices /kWh, ct/kWh or /MWh.")
    @Nullable
    String unit;

    @Option(
            names = "--values",
            paramLabel = "interval|counter",
            description = "Whether energies are each interval's or a counter's.")
    Hints.@Nullable Values values;

    @Option(
            names = "--stamps",
            paramLabel = "start|end",
            description = "Which end of its interval a time marks. The default is the start.")
    Hints.@Nullable Stamps stamps;

    @Option(names = "--year", paramLabel = "YEAR", description = "The year of a file that has none.")
    @Nullable
    Integer year;

    @Option(
            names = "--daylight",
            paramLabel = "FROM-TO",
            description = "Spreads daily totals over these hours, like 07:00-19:00.")
    @Nullable
    String daylight;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The day of a file that has only times, like 2026-03-01.")
    @Nullable
    LocalDate date;

    @Option(
            names = "--consumption",
            paramLabel = "building|total|ignore",
            description =
                    "Whether a file's consumption is the building's alone, includes the chargers, or is left out.")
    Hints.@Nullable Consumption consumption;

    @Option(names = "--skip-bad-rows", description = "Leaves out and lists the rows that cannot be read.")
    boolean skipBadRows;

    Hints hints(@Nullable ZoneId zone, Hints.@Nullable FileKind kind) {
        return new Hints(
                zone,
                dateOrder,
                decimal,
                kind,
                column,
                unit,
                values,
                stamps,
                year,
                daylight,
                skipBadRows,
                consumption,
                date);
    }
}

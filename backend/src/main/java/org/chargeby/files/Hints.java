package org.chargeby.files;

import java.time.LocalDate;
import java.time.ZoneId;
import org.chargeby.input.Numbers;
import org.chargeby.input.Times;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. Each is worked out from the file if it is null.
 *
 * @param zone of the times that name none
 * @param column the name of the column, or of the sensor, to read
 * @param year of a file that has none
 * @param daylight like 07:00-19:00, over which daily totals are spread
 * @param skipBadRows whether a row that makes no sense is left out, rather than the file refused
 * @param date of a file that has only times of day
 */
public record Hints(
        @Nullable ZoneId zone,
        Times.@Nullable DateOrder dateOrder,
        Numbers.@Nullable Mark decimal,
        @Nullable FileKind kind,
        @Nullable String column,
        @Nullable String unit,
        @Nullable Values values,
        @Nullable Stamps stamps,
        @Nullable Integer year,
        @Nullable String daylight,
        boolean skipBadRows,
        @Nullable Consumption consumption,
        @Nullable LocalDate date) {

    public Hints(
            @Nullable ZoneId zone,
            Times.@Nullable DateOrder dateOrder,
            Numbers.@Nullable Mark decimal,
            @Nullable FileKind kind,
            @Nullable String column,
            @Nullable String unit,
            @Nullable Values values,
            @Nullable Stamps stamps,
            @Nullable Integer year,
            @Nullable String daylight,
            boolean skipBadRows) {
        this(zone, dateOrder, decimal, kind, column, unit, values, stamps, year, daylight, skipBadRows, null, null);
    }

    public enum FileKind {
        SOLAR,
        PRICES,
        SESSIONS,
        CONSUMPTION
    }

    /** What a file's consumption is of. */
    public enum Consumption {
        /** All but the chargers. */
        BUILDING,
        /** The whole site, so that what the chargers took is to be taken off. */
        TOTAL,
        /** Nothing that should be read. */
        IGNORE
    }

    /** What amounts of energy are. */
    public enum Values {
        INTERVAL,
        COUNTER
    }

    /** Which end of its interval a time marks. */
    public enum Stamps {
        START,
        END
    }

    public static Hints in(@Nullable ZoneId zone) {
        return new Hints(zone, null, null, null, null, null, null, null, null, null, false);
    }

    /** For a file whose kind is known. A column or a unit is meant for a series, and is dropped for sessions. */
    public Hints of(FileKind known) {
        Hints base = known == FileKind.SESSIONS ? withoutColumn() : this;
        return new Hints(
                zone,
                dateOrder,
                decimal,
                known,
                base.column,
                base.unit,
                values,
                base.stamps,
                year,
                daylight,
                skipBadRows,
                consumption,
                date);
    }

    /** For another file than the one that the column, its unit and its stamps were named for. */
    public Hints withoutColumn() {
        return new Hints(
                zone,
                dateOrder,
                decimal,
                kind,
                null,
                null,
                values,
                null,
                year,
                daylight,
                skipBadRows,
                consumption,
                date);
    }
}
